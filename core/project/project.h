#pragma once

#include "core/project/case.h"
#include "core/project/drawing.h"
#include "core/project/grid.h"
#include "core/project/view.h"

// core/project holds the project as users write it: a plain, copyable value that knows no file, mesh or solver.
// settings.h declares the key, unit, range and meaning of each member. Include only the part that you need.

namespace floret {

constexpr std::int64_t projectFormat = 1;

struct Parameter {
    Origin origin;
    std::string name;
    Number value;
    std::string unit, notes;
    bool operator==(const Parameter&) const = default;
};

struct Project {
    Origin origin;
    Count format = projectFormat;
    std::string title, notes;
    bool axisymmetric = false;
    std::vector<Line> lines;
    std::vector<Area> areas;
    std::vector<Link> links;
    std::vector<Grid> grids;
    std::vector<Case> cases;
    std::vector<UserFormula> formulas;
    std::vector<Cut> cuts;
    std::vector<Chart> charts;
    View view;
    std::vector<Body> bodies = {};
    std::vector<Seed> seeds = {};
    std::vector<Parameter> parameters = {};
    BladeDrawing bladeDrawing = {};
    ReportContents report = {};
    std::vector<Dimension> dimensions = {};
    Tracing tracing = {};
    bool operator==(const Project&) const = default;
};

} // namespace floret
