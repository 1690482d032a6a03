#pragma once

#include "core/project/values.h"

// How users read a result: formulas, cuts, charts and pictures. view_settings.h declares the keys.

namespace floret {

struct UserFormula {
    Origin origin;
    std::string name, expression, unit;
    bool operator==(const UserFormula&) const = default;
};

struct Cut {
    Origin origin;
    std::string name;
    std::vector<Point> points;
    bool operator==(const Cut&) const = default;
};

enum class TraceKind { Convergence, History, Spectrum, Link, Cut, Row, Column, RowAverages, ColumnAverages, Duct };
inline Words choices(TraceKind) {
    return {"convergence", "history",      "spectrum",        "link", "cut", "row",
            "column",      "row_averages", "column_averages", "duct"};
}

enum class Weighting { Area, Mass };
inline Words choices(Weighting) {
    return {"area", "mass"};
}

enum class Against { Auto, X, Y, Distance };
inline Words choices(Against) {
    return {"auto", "x", "y", "distance"};
}

enum class Theory { None, Nozzle, NormalShock, ObliqueShock, ConicalShock, PrandtlMeyer, ShockTube, Blasius, LogLaw };
inline Words choices(Theory) {
    return {"none",          "nozzle",     "normal_shock", "oblique_shock", "conical_shock",
            "prandtl_meyer", "shock_tube", "blasius",      "log_law"};
}

/// The steps or the places at which a chart or a table takes its values.
struct Trace {
    TraceKind kind = TraceKind::Convergence;
    std::string of;
    Count index;
    Weighting weighting = Weighting::Area;
    bool operator==(const Trace&) const = default;
};

enum class LineStyle { Auto, Solid, Dashed, Dotted, DashDot, Points };
inline Words choices(LineStyle) {
    return {"auto", "solid", "dashed", "dotted", "dash_dot", "points"};
}

enum class LineColour { Auto, Blue, Red, Green, Pink, Orange, Sky, Black };
inline Words choices(LineColour) {
    return {"auto", "blue", "red", "green", "pink", "orange", "sky", "black"};
}

struct CurveLook {
    std::string label;
    LineStyle style = LineStyle::Auto;
    LineColour colour = LineColour::Auto;
    bool operator==(const CurveLook&) const = default;
};

/// A further curve of a chart. What it leaves out is as for the first.
struct ChartCurve {
    Origin origin;
    std::string of, quantity;
    CurveLook look;
    bool operator==(const ChartCurve&) const = default;
};

struct Chart {
    Origin origin;
    std::string name;
    Trace trace;
    std::string quantity;
    Against against = Against::Auto;
    Number from;
    bool logarithmic = false, inverted = false;
    std::vector<std::string> cases;
    std::vector<Point> measured;
    std::string measuredName;
    Theory theory = Theory::None;
    bool logarithmicAcross = false;
    std::string title = {}, xLabel = {}, yLabel = {};
    /// Each from its x to its y.
    std::optional<Point> xRange = {}, yRange = {};
    CurveLook look = {};
    std::vector<ChartCurve> curves = {};
    bool operator==(const Chart&) const = default;
};

enum class Fill { Smooth, Cells, None };
inline Words choices(Fill) {
    return {"smooth", "cells", "none"};
}

enum class Outlining { Named, Plain, None };
inline Words choices(Outlining) {
    return {"named", "plain", "none"};
}

enum class ColourMap { Auto, Viridis, Inferno, Cividis, BlueRed, Grey };
inline Words choices(ColourMap) {
    return {"auto", "viridis", "inferno", "cividis", "blue_red", "grey"};
}

enum class RangeRule { Frame, AllFrames };
inline Words choices(RangeRule) {
    return {"frame", "all_frames"};
}

/// What `View::compare` calls the run before the present one of the same case.
constexpr const char* previousRun = "previous run";

enum class Showing { Shown, Hidden };
inline Words choices(Showing) {
    return {"shown", "hidden"};
}

struct View {
    Origin origin;
    std::string field;
    Fill fill = Fill::Smooth;
    ColourMap colourMap = ColourMap::Auto;
    bool logarithmic = false;
    RangeRule range = RangeRule::Frame;
    Number low, high;
    std::vector<std::string> units;
    bool isolines = false;
    Count isolineCount;
    std::vector<double> isolineValues;
    std::string isolineField;
    bool vectors = false, streamlines = false;
    Number spacing;
    bool sonicLine = false, grid = false;
    Outlining outline = Outlining::Named;
    bool mirror = false;
    Count repeat;
    std::string compare;
    bool difference = false;
    Theory theory = Theory::None;
    Showing axes = Showing::Shown, isolineLabels = Showing::Shown;
    std::optional<Point> legend;
    std::string font;
    Number vectorScale;
    std::vector<Point> seeds;
    bool operator==(const View&) const = default;
};

/// The pictures of a report.
struct ReportContents {
    Origin origin;
    std::vector<std::string> fields, charts;
    bool operator==(const ReportContents&) const = default;
};

} // namespace floret
