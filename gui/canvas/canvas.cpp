#include "gui/canvas/canvas.h"

#include "core/base/measure.h"
#include "core/edit/entry.h"
#include "core/edit/regions.h"
#include "core/mesh/cell_locator.h"
#include "core/picture/patches.h"
#include "gui/canvas/dimension_marks.h"
#include "gui/model/typed_units.h"

#include <QApplication>
#include <QDir>
#include <QHBoxLayout>
#include <QLabel>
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
        closeQuestion();
        loadTracing();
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
    closeQuestion();
    tool_ = std::move(tool);
    emit toolChanged(tool_->hint());
    update();
}

void Canvas::ask(Point place, const QString& title, const QString& text,
                 std::function<QString(const std::string&)> accept) {
    closeQuestion();
    auto* frame = new QFrame(this);
    auto* field = new QLineEdit(text);
    auto* row = new QHBoxLayout(frame);
    frame->setFrameShape(QFrame::StyledPanel);
    frame->setAutoFillBackground(true);
    row->setContentsMargins(6, 3, 3, 3);
    row->addWidget(new QLabel(title));
    row->addWidget(field);
    field->setObjectName("question");
    field->setAccessibleName(title);
    field->installEventFilter(this);
    frame->adjustSize();
    const QPoint pixel = navigator_.pixelOf(place).toPoint() + QPoint(12, 12);
    frame->move(std::max(0, std::min(pixel.x(), width() - frame->width())),
                std::max(0, std::min(pixel.y(), height() - frame->height())));
    frame->show();
    field->setFocus();
    field->selectAll();
    question_ = frame;
    connect(field, &QLineEdit::returnPressed, this, [this, field, accept = std::move(accept)] {
        if (accept(field->text().toStdString()).isEmpty()) {
            closeQuestion();
        }
    });
}

void Canvas::askForLength(Point place, const QString& title, double metres,
                          const std::function<void(Project&, double)>& edit) {
    const QString shown = textOfLength(metres, 3);
    ask(place, title, shown, [=, this](const std::string& text) {
        return document_.edit(title, [&](Project& project) {
            Number value;
            adoptTypedUnit(project.view.units, text == shown.toStdString() ? "" : text, "m");
            Entry{{"length", "", "m", positive}, &value, {}, nullptr, nullptr, project.view.units}.assign(text);
            edit(project, value.value_or(metres));
        });
    });
}

void Canvas::closeQuestion() {
    if (QWidget* question = std::exchange(question_, nullptr)) {
        if (question->isAncestorOf(QApplication::focusWidget())) {
            setFocus();
        }
        question->findChild<QLineEdit*>()->setObjectName({});
        question->hide();
        question->deleteLater();
    }
}

bool Canvas::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        closeQuestion();
        return true;
    }
    return false;
}

QString Canvas::textOfLength(double metres, int digits) const {
    return QString::fromStdString(measureIn(metres, "m", document_.units(), digits));
}

void Canvas::loadTracing() {
    const std::string& name = document_.project().tracing.file;
    const QDir folder(QString::fromStdString(document_.source().home().parent_path().string()));
    const QString file = name.empty() ? QString() : folder.filePath(QString::fromStdString(name));
    if (std::exchange(tracedFile_, file) != file) {
        traced_ = file.isEmpty() ? QImage() : QImage(file);
    }
}

std::optional<Bounds> Canvas::tracedBounds() const {
    if (traced_.isNull()) {
        return std::nullopt;
    }
    const Tracing& tracing = document_.project().tracing;
    const Point corner = tracing.corner.value_or(Point());
    const double shape = static_cast<double>(traced_.height()) / traced_.width();
    return Bounds{corner, corner + tracing.width.value_or(1) * Point{1, shape}};
}

void Canvas::showAll() {
    const Project& project = document_.project();
    std::optional<Bounds> all = layers_.sketch ? tracedBounds() : std::nullopt;
    if (all && hasDrawing(project)) {
        all->include(interestOf(project).low);
        all->include(interestOf(project).high);
    }
    navigator_.fit(all.value_or(interestOf(project)));
}

void Canvas::keepInView(std::optional<Point> typed) {
    update();
    if (!typed) {
        typed_ = {};
    } else {
        typed_.include(*typed);
    }
    Bounds all = typed_;
    if (hasDrawing(document_.project())) {
        all.include(interestOf(document_.project()).low);
        all.include(interestOf(document_.project()).high);
    }
    // A view that the user has chosen stays.
    if (navigator_.fitted() && !tracedBounds() && std::isnormal(all.diagonal())) {
        const Bounds view = navigator_.visible();
        const auto shows = [&](Point point) { return view.reaches({point, point}, 0); };
        if (!shows(all.low) || !shows(all.high) || all.diagonal() < view.diagonal() / 4) {
            navigator_.fit(all);
        }
    }
}

bool Canvas::inFlow(Point place) const {
    const std::shared_ptr<const Mesh>& mesh = checker_.latest().mesh;
    return mesh && !mesh->hasAreas() ? CellLocator(*mesh).cellAt(place).has_value()
                                     : areaAt(document_.project(), place).has_value();
}

double Canvas::paperStep() const {
    const ShownUnit unit = shownUnit("m", document_.units());
    const double least = unit.of(9 * navigator_.metresPerPixel());
    const double decade = std::pow(10, std::ceil(std::log10(least)));
    return unit.factor * (decade / 5 >= least ? decade / 5 : decade / 2 >= least ? decade / 2 : decade);
}

void Canvas::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    const Project& project = document_.project();
    const Checked& checked = checker_.latest();
    const Selection& selection = document_.selection();
    DrawingPainter drawing(painter, navigator_, palette(), project);
    if (const std::optional<Bounds> traced = layers_.sketch ? tracedBounds() : std::nullopt) {
        drawing.tracing(traced_, *traced);
    } else if (layers_.sketch && !tracedFile_.isEmpty()) {
        painter.drawText(rect().adjusted(60, 8, 0, 0), tr("The picture %1 cannot be read.").arg(tracedFile_));
    }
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
    if (layers_.sketch) {
        paintDimensions(drawing, project, navigator_.metresPerPixel());
    }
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
    // The box for typing passes its Return on.
    if (event->type() == QEvent::KeyPress && question_ == nullptr) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (tool_->key(key)) {
            return true;
        }
        if (key.key() == Qt::Key_Escape) {
            emit toolDropped();
        } else if (const QString text = key.text();
                   layers_.sketch && !text.isEmpty() && (text.front().isDigit() || text == "@")) {
            emit numberStarted(text);
            return true;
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
        closeQuestion();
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

void Canvas::followRightButton(const QMouseEvent& mouse) {
    if (mouse.type() == QEvent::MouseButtonPress) {
        rightPress_ = mouse.position();
    } else if (mouse.type() == QEvent::MouseButtonRelease && layers_.sketch &&
               (mouse.position() - rightPress_).manhattanLength() < QApplication::startDragDistance()) {
        tool_->key(QKeyEvent(QEvent::KeyPress, Qt::Key_Return, Qt::NoModifier));
        makeSelectTool(*this)->press(navigator_.placeAt(mouse.position()), {});
        emit menuWanted(mouse.globalPosition().toPoint());
    }
}

bool Canvas::event(QEvent* event) {
    if (const auto* mouse = dynamic_cast<QMouseEvent*>(event); mouse != nullptr && mouse->button() == Qt::RightButton) {
        followRightButton(*mouse);
    }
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
