#pragma once

#include "core/base/arithmetic.h"

namespace floret {

/// A number with its derivative in one direction. Running the point physics on it gives a column of the
/// Jacobian. `Real` is double or a SIMD pack.
template <class Real>
struct Dual {
    Real value{};
    Real derivative{};

    FLORET_POINT friend Dual operator-(const Dual& a) { return {-a.value, -a.derivative}; }
    FLORET_POINT friend Dual operator+(const Dual& a, const Dual& b) {
        return {a.value + b.value, a.derivative + b.derivative};
    }
    FLORET_POINT friend Dual operator-(const Dual& a, const Dual& b) {
        return {a.value - b.value, a.derivative - b.derivative};
    }
    FLORET_POINT friend Dual operator*(const Dual& a, const Dual& b) {
        return {a.value * b.value, a.derivative * b.value + a.value * b.derivative};
    }
    FLORET_POINT friend Dual operator/(const Dual& a, const Dual& b) {
        const Real inverse = 1.0 / b.value;
        const Real quotient = a.value * inverse;
        return {quotient, (a.derivative - quotient * b.derivative) * inverse};
    }

    FLORET_POINT friend Dual operator+(const Dual& a, double b) { return {a.value + b, a.derivative}; }
    FLORET_POINT friend Dual operator+(double a, const Dual& b) { return b + a; }
    FLORET_POINT friend Dual operator-(const Dual& a, double b) { return a + -b; }
    FLORET_POINT friend Dual operator-(double a, const Dual& b) { return -b + a; }
    FLORET_POINT friend Dual operator*(const Dual& a, double b) { return {a.value * b, a.derivative * b}; }
    FLORET_POINT friend Dual operator*(double a, const Dual& b) { return b * a; }
    FLORET_POINT friend Dual operator/(double a, const Dual& b) { return constant<Dual>(a) / b; }
    FLORET_POINT friend Dual operator/(const Dual& a, double b) { return a * (1 / b); }

    FLORET_POINT Dual& operator+=(const auto& other) { return *this = *this + other; }
    FLORET_POINT Dual& operator-=(const auto& other) { return *this = *this - other; }
    FLORET_POINT Dual& operator*=(const auto& other) { return *this = *this * other; }
    FLORET_POINT Dual& operator/=(const auto& other) { return *this = *this / other; }

    FLORET_POINT friend auto operator<(const Dual& a, const Dual& b) { return a.value < b.value; }
    FLORET_POINT friend auto operator>(const Dual& a, const Dual& b) { return a.value > b.value; }
    FLORET_POINT friend auto operator<(const Dual& a, double b) { return a.value < b; }
    FLORET_POINT friend auto operator<=(const Dual& a, double b) { return a.value <= b; }
    FLORET_POINT friend auto operator>(const Dual& a, double b) { return a.value > b; }
};

template <class Real>
struct Arithmetic<Dual<Real>> {
    using Number = Dual<Real>;

    FLORET_POINT static Number constant(double value) { return {Arithmetic<Real>::constant(value), Real{}}; }
    FLORET_POINT static Number squareRoot(const Number& a) {
        const Real root = Arithmetic<Real>::squareRoot(a.value);
        return {root, a.derivative * Arithmetic<Real>::select(root > 0.0, 0.5 / root, Real{})};
    }
    FLORET_POINT static Number exponential(const Number& a) {
        const Real value = Arithmetic<Real>::exponential(a.value);
        return {value, value * a.derivative};
    }
    FLORET_POINT static Number logarithm(const Number& a) {
        return {Arithmetic<Real>::logarithm(a.value), a.derivative * (1.0 / a.value)};
    }
    FLORET_POINT static Number power(const Number& base, const Number& exponent) {
        const Real value = ::pow(base.value, exponent.value);
        const Real byExponent = exponent.derivative == 0 ? 0 : ::log(base.value) * exponent.derivative;
        return {value, value * (exponent.value * base.derivative / base.value + byExponent)};
    }
    template <class Mask>
    FLORET_POINT static Number select(const Mask& condition, const Number& yes, const Number& no) {
        return {Arithmetic<Real>::select(condition, yes.value, no.value),
                Arithmetic<Real>::select(condition, yes.derivative, no.derivative)};
    }
    template <class Mask>
    FLORET_POINT static bool any(const Mask& condition) {
        return Arithmetic<Real>::any(condition);
    }
};

} // namespace floret
