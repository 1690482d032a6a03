#include "gui/workbench/theme.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QStyle>

namespace floret::gui {
namespace {

class StrokeEngine : public QIconEngine {
public:
    StrokeEngine(QString shape, const QColor& colour) : shape_(std::move(shape)), colour_(colour) {}

    QIconEngine* clone() const override { return new StrokeEngine(shape_, colour_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override {
        const bool disabled = mode == QIcon::Disabled;
        const QColor ink =
            colour_.isValid() && !disabled
                ? colour_
                : QApplication::palette().color(disabled ? QPalette::Disabled : QPalette::Active, QPalette::Text);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 16.0, rect.height() / 16.0);
        painter->setPen(QPen(ink, 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter->setBrush(ink);
        for (QString stroke : shape_.split('|')) {
            const bool filled = stroke.startsWith('*');
            QPolygonF points;
            for (const QString& point : stroke.remove('*').split(' ')) {
                points.append({point.section(',', 0, 0).toDouble(), point.section(',', 1).toDouble()});
            }
            filled ? painter->drawPolygon(points) : painter->drawPolyline(points);
        }
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    QString shape_;
    QColor colour_;
};

} // namespace

void applyTheme(bool dark) {
    QApplication::setStyle("Fusion");
    QPalette palette = dark ? QPalette(QColor(76, 79, 86), QColor(46, 48, 52)) : QPalette(QColor(239, 239, 239));
    if (dark) {
        palette.setColor(QPalette::Base, QColor(30, 31, 34));
        palette.setColor(QPalette::Link, QColor(120, 180, 255));
        palette.setColor(QPalette::LinkVisited, QColor(190, 160, 255));
        palette.setColor(QPalette::AlternateBase, QColor(40, 42, 46));
        for (const QPalette::ColorRole role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText}) {
            palette.setColor(role, QColor(228, 228, 230));
            palette.setColor(QPalette::Disabled, role, QColor(125, 125, 130));
        }
    }
    palette.setColor(QPalette::PlaceholderText, QColor(140, 140, 145));
    palette.setColor(QPalette::Highlight, QColor(48, 130, 200));
    QApplication::setPalette(palette);
}

QIcon strokeIcon(const QString& shape, const QColor& colour) {
    return QIcon(new StrokeEngine(shape, colour));
}

} // namespace floret::gui
