#include "solver/linear/gmres.h"

#include <Eigen/Core>
#include <Eigen/Jacobi>

namespace floret {
namespace {

constexpr int numbersInRun = 16384;

template <class Numbers>
auto viewOf(Numbers& vector, int begin, int end) {
    using Plain = std::conditional_t<std::is_const_v<Numbers>, const Eigen::VectorXf, Eigen::VectorXf>;
    return Eigen::Map<Plain>(vector.data() + begin, end - begin);
}

} // namespace

double Gmres::dot(const Vector& first, const Vector& second) const {
    return backend_.team().sum(
        backend_.sumOverRuns(static_cast<int>(first.size()), numbersInRun, [&](int begin, int end) {
            return viewOf(first, begin, end).dot(viewOf(second, begin, end));
        }));
}

void Gmres::combine(Vector& target, double keep, double factor, const Vector& source) const {
    backend_.forRuns(static_cast<int>(target.size()), numbersInRun, [&](int begin, int end) {
        if (keep == 0) {
            viewOf(target, begin, end) = static_cast<float>(factor) * viewOf(source, begin, end);
        } else {
            viewOf(target, begin, end) = static_cast<float>(keep) * viewOf(target, begin, end) +
                                         static_cast<float>(factor) * viewOf(source, begin, end);
        }
    });
}

Vector& Gmres::basisVector(int index, std::size_t size) {
    basis_.resize(mostIterations_ + 1);
    basis_[index].resize(size);
    return basis_[index];
}

double Gmres::solve(const Operator& multiply, const Operator& precondition, const Vector& right, double tolerance,
                    Vector& solution) {
    const double norm = std::sqrt(dot(right, right));
    combine(basisVector(0, right.size()), 0, 1 / norm, right);
    Eigen::MatrixXd hessenberg = Eigen::MatrixXd::Zero(mostIterations_ + 1, mostIterations_);
    Eigen::VectorXd residual = norm * Eigen::VectorXd::Unit(mostIterations_ + 1, 0);
    std::vector<Eigen::JacobiRotation<double>> rotations(mostIterations_);
    int count = 0;
    double reduction = 1;
    while (count < mostIterations_ && reduction > tolerance) {
        const int last = count++;
        Vector& next = basisVector(last + 1, right.size());
        precondition(basis_[last], solution);
        multiply(solution, next);
        auto column = hessenberg.col(last);
        for (int earlier = 0; earlier <= last; ++earlier) {
            column[earlier] = dot(next, basis_[earlier]);
            combine(next, 1, -column[earlier], basis_[earlier]);
        }
        column[last + 1] = std::sqrt(dot(next, next));
        combine(next, 0, column[last + 1] > 0 ? 1 / column[last + 1] : 0, next);
        for (int earlier = 0; earlier < last; ++earlier) {
            column.applyOnTheLeft(earlier, earlier + 1, rotations[earlier].adjoint());
        }
        rotations[last].makeGivens(column[last], column[last + 1]);
        column.applyOnTheLeft(last, last + 1, rotations[last].adjoint());
        residual.applyOnTheLeft(last, last + 1, rotations[last].adjoint());
        reduction = std::abs(residual[last + 1]) / norm;
    }
    const Eigen::VectorXd weights =
        hessenberg.topLeftCorner(count, count).triangularView<Eigen::Upper>().solve(residual.head(count));
    for (int index = 0; index < count; ++index) {
        combine(basis_[count], index == 0 ? 0 : 1, weights[index], basis_[index]);
    }
    precondition(basis_[count], solution);
    return reduction;
}

} // namespace floret
