#include "core/fitting/area_collars.h"

#include "core/base/stopping.h"
#include "core/fitting/groups.h"
#include "core/fitting/layers.h"
#include "core/geometry/rotation.h"
#include "core/mesh/quality.h"
#include "core/mesh/resampling.h"

namespace floret {
namespace {

/// The faces of one band on the boundary.
struct BandFaces {
    int block = 0;
    Side side = Left;
    int band = 0;
    /// Anticlockwise, so with the gas on the left.
    std::vector<int> nodes = {};
    Border border = {};
    bool collared = false;
    int previous = 0, next = 0;
};

/// A node on the boundary, which may slide along it, but must keep a distance from where it was.
struct RimNode {
    /// Of the faces before and after it: the normal into the gas, and whether a collar lies there.
    std::array<Point, 2> normals{};
    std::array<bool, 2> collared{};
    /// Of the collar and of its first layer, m.
    double thickness = HUGE_VAL, firstLayer = HUGE_VAL;

    double bend() const { return turn(normals[0], normals[1]); }

    /// The allowed move that is nearest to a wanted one.
    Point moveFor(Point wanted) const {
        constexpr double straightWithin = 10 * radiansPerDegree;
        constexpr double longestMitre = 1.5;
        if (collared[0] != collared[1]) {
            const Point bare = normals[collared[0] ? 1 : 0];
            const Point along{-bare.y, bare.x};
            return thickness / dot(along, normals[collared[0] ? 0 : 1]) * along;
        }
        const Point normal = rotated(normals[0], bend() / 2);
        const Point away = (collared[0] ? thickness * std::min(1 / std::cos(bend() / 2), longestMitre) : 0) * normal;
        return std::abs(bend()) < straightWithin ? away + wanted - dot(wanted, normal) * normal : away;
    }
};

class AreaCollars {
public:
    AreaCollars(const Mesh& plain, const WallCells& walls, double refinement)
        : plain_(plain), walls_(walls), refinement_(refinement) {
        numberNodes();
        findBands();
        chooseCollars();
        std::ranges::for_each(bands_, [&](const BandFaces& faces) { measureCollarOn(faces); });
    }

    /// `share` is a factor on the thickness of the collars.
    Mesh mesh(double share) const {
        const std::vector<Point> moves = movesOfNodes();
        Mesh mesh = plain_;
        for (std::size_t block = 0; block < mesh.blocks.size(); ++block) {
            std::vector<Point>& nodes = mesh.blocks[block].nodes;
            for (std::size_t node = 0; node < nodes.size(); ++node) {
                nodes[node] = nodes[node] + share * moves[numbers_[block][node]];
            }
        }
        int layers = 0;
        for (const auto& [node, rim] : rim_) {
            if (rim.collared[0] || rim.collared[1]) {
                layers = std::max(layers, layersWithin(share * rim.thickness / rim.firstLayer));
            }
        }
        for (int index = 0; index < std::ssize(bands_); ++index) {
            if (bands_[index].collared) {
                addCollar(mesh, index, moves, share, layers);
            }
        }
        return mesh;
    }

private:
    /// Nodes that blocks share get one number.
    void numberNodes() {
        std::vector<int> firsts;
        for (const Block& block : plain_.blocks) {
            firsts.push_back(static_cast<int>(points_.size()));
            points_.insert(points_.end(), block.nodes.begin(), block.nodes.end());
        }
        Groups shared(points_.size());
        const auto nodeOf = [&](SideFace face, int end) {
            return firsts[face.block] +
                   static_cast<int>(plain_.blocks[face.block].sideNode(face.side, face.index + end));
        };
        plain_.forEachSideFace([&](SideFace face) {
            for (const int end : {0, 1}) {
                if (const std::optional<SideFace> other = plain_.across(face)) {
                    shared.join(nodeOf(face, end), nodeOf(*other, plain_.endAt(face).mate.reversed ? 1 - end : end));
                }
            }
        });
        for (std::size_t block = 0; block < firsts.size(); ++block) {
            std::vector<int>& numbers = numbers_.emplace_back(plain_.blocks[block].nodes.size());
            std::ranges::generate(numbers, [&, node = firsts[block]]() mutable { return shared.leaderOf(node++); });
        }
    }

    const Band& bandOf(const BandFaces& faces) const {
        return plain_.blocks[faces.block].bands[axisAlong(faces.side)][faces.band];
    }

