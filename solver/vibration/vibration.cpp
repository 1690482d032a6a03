#include "solver/vibration/vibration.h"

#include "solver/linear/multigrid.h"
#include "solver/vibration/harmonic_equations.h"

#include <Eigen/QR>

#include <atomic>
#include <future>

namespace floret {
namespace {

/// One column a cell: the real parts of its four numbers, then the imaginary ones. That is how the real multigrid takes
/// them, and it suits real blocks.
using Parts = Eigen::Matrix<double, 8, Eigen::Dynamic>;

/// The equations at one frequency and phase angle, solved by GMRES in complex numbers.
class HarmonicSystem {
public:
    HarmonicSystem(const Domain& domain, const HarmonicEquations& equations, Point pitch)
        : equations_(equations), pitch_(pitch), count_(domain.mesh().cellCount()),
          multigrid_(domain.territory(), 8, Backend(domain.backend().kernels(), 1), true, true), slow_(count_),
          right_(8 * static_cast<std::size_t>(count_)), solved_(right_) {
        // Coarse cells that straddle a strong shock do harm.
        domain.mesh().forEachCell([&](CellIndex cell) {
            const Sweep& sweep = domain.sweep();
            const int slot = domain.layout().slotOf(cell);
            slow_[domain.mesh().numberOf(cell)] = static_cast<char>(
                sweep.law.stateOf<double>([&](int variable) { return sweep.state[variable][slot]; }).machSquared() < 2);
        });
    }

    /// Returns the residual. `frequency` is circular, and `phase` in radians.
    double solve(double frequency, double phase, const std::function<bool()>& cancelled) {
        constexpr int mostSteps = 2000;
        tune(frequency, phase);
        Eigen::Matrix4Xcd forcing(4, count_);
        for (int cell = 0; cell < count_; ++cell) {
            forcing.col(cell) = -equations_.cells[cell].weight * driven(equations_.cells[cell].outflow);
        }
        solution_ = Parts::Zero(8, count_);
        Eigen::Matrix4Xcd residual = forcing;
        const double size = forcing.norm();
        for (int steps = 0; steps < mostSteps && residual.norm() > responseTolerance * size && !cancelled();) {
            steps += improve(residual, 0.9 * responseTolerance * size, cancelled);
            residual = forcing - product(solution_);
        }
        return size > 0 ? residual.norm() / size : 0;
    }

    /// Scaled.
    Complex pressureIn(int cell) const { return {solution_(Pressure, cell), solution_(4 + Pressure, cell)}; }
    Complex pressureOn(std::size_t face) const {
        return (applied(equations_.pressures[face], solution_) + driven(equations_.pressures[face]))[0];
    }

private:
    template <int count>
    Eigen::Matrix<Complex, count, 1> driven(const HarmonicEquations::Dependence<count>& dependence) const {
        Eigen::Matrix<Complex, count, 1> sum = Eigen::Matrix<Complex, count, 1>::Zero();
        for (std::size_t blade = 0; blade < dependence.motions.size(); ++blade) {
            sum += leads_[blade] * (dependence.motions[blade].col(0).template cast<Complex>() +
                                    Complex(0, frequency_) * dependence.motions[blade].col(1));
        }
        return sum;
    }

    template <int count>
    Eigen::Matrix<Complex, count, 1> applied(const HarmonicEquations::Dependence<count>& dependence,
                                             const Parts& values) const {
        Eigen::Matrix<double, count, 2> sum = Eigen::Matrix<double, count, 2>::Zero();
        for (int entry = 0; entry < HarmonicEquations::reached; ++entry) {
            if (const int cell = dependence.cells[entry]; cell >= 0) {
                const Eigen::Map<const Eigen::Matrix<double, 4, 2>> own(&values(0, cell));
                if (dependence.passages[entry] == 0) {
                    sum.noalias() += dependence.blocks[entry] * own;
                } else {
                    const Complex lead = std::polar(1.0, phase_ * dependence.passages[entry]);
                    sum.noalias() += dependence.blocks[entry] * own *
                                     Eigen::Matrix2d({{lead.real(), lead.imag()}, {-lead.imag(), lead.real()}});
                }
            }
        }
        return sum.col(0).binaryExpr(sum.col(1),
                                     [](double real, double imaginary) { return Complex(real, imaginary); });
    }

