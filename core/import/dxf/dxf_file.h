#pragma once

#include "core/base/problem.h"

#include <map>
#include <set>

// The syntax of an ASCII DXF file, from Autodesk's reference. No count in the file is used.

namespace floret::dxf {

/// From one group of code 0 to the next.
struct Entity {
    std::string type;
    int line = 0;
    /// The groups 2 and 8.
    std::string name, layer = "0";
    /// The groups that hold numbers, by code and in the file's order.
    std::vector<std::pair<int, double>> numbers;
    /// Of a POLYLINE.
    std::vector<Entity> vertices;

    double number(int code, double otherwise = 0) const;
    std::vector<double> all(int code) const;
    /// From a code for x, and that 10 above it for y.
    Point point(int code) const { return {number(code), number(code + 10)}; }
    std::vector<Point> points(int code) const;
    bool flag(int bit) const { return std::fmod(std::abs(number(70)) / bit, 2) >= 1; }
    [[noreturn]] void refuse(Text what, Text cure) const;
};

struct BlockDefinition {
    Point base;
    std::vector<Entity> entities;
};

struct File {
    /// The value of $INSUNITS; 0 is none.
    double unitCode = 0;
    /// Off or frozen. These names, and those of blocks, are in lower case.
    std::set<std::string> hiddenLayers;
    std::map<std::string, BlockDefinition> blocks;
    std::vector<Entity> entities;
};

/// Throws Failure.
File readFile(std::string_view text);

} // namespace floret::dxf
