#include "solver/linear/multigrid.h"

#include "core/cartesian/coarse_lattices.h"
#include "solver/linear/block_algebra.h"

namespace floret {
namespace {

constexpr int cellsInRun = 2048;

/// The processor cannot foresee which blocks a scattered order needs next.
void fetchBlocks(const Blocks& blocks, int first, int count) {
    constexpr int numbersInCacheLine = 16;
    for (int entry = 0; entry < count * blocks.entries(); entry += numbersInCacheLine) {
        __builtin_prefetch(blocks[first] + entry);
    }
}

} // namespace

Multigrid::Level::Level(const Mesh& mesh, CellGraph graph, int blockSize, bool thinCells, const Team& team)
    : matrix(std::move(graph), blockSize),
      ordering(thinCells || mesh.fittedToOutlines() ? orderingAlongLines(mesh, matrix) : naturalOrdering(mesh, matrix)),
      pivots(blockSize, matrix.cells), halo(matrix.haloExchange(team)), corrected(matrix.meshNumbers.size()),
      start(matrix.meshNumbers.size() * blockSize), correction(static_cast<std::size_t>(matrix.cells) * blockSize) {}

Multigrid::Multigrid(const Partition& partition, int blockSize, Backend backend, bool coarseLevels, bool thinCells)
    : backend_(backend) {
    constexpr int fewestCells = 64;
    const Mesh& mesh = partition.mesh();
    levels_.emplace_back(mesh, CellGraph(partition), blockSize, thinCells, backend.team());
    CoarseMesh coarse;
    for (int cells = mesh.cellCount(); coarseLevels && cells > fewestCells; cells = coarse.mesh.cellCount()) {
        const Mesh& finer = levels_.size() == 1 ? mesh : coarse.mesh;
        coarse = mesh.cartesian() ? agglomerated(finer) : coarsened(finer, 2);
        if (coarse.mesh.cellCount() > 0.7 * cells) {
            break;
        }
        CellGraph graph(levels_.back().matrix, coarse, levels_.back().parents);
        Level& level = levels_.emplace_back(coarse.mesh, std::move(graph), blockSize, thinCells, backend.team());
        const Level& fine = levels_.end()[-2];
        level.right = level.correction;
        level.solution.resize(level.corrected.size() * blockSize);
        level.children.assign(level.matrix.cells, {-1, -1, -1, -1});
        for (int cell = 0; cell < fine.matrix.cells; ++cell) {
            *std::ranges::find(level.children[fine.parents[cell]], -1) = cell;
        }
    }
}

void Multigrid::gather(const Level& fine, Level& coarse) const {
    const int entries = fine.matrix.diagonal.entries();
    const auto add = [&](const float* source, float* target) {
        Eigen::Map<Eigen::VectorXf>(target, entries) += Eigen::Map<const Eigen::VectorXf>(source, entries);
    };
    backend_.forRuns(coarse.matrix.cells, cellsInRun, [&](int begin, int end) {
        for (int cell = begin; cell < end; ++cell) {
            std::fill_n(coarse.matrix.diagonal[cell], entries, 0.0F);
            std::fill_n(coarse.matrix.couplings[4 * cell], 4 * entries, 0.0F);
            coarse.corrected[cell] = 0;
            for (const int child : coarse.children[cell]) {
                if (child < 0 || fine.corrected[child] == 0) {
                    continue;
                }
                coarse.corrected[cell] = 1;
                add(fine.matrix.diagonal[child], coarse.matrix.diagonal[cell]);
                for (const Side side : allSides) {
                    if (const int other = fine.matrix.neighbours[4 * child + side].cell;
                        other >= 0 && fine.corrected[other] != 0) {
                        add(fine.matrix.couplings[4 * child + side], fine.parents[other] == cell
                                                                         ? coarse.matrix.diagonal[cell]
                                                                         : coarse.matrix.couplings[4 * cell + side]);
                    }
                }
            }
            for (int entry = 0; entry < entries && coarse.corrected[cell] == 0; entry += coarse.matrix.size + 1) {
                coarse.matrix.diagonal[cell][entry] = 1;
            }
        }
    });
}

void Multigrid::factorise(Level& level) const {
    const BlockMatrix& matrix = level.matrix;
    constexpr int lookAhead = 3;
    // With five blocks a row, ILU(0) changes only the diagonal.
    withBlockAlgebra(matrix.size, [&](auto algebra) {
        const Ordering& ordering = level.ordering;
        backend_.forEach(
            static_cast<int>(ordering.starts.size()) - 1, [&](int part, int) __attribute__((flatten)) {
                auto pivot = algebra.newSquare();
                auto factor = pivot;
                auto product = pivot;
                for (int rank = ordering.starts[part]; rank < ordering.starts[part + 1]; ++rank) {
                    const int cell = ordering.cells[rank].cell;
                    if (ordering.scattered && rank + lookAhead < matrix.cells) {
                        const int later = ordering.cells[rank + lookAhead].cell;
                        fetchBlocks(matrix.couplings, 4 * later, 4);
                        fetchBlocks(matrix.diagonal, later, 1);
                        fetchBlocks(level.pivots, later, 1);
                        __builtin_prefetch(&matrix.neighbours[4 * later]);
                    }
                    pivot = algebra.block(matrix.diagonal[cell]);
                    for (const Side side : allSides) {
                        const auto [other, back] = matrix.neighbours[4 * cell + side];
                        if (other == cell) {
                            pivot += algebra.block(matrix.couplings[4 * cell + side]);
                        } else if ((ordering.cells[rank].earlier >> side & 1) != 0) {
                            algebra.multiply(algebra.block(matrix.couplings[4 * cell + side]),
                                             algebra.block(level.pivots[other]), factor);
                            algebra.multiply(factor, algebra.block(matrix.couplings[4 * other + back]), product);
                            pivot -= product;
                        }
                    }
                    algebra.block(level.pivots[cell]) = algebra.inverse(pivot);
                }
            });
    });
}

void Multigrid::factorise(const std::vector<char>& hasCoarseCorrection, bool thorough) {
    std::ranges::copy(hasCoarseCorrection, levels_.front().corrected.begin());
    for (std::size_t depth = 0; depth < levels_.size(); ++depth) {
        if (depth > 0) {
            gather(levels_[depth - 1], levels_[depth]);
        }
        levels_[depth].halo.run(Items<float>{levels_[depth].corrected.data(), 1, 1, 1});
        factorise(levels_[depth]);
    }
    constexpr std::size_t revisitedLevels = 2;
    for (std::size_t depth = revisitedLevels; depth > 0; --depth) {
        if (depth + 1 < levels_.size()) {
            levels_[depth].revisited = thorough && settlesOn(depth);
        }
    }
}

void Multigrid::smooth(Level& level, const Vector& right, Vector& solution) const {
    const BlockMatrix& matrix = level.matrix;
    const Ordering& ordering = level.ordering;
    const Smoothing system{matrix.size,        ordering.scattered, matrix.couplings[0],
                           matrix.diagonal[0], level.pivots[0],    right.data(),
                           level.start.data(), solution.data(),    level.correction.data()};
    backend_.forEach(static_cast<int>(ordering.starts.size()) - 1, [&](int part, int) {
        backend_.kernels().smooth(system, ordering.cells.data() + ordering.starts[part],
                                  ordering.starts[part + 1] - ordering.starts[part]);
    });
}

void Multigrid::solve(const Vector& right, Vector& solution) {
    solution.resize(right.size());
    cycle(0, right, solution);
}

void Multigrid::findRest(Level& level) const {
    const BlockMatrix& matrix = level.matrix;
    level.rest = level.right;
    level.halo.run(Items<float>{level.solution.data(), matrix.size, matrix.size, 1});
    withBlockAlgebra(matrix.size, [&](auto algebra) {
        backend_.forRuns(
            matrix.cells, cellsInRun, [&](int begin, int end) __attribute__((flatten)) {
                for (int cell = begin; cell < end; ++cell) {
                    auto rest = algebra.group(level.rest, cell);
                    rest -= algebra.block(matrix.diagonal[cell]).lazyProduct(algebra.group(level.solution, cell));
                    for (const Side side : allSides) {
                        if (const int other = matrix.neighbours[4 * cell + side].cell; other >= 0) {
                            rest -= algebra.block(matrix.couplings[4 * cell + side])
                                        .lazyProduct(algebra.group(level.solution, other));
                        }
                    }
                }
            });
    });
}

bool Multigrid::settlesOn(std::size_t depth) {
    // A cycle may magnify a few modes many times over. GMRES copes with that, but not with its square.
    constexpr int cycles = 4;
    Level& level = levels_[depth];
    const int size = level.matrix.size;
    for (int index = 0; index < level.matrix.cells * size; ++index) {
        level.right[index] = level.matrix.diagonal[index / size][index % size * (size + 1)];
    }
    double squares = 0;
    double before = 0;
    for (int count = 0; count < cycles; ++count) {
        cycle(depth, level.right, level.solution);
        const auto own = Eigen::VectorXf::Map(level.solution.data(), std::ssize(level.right));
        before = std::exchange(squares, backend_.team().sum(own.cast<double>().squaredNorm()));
        findRest(level);
        level.right = level.rest;
    }
    return squares <= before;
}

void Multigrid::revisit(std::size_t depth) {
    Level& level = levels_[depth];
    findRest(level);
    level.further.resize(level.solution.size());
    cycle(depth, level.rest, level.further);
    std::ranges::transform(level.solution, level.further, level.solution.begin(), std::plus());
}

void Multigrid::cycle(std::size_t depth, const Vector& right, Vector& solution) {
    Level& level = levels_[depth];
    // The coarsest level starts from zero.
    if (depth + 1 < levels_.size()) {
        Level& coarse = levels_[depth + 1];
        withBlockAlgebra(level.matrix.size, [&](auto algebra) {
            backend_.forRuns(coarse.matrix.cells, cellsInRun, [&](int begin, int end) {
                for (int cell = begin; cell < end; ++cell) {
                    algebra.group(coarse.right, cell).setZero();
                    for (const int child : coarse.children[cell]) {
                        if (child >= 0 && level.corrected[child] != 0) {
                            algebra.group(coarse.right, cell) += algebra.group(right, child);
                        }
                    }
                }
            });
            cycle(depth + 1, coarse.right, coarse.solution);
            if (coarse.revisited) {
                revisit(depth + 1);
            }
            coarse.halo.run(Items<float>{coarse.solution.data(), coarse.matrix.size, coarse.matrix.size, 1});
            backend_.forRuns(static_cast<int>(level.parents.size()), 4 * cellsInRun, [&](int begin, int end) {
                for (int cell = begin; cell < end; ++cell) {
                    algebra.group(level.start, cell) =
                        level.corrected[cell] * algebra.group(coarse.solution, level.parents[cell]);
                }
            });
        });
    }
    smooth(level, right, solution);
}

} // namespace floret