    [[gnu::flatten]] Eigen::Matrix4Xcd product(const Parts& values) const {
        Eigen::Matrix4Xcd outflow(4, count_);
        for (int cell = 0; cell < count_; ++cell) {
            const HarmonicEquations::Cell& own = equations_.cells[cell];
            const Eigen::Matrix<double, 4, 2> gain =
                frequency_ * own.content * Eigen::Map<const Eigen::Matrix<double, 4, 2>>(&values(0, cell));
            outflow.col(cell) = own.weight * (applied(own.outflow, values) +
                                              gain.col(0).binaryExpr(gain.col(1), [](double real, double imaginary) {
                                                  return Complex(-imaginary, real);
                                              }));
        }
        for (std::size_t index = 0; index < modes_.size(); ++index) {
            const HarmonicEquations::Opening& opening = equations_.openings[index];
            std::vector<OpeningModes::Disturbance> inner(opening.cells.size());
            for (std::size_t face = 0; face < inner.size(); ++face) {
                Eigen::Vector4cd::Map(inner[face].data()) = applied(opening.values[face], values);
            }
            const std::vector<OpeningModes::Disturbance> outer = modes_[index].leaving(opening.mean, frequency_, inner);
            for (std::size_t face = 0; face < inner.size(); ++face) {
                const int cell = opening.cells[face];
                outflow.col(cell) += equations_.cells[cell].weight * opening.fromBeyond[face] *
                                     Eigen::Vector4cd::Map(outer[face].data());
            }
        }
        return outflow;
    }

    void tune(double frequency, double phase) {
        frequency_ = frequency;
        phase_ = phase;
        leads_.clear();
        std::ranges::transform(equations_.blades, std::back_inserter(leads_),
                               [&](int blade) { return std::polar(1.0, blade * phase); });
        modes_.clear();
        for (const HarmonicEquations::Opening& opening : equations_.openings) {
            modes_.emplace_back(opening.shapes, pitch_, phase);
        }
        const auto setBlock = [](float* target, const Eigen::Matrix4f& real, const Eigen::Matrix4f& imaginary) {
            Eigen::Map<Eigen::Matrix<float, 8, 8>>(target) << real, -imaginary, imaginary, real;
        };
        BlockMatrix& matrix = multigrid_.matrix();
        for (int cell = 0; cell < count_; ++cell) {
            const HarmonicEquations::Cell& own = equations_.cells[cell];
            setBlock(matrix.diagonal[cell], own.rough[0], (frequency * own.content).cast<float>());
            for (const Side side : allSides) {
                const auto lead = std::polar(1.0F, static_cast<float>(phase * own.outflow.passages[1 + side]));
                setBlock(matrix.couplings[4 * cell + side], lead.real() * own.rough[1 + side],
                         lead.imag() * own.rough[1 + side]);
            }
        }
        multigrid_.factorise(slow_);
    }

    Parts preconditioned(const std::complex<float>* residual) {
        for (std::size_t cell = 0; cell < equations_.cells.size(); ++cell) {
            const auto size = static_cast<float>(1 / equations_.cells[cell].weight);
            for (std::size_t equation = 0; equation < 4; ++equation) {
                right_[8 * cell + equation] = size * residual[4 * cell + equation].real();
                right_[8 * cell + 4 + equation] = size * residual[4 * cell + equation].imag();
            }
        }
        multigrid_.solve(right_, solved_);
        return Eigen::Matrix<float, 8, Eigen::Dynamic>::Map(solved_.data(), 8, count_).cast<double>();
    }

