#include "gui/frame/point_box.h"

#include "core/base/unit_names.h"
#include "core/edit/entry.h"
#include "gui/figures/translation.h"
#include "gui/workbench/actions.h"

#include <QKeyEvent>

namespace floret::gui {
namespace {

/// Throws Failure.
std::optional<Point> pointFrom(const QString& text, Canvas& canvas) {
    const auto read = [&](auto& value, const char* unit, const QString& typed) {
        Entry{{"point", "", unit}, &value, {}, nullptr, nullptr, canvas.units()}.assign(typed.toStdString());
    };
    const bool relative = text.startsWith('@');
    const QString rest = text.mid(relative ? 1 : 0);
    std::optional<Point> point;
    if (!rest.contains('<')) {
        read(point, "m", rest);
    } else {
        Number reach;
        Number angle;
        read(reach, "m", rest.section('<', 0, 0));
        read(angle, "degree", rest.section('<', 1));
        if (!reach || !angle) {
            throw Failure({}, {"A value is missing."}, {"Type a length and an angle, such as 20 mm < 45."});
        }
        // A level or an upright step must be exactly so.
        const Point direction = directionOf(*angle);
        point =
            *reach * (std::fmod(*angle, 90) == 0 ? Point{std::round(direction.x), std::round(direction.y)} : direction);
    }
    if (point && (relative || rest.contains('<'))) {
        const Point end = *point + canvas.tool().lastPoint().value_or(Point());
        constexpr int digits = 14;
        const double noise = 1e-12 * length(*point);
        const auto tidy = [&](double value) { return std::abs(value) < noise ? 0 : withDigits(value, digits); };
        return Point{tidy(end.x), tidy(end.y)};
    }
    return point;
}

} // namespace

QWidget* newPointBox(Canvas& canvas) {
    auto* box = new QLineEdit;
    box->setObjectName("point");
    box->setAccessibleName(Canvas::tr("Point"));
    box->setToolTip(Canvas::tr(
        "Type x; y, or @dx; dy from the last point, or length < angle, and press Enter. Enter alone ends a line. (P)"));
    box->setFixedWidth(140);
    const auto showUnit = [&canvas, box] {
        box->setPlaceholderText(Canvas::tr("Point: x; y [%1]").arg(shownUnit("m", canvas.units()).name.c_str()));
    };
    QObject::connect(&canvas.document(), &Document::changed, box, showUnit);
    showUnit();
    canvas.addAction(newAction(box, {"type_point", {}, {}, Qt::Key_P}, [box] { box->setFocus(); }));
    QObject::connect(&canvas, &Canvas::numberStarted, box, [box](const QString& text) {
        box->setFocus();
        box->setText(text);
    });
    QObject::connect(box, &QLineEdit::returnPressed, box, [&canvas, box] {
        try {
            if (const std::optional<Point> point = pointFrom(box->text().trimmed(), canvas)) {
                canvas.tool().type(*point);
            } else {
                canvas.tool().key(QKeyEvent(QEvent::KeyPress, Qt::Key_Return, Qt::NoModifier));
                canvas.setFocus();
            }
            box->clear();
            canvas.keepInView(canvas.tool().lastPoint());
        } catch (const Failure& failure) {
            emit canvas.document().refused(messageOf(failure));
        }
    });
    return box;
}

} // namespace floret::gui