    void findBands() {
        std::map<int, int> byFirstNode;
        plain_.forEachSideFace([&](SideFace face) {
            const std::vector<Band>& bands = plain_.blocks[face.block].bands[axisAlong(face.side)];
            const auto band = std::ranges::find(bands, face.index, &Band::begin);
            if (band == bands.end() || plain_.borderOf(face).joins()) {
                return;
            }
            BandFaces faces{face.block, face.side, static_cast<int>(band - bands.begin()), {}, plain_.borderOf(face)};
            for (int node = band->begin; node <= band->end; ++node) {
                faces.nodes.push_back(numbers_[face.block][plain_.blocks[face.block].sideNode(face.side, node)]);
            }
            if (!anticlockwise(face.side)) {
                std::ranges::reverse(faces.nodes);
            }
            for (std::size_t node = 1; node < faces.nodes.size(); ++node) {
                rim_[faces.nodes[node - 1]].normals[1] = rim_[faces.nodes[node]].normals[0] =
                    inwardOf(Bottom, unit(points_[faces.nodes[node]] - points_[faces.nodes[node - 1]]));
            }
            byFirstNode[faces.nodes.front()] = static_cast<int>(bands_.size());
            bands_.push_back(std::move(faces));
        });
        for (int index = 0; index < std::ssize(bands_); ++index) {
            bands_[index].next = byFirstNode.at(bands_[index].nodes.back());
            bands_[bands_[index].next].previous = index;
        }
    }

    bool needsLayers(const BandFaces& faces) const {
        return faces.border.kind == LinkKind::Wall && walls_.contains(faces.border.link);
    }

    void chooseCollars() {
        for (bool spreading = true; std::exchange(spreading, false);) {
            for (BandFaces& faces : bands_) {
                const auto reaches = [&](int other, int node) {
                    return bands_[other].collared && !collarCanEndAt(rim_.at(node).bend());
                };
                if (!faces.collared && (needsLayers(faces) || reaches(faces.previous, faces.nodes.front()) ||
                                        reaches(faces.next, faces.nodes.back()))) {
                    faces.collared = spreading = true;
                }
            }
        }
        for (int index = 0, next = static_cast<int>(plain_.blocks.size()); index < std::ssize(bands_); ++index) {
            collarBlocks_.push_back(bands_[index].collared ? next++ : -1);
        }
    }

    /// A few cells thick, but leaving most of a narrow duct to the areas.
    double thicknessAt(SideFace face) const {
        constexpr double cellsInCollar = 2.5;
        constexpr double shareOfDuct = 0.2;
        const FaceShape shape = plain_.shapeOf(face);
        const auto depthOf = [&](CellIndex cell) {
            return dot(shape.centre - plain_.shapeOf(cell).centre, shape.normal);
        };
        std::optional<Neighbour> next = Neighbour{plain_.cellInside(face), face.side};
        const double wanted = 2 * depthOf(next->cell) * cellsInCollar * refinement_;
        double depth = 0;
        for (; next && depthOf(next->cell) > depth && shareOfDuct * depth < wanted;
             next = plain_.neighbourOf(next->cell, opposite(next->back))) {
            depth = depthOf(next->cell);
        }
        return std::min(wanted, shareOfDuct * depth);
    }

    void measureCollarOn(const BandFaces& faces) {
        const Band& band = bandOf(faces);
        const double firstLayer = needsLayers(faces)
                                      ? walls_.at(faces.border.link)
                                      : std::ranges::min_element(walls_, {}, &WallCells::value_type::second)->second;
        for (int step = 0; faces.collared && step < band.end - band.begin; ++step) {
            const double thickness = thicknessAt(
                {faces.block, faces.side, anticlockwise(faces.side) ? band.begin + step : band.end - 1 - step});
            for (const int end : {0, 1}) {
                RimNode& rim = rim_.at(faces.nodes[step + end]);
                rim.collared[1 - end] = true;
                rim.thickness = std::min(rim.thickness, thickness);
                rim.firstLayer = std::min(rim.firstLayer, firstLayer);
            }
        }
    }

