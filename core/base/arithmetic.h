#pragma once

#include <cmath>

// Point physics is written once, as templates on a number type `Real`: double, a SIMD pack or a dual
// number. All of them have the arithmetic operators, comparisons and the functions below.

/// Marks a point function. Forced inlining also keeps code that was compiled for one instruction set from
/// being shared with another by the linker. FLORET_PORTABLE marks a larger function that a GPU may run.
#ifdef __CUDACC__
#define FLORET_POINT __host__ __device__ __forceinline__
#define FLORET_PORTABLE __host__ __device__
#else
#define FLORET_POINT [[gnu::always_inline]] inline
#define FLORET_PORTABLE
#endif

/// Marks a loop that nvcc would unroll, at the cost of registers and of minutes of compiling.
#ifdef __CUDA_ARCH__
#define FLORET_ROLLED _Pragma("unroll 1")
#else
#define FLORET_ROLLED
#endif

namespace floret {

/// What operators do not give. Specialised for each number type.
template <class Real>
struct Arithmetic;

template <>
struct Arithmetic<double> {
    FLORET_POINT static double constant(double value) { return value; }
    FLORET_POINT static double squareRoot(double value) { return ::sqrt(value); }
    FLORET_POINT static double power(double base, double exponent) { return ::pow(base, exponent); }
    FLORET_POINT static double exponential(double value) { return ::exp(value); }
    FLORET_POINT static double logarithm(double value) { return ::log(value); }
    FLORET_POINT static double select(bool condition, double yes, double no) { return condition ? yes : no; }
    /// Whether a comparison holds in any lane.
    FLORET_POINT static bool any(bool condition) { return condition; }
};

template <class Real, class Mask>
FLORET_POINT Real select(const Mask& condition, const Real& yes, const Real& no) {
    return Arithmetic<Real>::select(condition, yes, no);
}

template <class Real>
FLORET_POINT Real constant(double value) {
    return Arithmetic<Real>::constant(value);
}
template <class Real>
FLORET_POINT Real squareRoot(const Real& value) {
    return Arithmetic<Real>::squareRoot(value);
}
template <class Real>
FLORET_POINT Real power(const Real& base, const Real& exponent) {
    return Arithmetic<Real>::power(base, exponent);
}
template <class Real>
FLORET_POINT Real exponential(const Real& value) {
    return Arithmetic<Real>::exponential(value);
}

template <class Real>
FLORET_POINT Real logarithm(const Real& value) {
    return Arithmetic<Real>::logarithm(value);
}

template <class Real>
FLORET_POINT Real square(const Real& value) {
    return value * value;
}
template <class Real>
FLORET_POINT Real minimum(const Real& first, const Real& second) {
    return select<Real>(first < second, first, second);
}
template <class Real>
FLORET_POINT Real maximum(const Real& first, const Real& second) {
    return select<Real>(first > second, first, second);
}
template <class Real>
FLORET_POINT Real magnitude(const Real& value) {
    return maximum<Real>(value, -value);
}
template <class Real>
FLORET_POINT Real clamped(const Real& value, double low, double high) {
    return minimum<Real>(maximum<Real>(value, constant<Real>(low)), constant<Real>(high));
}

} // namespace floret
