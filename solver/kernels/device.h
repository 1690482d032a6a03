#pragma once

#include "solver/kernels/kernels.h"

#include <memory_resource>
#include <string>
#include <variant>
#include <vector>

namespace floret {

/// Where a cell lies in the planes. For a face: the cell after it, with the distance back to the one before.
struct CellPlace {
    /// The number that its rank has for it.
    int cell = 0;
    int slot = 0, stride = 0;
};

// A pass is plain data with a point function, which is called for each item, or for each CellPlace, in any order and on
// any hardware. Its pointers must lead to the memory of its back end. If it returns a number, that is summed. One with
// several terms to sum has a `termCount()`, and sets them in a second argument, where they start at zero.

// These have a form for a plain context, with far fewer registers, and one for any.
template <bool mixed>
struct SurveyPass;
template <bool mixed>
struct FluxPass;
template <bool mixed>
struct UpdatePass;

using AnyPass = std::variant<
    const SurveyPass<false>*, const SurveyPass<true>*, const FluxPass<false>*, const FluxPass<true>*,
    const UpdatePass<false>*, const UpdatePass<true>*, const struct ImposePass*, const struct GradientPass*,
    const struct ClosurePass*, const struct DiffusiveFluxPass*, const struct DiffusionPass*, const struct BoundaryPass*,
    const struct CopyPass*, const struct CarryPass*, const struct IrregularPass*, const struct IrregularLeadPass*,
    const struct WallGhostPass*, const struct WallLawPass*, const struct WallSlopePass*, const struct WallUnitPass*,
    const struct ViscousBoundaryPass*, const struct HoldingPass*, const struct InjectionPass*,
    const struct TransientSourcePass*, const struct IgnitionPass*, const struct SteadySourcePass*,
    const struct ConservedPass*, const struct BlendedPass*, const struct SamplePass*, const struct JoinPass*,
    const struct MassPass*, const struct TemperaturePass*, const struct BalancePass*, const struct StreamPressurePass*,
    const struct LinkPass*, const struct ReversalPass*>;

template <class Pass>
constexpr bool hasSeveralTerms = requires(const Pass pass) {
    pass.termCount();
};
/// CellPlace, or int for a pass over items.
template <class Pass>
using ArgumentOf =
    std::conditional_t<std::is_invocable_v<Pass, CellPlace> || std::is_invocable_v<Pass, CellPlace, Planes>, CellPlace,
                       int>;

template <class Pass>
FLORET_POINT int termCountOf([[maybe_unused]] const Pass& pass) {
    if constexpr (hasSeveralTerms<Pass>) {
        return pass.termCount();
    } else {
        return std::is_void_v<std::invoke_result_t<Pass, ArgumentOf<Pass>>> ? 0 : 1;
    }
}

template <class Pass>
FLORET_POINT void clearTerms(const Pass& pass, Planes terms) {
    for (int term = 0; term < termCountOf(pass); ++term) {
        *terms[term] = 0;
    }
}

/// Calls any pass for one item or place, and sets the first entry of each plane of `terms`.
template <class Pass>
FLORET_POINT void callPass(const Pass& pass, int item, [[maybe_unused]] const CellPlace* places,
                           [[maybe_unused]] Planes terms) {
    ArgumentOf<Pass> argument;
    if constexpr (std::is_same_v<ArgumentOf<Pass>, CellPlace>) {
        argument = places[item];
    } else {
        argument = item;
    }
    if constexpr (hasSeveralTerms<Pass>) {
        clearTerms(pass, terms);
        pass(argument, terms);
    } else if constexpr (std::is_void_v<decltype(pass(argument))>) {
        pass(argument);
    } else {
        *terms[0] = pass(argument);
    }
}

/// Runs a pass on the calling thread, and gives the sums of its terms.
template <class Pass>
std::vector<Sums> runInTurn(const Pass& pass, int count, const CellPlace* places) {
    std::vector<double> terms(termCountOf(pass));
    std::vector<Sums> sums(terms.size());
    for (int item = 0; item < count; ++item) {
        callPass(pass, item, places, {terms.data(), 1});
        for (int term = 0; term < termCountOf(pass); ++term) {
            sums[term].add(terms[term]);
        }
    }
    return sums;
}

/// A thread of a device has room for so many variables of a face.
constexpr int mostDeviceVariables = 40;

/// A GPU. The memory that it hands out is zeroed. The host can reach that too, but each page that it touches has to
/// cross over.
class Device : public std::pmr::memory_resource {
public:
    virtual std::string name() const = 0;
    /// Gives the sums of the pass's terms when the work is done. `places` is null for a pass over items. Throws
    /// Failure.
    virtual std::vector<Sums> run(AnyPass pass, int count, const CellPlace* places) = 0;
    /// Memory that stays on the host, where passes reach it slowly. It suits the few values that both use at each step.
    virtual std::pmr::memory_resource* hostMemory() = 0;

private:
    bool do_is_equal(const std::pmr::memory_resource& other) const noexcept override { return this == &other; }
};

/// A list that passes can reach, if it is made with the memory of their back end.
template <class Item>
using Array = std::pmr::vector<Item>;

} // namespace floret
