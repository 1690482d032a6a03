#include "gui/canvas/dimension_marks.h"

#include "core/base/measure.h"
#include "core/edit/dimensions.h"
#include "core/edit/entry.h"
#include "core/geometry/rotation.h"
#include "gui/model/typed_units.h"

namespace floret::gui {
namespace {

/// How a dimension is drawn.
struct Mark {
    std::vector<Polyline> strokes;
    Point label;
};

/// Lays dimensions out in turn, so that each keeps off those before it.
class Draughtsman {
public:
    Draughtsman(const Project& project, double metresPerPixel) : project_(project), pixel_(metresPerPixel) {
        const Bounds bounds = SketchView(project.lines).bounds();
        middle_ = between(bounds.low, bounds.high, 0.5);
    }

    /// None if it has lost a point.
    std::optional<Mark> markOf(const Dimension& dimension) {
        std::vector<Point> corners;
        try {
            corners = cornersOf(project_, dimension);
        } catch (const Failure&) {
            return std::nullopt;
        }
        constexpr int mostRows = 6;
        Mark mark;
        for (int row = 1; row <= mostRows && (row == 1 || isTaken(mark.label)); ++row) {
            const double gap = (6 + 20 * row) * pixel_;
            mark = dimension.kind == DimensionKind::Radius  ? radius(corners, gap)
                   : dimension.kind == DimensionKind::Angle ? angle(corners, 1.5 * gap)
                                                            : linear(dimension.kind, corners, gap);
        }
        labels_.push_back(mark.label);
        return std::isfinite(mark.label.x + mark.label.y) ? std::optional(mark) : std::nullopt;
    }

private:
    bool isTaken(Point place) const {
        return std::ranges::any_of(labels_, [&](Point other) {
            return std::abs(other.x - place.x) < 60 * pixel_ && std::abs(other.y - place.y) < 17 * pixel_;
        });
    }

    Polyline arrowAt(Point tip, Point direction) const {
        const Point back = -7 * pixel_ * direction;
        const Point side = 0.35 * Point{-back.y, back.x};
        return {tip + back + side, tip, tip + back - side};
    }

    Mark linear(DimensionKind kind, const std::vector<Point>& corners, double gap) const {
        const Point to = corners.back();
        const Point from = corners.size() > 1              ? corners.front()
                           : kind == DimensionKind::AlongX ? Point{0, to.y}
                                                           : Point{to.x, 0};
        const Point along = kind == DimensionKind::AlongX   ? Point{to.x < from.x ? -1.0 : 1.0, 0}
                            : kind == DimensionKind::AlongY ? Point{0, to.y < from.y ? -1.0 : 1.0}
                                                            : unit(to - from);
        const Point left{-along.y, along.x};
        const Point out = dot(left, between(from, to, 0.5) - middle_) < 0 ? -1 * left : left;
        // Words are wider than they are high.
        const double level = std::max(dot(from, out), dot(to, out)) + gap * (1 + 0.5 * std::abs(out.x));
        const Point first = from + (level - dot(from, out)) * out;
        const Point last = to + (level - dot(to, out)) * out;
        const Point beyond = 4 * pixel_ * out;
        return {{{from, first + beyond},
                 {to, last + beyond},
                 {first, last},
                 arrowAt(first, -1 * along),
                 arrowAt(last, along)},
                between(first, last, 0.5)};
    }

    Mark radius(const std::vector<Point>& corners, double gap) const {
        const Point out = unit(corners[1] - centreThrough(corners[0], corners[1], corners[2]));
        const Point label = corners[1] + 1.4 * gap * out;
        return {{{corners[1], label}, arrowAt(corners[1], -1 * out)}, label};
    }

    Mark angle(std::vector<Point> corners, double gap) const {
        if (corners.size() < 4) {
            corners = corners.size() == 2 ? Polyline{corners[0], corners[0] + Point{gap, 0}, corners[0], corners[1]}
                                          : Polyline{corners[1], corners[0], corners[1], corners[2]};
        }
        const Point first = unit(corners[1] - corners[0]);
        const Point second = unit(corners[3] - corners[2]);
        const double sine = cross(first, second);
        const Point apex = corners[0] + (sine != 0 ? cross(corners[2] - corners[0], second) / sine : 0) * first;
        const double reach = distance(apex, corners[0]) + gap;
        const double start = turn({1, 0}, first) / radiansPerDegree;
        const double sweep = turn(first, second) / radiansPerDegree;
        constexpr int steps = 16;
        Polyline arc;
        for (int step = 0; step <= steps; ++step) {
            arc.push_back(apex + reach * directionOf(start + sweep * step / steps));
        }
        return {{arc, {corners[0], arc.front()}, {corners[2], arc.back()}},
                apex + (reach + 16 * pixel_) * directionOf(start + sweep / 2)};
    }

