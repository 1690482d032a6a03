#pragma once

#include "core/analysis/analysis.h"
#include "core/table/number_table.h"

// core/chart turns results and inputs into charts as plain data, which gui/figures paints.

namespace floret {

enum class Symbol { Circle, Triangle, Square, Diamond, TriangleDown, Plus, Cross, Star, FilledCircle };
enum class Stroke { Solid, Dashed, Dotted, DashDot, LongDashes, DashDotDot, LongAndShort, SparseDots };

struct Series {
    Text title;
    /// A point with NaN breaks the line.
    std::vector<Point> points;
    /// Drawn as symbols.
    bool measured = false;
    /// Which of the charted cases it belongs to.
    int ofCase = 0;
    /// By default the colour follows from the series' place in the chart.
    std::optional<int> colour = {};
    /// By default solid, and dashed where the colours come round again.
    std::optional<Stroke> stroke = {};
    Symbol symbol = Symbol::Circle;
    /// If not empty: for each measured point, how far its value may be off.
    std::vector<double> intervals = {};
    /// A line with a symbol on each point.
    bool marked = false;
    /// A thin line in a paler shade of its colour.
    bool faint = false;
    /// Its name in tables, if that is not its axis's.
    std::string quantity = {};
    /// Its values are read on the axis at the right.
    bool onRight = false;
    /// In the ink of the axes, in place of a colour.
    bool inked = false;
};

struct ChartAxis {
    /// As in tables.
    std::string name;
    Text title;
    std::string unit;
    /// If they span anything, they fix the scale. They may fall.
    std::vector<double> ticks = {};
    /// The user's own words in place of the title and the unit, and the user's own ends of the scale.
    std::string label = {};
    std::optional<Point> range = {};

    bool fixed() const { return !ticks.empty() && ticks.front() != ticks.back(); }
};

/// A chart, in the units in which it is shown.
struct ChartData {
    ChartAxis horizontal, vertical;
    /// Of the vertical axis.
    bool logarithmic = false, inverted = false;
    std::vector<Series> series;
    struct Mark {
        Point place;
        Text text;
    };
    std::vector<Mark> marks;
    /// An upright line, with its text at the top or else at the foot.
    struct Rule {
        double x;
        Text text;
        bool top;
    };
    std::vector<Rule> rules;
    /// A first view need not reach further along the horizontal axis.
    double interestEnds = HUGE_VAL;
    /// Of the horizontal axis.
    bool logarithmicAcross = false;
    /// To be read with it, such as what a theory assumes.
    std::vector<Text> notes;
    /// For series in a second unit.
    std::optional<ChartAxis> right = {};
    std::string title = {}, font = {};
};

/// Charts the first analysis, with the others laid over it. Throws Failure.
ChartData chartOf(const Chart& chart, const std::vector<Analysis>& analyses);

/// What `of` can name in a chart of that kind. The first is the default.
std::vector<std::string> subjectsOf(const Analysis& analysis, TraceKind kind);

/// One column a series, and one of the horizontal axis for each whose places differ from the series before.
NumberTable tableOf(const ChartData& chart);

} // namespace floret
