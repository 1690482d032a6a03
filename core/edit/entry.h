#pragma once

#include "core/project/bindings.h"

namespace floret {

/// One of some words.
struct ChoiceOf {
    Words words;
    std::function<std::size_t()> get;
    std::function<void(std::size_t)> set;
    /// What a form shows for each, if not the word itself.
    std::vector<Text> titles = {};
};

/// One setting of one item of a project, as text that a user can edit. It points into that project.
struct Entry {
    Setting setting;
    std::variant<std::string*, bool*, Number*, Count*, std::optional<Point>*, std::vector<Point>*, std::vector<double>*,
                 Pieces*, Fractions*, SaturationPressure*, ChoiceOf>
        value;
    /// For a name that refers to another item: the names that there are.
    Words candidates;
    /// Of its table, and the project's parameters. With these its numbers may be formulas.
    Origin* origin = nullptr;
    const std::vector<Parameter>* parameters = nullptr;
    /// Its numbers are shown, and are read if they name no unit, in the one of these that is of their kind.
    Words workingUnits = {};
    /// The index of a number that is a count among measures.
    std::optional<std::size_t> countAt = {};
    /// Few users need it.
    bool advanced = false;

    /// None unless it is of a kind that holds numbers.
    std::optional<NumberHolder> numbers() const;
    Formulas formulas() const;

    /// Empty if the value is not given. Lists are parted by "; ", and points by lines.
    std::string text() const;
    /// Throws Failure, and changes nothing, if the text is not a value within the setting's range.
    void assign(std::string_view text) const;
};

} // namespace floret
