#pragma once

#include "core/project/bindings.h"
#include "core/project/parameters.h"

namespace floret {

/// A point as formulas of a project's parameters.
struct Spot {
    std::string x, y;
};

/// Draws a project whose parameters drive it. It has one grid and one case.
class Drafter {
public:
    explicit Drafter(Project& project) : project_(project), parameters_(project.parameters) {}

    Project& project() { return project_; }
    double valueOf(const std::string& formula) const { return parameters_.valueOf(formula); }
    /// Throws Failure unless the condition holds.
    void require(const std::string& condition, Text cure) const;

    void line(const std::vector<Spot>& spots, Shape shape = Shape::Polyline);
    /// Makes the areas, and sizes the cells so that about 12,000 cover that many square metres.
    void fill(const std::string& area);
    /// Of the side that is nearest to a place. It is valid until the next call.
    Boundary& opening(LinkKind kind, const Spot& place);
    void drive(Origin& origin, const char* key, Number& number, const std::string& formula) const;
    /// Gives the points their formulas, which has to wait until the lines have been joined.
    void finish();

private:
    Point pointOf(const Spot& spot) const { return {valueOf(spot.x), valueOf(spot.y)}; }

    Project& project_;
    Parameters parameters_;
    std::vector<std::pair<Point, Spot>> drawn_;
};

} // namespace floret
