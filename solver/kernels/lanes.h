#pragma once

#include "solver/kernels/kernels.h"

namespace floret {

/// Moves `Real`, which is double or a SIMD pack, to and from rows of doubles.
template <class Real>
struct Lanes {
    static constexpr std::size_t bytesInLane = sizeof(double);
    static constexpr int lanes = sizeof(Real) / bytesInLane;

    FLORET_POINT static Real load(const double* source) {
        if constexpr (lanes == 1) {
            return *source;
        } else {
            Real value;
            __builtin_memcpy(&value, source, sizeof value);
            return value;
        }
    }
    FLORET_POINT static void store(double* target, const Real& value) {
        using Unaligned [[gnu::aligned(alignof(double))]] = Real;
        *reinterpret_cast<Unaligned*>(target) = value;
    }
    FLORET_POINT static double lane(const Real& value, int index) {
        if constexpr (lanes == 1) {
            return static_cast<double>(value);
        } else {
            return value[index];
        }
    }
    /// `value` in the first `count` lanes, and `rest` in the others.
    FLORET_POINT static Real firstLanes(int count, const Real& value, const Real& rest = Real{}) {
        constexpr double indices[widestPack] = {0, 1, 2, 3, 4, 5, 6, 7};
        return count >= lanes ? value : select<Real>(load(indices) < static_cast<double>(count), value, rest);
    }
    template <class Combine>
    FLORET_POINT static double reduced(const Real& value, const Combine& combine) {
        double result = lane(value, 0);
        for (int index = 1; index < lanes; ++index) {
            result = combine(result, lane(value, index));
        }
        return result;
    }
    FLORET_POINT static double sumOf(const Real& value) {
        return reduced(value, [](double a, double b) { return a + b; });
    }
    FLORET_POINT static double largestOf(const Real& value) {
        return reduced(value, [](double a, double b) { return maximum(a, b); });
    }
};

} // namespace floret
