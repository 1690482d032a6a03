#include "core/edit/sketch_view.h"

namespace floret {
namespace {

/// The nearest multiple of a step, as the number that one would type: 0.3, not 0.30000000000000004.
double onGrid(double value, double step) {
    const double count = std::round(value / step);
    return (step < 1 ? count / std::round(1 / step) : count * step) + 0.0;
}

} // namespace

SketchView::SketchView(std::vector<Line> lines) : lines_(std::move(lines)) {
    Problems reportedElsewhere;
    for (const Line& line : lines_) {
        std::vector<Span>& spans = spans_.emplace_back(spansOf(line, 0, reportedElsewhere));
        for (std::size_t point = spans.size() + 1; point < line.points.size(); ++point) {
            spans.push_back(Span::straight(line.points[point - 1], line.points[point]));
        }
        for (const Span& span : spans) {
            bounds_.include(span.bounds().low);
            bounds_.include(span.bounds().high);
        }
    }
    if (!(bounds_.diagonal() > 0 && std::isfinite(bounds_.diagonal()))) {
        bounds_ = {{}, {1, 1}};
    }
}

std::vector<Stretch> SketchView::spans() const {
    std::vector<Stretch> stretches;
    for (int line = 0; line < std::ssize(spans_); ++line) {
        for (int first = 0; first < std::ssize(spans_[line]); ++first) {
            if (spans_[line][first].length() > tolerance()) {
                stretches.push_back({line, first, first + 1});
            }
        }
    }
    return stretches;
}

Polyline SketchView::polyline(Stretch stretch) const {
    Path path;
    for (; stretch.first < stretch.last; ++stretch.first) {
        if (span(stretch).length() > 0) {
            path.append(Edge{span(stretch), 0, span(stretch).length()});
        }
    }
    return path.edges().empty() ? Polyline() : path.samples();
}

std::optional<SketchView::Hit> SketchView::pointNear(Point position, double reach) const {
    std::optional<Hit> hit;
    for (int line = 0; line < std::ssize(lines_); ++line) {
        for (int index = 0; index < std::ssize(lines_[line].points); ++index) {
            if (const Point point = lines_[line].points[index]; distance(point, position) < reach) {
                reach = distance(point, position);
                hit = {{line, index, index}, point};
            }
        }
    }
    return hit;
}

std::optional<SketchView::Hit> SketchView::spanNear(Point position, double reach) const {
    std::optional<Hit> hit;
    for (const Stretch& stretch : spans()) {
        const Span& curve = span(stretch);
        if (!curve.bounds().reaches({position, position}, reach + 0.01 * curve.length())) {
            continue;
        }
        if (const Point point = curve.at(curve.nearest(position)); distance(point, position) < reach) {
            reach = distance(point, position);
            hit = {stretch, point};
        }
    }
    return hit;
}

std::vector<SketchView::Leg> SketchView::legsAt(Point corner) const {
    std::vector<Leg> legs;
    for (const Stretch& stretch : spans()) {
        for (const bool forward : {true, false}) {
            if (distance(lines_[stretch.line].points[forward ? stretch.first : stretch.last], corner) <= tolerance()) {
                legs.push_back(
                    {stretch, forward, Carrier::of(span(stretch), forward ? 0 : span(stretch).length(), forward)});
            }
        }
    }
    return legs;
}

Point SketchView::tidied(Point point) const {
    const double perMetre = std::pow(10, std::ceil(-std::log10(tolerance())) + 2);
    return {std::round(point.x * perMetre) / perMetre + 0.0, std::round(point.y * perMetre) / perMetre + 0.0};
}

Point SketchView::snapped(Point position, double reach, double step) const {
    if (const std::optional<Hit> point = pointNear(position, reach)) {
        return point->position;
    }
    const Point node = step > 0 ? Point{onGrid(position.x, step), onGrid(position.y, step)} : position;
    const std::optional<Hit> hit = spanNear(position, reach);
    if (!hit) {
        return node;
    }
    const Span& curve = span(hit->place);
    const Point along = curve.tangent(curve.nearest(position));
    const bool level = std::abs(along.x) > std::abs(along.y);
    const double slide = level ? (node.x - hit->position.x) / along.x : (node.y - hit->position.y) / along.y;
    Point point = curve.at(curve.nearest(hit->position + slide * along));
    if (std::abs(point.x - node.x) < tolerance()) {
        point.x = node.x;
    }
    if (std::abs(point.y - node.y) < tolerance()) {
        point.y = node.y;
    }
    return point;
}

} // namespace floret
