#include "solver/time/linearisation.h"

#include "core/base/dual.h"
#include "solver/passes/general_boundary.h"

namespace floret {
namespace {

using Sensitive = Dual<double>;

// Bounds on one step of a model's scalars, relative to their values. The second scalar destroys the first, so it may
// rise faster.
constexpr std::array<double, mostScalars> growthDamping{1, 0.1};
constexpr std::array<float, mostScalars> largestRise{4, 10};
constexpr float largestFall = 0.8F;

/// The values of a cell, differentiated with respect to one of them.
auto seeded(ConstPlanes state, int slot, int seed) {
    return [=](int variable) { return Sensitive{state[variable][slot], variable == seed ? 1.0 : 0.0}; };
}

Linearisation::Unknowns unknownsOf(const EquationPlaces& equations) {
    const Places fractions = flowPlaces().followedBy(equations.components - 1);
    return {fractions, fractions.followedBy(equations.scalars)};
}

} // namespace

Linearisation::Linearisation(const Domain& domain, const FlowScales& scales)
    : domain_(domain), equations_(domain.context().equations), unknowns_(unknownsOf(equations_)),
      size_(flowPlaces().through(unknowns_.turbulence).count),
      leastScalar_(domain.context().equations.positiveScalars ? 0 : scales.viscosity),
      scratch_(domain.backend().threads(), 2 * domain.variables() * domain.variables() * scratchRow) {
    const GasState<double>& typical = scales.state;
    const double speed = std::max(scales.speed, std::sqrt(typical.speedSquared()));
    const double massFlux = typical.density() * speed;
    std::vector<double> equationScales{massFlux, massFlux * speed, massFlux * speed,
                                       massFlux * typical.gas.heatCapacityAtPressure() * typical.totalTemperature()};
    variableScales_ = {typical.temperature, speed, speed, typical.pressure * square(scales.mach)};
    equationScales.insert(equationScales.end(), unknowns_.fractions.count, massFlux);
    if (equations_.scalars > 0) {
        const Turbulence& turbulence = domain.flow().turbulence;
        faintScalars_ = turbulence.scalarsOf({1e-4 * square(speed), 100 * scales.viscosity}, scales.viscosity);
        std::transform(faintScalars_.begin(), faintScalars_.begin() + turbulence.count(),
                       std::back_inserter(equationScales), [&](double scalar) { return massFlux * scalar; });
    }
    for (const double scale : equationScales) {
        inverseEquationScales_.push_back(1 / scale);
    }
    variableScales_.resize(size_, 1);
    for (const double variable : variableScales_) {
        for (const double equation : equationScales) {
            blockScales_.push_back(variable / equation);
        }
    }
}

double Linearisation::emphasis(const Buffer& state, int slot, int unknown) const {
    if (!unknowns_.turbulence.holds(unknown)) {
        return 1;
    }
    const double faint = faintScalars_[unknowns_.turbulence.memberAt(unknown)];
    return faint / (faint + std::abs(state[variableOf(unknown)][slot]));
}

template <class Derivative>
void Linearisation::setBlock(float* block, ConstPlanes state, int slot, double factor,
                             const Derivative& derivative) const {
    const double* scale = blockScales_.data();
    for (int unknown = 0; unknown < size_; ++unknown) {
        const int variable = variableOf(unknown);
        const bool fraction = unknowns_.fractions.holds(unknown);
        const double own = unknowns_.turbulence.holds(unknown) ? factor * scaleOf(state, slot, unknown) : factor;
        for (int row = 0; row < size_; ++row) {
            const double value = derivative(variable, variableOf(row)) -
                                 (fraction ? derivative(equations_.fractions().last(), variableOf(row)) : 0);
            *block++ = static_cast<float>(own * *scale++ * value);
        }
    }
}

void Linearisation::dampGrowth(const Buffer& state, const Buffer& outflow, Blocks& blocks) const {
    for (const int unknown : unknowns_.turbulence) {
        // Held sources have no derivatives, so the model's rate of decay stands in for them (Patankar 1980,
        // section 7.2).
        const bool held = domain_.viscous()->modelHeld();
        const double damping = growthDamping[unknowns_.turbulence.memberAt(unknown)] * (held ? 2 : 1);
        domain_.forEachCell([&](int cell, int slot) {
            const double gain = outflow[variableOf(unknown)][slot] * (state[variableOf(unknown)][slot] < 0 ? 1 : -1);
            const double decay = held ? domain_.context().viscous->derived[DecayPlane][slot] * domain_.volumeAt(slot) *
                                            domain_.stateAt(state, slot).density() *
                                            scaleOf(state.planes(), slot, unknown)
                                      : 0;
            blocks[cell][unknown * (size_ + 1)] +=
                static_cast<float>(scaled(unknown, decay + damping * std::max(gain, 0.0)));
        });
    }
}

void Linearisation::setTimeTerms(const Buffer& state, const std::function<double(int)>& perSecond,
                                 Blocks& blocks) const {
    const KernelContext& context = domain_.context();
    const int variables = context.variables();
    domain_.forEachCell([&](int cell, int slot) {
        thread_local Values derivatives;
        derivatives.resize(static_cast<std::size_t>(variables) * variables);
        for (int seed = 0; seed < variables; ++seed) {
            const auto valueOf = seeded(state.planes(), slot, seed);
            emitConserved(context.thermo.stateOf<Sensitive>(valueOf), equations_, valueOf,
                          [&](int equation, const Sensitive& value) {
                              derivatives[seed * variables + equation] = value.derivative;
                          });
        }
        setBlock(blocks[cell], state.planes(), slot, domain_.volumeAt(slot) * perSecond(slot),
                 [&](int variable, int equation) { return derivatives[variable * variables + equation]; });
    });
}

void Linearisation::differentiateBoundary(int index, const LowMachRule& lowMach, Field& derivatives) const {
    const Edges::Face& face = domain_.edges().faces()[index];
    const KernelContext& context = domain_.context();
    const Normal<Sensitive> normal{{face.shape.normal.x}, {face.shape.normal.y}};
    for (int seed = 0; seed < derivatives.variables; ++seed) {
        const auto own = seeded(context.state, face.inner[0], seed);
        thread_local std::vector<Sensitive> ruled;
        const bool general = face.condition->kind == BoundaryKind::General;
        if (general) {
            ruled.resize(derivatives.variables);
            setByRules(context, face, own, ruled.data());
        }
        const auto inner = [&](int variable) { return general ? ruled[variable] : own(variable); };
        const auto outer = [&](int variable) {
            const Number entering = domain_.edges().entering(index, variable);
            return entering ? Sensitive{*entering} : inner(variable);
        };
        emitFlux(boundaryFace(*face.condition, context.thermo.stateOf<Sensitive>(inner), normal, lowMach).flux,
                 Sensitive{face.shape.area}, equations_, inner, outer,
                 [&](int equation, const Sensitive& value) { derivatives[seed][equation] = value.derivative; });
        if (const ViscousTerms* viscous = domain_.viscous()) {
            ViscousFace<Sensitive>(context, viscous->wallRule(), face, own)
                .emitOutflow(
                    [&](int equation, const Sensitive& value) { derivatives[seed][equation] += value.derivative; });
        }
    }
}

void Linearisation::differentiateSources(int index, double* scratch, BlockMatrix& matrix, Blocks& diagonal,
                                         bool sinksOnly) const {
    const KernelContext& context = domain_.context();
    const Tile& tile = domain_.tiles()[index];
    const Tiling::Numbering& numbering = domain_.tiling().numberingOf(index);
    const std::array steps{-1, 1, -tile.stride, tile.stride, 0};
    for (int row = 0; row < tile.rows; ++row) {
        domain_.backend().kernels().viscous->differentiateSources(context, tile, row, scratch);
        for (int column = 0; column < tile.columns; ++column) {
            const int cell = numbering.firstCell + row * numbering.width + column;
            const int slot = tile.origin + row * tile.stride + column;
            const double volume = domain_.volumeAt(slot);
            std::fill_n(matrix.couplings[4 * cell], 4 * diagonal.entries(), 0.0F);
            diagonal[cell][VelocityY * size_ + MomentumY] += static_cast<float>(
                blockScales_[VelocityY * size_ + MomentumY] * volume *
                square(context.viscous->metrics[InverseRadius][slot]) *
                normalStress(context.viscous->derived[ViscosityPlane][slot] + context.viscous->derived[EddyPlane][slot],
                             1.0, 1.0));
            for (int place = sinksOnly ? ownPlace : 0;
                 place <= ownPlace && context.equations.scalars > 0 && !domain_.viscous()->modelHeld(); ++place) {
                const bool boundary = place < ownPlace && matrix.neighbours[4 * cell + place].cell < 0;
                float* block = place == ownPlace || boundary ? diagonal[cell] : matrix.couplings[4 * cell + place];
                const bool sticks =
                    boundary &&
                    domain_.edges().faces()[tile.boundaryFaces[place][place < 2 ? row : column]].condition->sticks;
                for (int input = place == ownPlace ? 2 : 0; input < 2 + context.equations.scalars; ++input) {
                    const int unknown = input < 2 ? VelocityX + input : unknowns_.turbulence[input - 2];
                    double factor =
                        input < 2 ? -volume : -volume * scaleOf(context.state, slot + steps[place], unknown);
                    factor *= !sticks ? 1 : input < 2 ? -1 : domain_.viscous()->wallGhostFactor(input - 2);
                    for (int source = 0; source < context.equations.scalars; ++source) {
                        const int entry = unknown * size_ + unknowns_.turbulence[source];
                        const double value = factor * blockScales_[entry] *
                                             scratch[sourceRow(place, input, source) * scratchRow + column];
                        block[entry] += static_cast<float>(!sinksOnly            ? value
                                                           : source == input - 2 ? std::abs(value)
                                                                                 : 0);
                    }
                }
            }
        }
    }
}

void Linearisation::differentiateGains(Blocks& diagonal) const {
    const KernelContext& context = domain_.context();
    const int variables = context.variables();
    domain_.forEachCell([&](int cell, int slot) {
        thread_local Values derivatives;
        thread_local std::vector<float> block;
        derivatives.assign(static_cast<std::size_t>(variables) * variables, 0);
        block.resize(diagonal.entries());
        for (const int seed : context.equations.gas()) {
            if (seed != VelocityX && seed != VelocityY) {
                domain_.sources()->context().emitGains<Sensitive>(
                    cell, context.rate[slot], seeded(context.state, slot, seed),
                    [&](int equation, const Sensitive& gain) {
                        derivatives[seed * variables + equation] += gain.derivative;
                    });
            }
        }
        setBlock(block.data(), context.state, slot, -domain_.volumeAt(slot),
                 [&](int variable, int equation) { return derivatives[variable * variables + equation]; });
        std::transform(block.begin(), block.end(), diagonal[cell], diagonal[cell], std::plus());
    });
}

void Linearisation::holdAtWalls(BlockMatrix& matrix, const std::array<Blocks*, 2>& diagonals) const {
    const KernelContext& context = domain_.context();
    const int last = unknowns_.turbulence.last();
    Blocks block(size_, 1);
    Values derivatives(context.variables());
    for (const int index : domain_.viscous()->holdingWalls()) {
        const Edges::Face& face = domain_.edges().faces()[index];
        const int cell = domain_.partition().numberOf(domain_.mesh().cellInside(face.place));
        for (int seed = 0; seed < context.variables(); ++seed) {
            derivatives[seed] = ViscousFace<Sensitive>(context, domain_.viscous()->wallRule(), face,
                                                       seeded(context.state, face.inner[0], seed))
                                    .holdingOutflow()
                                    .derivative;
        }
        setBlock(block[0], context.state, face.inner[0], 1, [&](int variable, int) { return derivatives[variable]; });
        for (int entry = last; entry < block.entries(); entry += size_) {
            std::ranges::for_each(allSides, [&](Side side) { matrix.couplings[4 * cell + side][entry] = 0; });
            (*diagonals[1])[cell][entry] = 0;
            (*diagonals[0])[cell][entry] = block[0][entry];
        }
    }
}

template <class Size>
void Linearisation::differentiateTile(Size size, int index, int axis, double* scratch, BlockMatrix& matrix,
                                      Blocks& diagonal, const JacobianDamping& damping) const {
    const KernelContext& context = domain_.context();
    const Tile& tile = domain_.tiles()[index];
    const int variables = context.variables();
    const int firstCell = domain_.tiling().numberingOf(index).firstCell;
    const int width = domain_.tiling().numberingOf(index).width;
    const int entries = size * size;
    // With one gas and no scalars, the unknowns are the variables themselves.
    const bool direct = size == flowVariables;
    const bool adding = context.viscous != nullptr;
    const int cellsAlong = axis == 0 ? tile.columns : tile.rows;
    Field boundary(variables, variables);
    Blocks blocks(size_, 2);
    for (int row = 0; row < tile.rows + axis; ++row) {
        const JacobianRow faces{tile.origin + row * tile.stride,
                                tile.columns + 1 - axis,
                                axis,
                                axis == 0 ? 1 : tile.stride,
                                damping,
                                scratch};
        domain_.backend().kernels().differentiate(context, faces);
        if (context.viscous != nullptr) {
            domain_.backend().kernels().viscous->differentiateFluxes(context, faces);
        }
        for (int column = 0; column < faces.count; ++column) {
            const int along = axis == 0 ? column : row;
            const int* onSide = along == 0 || along == cellsAlong
                                    ? tile.boundaryFaces[sideAlong(1 - axis, along == 0 ? 0 : 1)]
                                    : nullptr;
            const int boundaryIndex = onSide != nullptr ? onSide[axis == 0 ? row : column] : -1;
            if (boundaryIndex >= 0) {
                differentiateBoundary(boundaryIndex, damping.lowMach, boundary);
            }
            // Hand 0 is the cell before the face, which the flux leaves, and hand 1 the cell that it enters.
            for (const int hand : {0, 1}) {
                const int slot = faces.origin + column - (1 - hand) * faces.back;
                if (boundaryIndex >= 0) {
                    setBlock(blocks[hand], context.state, slot, hand == 0 ? 1 : -1,
                             [&](int variable, int equation) { return boundary[variable][equation]; });
                } else if (const double* derivatives = scratch + hand * variables * variables * scratchRow + column;
                           direct) {
                    float* block = blocks[hand];
                    FLORET_UNROLL(16)
                    for (int entry = 0; entry < flowVariables * flowVariables; ++entry) {
                        block[entry] = static_cast<float>(blockScales_[entry] * derivatives[entry * scratchRow]);
                    }
                } else {
                    setBlock(blocks[hand], context.state, slot, 1, [&](int variable, int equation) {
                        return derivatives[(variable * variables + equation) * scratchRow];
                    });
                }
            }
            for (const int hand : {0, 1}) {
                if (along == (hand == 0 ? 0 : cellsAlong)) {
                    continue;
                }
                const int cell = firstCell + row * width + column - (1 - hand) * (axis == 0 ? 1 : width);
                const float sign = hand == 0 ? 1 : -1;
                float* own = diagonal[cell];
                float* coupling = matrix.couplings[4 * cell + sideAlong(1 - axis, 1 - hand)];
                const float* near = blocks[hand];
                const float* far = blocks[1 - hand];
                if (!adding) {
                    std::fill_n(coupling, entries, 0.0F);
                }
#pragma omp simd
                for (int entry = 0; entry < entries; ++entry) {
                    own[entry] += sign * near[entry];
                    coupling[entry] += sign * far[entry];
                }
                if (context.axisymmetric) {
                    const int slot = faces.origin + column;
                    const double hoopArea = context.geometry[FacePlanes * axis + NormalY][slot] *
                                            context.geometry[FacePlanes * axis + FaceArea][slot];
                    own[Pressure * size_ + MomentumY] -=
                        static_cast<float>(sign * hoopArea * blockScales_[Pressure * size_ + MomentumY]);
                }
            }
        }
    }
}

void Linearisation::differentiate(BlockMatrix& matrix, const std::array<Blocks*, 2>& diagonals,
                                  const JacobianDamping& damping) {
    const auto tiles = static_cast<int>(domain_.tiles().size());
    const KernelContext& context = domain_.context();
    if (context.viscous != nullptr) {
        // Factors by axis cannot bear a source that feeds itself.
        const bool sinksOnly = diagonals[0] != diagonals[1] || domain_.viscous()->modelHeld();
        domain_.backend().forEach(tiles, [&](int tile, int thread) {
            differentiateSources(tile, scratch_[thread], matrix, *diagonals[0], sinksOnly);
        });
        const int planes = closurePlanes * context.equations.scalars;
        domain_.exchange(context.viscous->sensitivities, planes);
        for (int plane = 0; sinksOnly && plane < planes; ++plane) {
            std::fill_n(context.viscous->sensitivities[plane], domain_.layout().slotCount(), 0.0);
        }
    }
    domain_.backend().forEach(tiles, [&](int tile, int thread) {
        for (const int axis : {0, 1}) {
            withCommonSize(size_, [&](auto size) {
                differentiateTile(size, tile, axis, scratch_[thread], matrix, *diagonals[axis], damping);
            });
        }
    });
    if (domain_.steadySources() && context.thermo.components > 1) {
        differentiateGains(*diagonals[0]);
    }
    if (context.viscous != nullptr) {
        holdAtWalls(matrix, diagonals);
    }
}

FLORET_POINT void Linearisation::nudgeCell(const Buffer& state, const float* change, double factor, int slot,
                                           Buffer& changed) const {
    double fractions = 0;
    for (const int unknown : unknowns_.turbulence) {
        changed[variableOf(unknown)][slot] =
            state[variableOf(unknown)][slot] + factor * scaleOf(state.planes(), slot, unknown) * change[unknown];
    }
    const auto move = [&](int variable) {
        const double step = factor * variableScales_[variable] * change[variable];
        changed[variable][slot] = state[variable][slot] + step;
        return step;
    };
    FLORET_UNROLL(4)
    for (int variable = 0; variable < flowVariables; ++variable) {
        move(variable);
    }
    for (const int variable : unknowns_.fractions) {
        fractions += move(variable);
    }
    if (equations_.components > 1) {
        const int last = equations_.fractions().last();
        changed[last][slot] = state[last][slot] - fractions;
    }
}

void Linearisation::nudge(const Buffer& state, const Vector& change, double factor, Buffer& changed) const {
    domain_.forEachCell([&](int cell, int slot) {
        nudgeCell(state, &change[static_cast<std::size_t>(cell) * size_], factor, slot, changed);
    });
}

double Linearisation::apply(const Buffer& state, Vector& change, Buffer& changed) const {
    constexpr double largestShare = 0.5;
    return domain_.largestOverCells([&](int cell, int slot) {
        float* own = &change[static_cast<std::size_t>(cell) * size_];
        const GasState<double> local = domain_.stateAt(state, slot);
        const auto step = [&](int variable) { return std::abs(variableScales_[variable] * own[variable]); };
        // A rise is less dangerous than a fall.
        const auto shareOf = [&](int variable, double value) {
            return step(variable) / value * (own[variable] > 0 ? 0.5 : 1);
        };
        const double share = std::max(
            {shareOf(Temperature, local.temperature), shareOf(Pressure, local.pressure),
             (step(VelocityX) + step(VelocityY)) / (local.soundSpeed() + std::abs(local.u) + std::abs(local.v))});
        const bool cut = share > largestShare;
        for (int variable = 0; cut && variable < size_; ++variable) {
            own[variable] *= static_cast<float>(largestShare / share);
        }
        // A scalar that is to fall by orders does so over several steps, and never through zero.
        for (const int unknown : unknowns_.turbulence) {
            own[unknown] = std::clamp(own[unknown], -largestFall, largestRise[unknowns_.turbulence.memberAt(unknown)]);
        }
        nudgeCell(state, own, 1, slot, changed);
        // Only the path to the solution is bent here: the solution itself has its fractions within 0 and 1.
        keepFractionsSound(equations_, changed.planes(), slot);
        return cut ? share / largestShare : 1.0;
    });
}

void Linearisation::followWallLaws(const Buffer& state, Buffer& changed) const {
    const ViscousTerms& viscous = *domain_.viscous();
    for (const int index : viscous.holdingWalls()) {
        const Edges::Face& face = domain_.edges().faces()[index];
        const int slot = face.inner[0];
        const Sensitive straight =
            ViscousFace<Sensitive>(domain_.context(), viscous.wallRule(), face, [&](int variable) {
                return Sensitive{state[variable][slot], changed[variable][slot] - state[variable][slot]};
            }).heldValue();
        const double real = ViscousFace<double>(domain_.context(), viscous.wallRule(), face, [&](int variable) {
                                return changed[variable][slot];
                            }).heldValue();
        double& held = changed[equations_.turbulence().last()][slot];
        held = std::clamp(held + real - (straight.value + straight.derivative), std::min(held, real),
                          std::max(held, real));
    }
}

Fault Linearisation::faultOf(const Buffer& state, const Vector& change) const {
    struct Upset {
        double share = -1, value = 0;
        int cell = 0, variable = Pressure;
    };
    Upset worst;
    const float* own = change.data();
    domain_.partition().forEachCell([&](CellIndex index) {
        for (const Variable variable : {Pressure, Temperature}) {
            const double value = state[variable][domain_.layout().slotOf(index)];
            const double step = variableScales_[variable] * own[variable];
            if (const double share = std::isfinite(step) ? std::abs(step) / value : HUGE_VAL; share > worst.share) {
                worst = {share, value + step, domain_.mesh().numberOf(index), variable};
            }
        }
        own += size_;
    });
    worst = std::ranges::max(domain_.team().gathered<Upset>({worst}), {}, &Upset::share);
    return {worst.cell, worst.variable == Pressure ? Text("pressure") : Text("temperature"), worst.value};
}

} // namespace floret
