#include "solver/run/wall_spacing.h"

#include "core/analysis/walls.h"
#include "core/flow/viscous_flow.h"
#include "core/physics/turbulence/wall_law.h"
#include "core/project/settings.h"
#include "core/result/y_plus.h"
#include "solver/space/method.h"

namespace floret {
namespace {

/// An estimate must miss by this factor to be worth a warning.
constexpr double doubtOfEstimate = 2;

/// Blasius's skin friction coefficient.
double laminarFriction(double reynolds) {
    return 0.664 / std::sqrt(reynolds);
}

/// The thickness of Blasius's layer at the end of a plate, in the wall units by which the plate is judged.
double laminarThickness(double reynolds) {
    return 5 * std::sqrt(reynolds * laminarFriction((1 - judgedShareOfWall) * reynolds) / 2);
}

Text cureOnLattice() {
    return {"If friction and heat flux matter, change the grid's cell_size, or use a fitted grid."};
}

double rounded(double value, int digits) {
    const double perUnit = std::pow(10, digits - 1 - std::floor(std::log10(value)));
    return perUnit < 1 ? std::round(value * perUnit) * std::round(1 / perUnit) : std::round(value * perUnit) / perUnit;
}

} // namespace

WallSpacing::WallSpacing(const Flow& flow, const Mesh& mesh)
    : flow_(flow), mesh_(mesh), faces_(noSlipFaces(flow, mesh)) {
    if (!applies()) {
        return;
    }
    Bounds bounds;
    for (const SideFace face : faces_) {
        std::ranges::for_each(mesh.endsOf(face), [&](Point end) { bounds.include(end); });
    }
    const FlowScales scales = scalesOf(flow);
    stream_ = scales.state;
    stream_.u = std::max(scales.speed, std::sqrt(stream_.speedSquared()));
    stream_.v = 0;
    viscosity_ = scales.viscosity * stream_.density();
    length_ = bounds.diagonal();
    reynolds_ = stream_.u * length_ / scales.viscosity;
}

double WallSpacing::plateUnit(int link) const {
    const double reynolds = (1 - judgedShareOfWall) * reynolds_;
    // The power law for a turbulent plate, from the profile with the exponent 1/7.
    const double friction =
        std::max(laminarFriction(reynolds), flow_.turbulence.turbulent() ? 0.027 / std::pow(reynolds, 1.0 / 7) : 0);
    const double shear = 0.5 * friction * stream_.density() * square(stream_.u);
    // The gas on the wall is as warm as the wall. Its viscosity is taken to change like the first component's.
    const double temperature =
        (link < 0 ? Number() : flow_.links[link].wallTemperature).value_or(stream_.totalTemperature());
    const Transport& law = flow_.transports.front();
    return viscosity_ * law.viscosity(temperature) / law.viscosity(stream_.temperature) /
           std::sqrt(shear * stream_.gas.density(stream_.pressure, temperature));
}

std::string WallSpacing::nameOf(int link) const {
    return link < 0 ? otherWallsName(namesOf(flow_.links)) : flow_.links[link].name;
}

double WallSpacing::unitOf(int link) const {
    const Fractions& corrections = flow_.settings.physics.yPlusCorrections;
    const auto found = corrections.find(nameOf(link));
    return plateUnit(link) / (found != corrections.end() ? found->second : 1);
}

double WallSpacing::suggested() const {
    const Turbulence& turbulence = flow_.turbulence;
    if (!turbulence.turbulent()) {
        // This puts 17 cells into the layer at the end of the wall.
        constexpr double shareOfLayer = 1.0 / 200;
        return rounded(std::max(shareOfLayer * laminarThickness(reynolds_), 0.01), 1);
    }
    // Omega and epsilon vary steeply inside the sublayer.
    return turbulence.traits.wallLaw == WallLaw::Scalable ? 40 : turbulence.count() == 2 ? 0.2 : 0.5;
}

double WallSpacing::lowest() const {
    return flow_.turbulence.traits.wallLaw == WallLaw::Scalable ? sublayerEdge : 0;
}

double WallSpacing::highest() const {
    if (!flow_.turbulence.turbulent()) {
        // Fewer than four even cells in the layer.
        return rounded(laminarThickness(reynolds_) / 8, 2);
    }
    // The linear part of the sublayer, and the log layer, end about here.
    return flow_.turbulence.traits.wallLaw == WallLaw::Resolved ? 2 : 300;
}

Number WallSpacing::target() const {
    const Number& given = flow_.settings.physics.yPlus;
    return !given && applies() && mesh_.fittedToOutlines() ? suggested() : given;
}

WallCells WallSpacing::cells() const {
    WallCells sizes;
    if (const Number target = this->target()) {
        for (const SideFace face : faces_) {
            sizes[mesh_.borderOf(face).link] = 0;
        }
        for (auto& [link, size] : sizes) {
            // Rounded, so that a slight change of the flow seldom changes the grid.
            size = rounded(2 * *target * unitOf(link), 2);
        }
    }
    return sizes;
}

std::map<int, double> WallSpacing::estimates() const {
    std::map<int, std::vector<Point>> heights;
    for (const SideFace face : faces_) {
        const auto [from, to] = mesh_.endsOf(face);
        heights[mesh_.borderOf(face).link].push_back({ribbonCellAt(mesh_, face) / 2, distance(from, to)});
    }
    std::map<int, double> values;
    for (const auto& [link, weighted] : heights) {
        values[link] = quantileOf(weighted, 0.5) / unitOf(link);
    }
    return values;
}

double WallSpacing::estimated() const {
    double largest = 0;
    for (const auto& [link, value] : estimates()) {
        largest = std::max(largest, value);
    }
    return largest;
}

Place WallSpacing::place() const {
    const Physics& physics = flow_.settings.physics;
    return placeInCase(flow_.settings, Text::verbatim("physics"), physics.origin, physics.yPlus ? "y_plus" : "model");
}

void WallSpacing::check(Problems& problems) const {
    const Physics& physics = flow_.settings.physics;
    std::vector<std::string> walls = namesOf(flow_.links);
    walls.push_back(nameOf(-1));
    for (const auto& [name, factor] : physics.yPlusCorrections) {
        if (std::ranges::count(walls, name) == 0) {
            problems.warning({place().object, physics.origin.lineOf("y_plus_corrections")},
                             {"There is no wall '%1'.", name}, suggestion(name, walls));
        }
    }
    for (const auto& [link, value] : estimates()) {
        if (value > doubtOfEstimate * highest() || doubtOfEstimate * value < lowest()) {
            problems.warning(
                place(),
                {"The first cells on '%1' will lie at about y+ = %2, which is too %3 for the model %4.", nameOf(link),
                 rounded(value, 2), Text(value < lowest() ? "fine" : "coarse"), wordFor(physics.model)},
                mesh_.cartesian() ? cureOnLattice()
                : target() == suggested()
                    ? Text("The flow is too slow for this model on this grid. Choose sa, sst or laminar.")
                    : Text("Accept the suggested wall spacing, which is y+ = %1 ('y_plus' in [case.physics]).",
                           suggested()));
        }
    }
}

void WallSpacing::judge(const Snapshot& snapshot, Problems& notes) const {
    const Physics& physics = flow_.settings.physics;
    const bool soundTarget = !physics.yPlus || (*physics.yPlus >= lowest() && *physics.yPlus <= highest());
    const Text cure =
        mesh_.cartesian() ? cureOnLattice()
        : soundTarget
            ? Text("Regrade and continue (on the command line: run --regrade).")
            : Text("Set y_plus = %1, then regrade and continue (on the command line: run --regrade).", suggested());
    for (const WallYPlus& wall : applies() ? yPlusOf(snapshot) : std::vector<WallYPlus>()) {
        if (wall.judged > highest()) {
            notes.warning(
                place(),
                {"The grid is too coarse on '%1': y+ is above %2 on %3 % of it, and the model %4 needs less than %5.",
                 wall.name, rounded(wall.judged, 2), 100 * (1 - judgedShareOfWall), wordFor(physics.model), highest()},
                cure);
        } else if (wall.median < lowest()) {
            notes.warning(place(),
                          {"The grid is too fine on '%1': y+ is below %2 on half of it, inside the viscous sublayer, "
                           "where the model %3 does not hold.",
                           wall.name, roundedNumber(wall.median, 2), wordFor(physics.model)},
                          {"%1 Or choose sa or sst.", cure});
        }
    }
}

void WallSpacing::regrade(const Snapshot& snapshot, Physics& physics) const {
    Fractions corrections;
    for (const WallYPlus& wall : yPlusOf(snapshot)) {
        for (int link = -1; applies() && link < std::ssize(flow_.links); ++link) {
            if (nameOf(link) == wall.name && wall.judgedPerSize > 0) {
                // A wall in still gas needs no coarser cells than this.
                corrections[wall.name] = rounded(std::clamp(2 * wall.judgedPerSize * plateUnit(link), 1e-2, 1e3), 3);
            }
        }
    }
    if (corrections.empty()) {
        throw Failure({place(),
                       {"The result has no friction on a wall of this case."},
                       {"Run the case with a viscous model and a no-slip wall first."}});
    }
    physics.yPlusCorrections = corrections;
    physics.yPlus = physics.yPlus.value_or(suggested());
}

} // namespace floret