    /// One cycle, with its basis in single precision. Returns the number of steps.
    int improve(const Eigen::Matrix4Xcd& residual, double wanted, const std::function<bool()>& cancelled) {
        constexpr int longest = 100;
        constexpr double reachOfSinglePrecision = 1e-3;
        const double start = residual.norm();
        basis_.resize(residual.size(), longest + 1);
        basis_.col(0) = (residual / start).reshaped().cast<std::complex<float>>();
        // The Hessenberg matrix, made triangular by rotations as it grows.
        Eigen::MatrixXcd upper = Eigen::MatrixXcd::Zero(longest + 1, longest);
        Eigen::VectorXcd target = start * Eigen::VectorXcd::Unit(longest + 1, 0);
        std::vector<Eigen::JacobiRotation<Complex>> rotations(longest);
        int steps = 0;
        for (; steps < longest && std::abs(target[steps]) > std::max(wanted, reachOfSinglePrecision * start) &&
               !cancelled();
             ++steps) {
            auto next = basis_.col(steps + 1);
            next = product(preconditioned(&basis_(0, steps))).reshaped().cast<std::complex<float>>();
            for (int earlier = 0; earlier <= steps; ++earlier) {
                const std::complex<float> overlap = basis_.col(earlier).dot(next);
                upper(earlier, steps) = overlap;
                next -= overlap * basis_.col(earlier);
            }
            const float size = next.norm();
            upper(steps + 1, steps) = size;
            next *= size > 0 ? 1 / size : 0;
            for (int earlier = 0; earlier < steps; ++earlier) {
                upper.col(steps).applyOnTheLeft(earlier, earlier + 1, rotations[earlier].adjoint());
            }
            rotations[steps].makeGivens(upper(steps, steps), upper(steps + 1, steps));
            upper.col(steps).applyOnTheLeft(steps, steps + 1, rotations[steps].adjoint());
            target.applyOnTheLeft(steps, steps + 1, rotations[steps].adjoint());
        }
        const Eigen::VectorXcd shares =
            upper.topLeftCorner(steps, steps).triangularView<Eigen::Upper>().solve(target.head(steps));
        Eigen::VectorXcf sum = Eigen::VectorXcf::Zero(basis_.rows());
        for (int step = 0; step < steps; ++step) {
            sum += std::complex<float>(shares[step] / start) * basis_.col(step);
        }
        solution_ += start * preconditioned(sum.data());
        return std::max(steps, 1);
    }

    const HarmonicEquations& equations_;
    Point pitch_;
    int count_;
    Multigrid multigrid_;
    std::vector<char> slow_;
    Vector right_, solved_;
    double frequency_ = 0, phase_ = 0;
    /// Of each blade of the motion.
    std::vector<Complex> leads_;
    std::vector<OpeningModes> modes_;
    Eigen::MatrixXcf basis_;
    Parts solution_;
};

} // namespace

std::vector<Response> solveVibration(const Domain& domain, const BladeRow& row, const RowResult& steady,
                                     const VibrationHooks& hooks) {
    const Vibration& vibration = domain.flow().settings.vibration;
    std::vector<Response> responses;
    for (const double reduced : vibration.reducedFrequencies) {
        for (const double angle : phaseAnglesOf(vibration)) {
            responses.push_back({reduced, angle, {}, {}, 0});
        }
    }
    const auto count = static_cast<int>(responses.size());
    hooks.progressed(0, count);
    const HarmonicEquations equations(domain, row, steady);
    const double scale = equations.variableScales[Pressure] / steady.referencePressure;
    std::atomic<int> taken = 0;
    std::atomic<int> done = 0;
    const auto work = [&](bool reports) {
        HarmonicSystem system(domain, equations, row.pitch);
        for (int index = taken++; index < count && !hooks.cancelled(); index = taken++) {
            Response& response = responses[index];
            const double phase = response.phaseAngle * radiansPerDegree;
            response.residual =
                system.solve(steady.circularFrequency(response.reducedFrequency), phase, hooks.cancelled);
            if (hooks.cancelled()) {
                return;
            }
            for (std::size_t face = 0; face < row.bladeOfFace.size(); ++face) {
                response.surface.push_back(std::polar(scale, -phase * row.bladeOfFace[face]) * system.pressureOn(face));
            }
            for (int cell = 0; cell < domain.mesh().cellCount(); ++cell) {
                response.field.push_back(scale * system.pressureIn(cell));
            }
            if (const int finished = ++done; reports) {
                hooks.progressed(finished, count);
            }
        }
    };
    std::vector<std::future<void>> helpers;
    for (int thread = 1; thread < std::min(count, domain.backend().threads()); ++thread) {
        helpers.push_back(std::async(std::launch::async, work, false));
    }
    work(true);
    std::ranges::for_each(helpers, [](std::future<void>& helper) { helper.get(); });
    std::erase_if(responses, [](const Response& response) { return response.field.empty(); });
    return responses;
}

} // namespace floret
