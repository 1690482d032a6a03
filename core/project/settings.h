#pragma once

#include "core/project/case_settings.h"
#include "core/project/drawing_settings.h"
#include "core/project/project.h"
#include "core/project/view_settings.h"

// Every setting of a project.

namespace floret {

void describe(Parameter& parameter, auto& visit) {
    visit(required({"name", "Letters, digits and _. Any number of the project may be a formula of such names."}),
          parameter.name);
    visit(required({"value", "A number, or a formula of other parameters."}), parameter.value);
    visit({"unit", "The SI unit to print with it."}, parameter.unit);
    visit(notesSetting, parameter.notes);
}

void describe(Project& project, auto& visit) {
    visit({"format", "The version of the file format.", "", atLeastOne}, project.format);
    visit({"title", "Free text."}, project.title);
    visit(notesSetting, project.notes);
    visit({"axisymmetric", "Whether the flow turns about the x axis. A side on y = 0 is then the axis."},
          project.axisymmetric);
    visit({"parameter", "Named numbers."}, project.parameters);
    visit({"blade_row", "The dimensions of the cascade template."}, project.bladeDrawing);
    visit({"line", "The lines of the drawing."}, project.lines);
    visit({"dimension", "Lengths, radii and angles that drive the lines."}, project.dimensions);
    visit({"tracing", "A picture to draw over."}, project.tracing);
    visit({"area", "Four-sided areas that the gas fills."}, project.areas);
    visit({"body", "Rectangles, circles and airfoils."}, project.bodies);
    visit({"region", "Regions between lines that are not filled as by default."}, project.seeds);
    visit({"link", "Openings, named walls and periodic pairs. An outer side with no link is a wall."}, project.links);
    visit({"grid", "Ways to mesh the drawing."}, project.grids);
    visit({"case", "Flows to solve."}, project.cases);
    visit({"formula", "Quantities of your own."}, project.formulas);
    visit({"cut", "Lines through the flow, for charts, tables and the report."}, project.cuts);
    visit({"chart", "Charts of a result."}, project.charts);
    visit({"view", "The working units, and the picture of a result."}, project.view);
    visit({"report", "The pictures of an HTML or PDF report."}, project.report);
}

} // namespace floret
