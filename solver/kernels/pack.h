#pragma once

#include "core/base/arithmetic.h"

#ifdef __SSE2__
#include <immintrin.h>
#endif

namespace floret {

// The widest vector of doubles for the instruction set that this file is compiled for.
#if defined(__AVX512F__)
using Pack [[gnu::vector_size(64)]] = double;
#elif defined(__AVX2__)
using Pack [[gnu::vector_size(32)]] = double;
#else
using Pack [[gnu::vector_size(16)]] = double;
#endif

template <>
struct Arithmetic<Pack> {
    using Mask = decltype(Pack() < Pack());
    using Bits [[gnu::vector_size(sizeof(Pack))]] = unsigned long long;
    static constexpr int mantissaBits = 52, exponentBias = 1023;
    /// Adding this rounds a number to a whole one, which is then in the low bits.
    static constexpr double wholeNumberShift = 0x1.8p52;
    /// Whole multiples of the lead are exact.
    static constexpr double leadOfLogOfTwo = 0x1.62e42feep-1, tailOfLogOfTwo = 0x1.a39ef35793c76p-33;
    static constexpr double logOfTwo = leadOfLogOfTwo + tailOfLogOfTwo;

    FLORET_POINT static Pack constant(double value) { return value - Pack{}; }
    FLORET_POINT static Pack select(Mask condition, Pack yes, Pack no) { return condition ? yes : no; }
    /// The sum of `factorOf(power)` x^power, from the power `first` on and divided by that. Unlike Horner's, the
    /// halves of Estrin's scheme do not wait for each other.
    template <int terms, int first = 0, class FactorOf>
    FLORET_POINT static Pack polynomial(Pack x, FactorOf factorOf) {
        if constexpr (terms == 1) {
            constexpr double factor = FactorOf()(first);
            return constant(factor);
        } else {
            constexpr int lower = terms > 8 ? 8 : terms > 4 ? 4 : terms > 2 ? 2 : 1;
            Pack shift = x;
#pragma GCC unroll 3
            for (int power = 1; power < lower; power *= 2) {
                shift *= shift;
            }
            return polynomial<lower, first>(x, factorOf) +
                   shift * polynomial<terms - lower, first + lower>(x, factorOf);
        }
    }
    static constexpr double inverseFactorial(int count) {
        return count < 2 ? 1 : inverseFactorial(count - 1) / count;
    }

    /// As 2^n exp(r) with a small r, to round-off. It is constant beyond e^700 and e^-700.
    FLORET_POINT static Pack exponential(Pack value) {
        value = select(value < -700.0, constant(-700), select(value > 700.0, constant(700), value));
        const Pack shifted = value * (1 / logOfTwo) + wholeNumberShift;
        const Pack whole = shifted - wholeNumberShift;
        const Pack rest = (value - whole * leadOfLogOfTwo) - whole * tailOfLogOfTwo;
        const Pack sum = polynomial<14>(rest, [](int power) { return inverseFactorial(power); });
        return sum * Pack((Bits(shifted) + exponentBias) << mantissaBits);
    }

    /// Of a number above zero: n log 2 + 2 artanh((m - 1) / (m + 1)) with m near 1, to round-off.
    FLORET_POINT static Pack logarithm(Pack value) {
        const Bits exponent = (Bits(value * 1.4142135623730951) >> mantissaBits) - exponentBias;
        const Pack mantissa = Pack(Bits(value) - (exponent << mantissaBits));
        const Pack ratio = (mantissa - 1.0) / (mantissa + 1.0);
        const Pack sum = polynomial<11>(ratio * ratio, [](int power) { return 2.0 / (2 * power + 1); });
        return (Pack(Bits(constant(wholeNumberShift)) + exponent) - wholeNumberShift) * logOfTwo + ratio * sum;
    }

#if defined(__AVX512F__)
    FLORET_POINT static Pack squareRoot(Pack value) {
        return _mm512_maskz_sqrt_pd(0xff, value);
    }
    FLORET_POINT static bool any(Mask condition) {
        return _mm512_movepi64_mask(__m512i(condition)) != 0;
    }
#elif defined(__AVX2__)
    FLORET_POINT static Pack squareRoot(Pack value) {
        return _mm256_sqrt_pd(value);
    }
    FLORET_POINT static bool any(Mask condition) {
        return _mm256_movemask_pd(Pack(condition)) != 0;
    }
#else
    FLORET_POINT static Pack squareRoot(Pack value) {
        return Pack{::sqrt(value[0]), ::sqrt(value[1])};
    }
    FLORET_POINT static bool any(Mask condition) {
        return (condition[0] | condition[1]) != 0;
    }
#endif
};

template <>
FLORET_POINT Pack magnitude(const Pack& value) {
    return Pack(Arithmetic<Pack>::Bits(value) & ~0ULL >> 1);
}

#if defined(__AVX2__) && !defined(__AVX512F__)
// The compiler would take two instructions for each of these where one side is a constant.
template <>
FLORET_POINT Pack minimum(const Pack& first, const Pack& second) {
    return _mm256_min_pd(first, second);
}
template <>
FLORET_POINT Pack maximum(const Pack& first, const Pack& second) {
    return _mm256_max_pd(first, second);
}
#endif

} // namespace floret
