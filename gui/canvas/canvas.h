#pragma once

#include "gui/canvas/tool.h"

#include <QLineEdit>

// gui/canvas shows the drawing, and holds the tools that change it.

namespace floret::gui {

/// Where a project is drawn and picked at. It shows the document at once, and its areas and grid as soon as the
/// checker has them.
class Canvas : public QWidget {
    Q_OBJECT
public:
    Canvas(Document& document, const Checker& checker, Navigator& navigator);

    struct Layers {
        /// The paper, the areas and the points.
        bool sketch = true;
        bool grid = true;
        bool numbers = false;
        bool probes = false;
    };
    const Layers& layers() const { return layers_; }
    void setLayers(const Layers& layers);
    void setColouring(std::optional<CellColouring> colouring);
    /// Rings a place until the next change.
    void mark(Point place);

    void setTool(std::unique_ptr<Tool> tool);
    Tool& tool() { return *tool_; }

    /// Opens a box for typing beside a place. `accept` returns why it refuses a text, and the box then stays.
    void ask(Point place, const QString& title, const QString& text, std::function<QString(const std::string&)> accept);
    /// The same for a length above zero, which starts as `metres`. `edit` becomes one step of undo.
    void askForLength(Point place, const QString& title, double metres,
                      const std::function<void(Project&, double)>& edit);
    /// In the working unit, with its name.
    QString textOfLength(double metres, int digits = 5) const;
    /// Shows all that is drawn or traced.
    void showAll();
    /// After a typed point: brings that, or else the finished drawing, into view at a useful size.
    void keepInView(std::optional<Point> typed);
    /// The corners of the picture under the drawing. None if there is no such picture.
    std::optional<Bounds> tracedBounds() const;

    Document& document() { return document_; }
    const Words& units() const { return document_.units(); }
    const Checker& checker() const { return checker_; }
    SketchView sketch() const { return SketchView(document_.project().lines); }
    bool inFlow(Point place) const;
    double metresPerPixel() const { return navigator_.metresPerPixel(); }
    /// How near a click must be to hit, m.
    double reach() const { return 8 * navigator_.metresPerPixel(); }
    /// The spacing of the paper's grid, a round number of about a dozen pixels.
    double paperStep() const;
    /// More digits than a pixel resolves would only clutter the file.
    Point roundedToPixels(Point place) const {
        const double perMetre = std::pow(10, -std::floor(std::log10(reach() / 8)));
        return {std::round(place.x * perMetre) / perMetre, std::round(place.y * perMetre) / perMetre};
    }
    void setSnapToPaper(bool snap) { snapToPaper_ = snap; }
    Point snapped(Point place, const SketchView& view) const {
        return view.snapped(place, reach(), snapToPaper_ ? paperStep() : 0);
    }

signals:
    void toolChanged(const QString& hint);
    /// Escape was pressed with nothing left to cancel.
    void toolDropped();
    void painted();
    /// The user has started to type a point.
    void numberStarted(const QString& text);
    /// A right click, which has selected what it hit.
    void menuWanted(QPoint onScreen);

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;
    /// Closes the box for typing.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool handToTool(QEvent* event);
    void followRightButton(const QMouseEvent& mouse);
    void loadTracing();
    void closeQuestion();

    Document& document_;
    const Checker& checker_;
    Navigator& navigator_;
    std::unique_ptr<Tool> tool_;
    Layers layers_;
    std::optional<CellColouring> colouring_;
    std::optional<Point> mark_;
    bool snapToPaper_ = true;
    QWidget* question_ = nullptr;
    QPointF rightPress_;
    /// Of the points that have been typed for the present line.
    Bounds typed_;
    QString tracedFile_;
    QImage traced_;
};

} // namespace floret::gui
