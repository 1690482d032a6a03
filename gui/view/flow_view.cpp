#include "gui/view/flow_view.h"

#include "gui/figures/colours.h"
#include "gui/figures/translation.h"
#include "gui/view/scene.h"

#include <QApplication>
#include <QMouseEvent>

namespace floret::gui {

FlowView::FlowView(Viewer& viewer, Navigator& navigator, bool openGl)
    : viewer_(viewer), navigator_(navigator), scene_(openGl ? new Scene(nullptr) : nullptr), overlay_(new QWidget) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Picture of the flow"));
    for (QWidget* layer : std::initializer_list<QWidget*>{scene_, overlay_}) {
        if (layer != nullptr) {
            layer->setParent(this);
            layer->setAttribute(Qt::WA_TransparentForMouseEvents);
        }
    }
    overlay_->installEventFilter(this);
    settled_.setSingleShot(true);
    settled_.setInterval(120);
    connect(&settled_, &QTimer::timeout, this, &FlowView::askForPicture);
    connect(&navigator, &Navigator::moved, this, &FlowView::aimCameras);
    connect(&viewer, &Viewer::presented, this, &FlowView::showPresentation);
}

void FlowView::showPresentation() {
    const Presentation& shown = viewer_.shown();
    overlay_->update();
    const std::shared_ptr<const Picture> before = std::exchange(picture_, shown.picture);
    if (before == picture_) {
        return;
    }
    if (scene_ != nullptr) {
        scene_->setPicture(picture_);
    }
    const Bounds interest = picture_ ? shown.illustrator->interest() : Bounds();
    if (picture_ && (picture_->panes.size() != cameras_.size() || interest.low != interest_.low ||
                     interest.high != interest_.high || !before ||
                     before->legendPlace.has_value() != picture_->legendPlace.has_value())) {
        interest_ = interest;
        layOut();
    }
}

void FlowView::layOut() {
    for (QWidget* layer : findChildren<QWidget*>()) {
        layer->setGeometry(rect());
    }
    cameras_.clear();
    const double beside = picture_ && picture_->legendPlace ? 0 : legendWidth;
    for (const QRectF& room :
         panesIn(QRectF(rect()).adjusted(0, 0, -beside, 0), picture_ ? picture_->panes.size() : 1, interest_)) {
        cameras_.push_back({room, {}});
    }
    if (isVisible()) {
        navigator_.resize(cameras_.front().rectangle.size() + QSizeF(legendWidth, 0));
        if (navigator_.fitted() && picture_) {
            navigator_.fit(interest_);
        }
    }
    aimCameras();
    askForPicture();
}

void FlowView::aimCameras() {
    for (Camera& camera : cameras_) {
        camera.centre = navigator_.centre();
        camera.metresPerPixel = navigator_.metresPerPixel();
    }
    if (scene_ != nullptr) {
        scene_->setCameras(cameras_);
    }
    overlay_->update();
    settled_.start();
}

void FlowView::askForPicture() {
    constexpr int mostQuads = 30'000;
    constexpr int mostGridCells = 100'000;
    // A margin keeps a short pan from showing the picture's edge. It is whole pixels, so that a raster stays sharp.
    constexpr double margin = 60;
    settled_.stop();
    Camera wider = cameras_.front();
    wider.rectangle.adjust(-margin, -margin, margin, margin);
    viewer_.setViewport(wider.viewport(), {scene_ != nullptr ? mostQuads : 0, devicePixelRatioF(), mostGridCells});
}

void FlowView::setPointing(Pointing pointing) {
    pointing_ = pointing;
    setCursor(pointing == Pointing::Cell ? Qt::ArrowCursor : Qt::CrossCursor);
}

QRectF FlowView::frameOf(const Camera& camera) const {
    const QRectF aboveCaptions = camera.rectangle & QRectF(0, 0, width(), height() - captionHeight);
    return picture_->axes ? aboveCaptions - axesMargins : aboveCaptions;
}

bool FlowView::onLegend(QPointF pixel) const {
    return picture_ && picture_->filled && legendIn(rect(), picture_->legendPlace).contains(pixel);
}

void FlowView::markCell(std::size_t pane, int cell) {
    markedPane_ = pane;
    markedCell_ = cell;
    overlay_->update();
}

std::size_t FlowView::paneAt(QPointF pixel) const {
    return cameras_.size() > 1 && cameras_.back().rectangle.contains(pixel) ? 1 : 0;
}

Point FlowView::placeAt(QPointF pixel) const {
    return navigator_.placeAt(pixel - cameras_[paneAt(pressed_.value_or(pixel))].rectangle.topLeft());
}

QPointF FlowView::cutEnd() const {
    // A cut that is nearly upright or level is meant to be so.
    constexpr double slope = 0.06;
    const QPointF start = pressed_.value_or(QPointF());
    const QPointF step = pointer_.value_or(start) - start;
    return start + QPointF(std::abs(step.x()) < slope * std::abs(step.y()) ? 0 : step.x(),
                           std::abs(step.y()) < slope * std::abs(step.x()) ? 0 : step.y());
}

QString FlowView::reading() const {
    if (!picture_ || !pointer_ || pressed_ || onLegend(*pointer_)) {
        return {};
    }
    const auto hit = viewer_.shown().illustrator->hitAt(paneAt(*pointer_), placeAt(*pointer_));
    if (!hit) {
        return {};
    }
    const std::string value = plainNumber(hit->value, 6) + (picture_->unit == "-" ? "" : ' ' + picture_->unit);
    return tr("%1: %2\ncell %3")
        .arg(translated(picture_->title), QString::fromStdString(value), QString::number(hit->cell + 1));
}

