#include "core/formats/unstructured/mesh_outline.h"

#include "core/formats/unstructured/mesh_text.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <span>

namespace floret {
namespace {

constexpr std::size_t mostOutlineParts = 10'000;

/// The nodes at the ends of an edge, the lower first.
using EdgeEnds = std::pair<int, int>;
using Spot = std::pair<double, double>;

Spot spotOf(Point point) {
    return {point.x, point.y};
}

struct CellEdge {
    EdgeEnds ends;
    int cell = 0, side = 0;
};

struct BoundaryEdge {
    /// With the cell on their left.
    std::vector<Point> points;
    /// The count of markers stands for none.
    std::size_t marker = 0;
};

std::span<const int> rimOf(const UnstructuredMesh& mesh, const MeshCell& cell) {
    return std::span(mesh.rims).subspan(cell.first, cell.corners * cell.order);
}

/// Gmsh 2 writes a cell once for each physical group that holds it.
std::vector<int> distinctCells(const UnstructuredMesh& mesh) {
    std::vector<std::array<int, 4>> corners(mesh.cells.size(), {-1, -1, -1, -1});
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const MeshCell& cell = mesh.cells[index];
        for (int corner = 0; corner < cell.corners; ++corner) {
            corners[index][corner] = rimOf(mesh, cell)[corner * cell.order];
        }
        std::ranges::sort(corners[index]);
    }
    std::vector<int> cells(corners.size());
    std::iota(cells.begin(), cells.end(), 0);
    std::ranges::stable_sort(cells, {}, [&](int cell) { return corners[cell]; });
    const auto alike = [&](int first, int second) { return corners[first] == corners[second]; };
    cells.erase(std::unique(cells.begin(), cells.end(), alike), cells.end());
    return cells;
}

/// In the order of their ends.
std::vector<CellEdge> edgesOfCells(const UnstructuredMesh& mesh) {
    std::vector<CellEdge> edges;
    for (const int index : distinctCells(mesh)) {
        const MeshCell& cell = mesh.cells[index];
        const std::span<const int> rim = rimOf(mesh, cell);
        for (int side = 0; side < cell.corners; ++side) {
            const int from = rim[side * cell.order];
            const int to = rim[(side + 1) % cell.corners * cell.order];
            if (from != to) {
                edges.push_back({std::minmax(from, to), index, side});
            }
        }
    }
    std::ranges::sort(edges, {}, [](const CellEdge& edge) { return std::pair(edge.ends, edge.cell); });
    return edges;
}

std::vector<Point> pointsAlong(const UnstructuredMesh& mesh, const CellEdge& edge) {
    const MeshCell& cell = mesh.cells[edge.cell];
    const std::span<const int> rim = rimOf(mesh, cell);
    const auto node = [&](std::size_t index) { return mesh.nodes[rim[index % rim.size()]]; };
    std::vector<Point> points(cell.order + 1);
    for (int step = 0; step <= cell.order; ++step) {
        points[step] = node(edge.side * cell.order + step);
    }
    double twiceArea = 0;
    for (std::size_t index = 1; index < rim.size(); ++index) {
        twiceArea += cross(node(index) - node(0), node(index + 1) - node(0));
    }
    if (twiceArea < 0) {
        std::ranges::reverse(points);
    }
    return points;
}

std::map<EdgeEnds, BoundaryEdge> boundaryOfMesh(const UnstructuredMesh& mesh) {
    const std::vector<CellEdge> edges = edgesOfCells(mesh);
    std::map<EdgeEnds, BoundaryEdge> boundary;
    for (std::size_t first = 0, end = 1; first < edges.size(); first = end++) {
        while (end < edges.size() && edges[end].ends == edges[first].ends) {
            ++end;
        }
        const auto [from, to] = edges[first].ends;
        if (end - first > 2) {
            throw damagedMesh(mesh.cells[edges[end - 1].cell].line,
                              {"More than two cells have the edge from %1 to %2.", mesh.nodes[from], mesh.nodes[to]});
        }
        if (end - first == 1) {
            boundary[{from, to}] = {pointsAlong(mesh, edges[first]), mesh.markers.size()};
        }
    }
    return boundary;
}

void markBoundary(std::map<EdgeEnds, BoundaryEdge>& boundary, const std::vector<MeshMarker>& markers, Problems& notes) {
    // A group of all walls must not hide the name of one of them.
    std::vector<std::size_t> smallestFirst(markers.size());
    std::iota(smallestFirst.begin(), smallestFirst.end(), 0);
    std::ranges::stable_sort(smallestFirst, {}, [&](std::size_t marker) { return markers[marker].edges.size(); });
    std::set<std::string> astray, covered;
    for (const std::size_t marker : smallestFirst) {
        for (const MarkedEdge& edge : markers[marker].edges) {
            const auto found = boundary.find(std::minmax(edge.from, edge.to));
            if (found == boundary.end()) {
                astray.insert(markers[marker].name);
            } else if (found->second.marker == markers.size()) {
                found->second.marker = marker;
            } else if (found->second.marker != marker) {
                covered.insert(markers[marker].name);
            }
        }
    }
    if (!astray.empty()) {
        notes.warning({},
                      {"These names have edges that are not on the mesh's boundary, and those are left out: %1.",
                       joined({astray.begin(), astray.end()})},
                      {"If one is a thin wall, draw it as a line."});
    }
    if (!covered.empty()) {
        notes.note({},
                   {"These names share edges with a smaller or an earlier boundary, which takes them: %1.",
                    joined({covered.begin(), covered.end()})},
                   {});
    }
}

/// The two faces of a slit in the mesh become one thin wall, with the earlier of their names.
std::vector<BoundaryEdge> withoutTwins(const std::map<EdgeEnds, BoundaryEdge>& boundary, Problems& notes) {
    std::map<std::pair<Spot, Spot>, std::size_t> known;
    std::vector<BoundaryEdge> edges;
    std::vector<Point> twins;
    for (const auto& [ends, edge] : boundary) {
        const Spot from = spotOf(edge.points.front());
        const Spot to = spotOf(edge.points.back());
        if (from == to) {
            continue;
        }
        if (const auto [twin, fresh] = known.try_emplace(std::minmax(from, to), edges.size()); fresh) {
            edges.push_back(edge);
        } else {
            edges[twin->second].marker = std::min(edges[twin->second].marker, edge.marker);
            twins.push_back(edge.points.front());
        }
    }
    if (!twins.empty()) {
        notes.warning({}, {"Cells touch without sharing their nodes, as at %1, so a thin wall parts them.", twins[0]},
                      {"If gas should pass there, merge the mesh's nodes and export it again."});
    }
    return edges;
}

void startAtSharpestCorner(std::vector<Point>& loop) {
    loop.pop_back();
    std::vector<double> turns(loop.size());
    for (std::size_t index = 0; index < loop.size(); ++index) {
        const Point before = loop[(index + loop.size() - 1) % loop.size()];
        turns[index] = std::abs(turn(loop[index] - before, loop[(index + 1) % loop.size()] - loop[index]));
    }
    std::rotate(loop.begin(), loop.begin() + (std::ranges::max_element(turns) - turns.begin()), loop.end());
    loop.push_back(loop.front());
}

/// Joins edges wherever exactly two meet and have the same name.
class EdgeChains {
public:
    explicit EdgeChains(const std::vector<BoundaryEdge>& edges) : edges_(edges), taken_(edges.size()) {
        for (std::size_t index = 0; index < edges.size(); ++index) {
            meeting_[spotOf(edges[index].points.front())].push_back(index);
            meeting_[spotOf(edges[index].points.back())].push_back(index);
        }
    }

