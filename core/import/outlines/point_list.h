#pragma once

#include "core/analysis/measured_points.h"
#include "core/base/problem.h"

#include <optional>

namespace floret {

/// The points of a text file, in the file's own unit.
struct PointList {
    /// The first line, if it is text.
    std::string title;
    std::vector<TablePoint> rows;
    /// The unit that a heading such as "x [mm]" names.
    double metresPerUnit = 1;
    /// The counts of the two surfaces, if the file starts with them as Lednicer's do. They are not among the rows.
    std::optional<std::array<int, 2>> counts;
    Problems notes;
};

/// Whether most lines at the start of a text hold a point.
bool looksLikePointList(const std::string& text);

/// `columns` are those of x and y, from 1. With none they are worked out. Throws Failure.
PointList readPointList(const std::string& text, const std::vector<double>& columns);

} // namespace floret