void FlowView::release(const QMouseEvent& mouse) {
    pointer_ = mouse.position();
    if (!pressed_ || !picture_) {
        return;
    }
    // No more digits than the pointer can tell apart.
    const double perMetre = std::pow(10, -std::floor(std::log10(navigator_.metresPerPixel())));
    const auto rounded = [&](QPointF pixel) {
        const Point place = placeAt(pixel);
        return Point{std::round(place.x * perMetre) / perMetre, std::round(place.y * perMetre) / perMetre};
    };
    if ((mouse.position() - *pressed_).manhattanLength() >= QApplication::startDragDistance()) {
        if (movingLegend()) {
            emit legendMoved(legendPlaceAt(rect(), mouse.position()));
        } else if (pointing_ == Pointing::Cut) {
            emit cutDrawn(rounded(*pressed_), rounded(cutEnd()));
        }
    } else if (pointing_ == Pointing::Seed) {
        emit seedClicked(rounded(*pressed_));
    } else if (const auto hit = viewer_.shown().illustrator->hitAt(paneAt(*pressed_), placeAt(*pressed_));
               hit && pointing_ == Pointing::Cell) {
        emit cellClicked(paneAt(*pressed_), hit->cell);
    }
}

bool FlowView::event(QEvent* event) {
    const auto* pointing = event->isSinglePointEvent() ? static_cast<QSinglePointEvent*>(event) : nullptr;
    switch (event->type()) {
    case QEvent::Show:
    case QEvent::Resize:
        layOut();
        break;
    case QEvent::MouseButtonPress:
        pressed_ = pointing->button() == Qt::LeftButton ? std::optional(pointing->position()) : std::nullopt;
        [[fallthrough]];
    case QEvent::MouseMove:
        pointer_ = pointing->position();
        overlay_->update();
        break;
    case QEvent::MouseButtonRelease:
        release(*static_cast<QMouseEvent*>(event));
        pressed_.reset();
        overlay_->update();
        break;
    case QEvent::PaletteChange:
        if (scene_ != nullptr) {
            scene_->setPicture(picture_);
        }
        break;
    case QEvent::Leave:
        pointer_.reset();
        overlay_->update();
        break;
    default:
        break;
    }
    const QPointF origin = cameras_[pointing != nullptr ? paneAt(pointing->position()) : 0].rectangle.topLeft();
    const bool leftIsTaken = pointing_ == Pointing::Cut || movingLegend();
    return navigator_.handle(event, leftIsTaken ? Qt::MiddleButton | Qt::RightButton : Qt::AllButtons, origin) ||
           QWidget::event(event);
}

bool FlowView::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Paint && picture_) {
        paintOverlay();
    }
    return false;
}

void FlowView::paintOverlay() {
    QPainter painter(overlay_);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBackground(palette().base());
    if (scene_ == nullptr) {
        painter.fillRect(rect(), palette().base());
    }
    for (std::size_t pane = 0; pane < std::min(cameras_.size(), picture_->panes.size()); ++pane) {
        const Camera& camera = cameras_[pane];
        if (scene_ == nullptr) {
            paintFlow(painter, *picture_, picture_->panes[pane], camera);
        }
        const QRectF frame = frameOf(camera);
        if (picture_->axes) {
            for (const QRect& strip : QRegion(camera.rectangle.toAlignedRect()) - frame.toRect()) {
                painter.fillRect(strip, palette().base());
            }
            paintAxes(painter, *picture_, camera, frame);
        }
        paintNames(painter, *picture_, picture_->panes[pane], camera, frame);
        if (const Mesh& mesh = viewer_.shown().illustrator->analyses()[pane].mesh();
            pane == markedPane_ && markedCell_ >= 0 && markedCell_ < mesh.cellCount()) {
            const CellIndex cell = mesh.indexOf(markedCell_);
            QPolygonF outline;
            std::ranges::transform(mesh.blocks[cell.block].corners(cell.i, cell.j), std::back_inserter(outline),
                                   [&](Point corner) { return camera.pixelOf(corner); });
            painter.setClipRect(frame);
            painter.setPen(QPen(colourOf(Role::Probe, LinkKind::Wall), 2.5));
            painter.drawPolygon(outline);
            painter.setClipping(false);
        }
    }
    paintLegend(painter, *picture_, rect(), navigator_.metresPerPixel());
    useFont(painter);
    if (const QString& trouble = viewer_.shown().pictureTrouble; !trouble.isEmpty()) {
        painter.setPen(QColor(200, 30, 30));
        painter.drawText(frameOf(cameras_.front()).adjusted(8, 4, 0, 0), Qt::TextWordWrap, trouble);
    }
    if (movingLegend() && pointer_) {
        painter.setPen(QPen(inkOf(painter), 1, Qt::DashLine));
        painter.drawRect(legendIn(rect(), legendPlaceAt(rect(), *pointer_)).adjusted(1, 1, -1, -1));
    } else if (pointing_ == Pointing::Cut && pressed_) {
        painter.setPen(QPen(colourOf(Role::Cut, LinkKind::Wall), 2));
        painter.drawLine(*pressed_, cutEnd());
    } else if (const QString text = reading(); !text.isEmpty() && pointer_) {
        paintPlate(painter, text, *pointer_, {1, -1}, inkOf(painter), rect());
    }
}

} // namespace floret::gui
