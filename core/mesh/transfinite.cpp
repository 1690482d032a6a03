#include "core/mesh/transfinite.h"

#include "core/base/stopping.h"

namespace floret {
namespace {

/// The share of its side's length at which each node lies.
std::vector<double> sharesAlong(const Block& block, Side side) {
    std::vector<double> shares(block.cells[axisAlong(side)] + 1);
    for (int index = 1; index < std::ssize(shares); ++index) {
        shares[index] = shares[index - 1] + distance(block.nodes[block.sideNode(side, index - 1)],
                                                     block.nodes[block.sideNode(side, index)]);
    }
    const double total = shares.back();
    std::ranges::for_each(shares, [&](double& share) { share /= total; });
    return shares;
}

} // namespace

void fillInterior(Block& block) {
    const int columns = block.cells[0];
    const int rows = block.cells[1];
    const std::vector<double> left = sharesAlong(block, Left);
    const std::vector<double> right = sharesAlong(block, Right);
    const std::vector<double> bottom = sharesAlong(block, Bottom);
    const std::vector<double> top = sharesAlong(block, Top);
    for (int j = 1; j < rows; ++j) {
        stopIfAsked();
        for (int i = 1; i < columns; ++i) {
            const double along =
                std::lerp(bottom[i], top[i], left[j]) / (1 - (top[i] - bottom[i]) * (right[j] - left[j]));
            const double up = std::lerp(left[j], right[j], along);
            const auto bulge = [&](int column) {
                return block.node(column, j) - between(block.node(column, 0), block.node(column, rows), up);
            };
            block.node(i, j) =
                between(block.node(i, 0), block.node(i, rows), up) + between(bulge(0), bulge(columns), along);
        }
    }
}

} // namespace floret
