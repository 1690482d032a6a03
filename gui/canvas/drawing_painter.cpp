#include "gui/canvas/drawing_painter.h"

#include "core/mesh/source_cells.h"
#include "core/picture/patches.h"
#include "core/project/settings.h"
#include "core/topology/bodies.h"
#include "core/topology/outline.h"
#include "gui/figures/colours.h"
#include "gui/figures/translation.h"

namespace floret::gui {

namespace {

QColor tintOfGas(bool chosen) {
    return {40, 180, 80, chosen ? 130 : 55};
}

QPen penOf(LinkKind kind, const QColor& ink) {
    return {colourOf(kind, ink), kind == LinkKind::Wall ? 3.0 : 4.0,
            kind == LinkKind::Free ? Qt::DotLine : Qt::SolidLine, Qt::FlatCap};
}

} // namespace

DrawingPainter::DrawingPainter(QPainter& painter, const Navigator& navigator, QPalette palette, const Project& project)
    : painter_(painter), navigator_(navigator), palette_(std::move(palette)), project_(project),
      sketch_(project.lines) {
    painter_.setRenderHint(QPainter::Antialiasing);
}

QColor DrawingPainter::faint(double strength) const {
    const QColor paperColour = palette_.color(QPalette::Base);
    const auto blend = [&](float from, float to) { return std::lerp(from, to, static_cast<float>(strength)); };
    return QColor::fromRgbF(blend(paperColour.redF(), ink().redF()), blend(paperColour.greenF(), ink().greenF()),
                            blend(paperColour.blueF(), ink().blueF()));
}

QPolygonF DrawingPainter::pixelsOf(const Polyline& line) const {
    QPolygonF pixels(std::ssize(line));
    std::ranges::transform(line, pixels.begin(), [&](Point point) { return navigator_.pixelOf(point); });
    return pixels;
}

void DrawingPainter::stroke(const Polyline& line, const QPen& pen) {
    painter_.setPen(pen);
    painter_.drawPolyline(pixelsOf(line));
}

void DrawingPainter::fill(const Polyline& polygon, const QBrush& brush) {
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(brush);
    painter_.drawPolygon(pixelsOf(polygon));
}

void DrawingPainter::ring(Point centre, double radius, const QPen& pen) {
    painter_.setPen(pen);
    painter_.setBrush(Qt::NoBrush);
    painter_.drawEllipse(navigator_.pixelOf(centre), radius, radius);
}

void DrawingPainter::label(const QString& text, Point anchor, QPointF offset, const QColor& colour, LabelRoom* room) {
    QRectF box({}, QSizeF(painter_.fontMetrics().size(0, text)) + QSizeF(6, 0));
    const double reach = std::max(std::hypot(offset.x(), offset.y()), 1.0);
    box.moveCenter(navigator_.pixelOf(anchor) + offset +
                   QPointF(offset.x() * box.width(), offset.y() * box.height()) / (2 * reach));
    if (room != nullptr) {
        box = room->claim(box, painter_.window());
    }
    QColor backing = palette_.color(QPalette::Base);
    backing.setAlpha(200);
    painter_.fillRect(box, backing);
    painter_.setPen(colour);
    painter_.drawText(box, Qt::AlignCenter, text);
}

void DrawingPainter::paper(double step) {
    const Bounds view = navigator_.visible();
    const ShownUnit unit = shownUnit("m", project_.view.units);
    painter_.setRenderHint(QPainter::Antialiasing, false);
    for (const bool upright : {true, false}) {
        const auto last = static_cast<std::int64_t>((upright ? view.high.x : view.high.y) / step);
        for (auto count = static_cast<std::int64_t>((upright ? view.low.x : view.low.y) / step); count <= last;
             ++count) {
            const double at = static_cast<double>(count) * step;
            const Polyline line =
                upright ? Polyline{{at, view.low.y}, {at, view.high.y}} : Polyline{{view.low.x, at}, {view.high.x, at}};
            stroke(line, QPen(faint(count == 0 ? 0.4 : count % 5 == 0 ? 0.14 : 0.06), 0));
            if (count % 5 == 0) {
                label(QString::fromStdString(plainNumber(unit.of(at)) + (count == 0 ? ' ' + unit.name : "")),
                      line.front(), upright ? QPointF(0, -2) : QPointF(2, 0), faint(0.6));
            }
        }
    }
    painter_.setRenderHint(QPainter::Antialiasing);
}

void DrawingPainter::tracing(const QImage& picture, const Bounds& bounds) {
    painter_.save();
    painter_.setOpacity(0.45);
    painter_.setRenderHint(QPainter::SmoothPixmapTransform);
    painter_.drawImage(QRectF(navigator_.pixelOf(bounds.low), navigator_.pixelOf(bounds.high)).normalized(), picture);
    painter_.restore();
}

void DrawingPainter::areas(const std::vector<AreaPicture>& pictures, const std::string& chosen) {
    for (const AreaPicture& picture : pictures) {
        fill(picture.outline,
             picture.valid ? QBrush(tintOfGas(picture.name == chosen)) : QBrush(wrong(), Qt::BDiagPattern));
        for (const Point corner : picture.name == chosen || !picture.valid ? picture.corners : Polyline()) {
            ring(corner, 8, QPen(picture.valid ? selected() : wrong(), 2));
        }
        const Area* area = named(project_.areas, picture.name);
        if (area == nullptr || !picture.outline.empty()) {
            continue;
        }
        for (const Pieces* side : {&area->left, &area->top, &area->right, &area->bottom}) {
            for (const Stretch& stretch : stretchesOf(project_.lines, *side)) {
                stroke(sketch_.polyline(stretch), QPen(wrong(), 5, Qt::DotLine));
            }
        }
    }
}

void DrawingPainter::cells(const CellColouring& colouring) {
    constexpr int mostQuads = 25'000;
    painter_.setRenderHint(QPainter::Antialiasing, false);
    for (const Patch& patch : patchesOf(*colouring.mesh, navigator_.visible(), mostQuads)) {
        const auto node = [&](std::size_t column, std::size_t row) {
            return colouring.mesh->blocks[patch.block].node(patch.columns[column], patch.rows[row]);
        };
        for (std::size_t row = 1; row < patch.rows.size(); ++row) {
            for (std::size_t column = 1; column < patch.columns.size(); ++column) {
                fill({node(column - 1, row - 1), node(column, row - 1), node(column, row), node(column - 1, row)},
                     mapColour((colouring.valueOf(patch.cellBefore(column, row)) - colouring.low) /
                               (colouring.high - colouring.low)));
            }
        }
    }
    painter_.setRenderHint(QPainter::Antialiasing);
}

void DrawingPainter::colourBar(const CellColouring& colouring) {
    constexpr int intervals = 4;
    const QRect window = painter_.window();
    const QRectF bar(window.width() - legendWidth + 16, 50, 20, window.height() - 80);
    QLinearGradient gradient(bar.bottomLeft(), bar.topLeft());
    painter_.fillRect(window.adjusted(window.width() - legendWidth, 0, 0, 0), palette_.base());
    painter_.setPen(ink());
    painter_.drawText(QRectF(bar.left() - 8, 2, legendWidth - 10, 40), Qt::AlignVCenter | Qt::TextWordWrap,
                      colouring.title);
    for (int tick = 0; tick <= 2 * intervals; ++tick) {
        const double share = tick / (2.0 * intervals);
        gradient.setColorAt(share, mapColour(share));
        if (tick % 2 == 0) {
            painter_.drawText(QPointF(bar.right() + 6, bar.bottom() - share * bar.height() + 4),
                              QString::number(std::lerp(colouring.low, colouring.high, share), 'g', 4));
        }
    }
    painter_.fillRect(bar, gradient);
}

void DrawingPainter::grid(const Mesh& mesh, double strength) {
    constexpr int mostQuads = 60'000;
    painter_.setRenderHint(QPainter::Antialiasing, false);
    const QPen pen(faint(strength), 0);
    Polyline line;
    for (const Patch& patch : patchesOf(mesh, navigator_.visible(), mostQuads)) {
        const Block& block = mesh.blocks[patch.block];
        for (const bool upright : {true, false}) {
            for (const int fixed : upright ? patch.columns : patch.rows) {
                line.clear();
                for (const int running : upright ? patch.rows : patch.columns) {
                    line.push_back(upright ? block.node(fixed, running) : block.node(running, fixed));
                }
                stroke(line, pen);
            }
        }
    }
    painter_.setRenderHint(QPainter::Antialiasing);
}

void DrawingPainter::gas(const Mesh& mesh) {
    // Smooth edges would show the seams between blocks.
    painter_.setRenderHint(QPainter::Antialiasing, false);
    for (const Block& block : mesh.blocks) {
        Polyline outline;
        for (const Side side : sidesOfRectangle) {
            const int count = block.cells[axisAlong(side)];
            for (int index = 0; index < count; ++index) {
                outline.push_back(block.nodes[block.sideNode(side, anticlockwise(side) ? index : count - index)]);
            }
        }
        fill(outline, tintOfGas(false));
    }
    painter_.setRenderHint(QPainter::Antialiasing);
}

void DrawingPainter::bodies(int grid, const std::string& chosen) {
    Problems reportedElsewhere;
    for (const Body& body : project_.bodies) {
        const Polyline outline = outlineOf(body, reportedElsewhere);
        if (body.fill == Filling::Solid) {
            QColor grey = ink();
            grey.setAlpha(40);
            fill(outline, grey);
        }
        if (body.name == chosen) {
            stroke(outline, QPen(selected(), 7));
        }
    }
    outlines_ = outlinePiecesOf(project_, grid);
    for (const OutlinePiece& piece : outlines_) {
        stroke(piece.points, QPen(ink(), piece.owner == boxName ? 1 : 2));
    }
}

void DrawingPainter::seeds() {
    for (const Seed& seed : project_.seeds) {
        if (seed.at) {
            ring(*seed.at, 2, QPen(faint(0.6), 2));
            label(translatedWord(wordFor(seed.fill)), *seed.at, {5, 0}, faint(0.7));
        }
    }
}

std::map<Stretch, int> areasAtSpans(const Project& project) {
    std::map<Stretch, int> uses;
    for (const Area& area : project.areas) {
        for (const Pieces* side : {&area.left, &area.top, &area.right, &area.bottom}) {
            std::ranges::for_each(spansIn(project.lines, *side), [&](Stretch span) { ++uses[span]; });
        }
    }
    return uses;
}

void DrawingPainter::lines(const LineSet& chosen) {
    std::map<Stretch, int> uses = areasAtSpans(project_);
    for (const Stretch& span : sketch_.spans()) {
        if (chosen.contains(project_.lines[span.line].name)) {
            stroke(sketch_.polyline(span), QPen(selected(), 5));
        }
        // A wall is heavy, and a side that gas passes is light and dashed.
        stroke(sketch_.polyline(span), uses[span] > 1 ? QPen(colourOf(LinkKind::Free, ink()), 1, Qt::DashLine)
                                                      : QPen(ink(), uses[span] == 1 ? 2 : 1));
    }
}

namespace {

std::vector<std::vector<Point>> sidesOfAreas(const Project& project, const SketchView& sketch) {
    std::vector<std::vector<Point>> sides;
    for (const Area& area : project.areas) {
        for (const Pieces* side : {&area.left, &area.top, &area.right, &area.bottom}) {
            std::ranges::transform(stretchesOf(project.lines, *side), std::back_inserter(sides),
                                   [&](const Stretch& stretch) { return sketch.polyline(stretch); });
        }
    }
    return sides;
}

/// A side that two areas share is crossed twice, and so does not count.
bool liesWithin(const std::vector<std::vector<Point>>& sides, Point point) {
    bool inside = false;
    for (const std::vector<Point>& side : sides) {
        for (std::size_t index = 1; index < side.size(); ++index) {
            inside = inside != crossesRay(side[index - 1], side[index], point);
        }
    }
    return inside;
}

} // namespace

void DrawingPainter::nameLink(const Link& link, Point place, Point normal, Point centre) {
    const double away = dot(normal, place - centre) < 0 ? -6 : 6;
    const std::string kind = wordFor(link.kind);
    label(QString::fromStdString(link.name.starts_with(kind) ? link.name : link.name + '\n' + translatePattern(kind)),
          place, away * QPointF(normal.x, -normal.y), colourOf(link.kind, ink()), &linkNames_);
}

void DrawingPainter::linkOnOutlines(const Link& link, bool chosen, bool named) {
    for (const OutlinePiece& piece : outlines_) {
        // A link on one side goes before one on the whole.
        const bool taken = std::ranges::any_of(project_.links, [&](const Link& other) {
            return &other != &link &&
                   std::ranges::count(other.on, piece.name) + std::ranges::count(other.partner, piece.name) > 0;
        });
        if (taken || !(piece.isIn(link.on) || piece.isIn(link.partner))) {
            continue;
        }
        if (chosen) {
            stroke(piece.points, QPen(selected(), 8));
        }
        stroke(piece.points, penOf(link.kind, ink()));
        if (std::exchange(named, false)) {
            const bool side = piece.points.size() == 2;
            const Point place =
                side ? between(piece.points[0], piece.points[1], 0.5) : std::ranges::max(piece.points, {}, &Point::y);
            nameLink(link, place, side ? inwardOf(Top, unit(piece.points[1] - piece.points[0])) : Point{0, 1}, place);
        }
    }
}

void DrawingPainter::links(const std::string& chosen, bool named) {
    const std::vector<std::vector<Point>> sides =
        named ? sidesOfAreas(project_, sketch_) : std::vector<std::vector<Point>>();
    for (const Link& link : project_.links) {
        linkOnOutlines(link, link.name == chosen, named && spansIn(project_.lines, link.on).empty());
        for (const Pieces* pieces : {&link.on, &link.partner}) {
            const std::vector<Stretch> spans = spansIn(project_.lines, *pieces);
            for (const Stretch& span : spans) {
                if (link.name == chosen) {
                    stroke(sketch_.polyline(span), QPen(selected(), 8));
                }
                stroke(sketch_.polyline(span), penOf(link.kind, ink()));
            }
            if (spans.empty() || !named || !(sketch_.span(spans[spans.size() / 2]).length() > 0)) {
                continue;
            }
            const Span& middle = sketch_.span(spans[spans.size() / 2]);
            const double along = spans.size() % 2 == 0 ? 0 : middle.length() / 2;
            const Point normal = inwardOf(Bottom, middle.tangent(along));
            const Point beside = middle.at(along) + 0.02 * middle.length() * normal;
            nameLink(link, middle.at(along), normal,
                     liesWithin(sides, beside) ? beside
                     : sides.empty()           ? between(sketch_.bounds().low, sketch_.bounds().high, 0.5)
                                               : middle.at(along));
        }
    }
}

void DrawingPainter::zones(const Grid& grid) {
    for (const SizeZone& zone : grid.zones) {
        shape(zone.box, zone.circle, zone.polygon, QPen(QColor(0, 140, 170), 1.5, Qt::DashLine));
    }
}

void DrawingPainter::faults(const Problems& problems) {
    for (const Problem& problem : problems.all()) {
        if (!problem.place.point) {
            continue;
        }
        for (const Stretch& span : sketch_.spans()) {
            if (placeOf("line", project_.lines[span.line]).object == problem.place.object) {
                stroke(sketch_.polyline(span), QPen(wrong(), 3));
            }
        }
        ring(*problem.place.point, 14, QPen(wrong(), 3));
    }
}

void DrawingPainter::points(std::optional<Point> chosen) {
    std::map<std::pair<double, double>, int> spansAt;
    for (const Line& line : project_.lines) {
        for (std::size_t index = 0; index < line.points.size(); ++index) {
            const Point point = line.points[index];
            const double grain = 1e3 * sketch_.tolerance();
            spansAt[{std::round(point.x / grain) * grain, std::round(point.y / grain) * grain}] +=
                index == 0 || index + 1 == line.points.size() ? 1 : 2;
        }
    }
    for (const auto& [place, spans] : spansAt) {
        const Point point{place.first, place.second};
        painter_.fillRect(QRectF(navigator_.pixelOf(point) - QPointF(2.5, 2.5), QSizeF(5, 5)), ink());
        if (spans == 1) {
            ring(point, 7, QPen(wrong(), 1.5));
        }
    }
    if (chosen) {
        ring(*chosen, 6, QPen(selected(), 3));
    }
}

void DrawingPainter::numbers(const std::vector<AreaPicture>& pictures) {
    for (int index = 0; index < std::ssize(project_.lines); ++index) {
        const Line& line = project_.lines[index];
        for (std::size_t point = 0; point < line.points.size(); ++point) {
            // Each line has its own corner of a point, so that the numbers at a shared one stay apart.
            const Point corner = directionOf(45 + 90 * index);
            label(QString::number(point + 1), line.points[point], 4 * QPointF(corner.x, corner.y), faint(0.7));
        }
        if (line.points.size() > 1) {
            const Span& first = sketch_.span({index, 0, 1});
            label(QString::fromStdString(line.name), first.at(first.length() / 2), {}, ink());
        }
    }
    for (const AreaPicture& picture : pictures) {
        if (!picture.corners.empty()) {
            label(QString::fromStdString(picture.name),
                  0.25 * (picture.corners[0] + picture.corners[1] + picture.corners[2] + picture.corners[3]), {},
                  QColor(30, 150, 70));
        }
    }
}

void DrawingPainter::probes(const Case& flowCase) {
    for (const Probe& probe : flowCase.probes) {
        if (probe.at) {
            ring(*probe.at, 3, QPen(wrong(), 3));
            label(QString::fromStdString(probe.name), *probe.at, {7, 0}, wrong());
        }
    }
    for (const Region& region : flowCase.initial.regions) {
        shape(region.box, region.circle, region.polygon, QPen(selected(), 1.5, Qt::DashLine));
    }
    std::ranges::for_each(flowCase.sources, [&](const GasSource& own) { source(own); });
}

void DrawingPainter::shape(const std::vector<double>& box, const std::vector<double>& circle, Polyline polygon,
                           const QPen& pen) {
    if (box.size() == 4) {
        stroke({{box[0], box[1]}, {box[2], box[1]}, {box[2], box[3]}, {box[0], box[3]}, {box[0], box[1]}}, pen);
    } else if (circle.size() == 3) {
        ring({circle[0], circle[1]}, circle[2] / navigator_.metresPerPixel(), pen);
    } else if (!polygon.empty()) {
        polygon.push_back(polygon.front());
        stroke(polygon, pen);
    }
}

void DrawingPainter::source(const GasSource& source) {
    const QColor purple(170, 60, 200);
    const std::vector<double>& segment = source.segment;
    shape(source.box, source.circle, {}, QPen(purple, 2));
    if (segment.size() == 4) {
        stroke({{segment[0], segment[1]}, {segment[2], segment[3]}}, QPen(purple, 3));
    } else if (source.at) {
        ring(*source.at, 4, QPen(purple, 3));
    }
    label(QString::fromStdString(source.name), centreOf(source), {10, -12}, purple);
}

QImage pictureOfProject(const Project& project, const Checked* checked, QSize size, double pixelRatio) {
    // A navigator keeps room for a colour bar and for names, which a small picture has no use for.
    const QSize spare = Navigator::margins.toSize() - (checked != nullptr ? QSize(130, 70) : QSize(16, 16));
    Navigator navigator;
    navigator.resize(size + spare + QSize(legendWidth, 0));
    navigator.fit(interestOf(project));
    QImage image(size * pixelRatio, QImage::Format_RGB32);
    image.setDevicePixelRatio(pixelRatio);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.translate(-spare.width() / 2.0, -spare.height() / 2.0);
    DrawingPainter drawing(painter, navigator,
                           QPalette(Qt::black, Qt::white, Qt::white, Qt::gray, Qt::gray, Qt::black, Qt::white),
                           project);
    if (checked != nullptr && checked->mesh) {
        drawing.grid(*checked->mesh, 0.3);
    }
    drawing.lines({});
    drawing.bodies(0, {});
    drawing.links({}, checked != nullptr);
    return image;
}

} // namespace floret::gui
