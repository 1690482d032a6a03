#include "gui/frame/transform_actions.h"

#include "core/edit/dimensions.h"
#include "core/edit/trimming.h"
#include "core/geometry/rotation.h"
#include "gui/frame/sketch_bar.h"
#include "gui/panels/entry_form.h"

namespace floret::gui {
namespace {

class Transformer {
public:
    Transformer(Document& document, QWidget* parent) : document_(&document), parent_(parent) {}

    void shift(const QString& title, bool copy) const {
        std::optional<Point> by = Point();
        transform(title, {{{"by", "By", "m"}, &by, {}}}, copy,
                  [&](Point point) { return point + by.value_or(Point()); });
    }

    void rotate() const {
        Number angle = 90;
        std::optional<Point> about = Point();
        transform(SketchBar::tr("Rotate"), {angleEntry(angle), aboutEntry(about)}, false, turning(angle, about));
    }

    void mirror() const {
        std::optional<Point> from = Point();
        std::optional<Point> to = Point{1, 0};
        transform(SketchBar::tr("Mirror"),
                  {{{"from", "In the line from", "m"}, &from, {}}, {{"to", "To", "m"}, &to, {}}}, true,
                  [&](Point point) {
                      if (from == to) {
                          throw Failure({}, {"The two points coincide."}, {"Give two points on the mirror."});
                      }
                      const Point normal = unit(inwardOf(Bottom, to.value_or(Point()) - from.value_or(Point())));
                      return point - 2 * dot(point - from.value_or(Point()), normal) * normal;
                  });
    }

    void scale() const {
        Number factor = 1;
        std::optional<Point> about = Point();
        transform(SketchBar::tr("Scale"), {{{"factor", "Factor", "", positive}, &factor, {}}, aboutEntry(about)}, false,
                  [&](Point point) { return between(about.value_or(Point()), point, factor.value_or(1)); });
    }

    void offset() const {
        Number gap;
        change(SketchBar::tr("Offset"), {{{"distance", "Distance, outward or to the left", "m"}, &gap, {}}},
               [&](Project& project, const LineSet& lines) { return offsetLines(project, lines, gap.value_or(0)); });
    }

    void repeatInRow() const {
        std::optional<Point> by;
        repeat({{{"by", "By", "m"}, &by, {}}}, [&](Point point) { return point + by.value_or(Point()); });
    }

    void repeatInRing() const {
        Number angle = 90;
        std::optional<Point> about = Point();
        repeat({angleEntry(angle), aboutEntry(about)}, turning(angle, about));
    }

private:
    static Entry angleEntry(Number& angle) { return {{"angle", "Angle, anticlockwise", "degree"}, &angle, {}}; }
    static Entry aboutEntry(std::optional<Point>& about) { return {{"about", "About", "m"}, &about, {}}; }

    static Transform turning(const Number& angle, const std::optional<Point>& about) {
        return [&](Point point) {
            const Point centre = about.value_or(Point());
            return centre + rotated(point - centre, angle.value_or(0) * radiansPerDegree);
        };
    }

    /// Asks for the entries, and then selects the lines that `edit` returns. Faulty values keep the dialog open.
    void change(const QString& title, const std::vector<Entry>& entries,
                const std::function<LineSet(Project&, const LineSet&)>& edit) const {
        const LineSet before = document_->selection().lines;
        if (before.empty()) {
            emit document_->refused(SketchBar::tr("Select some lines first."));
            return;
        }
        askFor(parent_, title, inUnits(entries, document_->units()), [&] {
            LineSet after;
            const QString trouble = document_->edit(title, [&](Project& project) { after = edit(project, before); });
            if (!trouble.isEmpty()) {
                throw Failure({}, Text::verbatim(trouble.toStdString()), {});
            }
            document_->select({after, {}, {}, {}});
        });
    }

    void transform(const QString& title, std::vector<Entry> entries, bool copy, const Transform& move) const {
        entries.push_back({{"copy", "Keep the original"}, &copy, {}});
        change(title, entries, [&](Project& project, const LineSet& lines) {
            if (copy) {
                return copyLines(project, lines, move);
            }
            moveCorners(project, pointsOf(project, lines), move);
            remeasureDimensions(project);
            return lines;
        });
    }

    void repeat(std::vector<Entry> entries, const Transform& step) const {
        Count count = 4;
        entries.push_back({{"count", "How many in all", "", {2, 200}}, &count, {}});
        change(SketchBar::tr("Pattern"), entries, [&](Project& project, const LineSet& lines) {
            return repeatLines(project, lines, static_cast<int>(count.value_or(2)), step);
        });
    }

    Document* document_;
    QWidget* parent_;
};

} // namespace

QList<QAction*> newTransformActions(Document& document, QWidget* parent) {
    const Transformer lines(document, parent);
    return {
        newAction(parent, {"move", SketchBar::tr("Move…"), {}, Qt::Key_M},
                  [=] { lines.shift(SketchBar::tr("Move"), false); }),
        newAction(parent, {"copy", SketchBar::tr("Copy…"), {}, Qt::CTRL | Qt::Key_D},
                  [=] { lines.shift(SketchBar::tr("Copy"), true); }),
        newAction(parent, {"rotate", SketchBar::tr("Rotate…"), {}}, [=] { lines.rotate(); }),
        newAction(parent, {"mirror", SketchBar::tr("Mirror…"), {}}, [=] { lines.mirror(); }),
        newAction(parent, {"scale", SketchBar::tr("Scale…"), {}}, [=] { lines.scale(); }),
        newAction(parent, {"offset", SketchBar::tr("Offset…"), {}}, [=] { lines.offset(); }),
        newAction(parent, {"pattern_row", SketchBar::tr("Pattern in a Row…"), {}}, [=] { lines.repeatInRow(); }),
        newAction(parent, {"pattern_ring", SketchBar::tr("Pattern in a Ring…"), {}}, [=] { lines.repeatInRing(); })};
}

} // namespace floret::gui
