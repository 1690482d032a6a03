#pragma once

#include "solver/passes/blended_passes.h"
#include "solver/passes/cell_passes.h"
#include "solver/passes/edge_passes.h"
#include "solver/passes/irregular_passes.h"
#include "solver/passes/join_pass.h"
#include "solver/passes/report_passes.h"
#include "solver/passes/source_passes.h"
#include "solver/passes/viscous_passes.h"

#include <thrust/device_vector.h>
#include <thrust/execution_policy.h>
#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/mr/disjoint_pool.h>
#include <thrust/mr/new.h>
#include <thrust/transform_reduce.h>

namespace floret {

/// What one thread of a device does.
template <class Pass>
struct PassThread {
    static constexpr bool byPlace = requires(const Pass pass) { pass(CellPlace()); };
    using Argument = std::conditional_t<byPlace, CellPlace, int>;
    static constexpr bool hasTerm = !std::is_void_v<std::invoke_result_t<Pass, Argument>>;

    Pass pass;
    const CellPlace* places;
    double* terms;

    FLORET_PORTABLE void operator()(int item) const {
        if constexpr (hasTerm) {
            terms[item] = pass(places[item]);
        } else if constexpr (byPlace) {
            pass(places[item]);
        } else {
            pass(item);
        }
    }
};

struct TermAsSums {
    FLORET_POINT Sums operator()(double term) const { return Sums::of(term); }
};
struct AddSums {
    FLORET_POINT Sums operator()(const Sums& first, const Sums& second) const { return first + second; }
};

/// Runs passes on Thrust's device system: CUDA in the program, and OpenMP in the tests.
class ThrustPasses {
public:
    Sums run(AnyPass pass, int count, const CellPlace* places) {
        return count == 0 ? Sums() : std::visit([&](const auto* given) { return launch(*given, count, places); }, pass);
    }

private:
    template <class Pass>
    Sums launch(const Pass& pass, int count, const CellPlace* places) {
        static_assert(std::is_trivially_copyable_v<Pass>, "A pass reaches the device as its bytes.");
        constexpr bool hasTerm = PassThread<Pass>::hasTerm;
        // A reduction may evaluate an item twice, and passes have effects, so their terms are stored first.
        if (hasTerm && terms_.size() < static_cast<std::size_t>(count)) {
            terms_.resize(count);
        }
        double* terms = thrust::raw_pointer_cast(terms_.data());
        thrust::for_each_n(thrust::device, thrust::counting_iterator<int>(0), count,
                           PassThread<Pass>{pass, places, terms});
        return hasTerm ? sumsOf(terms, count) : Sums();
    }

    Sums sumsOf(const double* terms, int count) {
        return thrust::transform_reduce(thrust::device(&pool_), terms, terms + count, TermAsSums(), Sums(), AddSums());
    }

    thrust::device_vector<double> terms_;
    /// Saves each reduction the allocation of its scratch memory.
    thrust::mr::disjoint_unsynchronized_pool_resource<thrust::device_memory_resource, thrust::mr::new_delete_resource>
        pool_;
};

} // namespace floret
