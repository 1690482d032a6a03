#include "core/edit/body_edits.h"

#include "core/edit/project_tree.h"
#include "core/edit/references.h"
#include "core/edit/regions.h"
#include "core/geometry/segment.h"
#include "core/mesh/cell_locator.h"
#include "core/topology/bodies.h"

namespace floret {
namespace {

void addSides(std::vector<OutlinePiece>& pieces, const std::string& owner, const Polyline& outline) {
    for (std::size_t side = 0; side < sidesOfRectangle.size(); ++side) {
        pieces.push_back({sideName(owner, sidesOfRectangle[side]), owner, {outline[side], outline[side + 1]}});
    }
}

/// Takes pieces out of the links, and drops the links that this leaves empty.
void unlink(Project& project, const std::function<bool(const std::string&)>& goes) {
    std::erase_if(project.links, [&](Link& link) {
        std::erase_if(link.partner, goes);
        return std::erase_if(link.on, goes) > 0 && link.on.empty();
    });
    dropOrphans(project);
}

void boxIn(Grid& grid, const Bounds& body, bool axisymmetric) {
    constexpr double cellsAlongBody = 100;
    constexpr double sizesToCartesianBox = 8;
    constexpr double sizesOfFineMargin = 0.2;
    const double size = std::max(body.high.x - body.low.x, body.high.y - body.low.y);
    const double grain = std::pow(10, std::floor(std::log10(size)) - 1);
    const auto around = [&](double margin) {
        std::vector<double> box{body.low.x - margin, body.low.y - margin, body.high.x + margin, body.high.y + margin};
        if (axisymmetric) {
            box[1] = std::max(box[1], 0.0);
        }
        std::ranges::for_each(box, [&](double& value) { value = std::round(value / grain) / (1 / grain); });
        return box;
    };
    if (grid.kind != GridKind::Cartesian) {
        grid.box = around(sizesToFarField * size);
        return;
    }
    grid.box = around(sizesToCartesianBox * size);
    grid.fineBox = around(sizesOfFineMargin * size);
    grid.cellSize = std::round(size / grain) / (cellsAlongBody / grain);
}

} // namespace

std::vector<OutlinePiece> outlinePiecesOf(const Project& project, int grid) {
    std::vector<OutlinePiece> pieces;
    Problems reportedElsewhere;
    for (const Body& body : project.bodies) {
        if (Polyline outline = outlineOf(body, reportedElsewhere); !outline.empty() && body.box.empty()) {
            pieces.push_back({body.name, body.name, std::move(outline)});
        } else if (!outline.empty()) {
            addSides(pieces, body.name, outline);
        }
    }
    if (const std::optional<Bounds> box =
            grid >= 0 && grid < std::ssize(project.grids) ? boundsOfBox(project.grids[grid].box) : std::nullopt) {
        addSides(pieces, boxName, outlineOfRectangle(*box));
    }
    return pieces;
}

std::optional<OutlinePiece> outlinePieceNear(const Project& project, int grid, Point place, double reach) {
    std::optional<OutlinePiece> nearest;
    for (OutlinePiece& piece : outlinePiecesOf(project, grid)) {
        if (const double gap = distanceToPolyline(place, piece.points); gap <= reach) {
            reach = gap;
            nearest = std::move(piece);
        }
    }
    return nearest;
}

std::optional<std::string> bodyAt(const Project& project, Point place, double reach) {
    Problems reportedElsewhere;
    for (auto body = project.bodies.rbegin(); body != project.bodies.rend(); ++body) {
        const Polyline outline = outlineOf(*body, reportedElsewhere);
        if (distanceToPolyline(place, outline) <= reach || (body->fill == Filling::Solid && encloses(outline, place))) {
            return body->name;
        }
    }
    return std::nullopt;
}

std::string addBody(Project& project, Body body, const std::string& stem) {
    Problems problems;
    Bounds bounds;
    std::ranges::for_each(outlineOf(body, problems), [&](Point point) { bounds.include(point); });
    if (problems.errorCount() > 0) {
        throw Failure({}, problems.all().front().what, problems.all().front().cure);
    }
    for (int number = 1; body.name.empty() || named(project.bodies, body.name) != nullptr ||
                         named(project.lines, body.name) != nullptr || named(project.links, body.name) != nullptr;
         ++number) {
        body.name = stem + std::to_string(number);
    }
    const bool enclosed = !project.lines.empty() || std::ranges::count(project.bodies, Filling::Gas, &Body::fill) > 0;
    bool boxed = false;
    for (Grid& grid : project.grids) {
        if (!enclosed && grid.box.empty()) {
            boxIn(grid, bounds, project.axisymmetric);
            boxed = true;
        }
    }
    if (boxed && project.links.empty()) {
        addLink(project, {boxName}, LinkKind::Farfield);
    }
    project.bodies.push_back(body);
    project.links.push_back({Origin(), body.name, LinkKind::Wall, {body.name}, {}});
    tidyBoundaries(project);
    return body.name;
}

void moveBody(Body& body, Point shift) {
    std::vector<double>& numbers = body.box.empty() ? body.circle : body.box;
    for (std::size_t index = 0; index + 1 < numbers.size(); index += 2) {
        numbers[index] += shift.x;
        numbers[index + 1] += shift.y;
    }
    if (numbers.empty()) {
        body.leadingEdge = body.leadingEdge.value_or(Point()) + shift;
    }
}

void removeBody(Project& project, const std::string& name) {
    if (std::erase_if(project.bodies, [&](const Body& body) { return body.name == name; }) > 0) {
        unlink(project, [&](const std::string& piece) { return namesOutline(piece, name); });
    }
}

std::string setLinkOn(Project& project, const std::string& piece, std::optional<LinkKind> kind) {
    unlink(project, [&](const std::string& other) { return other == piece; });
    return addLink(project, {piece}, kind);
}

std::string setLinkOnAll(Project& project, const Pieces& pieces, LinkKind kind) {
    Pieces outlines = pieces;
    std::erase_if(outlines, [&](const std::string& piece) { return !stretchesOf(project.lines, {piece}).empty(); });
    unlink(project, [&](const std::string& other) { return std::ranges::count(outlines, other) > 0; });
    std::vector<Stretch> spans = spansIn(project.lines, pieces);
    std::ranges::sort(spans, std::less());
    std::string name = setLink(project, spans, kind);
    std::ranges::copy(outlines, std::back_inserter(std::ranges::find(project.links, name, &Link::name)->on));
    return name;
}

void toggleFillingAt(Project& project, const Mesh* mesh, Point place) {
    const auto other = [](Filling fill) { return fill == Filling::Gas ? Filling::Solid : Filling::Gas; };
    Problems reportedElsewhere;
    for (auto body = project.bodies.rbegin(); body != project.bodies.rend(); ++body) {
        if (encloses(outlineOf(*body, reportedElsewhere), place)) {
            body->fill = other(body->fill);
            return;
        }
    }
    if (mesh != nullptr && mesh->hasAreas()) {
        throw Failure({}, {"The gas fills the areas."}, {"Add or delete an area."});
    }
    const std::vector<Polyline> regions = closedRegionsOf(project.lines);
    const auto regionOf = [&](Point point) {
        return std::ranges::find_if(regions, [&](const Polyline& region) { return encloses(region, point); });
    };
    std::erase_if(project.seeds, [&](const Seed& seed) { return seed.at && regionOf(*seed.at) == regionOf(place); });
    project.seeds.push_back(
        {Origin(), place, mesh != nullptr && CellLocator(*mesh).cellAt(place) ? Filling::Solid : Filling::Gas});
}

} // namespace floret
