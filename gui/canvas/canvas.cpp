#include "gui/canvas/canvas.h"

#include "core/edit/regions.h"
#include "core/mesh/cell_locator.h"

#include <QMouseEvent>

namespace floret::gui {

Canvas::Canvas(Document& document, const Checker& checker, Navigator& navigator)
    : document_(document), checker_(checker), navigator_(navigator), tool_(makeSelectTool(*this)) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Drawing"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&document, &Document::changed, this, [this] {
        mark_.reset();
        update();
    });
    connect(&document, &Document::selectionChanged, this, qOverload<>(&QWidget::update));
    connect(&checker, &Checker::checked, this, qOverload<>(&QWidget::update));
    connect(&navigator, &Navigator::moved, this, qOverload<>(&QWidget::update));
}

void Canvas::setLayers(const Layers& layers) {
    layers_ = layers;
    update();
}

void Canvas::setColouring(std::optional<CellColouring> colouring) {
    colouring_ = std::move(colouring);
    update();
}

void Canvas::mark(Point place) {
    mark_ = place;
    update();
}

void Canvas::setTool(std::unique_ptr<Tool> tool) {
    // A line that is half drawn is finished, not lost.
    tool_->key(QKeyEvent(QEvent::KeyPress, Qt::Key_Return, Qt::NoModifier));
    tool_ = std::move(tool);
    emit toolChanged(tool_->hint());
    update();
}

bool Canvas::inFlow(Point place) const {
    const std::shared_ptr<const Mesh>& mesh = checker_.latest().mesh;
    return mesh && !mesh->hasAreas() ? CellLocator(*mesh).cellAt(place).has_value()
                                     : areaAt(document_.project(), place).has_value();
}

double Canvas::paperStep() const {
    const double least = 9 * navigator_.metresPerPixel();
    const double decade = std::pow(10, std::ceil(std::log10(least)));
    return decade / 5 >= least ? decade / 5 : decade / 2 >= least ? decade / 2 : decade;
}

void Canvas::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    const Project& project = document_.project();
    const Checked& checked = checker_.latest();
    const Selection& selection = document_.selection();
    DrawingPainter drawing(painter, navigator_, palette(), project);
    if (layers_.sketch) {
        drawing.paper(paperStep());
    }
    if (colouring_) {
        drawing.cells(*colouring_);
    }
    // The outlines of small cells would hide their colours.
    const auto cellsAreWide = [&](const Mesh& mesh) {
        const Block& block = mesh.blocks.front();
        const std::array<Point, 4> corners = block.corners(block.cells[0] / 2, block.cells[1] / 2);
        return distance(corners[0], corners[2]) > reach();
    };
    // While a student sketches, a Cartesian grid would only hide the paper.
    if (layers_.grid && checked.mesh && !(layers_.sketch && checked.mesh->cartesian()) &&
        (!colouring_ || cellsAreWide(*checked.mesh))) {
        drawing.grid(*checked.mesh, layers_.sketch ? 0.15 : 0.38);
    }
    if (layers_.sketch && checked.mesh && project.areas.empty()) {
        drawing.gas(*checked.mesh);
    }
    if (layers_.sketch) {
        drawing.areas(checked.areas, selection.area);
    }
    drawing.bodies(document_.gridIndex(), selection.body);
    drawing.lines(layers_.sketch ? selection.lines : LineSet());
    drawing.links(selection.link, true);
    if (layers_.grid && document_.gridIndex() >= 0) {
        drawing.zones(project.grids[document_.gridIndex()]);
    }
    drawing.faults(checked.problems);
    if (layers_.sketch) {
        drawing.points(selection.point);
        drawing.seeds();
    }
    if (layers_.numbers) {
        drawing.numbers(checked.areas);
    }
    if (layers_.probes && document_.caseIndex() >= 0) {
        drawing.probes(project.cases[document_.caseIndex()]);
    }
    if (mark_) {
        drawing.ring(*mark_, 14, QPen(DrawingPainter::wrong(), 3));
    }
    tool_->paint(drawing);
    if (colouring_) {
        drawing.colourBar(*colouring_);
    }
    emit painted();
}

bool Canvas::handToTool(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && tool_->halfDone() &&
        static_cast<QKeyEvent*>(event)->matches(QKeySequence::Undo)) {
        event->accept();
        return true;
    }
    if (event->type() == QEvent::KeyPress) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (tool_->key(key)) {
            return true;
        }
        if (key.key() == Qt::Key_Escape) {
            emit toolDropped();
        }
        return false;
    }
    const auto* mouse = dynamic_cast<QMouseEvent*>(event);
    if (mouse == nullptr || (event->type() != QEvent::MouseMove && mouse->button() != Qt::LeftButton)) {
        return false;
    }
    const Point place = navigator_.placeAt(mouse->position());
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        tool_->press(place, mouse->modifiers());
        break;
    case QEvent::MouseButtonRelease:
        tool_->release(place);
        break;
    case QEvent::MouseButtonDblClick:
        tool_->doubleClick(place);
        break;
    default:
        tool_->move(place, mouse->buttons().testFlag(Qt::LeftButton));
    }
    return true;
}

bool Canvas::event(QEvent* event) {
    if (event->type() == QEvent::Show || (event->type() == QEvent::Resize && isVisible())) {
        navigator_.resize(size());
    }
    if (navigator_.handle(event, Qt::MiddleButton | Qt::RightButton) || handToTool(event)) {
        update();
        return true;
    }
    return QWidget::event(event);
}

} // namespace floret::gui
