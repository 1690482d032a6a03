#pragma once

#include "core/project/values.h"

// How users ask for a drawing to be meshed. drawing_settings.h declares the keys.

namespace floret {

struct RibbonSetting {
    Origin origin;
    std::string area;
    Along along = Along::X;
    Count cells;
    Number first, last, ratio;
    Count part;
    bool operator==(const RibbonSetting&) const = default;
};

/// The nodes of one area, as a grid file gave them.
struct GivenNodes {
    Origin origin;
    std::string area;
    Count columns;
    std::vector<Point> points;
    bool operator==(const GivenNodes&) const = default;
};

/// Where cells are at most so large. It has one of four shapes.
struct SizeZone {
    Origin origin;
    Number cellSize;
    std::vector<double> box = {}, circle = {};
    std::vector<Point> polygon = {}, points = {};
    bool operator==(const SizeZone&) const = default;
};

enum class GridKind { Auto, Fitted, Cartesian, Outlines };
inline Words choices(GridKind) {
    return {"auto", "fitted", "cartesian", "outlines"};
}

struct Grid {
    Origin origin;
    std::string name, notes;
    Number cellSize;
    std::vector<RibbonSetting> ribbons;
    bool smooth = false;
    Number wallOffset = {};
    GridKind kind = GridKind::Auto;
    std::vector<double> box = {}, fineBox = {};
    Number cellHeight = {}, growth = {};
    std::vector<GivenNodes> nodes = {};
    Number refinement = {};
    Fractions linkSizes = {};
    std::vector<SizeZone> zones = {};
    bool operator==(const Grid&) const = default;
};

} // namespace floret