    bool isTaken(std::size_t edge) const { return taken_[edge]; }

    std::vector<Point> takeChainOf(std::size_t edge) {
        taken_[edge] = true;
        std::vector<Point> points = edges_[edge].points;
        for (int end = 0; end < 2; ++end) {
            extend(points, edges_[edge].marker);
            std::ranges::reverse(points);
        }
        if (points.front() == points.back()) {
            startAtSharpestCorner(points);
        }
        return points;
    }

private:
    void extend(std::vector<Point>& points, std::size_t marker) {
        while (true) {
            const std::vector<std::size_t>& here = meeting_.at(spotOf(points.back()));
            const std::size_t next = taken_[here.front()] ? here.back() : here.front();
            if (here.size() != 2 || taken_[next] || edges_[next].marker != marker) {
                return;
            }
            taken_[next] = true;
            if (const std::vector<Point>& more = edges_[next].points; more.front() == points.back()) {
                points.insert(points.end(), more.begin() + 1, more.end());
            } else {
                points.insert(points.end(), more.rbegin() + 1, more.rend());
            }
        }
    }

    const std::vector<BoundaryEdge>& edges_;
    std::vector<bool> taken_;
    std::map<Spot, std::vector<std::size_t>> meeting_;
};

} // namespace

std::vector<OutlinePart> outlineOfMesh(const UnstructuredMesh& mesh, Problems& notes) {
    std::map<EdgeEnds, BoundaryEdge> boundary = boundaryOfMesh(mesh);
    markBoundary(boundary, mesh.markers, notes);
    std::vector<BoundaryEdge> edges = withoutTwins(boundary, notes);
    if (edges.empty()) {
        throw Failure({}, {"The mesh has no triangles or quadrilaterals with an outline."},
                      {"Mesh its surfaces. In Gmsh, put them in a physical group too, or they are not saved."});
    }
    std::ranges::stable_sort(edges, {}, &BoundaryEdge::marker);
    EdgeChains chains(edges);
    std::vector<OutlinePart> parts;
    for (std::size_t index = 0; index < edges.size(); ++index) {
        if (const std::size_t marker = edges[index].marker; !chains.isTaken(index)) {
            parts.push_back({marker < mesh.markers.size() ? mesh.markers[marker].name : "", chains.takeChainOf(index)});
        }
    }
    if (parts.size() > mostOutlineParts) {
        throw Failure({}, {"The outline has %1 parts, and the most is %2.", parts.size(), mostOutlineParts},
                      {"Merge the mesh's nodes, so that neighbouring cells share them."});
    }
    return parts;
}

} // namespace floret
