#pragma once

#include "core/geometry/carrier.h"
#include "core/geometry/path.h"
#include "core/project/piece.h"

namespace floret {

using Polyline = std::vector<Point>;

/// The shape of a project's lines, for drawing and for picking. A faulty line counts as a polyline.
class SketchView {
public:
    explicit SketchView(std::vector<Line> lines);

    const std::vector<Line>& lines() const { return lines_; }
    /// The span from a point of a line to the next.
    const Span& span(Stretch stretch) const { return spans_[stretch.line][stretch.first]; }
    /// Every span that has a length.
    std::vector<Stretch> spans() const;
    Polyline polyline(Stretch stretch) const;
    Polyline polyline(int line) const { return polyline({line, 0, static_cast<int>(spans_[line].size())}); }
    /// A unit square if there are no points.
    const Bounds& bounds() const { return bounds_; }
    /// Points nearer than this are the same.
    double tolerance() const { return 1e-9 * bounds_.diagonal(); }

    struct Hit {
        /// Of one point, or of one span.
        Stretch place;
        Point position;
    };
    std::optional<Hit> pointNear(Point position, double reach) const;
    std::optional<Hit> spanNear(Point position, double reach) const;

    /// A span as it leaves a corner.
    struct Leg {
        Stretch span;
        /// Whether it starts there.
        bool forward;
        Carrier carrier;
    };
    std::vector<Leg> legsAt(Point corner) const;
    /// Without the digits far below the tolerance, which are noise, and would be shown to the user.
    Point tidied(Point point) const;

    /// To a point, or else to a line (where it crosses a grid line, if one is near), or else to the grid. A `step`
    /// of zero means no grid.
    Point snapped(Point position, double reach, double step) const;

private:
    std::vector<Line> lines_;
    std::vector<std::vector<Span>> spans_;
    Bounds bounds_;
};

} // namespace floret
