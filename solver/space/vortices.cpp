#include "solver/space/vortices.h"

namespace floret {
namespace {

/// A place where the gas stands still, and turns.
struct Eye {
    Point centre;
    /// The speed one cell away, m/s; zero for none.
    double strength = 0;
    /// Above zero if it turns anticlockwise.
    double sense = 0;
    /// Of its cell, m.
    double thickness = 0, size = 0;
};

std::optional<Eye> eyeIn(const Domain& domain, CellIndex cell) {
    const KernelContext& context = domain.context();
    const int slot = domain.layout().slotOf(cell);
    const auto gradientOf = [&](int variable) {
        const ConstPlanes planes = context.viscous->derived;
        return Point{planes[FirstGradient + 2 * variable][slot], planes[FirstGradient + 2 * variable + 1][slot]};
    };
    const Point ofU = gradientOf(VelocityX);
    const Point ofV = gradientOf(VelocityY);
    const double determinant = cross(ofU, ofV);
    if (!(determinant > square(ofU.x + ofV.y) / 4)) {
        return std::nullopt;
    }
    const double u = context.state[VelocityX][slot];
    const double v = context.state[VelocityY][slot];
    const Point offset = 1 / determinant * Point{v * ofU.y - u * ofV.y, u * ofV.x - v * ofU.x};
    const std::array<Point, 4> corners = domain.mesh().blocks[cell.block].corners(cell.i, cell.j);
    const Point across = corners[1] - corners[0];
    const Point upward = corners[3] - corners[0];
    const double area = std::abs(cross(across, upward));
    // Cells overlap a little here, so that an eye on the side between two is not lost.
    constexpr double reach = 0.75;
    if (std::max(std::abs(cross(offset, across)), std::abs(cross(offset, upward))) > reach * area) {
        return std::nullopt;
    }
    return Eye{domain.mesh().shapeOf(cell).centre + offset, std::sqrt(determinant * area), ofV.x - ofU.y,
               area / std::max(length(across), length(upward)), std::sqrt(area)};
}

/// The strongest of all ranks first.
std::vector<Eye> strongestEyes(const Domain& domain) {
    constexpr std::size_t mostEyes = 48;
    // On a wall the gas stands still too.
    std::vector<char> onBoundary(domain.layout().slotCount());
    std::ranges::for_each(domain.edges().faces(), [&](const EdgeFace& face) { onBoundary[face.inner[0]] = 1; });
    std::vector<Eye> eyes;
    domain.partition().forEachCell([&](CellIndex cell) {
        if (const std::optional<Eye> eye = eyeIn(domain, cell); eye && onBoundary[domain.layout().slotOf(cell)] == 0) {
            eyes.push_back(*eye);
        }
    });
    // Those of a symmetric flow are alike to round-off, which must not decide their order.
    const auto keepStrongest = [&] {
        std::ranges::sort(eyes, {}, [](const Eye& eye) {
            return std::tuple(-withDigits(eye.strength, 3), withDigits(eye.centre.y, 3), eye.centre.x);
        });
        eyes.resize(mostEyes);
    };
    keepStrongest();
    eyes = domain.team().gathered(eyes);
    keepStrongest();
    std::erase_if(eyes, [](const Eye& eye) { return eye.strength == 0; });
    return eyes;
}

Vortex vortexRound(const Eye& eye, const Domain& domain, const std::vector<Point>& centres) {
    const ConstPlanes state = domain.context().state;
    const auto velocityAt = [&](int slot) { return Point{state[VelocityX][slot], state[VelocityY][slot]}; };
    double nearness = domain.largestOverCells([&](int cell, int slot) {
        const Point arm = centres[cell] - eye.centre;
        const bool against = cross(arm, velocityAt(slot)) * eye.sense < 0 && dot(arm, arm) > square(eye.thickness);
        return against ? 1 / length(arm) : 0;
    });
    for (const EdgeFace& face : domain.edges().faces()) {
        nearness = std::max(nearness, 1 / distance(face.shape.centre, eye.centre));
    }
    const double radius = 1 / domain.team().largest(nearness);
    return {eye.centre, radius, domain.largestOverCells([&](int cell, int slot) {
                const Point arm = centres[cell] - eye.centre;
                return dot(arm, arm) < square(3 * radius) ? length(velocityAt(slot)) : 0;
            }),
            eye.size};
}

} // namespace

std::vector<Vortex> vorticesIn(const Domain& domain, double speed) {
    constexpr double fewestCellsInRadius = 2;
    constexpr double leastShareOfSpeed = 0.1;
    const std::vector<Eye> eyes = strongestEyes(domain);
    const std::vector<Point> centres = eyes.empty() ? std::vector<Point>() : domain.centres();
    std::vector<Vortex> vortices;
    for (const Eye& eye : eyes) {
        if (std::ranges::any_of(
                vortices, [&](const Vortex& known) { return distance(known.centre, eye.centre) < known.radius / 2; })) {
            continue;
        }
        if (const Vortex vortex = vortexRound(eye, domain, centres);
            vortex.radius > fewestCellsInRadius * eye.thickness && vortex.speed > leastShareOfSpeed * speed) {
            vortices.push_back(vortex);
        }
    }
    constexpr double leastShareOfWeight = 0.1;
    const double heaviest = vortices.empty() ? 0 : std::ranges::max(vortices, {}, &Vortex::weight).weight();
    std::erase_if(vortices, [&](const Vortex& vortex) { return vortex.weight() < leastShareOfWeight * heaviest; });
    return vortices;
}

} // namespace floret
