#pragma once

#include "gui/model/viewer.h"
#include "gui/view/navigator.h"

#include <QWidget>

// gui/view shows a flow with VTK and a chart with QPainter, and lets users pan and zoom.

namespace floret::gui {

class Scene;

/// Shows the viewer's picture through a navigator, and lets the user point at it.
class FlowView : public QWidget {
    Q_OBJECT
public:
    /// Without `openGl` QPainter draws the flow too.
    FlowView(Viewer& viewer, Navigator& navigator, bool openGl);

    /// Whether the picture has yet to follow a move.
    bool settling() const { return settled_.isActive(); }
    /// What one pane shows.
    Bounds box() const { return cameras_.front().viewport().bounds; }
    /// What the left button does. With Cell a drag pans, or moves the colour bar.
    enum class Pointing { Cell, Cut, Seed };
    void setPointing(Pointing pointing);
    /// Outlines a cell of a pane; -1 for none.
    void markCell(std::size_t pane, int cell);
    /// What is written beside the pointer.
    QString reading() const;

signals:
    void cellClicked(std::size_t pane, int cell);
    void cutDrawn(floret::Point from, floret::Point to);
    void seedClicked(floret::Point place);
    void legendMoved(std::optional<floret::Point> place);

protected:
    bool event(QEvent* event) override;
    /// Paints the overlay.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showPresentation();
    void layOut();
    void aimCameras();
    void askForPicture();
    void release(const QMouseEvent& mouse);
    void paintOverlay();
    std::size_t paneAt(QPointF pixel) const;
    Point placeAt(QPointF pixel) const;
    QPointF cutEnd() const;
    /// The part of a pane that its axes leave.
    QRectF frameOf(const Camera& camera) const;
    bool onLegend(QPointF pixel) const;
    bool movingLegend() const { return pressed_ && onLegend(*pressed_); }

    Viewer& viewer_;
    Navigator& navigator_;
    /// Null without OpenGL.
    Scene* scene_;
    QWidget* overlay_;
    std::shared_ptr<const Picture> picture_;
    std::vector<Camera> cameras_{1};
    Bounds interest_;
    QTimer settled_;
    std::optional<QPointF> pointer_, pressed_;
    Pointing pointing_ = Pointing::Cell;
    std::size_t markedPane_ = 0;
    int markedCell_ = -1;
};

} // namespace floret::gui
