#include "core/result/y_plus.h"

#include "core/mesh/link_faces.h"

namespace floret {

double ribbonCellAt(const Mesh& mesh, SideFace face) {
    if (!mesh.hasAreas() || mesh.blocks[face.block].area() != mesh.blocks[face.block].name) {
        const FaceShape shape = mesh.shapeOf(face);
        return 2 * dot(shape.centre - mesh.shapeOf(mesh.cellInside(face)).centre, shape.normal);
    }
    const Block& block = mesh.blocks[face.block];
    const int across = 1 - axisAlong(face.side);
    const int node = endOf(face.side) == 0 ? 0 : block.cells[across] - 1;
    const auto sizeOn = [&](int end) {
        const Side side = sideAlong(across, end);
        return distance(block.nodes[block.sideNode(side, node)], block.nodes[block.sideNode(side, node + 1)]);
    };
    return std::sqrt(sizeOn(0) * sizeOn(1));
}

double quantileOf(std::vector<Point> weighted, double share) {
    std::ranges::sort(weighted, {}, &Point::x);
    double left = 0;
    std::ranges::for_each(weighted, [&](Point item) { left += share * item.y; });
    for (const Point item : weighted) {
        left -= item.y;
        if (left <= 0) {
            return item.x;
        }
    }
    return weighted.empty() ? 0 : weighted.back().x;
}

std::vector<WallYPlus> yPlusOf(const Snapshot& snapshot) {
    const Mesh& mesh = *snapshot.mesh;
    const LinkFaces linkFaces(mesh);
    std::vector<WallYPlus> walls;
    for (int link = -1; link < std::ssize(snapshot.links); ++link) {
        const LinkResult& result = link < 0 ? snapshot.otherWalls : snapshot.links[link];
        const Layer* layer = named(result.layers, "y_plus");
        if (layer == nullptr || std::ranges::none_of(layer->values, [](double value) { return value > 0; })) {
            continue;
        }
        const std::vector<SideFace>& faces = linkFaces.of(link);
        std::vector<Point> values;
        std::vector<Point> perSize;
        double sum = 0;
        double whole = 0;
        for (std::size_t face = 0; face < faces.size(); ++face) {
            const auto [from, to] = mesh.endsOf(faces[face]);
            const double weight = distance(from, to);
            values.push_back({layer->values[face], weight});
            perSize.push_back({layer->values[face] / ribbonCellAt(mesh, faces[face]), weight});
            sum += weight * layer->values[face];
            whole += weight;
        }
        walls.push_back({link, result.name, std::ranges::max(layer->values), sum / whole, quantileOf(values, 0.5),
                         quantileOf(values, judgedShareOfWall), quantileOf(perSize, judgedShareOfWall)});
    }
    return walls;
}

} // namespace floret
