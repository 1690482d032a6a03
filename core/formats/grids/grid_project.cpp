#include "core/formats/grids/grid_project.h"

#include "core/base/names.h"
#include "core/formats/grids/block_joins.h"
#include "core/formats/grids/side_names.h"

namespace floret {
namespace {

class BlockWriter {
public:
    BlockWriter(Project& project, const std::vector<PlaneBlock>& blocks) : project_(project), blocks_(blocks) {}

    /// The part of a block from the nodes `low` to `high`.
    void addArea(int number, const std::string& wish, std::array<int, 2> low, std::array<int, 2> high) {
        const PlaneBlock& block = blocks_[number];
        Area area;
        area.name = areaNames_.claim(wish);
        const std::array pieces{&area.left, &area.right, &area.bottom, &area.top};
        for (const Side side : allSides) {
            const int axis = axisAlong(side);
            *pieces[side] = {
                lineOf(number, side, (endOf(side) == 0 ? low : high)[1 - axis], low[axis], high[axis], area.name)};
        }
        GivenNodes& given = project_.grids.front().nodes.emplace_back();
        given.area = area.name;
        given.columns = high[0] - low[0] + 1;
        for (int j = low[1]; j <= high[1]; ++j) {
            for (int i = low[0]; i <= high[0]; ++i) {
                given.points.push_back(block.nodes[block.at(i, j)]);
            }
        }
        project_.areas.push_back(std::move(area));
    }

    std::vector<FaceLabel> labels;

private:
    /// A stretch of a grid line: the block, the axis along it, its index across that, and its first node.
    using LineKey = std::array<int, 4>;

    /// The name of the line, which is drawn unless the area on its other hand has drawn it.
    std::string lineOf(int number, Side side, int level, int first, int last, const std::string& area) {
        const PlaneBlock& block = blocks_[number];
        const int axis = axisAlong(side);
        const auto [known, fresh] = lines_.try_emplace({number, axis, level, first}, area + '_' + sideWord(side));
        if (!fresh) {
            return known->second;
        }
        Line& line = project_.lines.emplace_back();
        line.name = known->second;
        for (int node = first; node <= last; ++node) {
            line.points.push_back(block.nodes[axis == 0 ? block.at(node, level) : block.at(level, node)]);
        }
        if (level != endOf(side) * block.cells[1 - axis]) {
            return line.name;
        }
        if (const std::optional<FaceMate>& mate = block.mates[side][first]) {
            const int along = axisAlong(mate->side);
            lines_[{mate->block, along, endOf(mate->side) * blocks_[mate->block].cells[1 - along],
                    mate->reversed ? mate->index + 1 - (last - first) : mate->index}] = line.name;
        }
        const bool forward = anticlockwise(side) == (block.signedArea() > 0);
        addToLink(block.labels[side][first], line.name,
                  (forward ? 1 : -1) * (line.points.back() - line.points.front()));
        return line.name;
    }

    /// `run` is from end to end of the line, with the gas on its left.
    void addToLink(const FaceLabel& label, const std::string& line, Point run) {
        if (label.name.empty()) {
            return;
        }
        const auto isSameLink = [&](const FaceLabel& other) {
            const bool otherWall = other.sticks && label.sticks && other.sticks != label.sticks;
            return other.name == label.name && other.kind == label.kind && !otherWall;
        };
        const std::size_t index = std::ranges::find_if(labels, isSameLink) - labels.begin();
        if (index == labels.size()) {
            labels.push_back(label);
            runs_.push_back(run);
            project_.links.push_back({Origin(), linkNames_.claim(label.name), label.kind, {}, {}});
        }
        // The two hands of a periodic link run against each other.
        Link& link = project_.links[index];
        (label.kind == LinkKind::Periodic && dot(run, runs_[index]) < 0 ? link.partner : link.on).push_back(line);
    }

    Project& project_;
    const std::vector<PlaneBlock>& blocks_;
    std::map<LineKey, std::string> lines_;
    std::vector<Point> runs_;
    UniqueNames areaNames_, linkNames_;
};

} // namespace

std::vector<FaceLabel> addBlocks(Project& project, const std::vector<PlaneBlock>& blocks) {
    const BlockCuts cuts = cutsOf(blocks);
    double parts = 0;
    for (const auto& [columns, rows] : cuts) {
        parts += static_cast<double>((columns.size() - 1) * (rows.size() - 1));
    }
    if (parts > mostBlocks) {
        throw Failure({},
                      {"The joins and conditions cut the blocks into %1 areas, and the most is %2.", parts, mostBlocks},
                      {"Export a grid whose blocks meet along whole sides."});
    }
    BlockWriter writer(project, blocks);
    for (int number = 0; number < std::ssize(blocks); ++number) {
        const auto& [columns, rows] = cuts[number];
        const PlaneBlock& block = blocks[number];
        const std::string stem = block.name.empty() ? Text("block%1", block.number).render() : plainName(block.name);
        int part = 0;
        for (std::size_t row = 1; row < rows.size(); ++row) {
            for (std::size_t column = 1; column < columns.size(); ++column) {
                writer.addArea(number, columns.size() + rows.size() > 4 ? Text("%1_%2", stem, ++part).render() : stem,
                               {columns[column - 1], rows[row - 1]}, {columns[column], rows[row]});
            }
        }
    }
    return writer.labels;
}

} // namespace floret
