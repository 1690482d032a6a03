#include "core/mesh/mesher.h"

#include "core/mesh/given_nodes.h"
#include "core/mesh/grading.h"
#include "core/mesh/quality.h"
#include "core/mesh/smoothing.h"
#include "core/mesh/squaring.h"
#include "core/mesh/transfinite.h"
#include "core/mesh/wall_offset.h"
#include "core/project/project.h"

namespace floret {
namespace {

Block emptyBlock(const std::string& name, const AreaTopology& area, const std::vector<RibbonPlan>& plans) {
    Block block;
    block.name = name;
    for (const int axis : {0, 1}) {
        for (const Strip& strip : area.strips[axis]) {
            Band& band = block.bands[axis].emplace_back();
            band.begin = block.cells[axis];
            band.end = block.cells[axis] += static_cast<int>(plans[strip.ribbon].cells);
            band.reversed = strip.reversed;
            for (const int end : {0, 1}) {
                const Contact& contact = area.contacts[sideAlong(axis, end)][strip.contact[end]];
                band.ends[end] = {contact.border, contact.mate.value_or(Mate()), strip.mateStrip[end]};
            }
        }
    }
    block.nodes.resize(static_cast<std::size_t>(block.cells[0] + 1) * (block.cells[1] + 1));
    return block;
}

/// The nodes of one end of a strip. They are spaced as on a line that lies `offset` to its left.
std::vector<Point> nodesOf(const Path& path, const Strip& strip, int end, const RibbonPlan& plan, const Area& area,
                           double offset, Problems& problems) {
    const auto measure =
        offset != 0 ? std::make_optional<OffsetMeasure>(path, strip.from[end], strip.to[end], offset) : std::nullopt;
    const double length = measure ? measure->length() : strip.length(end);
    const auto shareAt = [&](int which) {
        const std::optional<EndSize>& size = plan.ends[which ^ (strip.reversed ? 1 : 0)];
        return size ? Number(size->shareOf(length)) : std::nullopt;
    };
    if (shareAt(0).value_or(0) + shareAt(1).value_or(0) >= 1) {
        problems.error(plan.place, {"The end cells are longer than a side of area '%1', %2 m.", area.name, length},
                       {"Make 'first' and 'last' smaller."});
    }
    std::vector<double> positions = plan.positionsOn(length, strip.reversed);
    for (double& position : positions) {
        position = measure ? measure->positionAt(position) : std::lerp(strip.from[end], strip.to[end], position);
    }
    std::vector<Path::Kink> kinks = path.kinks(strip.from[end], strip.to[end]);
    std::erase_if(kinks, [&](const Path::Kink& kink) {
        return std::min(kink.position - strip.from[end], strip.to[end] - kink.position) < 1e-6 * length;
    });
    if (!pinToKinks(positions, kinks)) {
        problems.warning(plan.place,
                         {"A side of area '%1' has %2 kinks but only %3 cells, so some kinks are cut off.", area.name,
                          kinks.size(), plan.cells},
                         {"Use more cells, or make the line a spline."});
    }
    std::vector<Point> nodes(positions.size());
    std::ranges::transform(positions, nodes.begin(), [&](double position) { return path.at(position); });
    return nodes;
}

std::vector<RibbonPlan> withoutLayersOnGivenNodes(std::vector<RibbonPlan> plans, Problems& problems) {
    for (RibbonPlan& plan : plans) {
        if (plan.givenCells > 0 && plan.plainCells > 0) {
            problems.warning(plan.place, {"Its given nodes stay as they are, whatever the case's y_plus."},
                             {"Remove y_plus, or use a grid with no nodes."});
            plan.cells = plan.givenCells;
            plan.plainCells = 0;
        }
    }
    return plans;
}

} // namespace

std::optional<Mesh> buildMesh(const Project& project, const Grid& grid, const Topology& topology,
                              const std::vector<RibbonPlan>& wantedPlans, Problems& problems) {
    const int errorsBefore = problems.errorCount();
    const std::vector<RibbonPlan> plans = withoutLayersOnGivenNodes(wantedPlans, problems);
    Mesh mesh;
    mesh.axisymmetric = project.axisymmetric;
    for (std::size_t area = 0; area < topology.areas.size(); ++area) {
        const int firstCell = area == 0 ? 0 : mesh.cellCount();
        mesh.blocks.push_back(emptyBlock(project.areas[area].name, topology.areas[area], plans));
        mesh.blocks.back().firstCell = firstCell;
    }
    const std::vector<bool> given = placeGivenNodes(project, grid, topology, mesh, problems);
    for (int area = 0; area < std::ssize(topology.areas); ++area) {
        Block& block = mesh.blocks[area];
        for (const Side side : allSides) {
            for (int index = 0; index < std::ssize(block.bands[axisAlong(side)]); ++index) {
                const Band& band = block.bands[axisAlong(side)][index];
                const Band::End& end = band.ends[endOf(side)];
                // A shared stretch is placed once, by the first of its two owners, so that both get the same bits.
                if (given[area] || (end.mateBand >= 0 &&
                                    (given[end.mate.area] || std::tuple(end.mate.area, end.mate.side, end.mateBand) <
                                                                 std::tuple(area, side, index)))) {
                    continue;
                }
                const Strip& strip = topology.areas[area].strips[axisAlong(side)][index];
                // A thin wall has gas on both hands, and so no one parallel line.
                const double offset =
                    end.border.kind == LinkKind::Wall && end.mateBand < 0 ? grid.wallOffset.value_or(0) : 0;
                const std::vector<Point> nodes =
                    nodesOf(topology.areas[area].outline.sides[side], strip, endOf(side), plans[strip.ribbon],
                            project.areas[area], anticlockwise(side) ? offset : -offset, problems);
                for (int node = 0; node < std::ssize(nodes); ++node) {
                    block.nodes[block.sideNode(side, band.begin + node)] = nodes[node];
                    if (end.mateBand >= 0) {
                        Block& other = mesh.blocks[end.mate.area];
                        const Band& twin = other.bands[axisAlong(end.mate.side)][end.mateBand];
                        other.nodes[other.sideNode(end.mate.side,
                                                   end.mate.reversed ? twin.end - node : twin.begin + node)] =
                            nodes[node] + end.mate.shift;
                    }
                }
            }
        }
    }
    if (problems.errorCount() > errorsBefore) {
        return std::nullopt;
    }
    for (std::size_t area = 0; area < mesh.blocks.size(); ++area) {
        if (!given[area]) {
            fillInterior(mesh.blocks[area]);
            squareUpIfNeeded(mesh.blocks[area]);
        }
        if (grid.smooth && !given[area]) {
            smoothElliptically(mesh.blocks[area]);
        }
        if (const std::vector<Point> folded = foldedCells(mesh.blocks[area]); !folded.empty()) {
            problems.error(
                placeOf("area", project.areas[area]),
                {"%n of its cells are folded, the first at %2.", folded.size(), folded.front()},
                given[area]
                    ? Text("Correct its given nodes, or remove them from the grid.")
                    : Text("Split the area where a side bulges inward, or even out the grading of facing sides."));
        }
    }
    return problems.errorCount() > errorsBefore ? std::nullopt : std::optional(std::move(mesh));
}

} // namespace floret
