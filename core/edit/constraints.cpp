#include "core/edit/constraints.h"

#include "core/base/problem.h"
#include "core/fitting/groups.h"

#include <Eigen/Cholesky>

#include <map>
#include <set>

namespace floret {
namespace {

/// The points that are tied to a constraint which is not met, as the unknowns of Newton's method.
class MovingPoints {
public:
    MovingPoints(std::vector<Point>& points, const std::vector<Constraint>& constraints, double size)
        : points_(points), size_(size) {
        constexpr std::size_t mostPoints = 400;
        Groups groups(points.size());
        for (const Constraint& constraint : constraints) {
            std::ranges::for_each(constraint.points, [&](int point) { groups.join(point, constraint.points.front()); });
        }
        std::set<int> moving;
        for (const Constraint& constraint : constraints) {
            if (std::abs(valueOf(constraint) - constraint.target) > 1e-10 * std::abs(constraint.target)) {
                moving.insert(groups.leaderOf(constraint.points.front()));
            }
        }
        for (int point = 0; point < std::ssize(points); ++point) {
            if (moving.contains(groups.leaderOf(point))) {
                columns_.emplace(point, 2 * std::ssize(columns_));
            }
        }
        if (columns_.size() > mostPoints) {
            throw Failure({}, {"A dimension would move more than %1 points.", mostPoints},
                          {"Use Scale or a parameter for such a drawing."});
        }
    }

    /// Those that concern these points and that no earlier ones decide, by Gram and Schmidt's method.
    std::vector<Constraint> independentOf(const std::vector<Constraint>& constraints) const {
        std::vector<Constraint> kept;
        std::vector<Eigen::VectorXd> basis;
        for (const Constraint& constraint : constraints) {
            if (!columns_.contains(constraint.points.front())) {
                continue;
            }
            Eigen::VectorXd rest = gradientOf(constraint).normalized();
            for (const Eigen::VectorXd& earlier : basis) {
                rest -= rest.dot(earlier) * earlier;
            }
            if (rest.norm() > (constraint.wish ? 0.05 : 1e-4)) {
                basis.push_back(rest.normalized());
                kept.push_back(constraint);
            }
        }
        return kept;
    }

    /// The shortest step that meets the linearised constraints. Returns its length.
    double step(const std::vector<Constraint>& constraints, const std::vector<double>& targets) {
        Eigen::MatrixXd gradients(2 * columns_.size(), constraints.size());
        Eigen::VectorXd misses(constraints.size());
        for (Eigen::Index index = 0; index < misses.size(); ++index) {
            const Eigen::VectorXd gradient = gradientOf(constraints[index]);
            gradients.col(index) = gradient.normalized();
            misses[index] = (targets[index] - valueOf(constraints[index])) / gradient.norm();
        }
        const Eigen::VectorXd move =
            gradients * Eigen::MatrixXd(gradients.transpose() * gradients).ldlt().solve(misses);
        for (const auto& [point, column] : columns_) {
            points_[point] = points_[point] + Point{move[column], move[column + 1]};
        }
        return move.norm();
    }

    double valueOf(const Constraint& constraint) const { return constraint.measure(placesOf(constraint)); }

private:
    std::vector<Point> placesOf(const Constraint& constraint) const {
        std::vector<Point> places;
        std::ranges::transform(constraint.points, std::back_inserter(places),
                               [&](int point) { return points_[point]; });
        return places;
    }

    Eigen::VectorXd gradientOf(const Constraint& constraint) const {
        const double nudge = 1e-8 * size_;
        Eigen::VectorXd gradient = Eigen::VectorXd::Zero(2 * std::ssize(columns_));
        for (std::size_t index = 0; index < 2 * constraint.points.size(); ++index) {
            const auto nudgedBy = [&](double by) {
                std::vector<Point> places = placesOf(constraint);
                (index % 2 == 0 ? places[index / 2].x : places[index / 2].y) += by;
                return constraint.measure(places);
            };
            gradient[columns_.at(constraint.points[index / 2]) + static_cast<Eigen::Index>(index % 2)] +=
                (nudgedBy(nudge) - nudgedBy(-nudge)) / (2 * nudge);
        }
        return gradient;
    }

    std::vector<Point>& points_;
    double size_;
    /// Of each moving point's x, which its y follows.
    std::map<int, Eigen::Index> columns_;
};

} // namespace

std::vector<Point> meetConstraints(std::vector<Point> points, const std::vector<Constraint>& constraints, double size) {
    // A large change is made in stages, so that the drawing does not leap to a mirror image.
    constexpr int stages = 8, newtonSteps = 20;
    MovingPoints moving(points, constraints, size);
    const std::vector<Constraint> kept = moving.independentOf(constraints);
    std::vector<double> starts;
    std::ranges::transform(kept, std::back_inserter(starts),
                           [&](const Constraint& own) { return moving.valueOf(own); });
    for (int stage = 1; stage <= stages && !kept.empty(); ++stage) {
        std::vector<double> targets;
        for (std::size_t index = 0; index < kept.size(); ++index) {
            targets.push_back(std::lerp(starts[index], kept[index].target, 1.0 * stage / stages));
        }
        for (int count = 0; count < newtonSteps && moving.step(kept, targets) > 1e-13 * size; ++count) {
        }
    }
    return points;
}

} // namespace floret
