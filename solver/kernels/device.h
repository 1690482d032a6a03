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
// any hardware. Its pointers must lead to the memory of its back end. Those that return a number have it summed.
using AnyPass = std::variant<
    const struct SurveyPass*, const struct ReconstructPass*, const struct MendPass*, const struct FluxPass*,
    const struct ImposePass*, const struct UpdatePass*, const struct PlanePass*, const struct GradientPass*,
    const struct ClosurePass*, const struct DiffusiveFluxPass*, const struct DiffusionPass*, const struct BoundaryPass*,
    const struct CopyPass*, const struct CarryPass*, const struct IrregularPass*, const struct IrregularLeadPass*,
    const struct WallGhostPass*, const struct WallLawPass*, const struct WallSlopePass*, const struct WallUnitPass*,
    const struct ViscousBoundaryPass*, const struct HoldingPass*, const struct InjectionPass*,
    const struct TransientSourcePass*, const struct IgnitionPass*, const struct SteadySourcePass*,
    const struct ConservedPass*, const struct BlendedPass*, const struct SamplePass*, const struct JoinPass*,
    const struct MassPass*, const struct TemperaturePass*>;

/// A GPU. The memory that it hands out is zeroed. The host can reach that too, but each page that it touches has to
/// cross over.
class Device : public std::pmr::memory_resource {
public:
    virtual std::string name() const = 0;
    /// Returns when the work is done. `places` is null for a pass over items. Throws Failure.
    virtual Sums run(AnyPass pass, int count, const CellPlace* places) = 0;

private:
    bool do_is_equal(const std::pmr::memory_resource& other) const noexcept override { return this == &other; }
};

/// A list that passes can reach, if it is made with the memory of their back end.
template <class Item>
using Array = std::pmr::vector<Item>;

} // namespace floret