    /// Each node follows its neighbours, the nearer the more, so that all cells near a wall shrink alike.
    std::vector<Point> movesOfNodes() const {
        std::vector<std::vector<std::pair<int, double>>> springs(points_.size());
        plain_.forEachCell([&](CellIndex cell) {
            const std::vector<int>& numbers = numbers_[cell.block];
            const int row = plain_.blocks[cell.block].cells[0] + 1;
            const int first = cell.j * row + cell.i;
            const std::array corners{numbers[first], numbers[first + 1], numbers[first + row + 1],
                                     numbers[first + row]};
            for (int corner = 0; corner < 4; ++corner) {
                const auto [from, to] = std::pair(corners[corner], corners[(corner + 1) % 4]);
                springs[from].emplace_back(to, 1 / distance(points_[from], points_[to]));
                springs[to].emplace_back(from, springs[from].back().second);
            }
        });
        // A move spreads over as many cells as the root of this.
        const double sweeps = 100 * std::clamp(refinement_ * refinement_, 1.0, 16.0);
        std::vector<Point> moves(points_.size());
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            stopIfAsked();
            auto rim = rim_.begin();
            for (int node = 0; node < std::ssize(moves); ++node) {
                Point pull;
                double stiffness = 0;
                for (const auto& [other, weight] : springs[node]) {
                    pull = pull + weight * moves[other];
                    stiffness += weight;
                }
                moves[node] = stiffness > 0 ? 1 / stiffness * pull : Point();
                if (rim != rim_.end() && rim->first == node) {
                    moves[node] = (rim++)->second.moveFor(moves[node]);
                }
            }
        }
        return moves;
    }

    Band::End endTowards(int other, Side side) const {
        return bands_[other].collared ? Band::End{{LinkKind::Free}, {collarBlocks_[other], side, false, {}}, 0}
                                      : Band::End{bands_[other].border, {}};
    }

    void addCollar(Mesh& mesh, int index, const std::vector<Point>& moves, double share, int layers) const {
        const BandFaces& faces = bands_[index];
        Block block;
        block.name = plain_.blocks[faces.block].name + suffixOfLayerBlock +
                     std::to_string(mesh.blocks.size() - plain_.blocks.size() + 1);
        block.cells = {static_cast<int>(faces.nodes.size()) - 1, static_cast<int>(refinedCount(layers, refinement_))};
        block.firstCell = mesh.cellCount();
        block.nodes.resize(faces.nodes.size() * (block.cells[1] + 1));
        for (int i = 0; i <= block.cells[0]; ++i) {
            const int node = faces.nodes[i];
            const RimNode& rim = rim_.at(node);
            const std::vector<double> shares =
                resampled(layerShares(layers, rim.firstLayer / (share * rim.thickness), 1.0 / 3), block.cells[1]);
            for (int j = 0; j <= block.cells[1]; ++j) {
                block.node(i, j) = points_[node] + (j < block.cells[1] ? shares[j] : 1) * share * moves[node];
            }
        }
        const bool backward = !anticlockwise(faces.side);
        block.bands[0] = {{0,
                           block.cells[0],
                           bandOf(faces).reversed != backward,
                           {Band::End{faces.border, {}},
                            Band::End{{LinkKind::Free}, {faces.block, faces.side, backward, {}}, faces.band}}}};
        block.bands[1] = {
            {0, block.cells[1], false, {endTowards(faces.previous, Right), endTowards(faces.next, Left)}}};
        mesh.blocks[faces.block].bands[axisAlong(faces.side)][faces.band].ends[endOf(faces.side)] = {
            {LinkKind::Free}, {collarBlocks_[index], Top, backward, {}}, 0};
        mesh.blocks.push_back(std::move(block));
    }

    const Mesh& plain_;
    const WallCells& walls_;
    double refinement_;
    /// The nodes of all blocks, and for each block the numbers that stand for its own.
    std::vector<Point> points_;
    std::vector<std::vector<int>> numbers_;
    std::vector<BandFaces> bands_;
    /// For each of those, the block of its collar, or -1.
    std::vector<int> collarBlocks_;
    std::map<int, RimNode> rim_;
};

} // namespace

std::optional<Mesh> withCollars(const Mesh& plain, const WallCells& walls, double refinement) {
    bool crossed = false;
    plain.forEachSideFace(
        [&](SideFace face) { crossed = crossed || (plain.borderOf(face).joins() && plain.borderOf(face).link >= 0); });
    if (crossed) {
        return std::nullopt;
    }
    const AreaCollars collars(plain, walls, refinement);
    for (const double share : {1.0, 0.6, 0.35}) {
        if (Mesh mesh = collars.mesh(share); foldedCells(mesh).empty()) {
            return mesh;
        }
    }
    return std::nullopt;
}

} // namespace floret
