#include "solver/linear/multigrid.h"
#include "solver/space/domain.h"
#include "tests/support/shapes.h"

using namespace floret;
using namespace floret::test;

namespace {

/// A case whose stream has that Mach number, on warped blocks.
PreparedCase streamOf(double mach, bool axisymmetric) {
    Project project = fan(5, 1, 19);
    project.axisymmetric = axisymmetric;
    project.links = {linkOf("far", LinkKind::Farfield, {"rim"})};
    setCase(project,
            Text("[case.boundary.far]\npressure = 1e5\ntemperature = 300\nvelocity = [%1, 0]", 347 * mach).render());
    return prepare(project);
}

/// Gas that moves every way, with the differences of pressure that its speed can cause.
Buffer randomState(const Domain& domain, double mach) {
    std::mt19937 engine(7);
    const double reach = std::min(0.5, square(mach));
    Field field(domain.variables(), domain.cellCount());
    for (int cell = 0; cell < domain.cellCount(); ++cell) {
        field[cell][Temperature] = 300 * (1 + uniform(engine, -reach, reach));
        field[cell][VelocityX] = 347 * uniform(engine, -mach, mach);
        field[cell][VelocityY] = 347 * uniform(engine, -mach, mach);
        field[cell][Pressure] = 1e5 * (1 + uniform(engine, -reach, reach));
    }
    return domain.bufferOf(field);
}

/// Its diagonal blocks are large off their own diagonals, so that they cannot be inverted without pivoting.
void fillAtRandom(BlockMatrix& matrix, std::mt19937& engine) {
    const int size = matrix.size;
    const auto number = [&] { return static_cast<float>(uniform(engine, -1, 1)); };
    std::generate_n(matrix.couplings[0], 4 * matrix.cells * size * size, number);
    std::generate_n(matrix.diagonal[0], matrix.cells * size * size, number);
    for (int cell = 0; cell < matrix.cells; ++cell) {
        for (int column = 0; column < size; ++column) {
            matrix.diagonal[cell][column * size + column] = 0;
            matrix.diagonal[cell][column * size + (column + 1) % size] = static_cast<float>(4 * size);
        }
    }
}

Vector productOf(const BlockMatrix& matrix, const Vector& vector) {
    const int size = matrix.size;
    Vector product(vector.size());
    for (int cell = 0; cell < matrix.cells; ++cell) {
        const auto add = [&](const float* block, int other) {
            for (int entry = 0; other >= 0 && entry < size * size; ++entry) {
                product[cell * size + entry % size] += block[entry] * vector[other * size + entry / size];
            }
        };
        add(matrix.diagonal[cell], cell);
        for (const Side side : allSides) {
            add(matrix.couplings[4 * cell + side], matrix.neighbours[4 * cell + side].cell);
        }
    }
    return product;
}

} // namespace

class KernelsTest : public QObject {
    Q_OBJECT
private slots:
    /// On a single line of cells, an incomplete factorisation drops nothing.
    void oneCycleSolvesALineOfCells() {
        std::mt19937 engine(1);
        for (const auto& [columns, rows] : {std::pair(150, 1), std::pair(1, 150)}) {
            const PreparedCase line =
                prepare(box(1, 1, columns, rows, "stop.time = 1\ninitial = { pressure = 1e5, temperature = 300 }"));
            const Partition partition(*line.mesh, Team::alone());
            for (const Kernels* kernels : availableKernels()) {
                for (int size = 4; size <= 13; ++size) {
                    Multigrid multigrid(partition, size, Backend(*kernels, 1), size % 3 != 0, false);
                    fillAtRandom(multigrid.matrix(), engine);
                    multigrid.factorise(std::vector<char>(partition.cellCount(), 1));
                    Vector exact(static_cast<std::size_t>(size) * partition.cellCount());
                    std::ranges::generate(exact, [&] { return static_cast<float>(uniform(engine, -1, 1)); });
                    Vector found;
                    multigrid.solve(productOf(multigrid.matrix(), exact), found);
                    QCOMPARE(found.size(), exact.size());
                    for (std::size_t index = 0; index < exact.size(); ++index) {
                        VERIFY_NEAR(found[index], exact[index], 1e-5);
                    }
                }
            }
        }
    }

    void ratesAreThoseOfTheFourFaces() {
        for (const bool axisymmetric : {false, true}) {
            const PreparedCase prepared = streamOf(3, axisymmetric);
            const Mesh& mesh = *prepared.mesh;
            for (const Kernels* kernels : availableKernels()) {
                Domain domain(prepared.mesh, prepared.flow, methodOf(prepared.flow, *prepared.mesh),
                              Backend(*kernels, 1));
                Buffer state = randomState(domain, 3);
                domain.fill(state);
                domain.survey();
                for (int number = 0; number < mesh.cellCount(); ++number) {
                    const CellIndex cell = mesh.indexOf(number);
                    const int slot = domain.layout().slotOf(cell);
                    const GasState<double> gas = domain.stateAt(state, slot);
                    const std::array<Point, 4> corners = mesh.blocks[cell.block].corners(cell.i, cell.j);
                    double swept = 0;
                    for (int corner = 0; corner < 4; ++corner) {
                        const FaceShape face = mesh.faceBetween(corners[corner], corners[(corner + 1) % 4]);
                        swept += (std::abs(dot(face.normal, {gas.u, gas.v})) + gas.soundSpeed()) * face.area;
                    }
                    VERIFY_NEAR(domain.context().rate[slot] * mesh.shapeOf(cell).volume / swept, 0.5, 1e-11);
                }
            }
        }
    }

    /// The scalar loops work in double precision throughout.
    void derivativesInSinglePrecisionAreCloseAtEverySpeed() {
        constexpr int entries = 2 * flowVariables * flowVariables;
        for (const double mach : {0.001, 0.021, 0.3, 1.0, 8.0}) {
            const PreparedCase prepared = streamOf(mach, false);
            Domain domain(prepared.mesh, prepared.flow, methodOf(prepared.flow, *prepared.mesh),
                          Backend(scalarKernels, 1));
            Buffer state = randomState(domain, mach);
            domain.fill(state);
            domain.survey();
            for (const Tile& tile : domain.tiles()) {
                const auto derivativesBy = [&](const Kernels& kernels) {
                    Values values(std::size_t{entries} * scratchRow);
                    kernels.differentiate(domain.context(), {tile.origin + tile.stride,
                                                             tile.columns,
                                                             1,
                                                             tile.stride,
                                                             {0, domain.context().lowMach},
                                                             values.data()});
                    return values;
                };
                const Values exact = derivativesBy(scalarKernels);
                for (const Kernels* kernels : availableKernels()) {
                    const Values found = derivativesBy(*kernels);
                    for (int entry = 0; entry < entries; ++entry) {
                        double size = 0;
                        double error = 0;
                        for (int index = entry * scratchRow; index < entry * scratchRow + tile.columns; ++index) {
                            size += std::abs(exact[index]);
                            error += std::abs(found[index] - exact[index]);
                        }
                        VERIFY_BELOW(error, 1e-3 * size);
                    }
                }
            }
        }
    }
};

QTEST_GUILESS_MAIN(KernelsTest)
#include "kernels_test.moc"
