#pragma once

#include "solver/kernels/backend.h"

#include <complex>

// solver/linear solves the linear systems of implicit steps and of vibrations: GMRES, multigrid with ILU(0), and lines.

namespace floret {

/// GMRES (Saad and Schultz, SIAM J. Sci. Stat. Comput. 7, 1986), preconditioned on the right, with no restart. `Scalar`
/// is float or its complex form.
template <class Scalar>
class Gmres {
public:
    using Numbers = std::vector<Scalar>;
    using Operator = std::function<void(const Numbers& input, Numbers& output)>;

    struct Outcome {
        /// The norm of the residual over that of the right side.
        double reduction = 1;
        int iterations = 0;
    };

    Gmres(Backend backend, int mostIterations) : backend_(backend), mostIterations_(mostIterations) {}

    /// The right side must not be zero. `cancelled` is asked after each iteration, and ends with what has been found.
    Outcome solve(
        const Operator& multiply, const Operator& precondition, const Numbers& right, double tolerance,
        Numbers& solution, const std::function<bool()>& cancelled = [] { return false; });

    /// Over all ranks.
    double norm(const Numbers& vector) const { return std::sqrt(std::real(dot(vector, vector))); }

private:
    /// The few numbers that are not in vectors have double precision.
    using Wide = std::conditional_t<std::is_same_v<Scalar, float>, double, std::complex<double>>;

    /// With the conjugate of the first.
    Wide dot(const Numbers& first, const Numbers& second) const;
    /// target = factor * source
    void assign(Numbers& target, Wide factor, const Numbers& source) const;
    /// target += factor * source
    void add(Numbers& target, Wide factor, const Numbers& source) const;
    Numbers& basisVector(int index, std::size_t size);

    Backend backend_;
    int mostIterations_;
    std::vector<Numbers> basis_;
};

extern template class Gmres<float>;
extern template class Gmres<std::complex<float>>;

} // namespace floret