    const Project& project_;
    double pixel_;
    Point middle_;
    std::vector<Point> labels_;
};

/// Empty if its value is a plain number.
std::string formulaOf(Dimension dimension, const Project& project) {
    const Entry entry{{"value", "", dimension.unit()}, &dimension.value, {}, &dimension.origin, &project.parameters};
    return entry.formulas().empty() ? std::string() : entry.text();
}

QString measureOf(const Dimension& dimension, const Project& project, int digits) {
    return QString::fromStdString(measureIn(dimension.value.value_or(0), dimension.unit(), project.view.units, digits));
}

/// A first sketch is seldom drawn to scale.
void scaleIfFarOff(Project& project, double drawn) {
    constexpr double farOff = 3;
    const double ratio = project.dimensions.back().value.value_or(0) / drawn;
    if (std::isnormal(ratio) && (ratio > farOff || ratio < 1 / farOff)) {
        for (Line& line : project.lines) {
            std::ranges::for_each(line.points, [&](Point& point) { point = ratio * point; });
        }
    }
}

} // namespace

void paintDimensions(DrawingPainter& painter, const Project& project, double metresPerPixel) {
    Draughtsman draughtsman(project, metresPerPixel);
    for (const Dimension& dimension : project.dimensions) {
        if (const std::optional<Mark> mark = draughtsman.markOf(dimension)) {
            for (const Polyline& line : mark->strokes) {
                painter.stroke(line, QPen(DrawingPainter::measuring(), 1));
            }
            const QString formula = QString::fromStdString(formulaOf(dimension, project));
            painter.label((dimension.kind == DimensionKind::Radius ? "R " : "") +
                              (formula.isEmpty() ? formula : formula + " = ") + measureOf(dimension, project, 5),
                          mark->label, {}, DrawingPainter::measuring(), &painter.room());
        }
    }
}

const Dimension* dimensionAt(Canvas& canvas, Point place) {
    const Project& project = canvas.document().project();
    const double pixel = canvas.metresPerPixel();
    Draughtsman draughtsman(project, pixel);
    for (const Dimension& dimension : project.dimensions) {
        if (const std::optional<Mark> mark = draughtsman.markOf(dimension);
            mark && std::abs(mark->label.x - place.x) < 24 * pixel && std::abs(mark->label.y - place.y) < 9 * pixel) {
            return &dimension;
        }
    }
    return nullptr;
}

void askForDimension(Canvas& canvas, const Dimension& dimension, int gesture) {
    const Project& now = canvas.document().project();
    const std::optional<Mark> mark = Draughtsman(now, canvas.metresPerPixel()).markOf(dimension);
    const std::string formula = formulaOf(dimension, now);
    const bool isParameter = named(now.parameters, formula) != nullptr;
    const QString shown =
        formula.empty() || isParameter ? measureOf(dimension, now, 5) : QString::fromStdString(formula);
    const bool scaling = now.dimensions.size() == 1 && dimension.kind != DimensionKind::Angle && now.areas.empty() &&
                         now.bodies.empty() && now.parameters.empty() && now.tracing.file.empty();
    const auto accept = [=, &canvas, name = dimension.name,
                         drawn = dimension.value.value_or(0)](const std::string& text) {
        const double sizeBefore = canvas.sketch().bounds().diagonal();
        const auto change = [&](Project& project) {
            if (QString::fromStdString(text).trimmed().isEmpty()) {
                std::erase_if(project.dimensions, [&](const Dimension& own) { return own.name == name; });
                return;
            }
            adoptTypedUnit(project.view.units, text, named(project.dimensions, name)->unit());
            const bool forParameter = isParameter && text.find('=') == std::string::npos;
            setDimension(project, name, forParameter ? formula + " = " + text : text, project.view.units);
            if (scaling) {
                scaleIfFarOff(project, drawn);
            }
        };
        QString trouble = canvas.document().edit(Canvas::tr("Dimension"), change, gesture);
        if (const double growth = canvas.sketch().bounds().diagonal() / sizeBefore; growth > 1.5 || growth < 0.5) {
            canvas.showAll();
        }
        return trouble;
    };
    canvas.ask(mark ? mark->label : Point(),
               isParameter ? QString::fromStdString(formula + " =") : Canvas::tr("Dimension"), shown, accept);
}

} // namespace floret::gui
