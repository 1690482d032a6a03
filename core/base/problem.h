#pragma once

#include "core/base/point.h"
#include "core/base/text.h"

#include <optional>
#include <stdexcept>

// core/base holds what knows nothing of flows: text for users, problems, files, formulas and number types.

namespace floret {

/// A note says what was assumed or done, and casts no doubt on a result.
enum class Severity { Error, Warning, Note };

/// The object that a problem is about, and its line in the project file (0 if it has none).
struct Place {
    Text object;
    int line = 0;
    /// Where it is in the drawing, if the fault is at one point.
    std::optional<Point> point = {};
    bool operator==(const Place&) const = default;
};

struct Problem {
    Place place;
    Text what;
    Text cure;
    Severity severity = Severity::Error;
    bool operator==(const Problem&) const = default;

    /// "file:line: error: object: what cure", the form that editors can jump to.
    std::string render(const std::string& file = {}, const Text::Translator& translate = {}) const;
    /// "object: what cure", for running text.
    Text message() const;
};

/// Collects problems, so that users see all of them at once. Repeats are dropped.
class Problems {
public:
    void error(Place place, Text what, Text cure);
    void warning(Place place, Text what, Text cure);
    void note(Place place, Text what, Text cure);
    void add(Problem problem);
    void addAll(const Problems& more);

    int errorCount() const;
    int warningCount() const;
    const std::vector<Problem>& all() const { return problems_; }
    /// One problem a line, in the order of the file.
    std::string render(const std::string& file = {}, const Text::Translator& translate = {}) const;

private:
    std::vector<Problem> problems_;
};

/// Thrown where work cannot go on, such as on a file that cannot be read or written.
class Failure : public std::runtime_error {
public:
    explicit Failure(Problem problem) : std::runtime_error(problem.render()), problem_(std::move(problem)) {}
    Failure(const std::string& object, Text what, Text cure)
        : Failure(Problem{{Text::verbatim(object)}, std::move(what), std::move(cure)}) {}
    const Problem& problem() const { return problem_; }

private:
    Problem problem_;
};

} // namespace floret
