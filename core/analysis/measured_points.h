#pragma once

#include "core/base/point.h"

#include <array>
#include <string>
#include <vector>

namespace floret {

/// Reads two columns, counted from 1, of a table of numbers as spreadsheets and other programs write it. Headings,
/// comments and rows that lack one of the two are passed over. `source` names the text in messages. Throws Failure.
std::vector<Point> measuredPoints(const std::string& text, const std::string& source,
                                  std::array<int, 2> columns = {1, 2});

struct TablePoint {
    Point point;
    /// Of the text, from 1.
    int line = 0;
};

/// The same, with the line of each point.
std::vector<TablePoint> tablePoints(const std::string& text, const std::string& source, std::array<int, 2> columns);

/// How many columns such a table has.
int columnCount(const std::string& text);

} // namespace floret
