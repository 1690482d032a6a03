#pragma once

#include "solver/kernels/backend.h"
#include "solver/space/layout.h"

#include <unordered_map>

namespace floret {

/// The cells of a Cartesian mesh that a wall has bent, and their neighbours. Their sizes change from one to the next,
/// so slopes along the indices would be wrong even for a linear field. They get their face values from a gradient
/// instead.
class IrregularCells {
public:
    IrregularCells(const Mesh& mesh, const Layout& layout, int variables);

    /// Of the cell or the ghost in a slot, or -1 if it is regular.
    int indexAt(int slot) const {
        const auto found = indices_.find(slot);
        return found != indices_.end() ? found->second : -1;
    }
    /// Tells a tile which of its cells, and of those round it, are irregular.
    void attachTo(Tile& tile);

    /// Finds the face values for the state of a sweep. It reads no ghost.
    void reconstruct(const Sweep& sweep, const Backend& backend);
    const double* values() const { return values_.values.data(); }
    const double* valuesOn(int index, Side side) const { return values_[4 * index + side]; }

private:
    /// Along each axis the limiter compares two differences, between three cells in a row.
    struct Row {
        std::array<int, 3> places{};
        /// The cell's own place among them. In the middle it has neighbours on both hands.
        int own = 1;
        /// The weights of the two in the plain difference along this axis.
        std::array<double, 2> weights{};
        /// The first difference gains, and the second loses, this times the plain differences of both axes. That
        /// brings both to one step.
        std::array<double, 2> evening{};
    };
    struct Cell {
        std::array<Row, 2> rows;
        /// For each Side: what the half slopes along the two axes add to the value there.
        std::array<std::array<double, 2>, 4> reaches{};
    };

    static Cell cellAt(const Mesh& mesh, const Layout& layout, CellIndex index);
    void reconstruct(const Sweep& sweep, int index);

    std::vector<Cell> cells_;
    std::unordered_map<int, int> indices_;
    /// The same, by slot.
    std::vector<IrregularSlot> sorted_;
    std::vector<std::vector<int>> rowStarts_;
    Field values_;
};

} // namespace floret
