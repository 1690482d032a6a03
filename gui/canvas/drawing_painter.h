#pragma once

#include "core/edit/body_edits.h"
#include "gui/figures/label_room.h"
#include "gui/model/checker.h"
#include "gui/view/navigator.h"

#include <QPainter>
#include <QPalette>

namespace floret::gui {

/// A value for each cell, to colour the grid by.
struct CellColouring {
    std::shared_ptr<const Mesh> mesh;
    QString title;
    double low = 0, high = 1;
    std::function<double(CellIndex)> valueOf;
};

/// Paints the parts of a project with QPainter, which needs no OpenGL and also serves pictures and reports.
class DrawingPainter {
public:
    DrawingPainter(QPainter& painter, const Navigator& navigator, QPalette palette, const Project& project);

    static QColor selected() { return {255, 140, 0}; }
    static QColor measuring() { return {150, 95, 220}; }
    static QColor wrong() { return {225, 30, 30}; }

    void paper(double step);
    void tracing(const QImage& picture, const Bounds& bounds);
    void areas(const std::vector<AreaPicture>& pictures, const std::string& chosen);
    void cells(const CellColouring& colouring);
    void colourBar(const CellColouring& colouring);
    /// `strength` is that of the ink, from 0 to 1.
    void grid(const Mesh& mesh, double strength);
    /// Tints what a mesh fills with gas.
    void gas(const Mesh& mesh);
    void seeds();
    /// With the box of a grid, whose index is given. Call it before `links`.
    void bodies(int grid, const std::string& chosen);
    void lines(const LineSet& chosen);
    void links(const std::string& chosen, bool named);
    void zones(const Grid& grid);
    /// Rings the places of gaps and crossings, and reddens their lines.
    void faults(const Problems& problems);
    /// Rings the loose ends too.
    void points(std::optional<Point> chosen);
    void numbers(const std::vector<AreaPicture>& pictures);
    /// With the case's sources and initial regions.
    void probes(const Case& flowCase);
    void source(const GasSource& source);

    void stroke(const Polyline& line, const QPen& pen);
    void fill(const Polyline& polygon, const QBrush& brush);
    void ring(Point centre, double radius, const QPen& pen);
    void label(const QString& text, Point anchor, QPointF offset, const QColor& colour, LabelRoom* room = nullptr);
    /// The names of links keep off the labels that have been given this.
    LabelRoom& room() { return linkNames_; }
    QColor ink() const { return palette_.color(QPalette::Text); }

private:
    QPolygonF pixelsOf(const Polyline& line) const;
    void linkOnOutlines(const Link& link, bool chosen, bool named);
    void nameLink(const Link& link, Point place, Point normal, Point centre);
    void shape(const std::vector<double>& box, const std::vector<double>& circle, Polyline polygon, const QPen& pen);
    QColor faint(double strength) const;

    QPainter& painter_;
    const Navigator& navigator_;
    QPalette palette_;
    const Project& project_;
    SketchView sketch_;
    std::vector<OutlinePiece> outlines_;
    LabelRoom linkNames_;
};

/// How many areas each span bounds.
std::map<Stretch, int> areasAtSpans(const Project& project);

/// A picture of a project's lines and links, with its areas and grid if `checked` is given.
QImage pictureOfProject(const Project& project, const Checked* checked, QSize size, double pixelRatio);

} // namespace floret::gui
