#pragma once

#include "core/base/unit_names.h"
#include "core/edit/sketch_view.h"
#include "core/project/view.h"

// core/picture makes a picture of a flow as plain geometry, in the coordinates of the drawing. VTK draws it in the
// window, and QPainter in files.

namespace floret {

struct Viewport {
    Bounds bounds;
    /// Text and lines are sized in these pixels.
    double metresPerPixel = 1;
};

/// Maps values to shares of a colour bar.
struct Scale {
    double low = 0, high = 1;
    bool logarithmic = false;

    double shareOf(double value) const {
        return logarithmic ? std::log(std::max(value, 1e-3 * low) / low) / std::log(high / low)
                           : (value - low) / (high - low);
    }
    double valueAt(double share) const {
        return logarithmic ? low * std::pow(high / low, share) : std::lerp(low, high, share);
    }
};

/// Quads with a share of the colour bar at each node.
struct Sheet {
    std::vector<Point> nodes;
    std::vector<float> shares;
    std::vector<std::array<int, 4>> quads;
};

/// Shares of the colour bar in rows of pixels, from the bottom. NaN where there is no gas.
struct Raster {
    Bounds bounds;
    int width = 0, height = 0;
    std::vector<float> shares;
};

/// In the order in which they are drawn.
enum class Role { Grid, Isoline, Streamline, Arrow, SonicLine, Theory, Border, Backflow, Cut, Probe, Separation };

struct Strokes {
    Role role = Role::Border;
    std::vector<Polyline> lines;
    LinkKind kind = LinkKind::Wall;
};

struct Label {
    Role role = Role::Border;
    std::string text;
    Point place;
    /// Along an isoline; for the others, from the place to the text.
    Point direction;
    LinkKind kind = LinkKind::Wall;
};

/// One case. Its colours are in the sheet or in the raster.
struct Pane {
    std::string title;
    Sheet sheet;
    Raster raster;
    std::vector<Strokes> strokes;
    std::vector<Label> labels;
};

struct Picture {
    std::vector<Pane> panes;
    /// Of the coloured quantity.
    Text title;
    std::string unit;
    Scale scale;
    /// The extremes in the cells, which the scale need not reach.
    double lowest = 0, highest = 0;
    bool filled = false;
    ColourMap map = ColourMap::Viridis;
    /// The arrow for one speed, if arrows are drawn.
    double arrowPixels = 0;
    std::string arrowText;
    /// The time, and what the isolines show.
    std::vector<Text> captions;
    /// The unit of the axes of x and y, or else of a bar for scale.
    ShownUnit lengthUnit;
    bool axes = false;
    /// Of the colour bar, as shares of the whole from its lower left corner. None if it stands beside the flow.
    std::optional<Point> legendPlace;
    std::string font;
};

} // namespace floret
