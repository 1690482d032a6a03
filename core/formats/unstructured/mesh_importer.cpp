#include "core/formats/unstructured/mesh_importer.h"

#include "core/base/names.h"
#include "core/formats/grids/grid_importer.h"
#include "core/formats/grids/side_names.h"
#include "core/formats/importing/shape_checks.h"
#include "core/formats/importing/starting_project.h"
#include "core/formats/importing/text_scanning.h"
#include "core/formats/unstructured/boundary_links.h"
#include "core/formats/unstructured/mesh_outline.h"
#include "core/geometry/corners.h"
#include "core/geometry/segment.h"

namespace floret {
namespace {

std::vector<Point> cornersOfPolyline(const std::vector<Point>& points) {
    // As a share of the straight stretch's length.
    constexpr double roundOff = 1e-9;
    std::vector<Point> corners{points.front()};
    for (std::size_t index = 1; index + 1 < points.size(); ++index) {
        const Point next = points[index + 1];
        if (distanceToSegment(points[index], corners.back(), next) > roundOff * distance(corners.back(), next)) {
            corners.push_back(points[index]);
        }
    }
    corners.push_back(points.back());
    return corners;
}

/// A contour if it is curved anywhere, or else a polyline of its corners.
Line lineOfOutline(std::string name, std::vector<Point> points) {
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() > 2 && !smoothRunsOf(points, points.front() == points.back()).empty()) {
        return {Origin(), std::move(name), Shape::Contour, std::move(points)};
    }
    return {Origin(), std::move(name), Shape::Polyline, cornersOfPolyline(points)};
}

std::vector<Line> linesOfBoundaries(const std::vector<MeshBoundary>& boundaries) {
    std::vector<Line> lines;
    for (const MeshBoundary& boundary : boundaries) {
        lines.insert(lines.end(), boundary.lines.begin(), boundary.lines.end());
    }
    return lines;
}

class MeshImporter : public Importer {
public:
    MeshImporter(const UnstructuredMesh& mesh, const std::filesystem::path& path)
        : title_(excerptOf(path.stem().string())),
          description_("%1 Cells: %2. Nodes: %3.", mesh.format, mesh.cells.size(), mesh.nodes.size()),
          notes_(mesh.notes), outline_(outlineOfMesh(mesh, notes_)) {}

    Text description() const override { return description_; }

    Words keys(const ImportOptions&, bool adding) const override {
        Words keys{"unit", "shift"};
        if (!adding) {
            const Words stream = streamKeys();
            keys.insert(keys.end(), {"axisymmetric", "sides"});
            keys.insert(keys.end(), stream.begin(), stream.end());
        }
        return keys;
    }

    Imported make(const ImportOptions& options) const override {
        std::vector<MeshBoundary> boundaries = placedBoundaries(options);
        for (const std::string& rule : options.sides) {
            nameBoundary(boundaries, rule);
        }
        Imported imported = projectOfLines(linesOfBoundaries(boundaries), title_, options, notes_);
        imported.notes.note(
            {}, {"Only the mesh's outline and the names of its boundaries are imported. Floret meshes it anew."}, {});
        // The links decide whether the air is still.
        Case& flowCase = imported.project.cases.front();
        flowCase.initial = {};
        flowCase.stop = {};
        addCaseOfGrid(imported, addBoundaryLinks(imported, boundaries), options);
        imported.next = {"Next, check the kinds of the links, which are guessed from their names, their values in the "
                         "case, and the grid."};
        return imported;
    }

    Imported addTo(const Project& project, const ImportOptions& options) const override {
        return withLinesAdded(project, linesOfBoundaries(placedBoundaries(options)), notes_);
    }

private:
    /// In metres. Each part with no name is a boundary of its own.
    std::vector<MeshBoundary> placedBoundaries(const ImportOptions& options) const {
        const double scale = options.metresPerUnit();
        std::vector<MeshBoundary> boundaries;
        std::vector<Point> all;
        UniqueNames lineNames;
        for (auto [name, points] : outline_) {
            for (Point& point : points) {
                point = placedPoint(point, scale, options);
            }
            all.insert(all.end(), points.begin(), points.end());
            Line line = lineOfOutline(lineNames.claim(name.empty() ? "unnamed" : name), std::move(points));
            if (name.empty()) {
                boundaries.push_back({line.name, {}, {}});
            } else if (boundaries.empty() || boundaries.back().place != name) {
                boundaries.push_back(boundaryCalled(name));
            }
            boundaries.back().lines.push_back(std::move(line));
        }
        refuseFarPoint(all);
        refuseFlatShape(all, {"Export a plane mesh of triangles and quadrilaterals."});
        return boundaries;
    }

    std::string title_;
    Text description_;
    Problems notes_;
    std::vector<OutlinePart> outline_;
};

/// Gives the markers names that a project can hold, and joins those that then have the same one.
std::vector<MeshMarker> withPlainNames(const std::vector<MeshMarker>& markers) {
    std::vector<MeshMarker> plain;
    std::map<std::string, std::size_t> indices;
    for (const MeshMarker& marker : markers) {
        const std::string name = plainName(excerptOf(marker.name));
        const auto [known, fresh] = indices.try_emplace(name, plain.size());
        if (fresh) {
            plain.push_back({name, {}});
        }
        std::ranges::copy(marker.edges, std::back_inserter(plain[known->second].edges));
    }
    return plain;
}

} // namespace

std::unique_ptr<Importer> meshImporter(UnstructuredMesh mesh, const std::filesystem::path& path) {
    mesh.markers = withPlainNames(mesh.markers);
    return std::make_unique<MeshImporter>(mesh, path);
}

} // namespace floret
