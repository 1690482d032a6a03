#include "core/edit/regions.h"
#include "gui/canvas/canvas.h"

namespace floret::gui {
namespace {

class BoundaryTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override {
        return Canvas::tr("Click a boundary to edit it. To make one of several sides, drag a box or click with Shift.");
    }

    void press(Point place, Qt::KeyboardModifiers modifiers) override {
        start_ = place;
        adding_ = modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
    }

    void move(Point place, bool dragging) override {
        lit_ = dragging ? Pieces() : sideAt(place);
        if (dragging && start_ && distance(*start_, place) > canvas_.reach()) {
            box_ = Bounds();
            box_->include(*start_);
            box_->include(place);
        }
    }

    void release(Point place) override {
        if (!std::exchange(start_, {})) {
            return;
        }
        const std::optional<Bounds> box = std::exchange(box_, {});
        const Pieces picked = box ? sidesIn(*box) : sideAt(place);
        Selection selection;
        selection.link = box || adding_ || picked.empty() ? std::string() : linkOn(picked.front());
        selection.sides = adding_ ? canvas_.document().selection().sides : Pieces();
        for (const std::string& piece : selection.link.empty() ? picked : Pieces()) {
            if (std::erase(selection.sides, piece) == 0 || box) {
                selection.sides.push_back(piece);
            }
        }
        canvas_.document().select(selection);
    }

    void paint(DrawingPainter& painter) const override {
        QColor pale = DrawingPainter::selected();
        pale.setAlpha(70);
        stroke(painter, lit_, QPen(pale, 8));
        stroke(painter, canvas_.document().selection().sides, QPen(DrawingPainter::selected(), 5));
        if (box_) {
            painter.fill({box_->low, {box_->high.x, box_->low.y}, box_->high, {box_->low.x, box_->high.y}}, pale);
        }
    }

private:
    const Project& project() const { return canvas_.document().project(); }
    std::vector<OutlinePiece> outlines() const { return outlinePiecesOf(project(), canvas_.document().gridIndex()); }

    /// One piece for each span, of which the one under the pointer is first.
    Pieces sideAt(Point place) const {
        const double reach = 1.5 * canvas_.reach();
        if (const auto hit = canvas_.sketch().spanNear(place, reach)) {
            Pieces pieces = piecesOf(project().lines, {hit->place});
            for (const Stretch& span : sideThrough(project(), hit->place)) {
                if (span != hit->place) {
                    pieces.push_back(piecesOf(project().lines, {span}).front());
                }
            }
            return pieces;
        }
        const auto piece = outlinePieceNear(project(), canvas_.document().gridIndex(), place, reach);
        return piece ? Pieces{piece->name} : Pieces();
    }

    /// Openings, and the lines between areas, are seldom meant.
    Pieces sidesIn(const Bounds& box) const {
        Pieces pieces;
        const auto take = [&](const std::string& piece, const Polyline& points) {
            if (!std::ranges::all_of(points, [&](Point point) { return box.reaches({point, point}, 0); })) {
                return;
            }
            if (const Link* link = named(project().links, linkOn(piece));
                link == nullptr || link->kind == LinkKind::Wall) {
                pieces.push_back(piece);
            }
        };
        std::map<Stretch, int> areas = areasAtSpans(project());
        const SketchView sketch = canvas_.sketch();
        for (const Stretch& span : sketch.spans()) {
            const Polyline points = sketch.polyline(span);
            const bool onAxis =
                project().axisymmetric && std::ranges::all_of(points, [](Point point) { return point.y == 0; });
            if (!onAxis && (project().areas.empty() || areas[span] == 1)) {
                take(piecesOf(project().lines, {span}).front(), points);
            }
        }
        std::ranges::for_each(outlines(), [&](const OutlinePiece& piece) { take(piece.name, piece.points); });
        return pieces;
    }

    /// Of one span or one piece of an outline. Empty if it has none.
    std::string linkOn(const std::string& piece) const {
        const std::vector<OutlinePiece> all = outlines();
        const OutlinePiece* outline = named(all, piece);
        const std::vector<Stretch> spans = spansIn(project().lines, {piece});
        std::string found;
        for (const Link& link : project().links) {
            for (const Pieces* own : {&link.on, &link.partner}) {
                // A link on one side goes before one on the whole.
                if (std::ranges::count(*own, piece) > 0 ||
                    (!spans.empty() && std::ranges::count(spansIn(project().lines, *own), spans.front()) > 0)) {
                    return link.name;
                }
                if (outline != nullptr && outline->isIn(*own)) {
                    found = link.name;
                }
            }
        }
        return found;
    }

    void stroke(DrawingPainter& painter, const Pieces& pieces, const QPen& pen) const {
        if (pieces.empty()) {
            return;
        }
        const SketchView sketch = canvas_.sketch();
        for (const Stretch& span : spansIn(project().lines, pieces)) {
            painter.stroke(sketch.polyline(span), pen);
        }
        for (const OutlinePiece& piece : outlines()) {
            painter.stroke(piece.isIn(pieces) ? piece.points : Polyline(), pen);
        }
    }

    std::optional<Point> start_;
    std::optional<Bounds> box_;
    bool adding_ = false;
    Pieces lit_;
};

} // namespace

std::unique_ptr<Tool> makeBoundaryTool(Canvas& canvas) {
    return std::make_unique<BoundaryTool>(canvas);
}

} // namespace floret::gui
