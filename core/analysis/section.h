#pragma once

#include "core/analysis/quantities.h"

namespace floret {

/// A face of a link, or the part of a cut that lies in one cell.
struct SectionFace {
    /// The normal points out of the gas on a link, and to the right of a cut.
    FaceShape shape;
    /// Of its centre, along the section, m.
    double distance = 0;
    /// It does not touch the face before it.
    bool afterGap = false;
    int cell = 0;
    Values values;
    /// What crosses the whole face along the normal in a second.
    double massFlow = 0, energyFlow = 0;
    Point momentumFlow;
    /// Of the gas behind the face, from absolute pressure.
    Point force;
    WallValues wall = {};
    /// As in a Sample.
    int link = -1, face = 0;

    Sample sample() const { return {values.data(), shape.centre, cell, 1, wall, link, face}; }
    /// The part of the force that is not from pressure.
    Point friction() const { return force - values[Pressure] * shape.area * shape.normal; }
};

struct Section {
    std::string name;
    /// None for a cut.
    std::optional<LinkKind> kind;
    /// In their order along it.
    std::vector<SectionFace> faces;
    /// It is a link of a viscous case.
    bool viscous = false;

    /// Turns flows along the normals into reported ones: into the domain, or from the left of a cut to its right.
    double sense() const { return kind ? -1 : 1; }
};

/// The links, and then the walls that have no link, if there are any.
std::vector<std::string> linkNames(const Snapshot& snapshot);
/// With the solver's own face values and fluxes. Throws Failure if there is no such link.
Section linkSection(const Analysis& analysis, const std::string& name);
/// Those of all the `linkNames`.
std::vector<Section> linkSections(const Analysis& analysis);
/// With interpolated values. It has no faces if the line misses the grid.
Section lineSection(const Analysis& analysis, const std::vector<Point>& line);
/// Of a cut of the project. Throws Failure if there is none of that name, or if it misses the grid.
Section cutSection(const Analysis& analysis, const std::string& name);

} // namespace floret
