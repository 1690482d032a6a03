#include "core/edit/project_tree.h"
#include "core/edit/regions.h"
#include "core/edit/ribbon_edits.h"
#include "gui/canvas/canvas.h"
#include "gui/figures/colours.h"

namespace floret::gui {
namespace {

class AreaTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override {
        return Canvas::tr("Click inside a closed region to make it an area. To move a ringed corner, click another "
                          "point of the outline.");
    }

    void press(Point place, Qt::KeyboardModifiers) override {
        Document& document = canvas_.document();
        Selection selection;
        if (const auto point = canvas_.sketch().pointNear(place, canvas_.reach());
            point && !document.selection().area.empty()) {
            document.edit(Canvas::tr("Move corner"),
                          [&](Project& project) { moveCornerTo(project, document.selection().area, point->position); });
            return;
        }
        selection.area = areaAt(document.project(), place).value_or("");
        if (selection.area.empty()) {
            document.edit(Canvas::tr("Add area"), [&](Project& project) {
                selection.area = addAreaAt(project, place);
                ensureCellSize(project);
            });
        }
        document.select(selection);
    }
};

class LinkTool : public Tool {
public:
    LinkTool(Canvas& canvas, std::optional<LinkKind> kind) : Tool(canvas), kind_(kind) {}

    QString hint() const override {
        if (kind_ == LinkKind::Periodic) {
            return Canvas::tr("Click a side, and then the side that repeats it.");
        }
        return Canvas::tr("Click a side. With Shift, only the piece between two points is taken.");
    }

    void move(Point place, bool) override {
        const SketchView sketch = canvas_.sketch();
        lit_.clear();
        for (const Stretch& span : spansAt(place, false)) {
            lit_.push_back(sketch.polyline(span));
        }
        if (const std::optional<OutlinePiece> piece = lit_.empty() ? outlineAt(place) : std::nullopt) {
            lit_ = {piece->points};
        }
    }

    void press(Point place, Qt::KeyboardModifiers modifiers) override {
        const std::vector<Stretch> spans = spansAt(place, modifiers.testFlag(Qt::ShiftModifier));
        if (const std::optional<OutlinePiece> piece = spans.empty() ? outlineAt(place) : std::nullopt;
            piece || !spans.empty()) {
            Selection selection;
            canvas_.document().edit(Canvas::tr("Set link"), [&](Project& project) {
                selection.link = piece ? setLinkOn(project, piece->name, kind_) : setLink(project, spans, kind_);
            });
            canvas_.document().select(selection);
        }
    }

    void paint(DrawingPainter& painter) const override {
        for (const Polyline& line : lit_) {
            painter.stroke(line, QPen(colourOf(kind_.value_or(LinkKind::Wall), painter.ink()), 6, Qt::DotLine));
        }
    }

private:
    std::optional<OutlinePiece> outlineAt(Point place) const {
        return outlinePieceNear(canvas_.document().project(), canvas_.document().gridIndex(), place,
                                1.5 * canvas_.reach());
    }

    std::vector<Stretch> spansAt(Point place, bool onePiece) const {
        const auto hit = canvas_.sketch().spanNear(place, 1.5 * canvas_.reach());
        return !hit       ? std::vector<Stretch>()
               : onePiece ? std::vector{hit->place}
                          : sideThrough(canvas_.document().project(), hit->place);
    }

    std::optional<LinkKind> kind_;
    std::vector<Polyline> lit_;
};

class SourceTool : public Tool {
public:
    SourceTool(Canvas& canvas, std::function<void()> placed) : Tool(canvas), placed_(std::move(placed)) {}

    QString hint() const override {
        return Canvas::tr(
            "Click for a point source, or drag a segment. With Shift the drag is a box, and with Ctrl a circle.");
    }

    void press(Point place, Qt::KeyboardModifiers modifiers) override {
        start_ = canvas_.roundedToPixels(place);
        modifiers_ = modifiers;
        move(place, true);
    }

    void move(Point place, bool) override {
        if (!start_) {
            return;
        }
        const Point end = canvas_.roundedToPixels(place);
        drawn_ = {};
        if (distance(*start_, end) < canvas_.reach()) {
            drawn_.at = start_;
        } else if (modifiers_.testFlag(Qt::ControlModifier)) {
            drawn_.circle = {start_->x, start_->y, canvas_.roundedToPixels({distance(*start_, end), 0}).x};
        } else {
            (modifiers_.testFlag(Qt::ShiftModifier) ? drawn_.box : drawn_.segment) = {start_->x, start_->y, end.x,
                                                                                      end.y};
        }
    }

    void release(Point place) override {
        move(place, false);
        if (!std::exchange(start_, {})) {
            return;
        }
        const QString trouble = canvas_.document().edit(Canvas::tr("Add source"), [&](Project& project) {
            if (canvas_.document().caseIndex() < 0 || (drawn_.at && !canvas_.inFlow(*drawn_.at))) {
                throw Failure({}, {"A source needs a case and an area."}, {"Click inside the flow."});
            }
            std::vector<GasSource>& sources = project.cases[canvas_.document().caseIndex()].sources;
            drawn_.name = freshName(sources, "source");
            sources.push_back(drawn_);
        });
        if (trouble.isEmpty()) {
            placed_();
        }
    }

    void paint(DrawingPainter& painter) const override {
        if (start_) {
            painter.source(drawn_);
        }
    }

private:
    std::function<void()> placed_;
    std::optional<Point> start_;
    Qt::KeyboardModifiers modifiers_;
    GasSource drawn_;
};

class ProbeTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override { return Canvas::tr("Click in the flow to record the cell there at every step."); }

    void press(Point place, Qt::KeyboardModifiers) override { type(canvas_.roundedToPixels(place)); }

    void type(Point place) override {
        canvas_.document().edit(Canvas::tr("Add probe"), [&](Project& project) {
            if (canvas_.document().caseIndex() < 0 || !canvas_.inFlow(place)) {
                throw Failure({}, {"A probe needs a case and an area."}, {"Click inside the flow."});
            }
            std::vector<Probe>& probes = project.cases[canvas_.document().caseIndex()].probes;
            probes.push_back({Origin(), freshName(probes, "probe"), place, {}});
        });
    }
};

} // namespace

std::unique_ptr<Tool> makeAreaTool(Canvas& canvas) {
    return std::make_unique<AreaTool>(canvas);
}
std::unique_ptr<Tool> makeLinkTool(Canvas& canvas, std::optional<LinkKind> kind) {
    return std::make_unique<LinkTool>(canvas, kind);
}
std::unique_ptr<Tool> makeProbeTool(Canvas& canvas) {
    return std::make_unique<ProbeTool>(canvas);
}

std::unique_ptr<Tool> makeSourceTool(Canvas& canvas, std::function<void()> placed) {
    return std::make_unique<SourceTool>(canvas, std::move(placed));
}

} // namespace floret::gui
