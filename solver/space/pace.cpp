#include "solver/space/pace.h"

#include "core/flow/variations.h"
#include "solver/space/method.h"

namespace floret {
namespace {

/// The speeds and pressures that a case prescribes.
struct Prescribed {
    const Mixture& mixture;
    double speed = 0, soundSpeed = 0;
    double lowestPressure = HUGE_VAL, highestPressure = 0;

    void include(const Values& values) {
        if (!values.empty()) {
            speed = std::max(speed, std::hypot(values[VelocityX], values[VelocityY]));
            soundSpeed = std::max(soundSpeed, mixture.state(values.data()).soundSpeed());
            lowestPressure = std::min(lowestPressure, values[Pressure]);
            highestPressure = std::max(highestPressure, values[Pressure]);
        }
    }
    double pressureRange() const { return std::max(highestPressure - lowestPressure, 0.0); }
};

/// Adds all that a varying link prescribes, and gives the angular frequency of a sine that is as steep, 1/s.
double followLink(const Flow& flow, int link, const GasState<double>& gas, Prescribed& prescribed) {
    // A pressure counts as the speed that sound of that pressure has.
    const double impedance = gas.density() * gas.soundSpeed();
    std::array<double, 3> first{};
    std::array<double, 3> last{};
    double lastTime = 0;
    double range = 0;
    double steepest = 0;
    const auto between = [](const auto& from, const auto& to) {
        return std::hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
    };
    for (const double time : sampleTimesOf(flow, *named(flow.settings.boundaries, flow.links[link].name))) {
        const LinkCondition now = flow.linkAt(link, time);
        prescribed.speed = std::max(prescribed.speed, length(now.wallVelocity));
        if (now.values.empty()) {
            continue;
        }
        prescribed.include(now.values);
        const std::array own{now.values[VelocityX], now.values[VelocityY], now.values[Pressure] / impedance};
        if (time == 0) {
            first = own;
        } else {
            range = std::max(range, between(first, own));
            steepest = std::max(steepest, between(last, own) / (time - lastTime));
        }
        last = own;
        lastTime = time;
    }
    return range > 0 ? steepest / range : 0;
}

/// Those along the sides of blocks, where the thinnest are, and an even sample of all.
struct SampledCells {
    /// The length and the thickness of each, m.
    std::vector<Point> alongSides, even;
    Bounds bounds;

    explicit SampledCells(const Mesh& mesh) {
        constexpr int sampleSize = 10'000;
        const auto sizeOf = [&](CellIndex cell) {
            const std::array<Point, 4> corners = mesh.blocks[cell.block].corners(cell.i, cell.j);
            bounds.include(corners[0]);
            const Point across = 0.5 * (corners[1] - corners[0] + corners[2] - corners[3]);
            const Point upward = 0.5 * (corners[3] - corners[0] + corners[2] - corners[1]);
            const double longer = std::max(length(across), length(upward));
            return Point{longer, std::abs(cross(across, upward)) / longer};
        };
        mesh.forEachSideFace([&](SideFace face) { alongSides.push_back(sizeOf(mesh.cellInside(face))); });
        for (int number = 0; number < mesh.cellCount(); number += mesh.cellCount() / sampleSize | 1) {
            even.push_back(sizeOf(mesh.indexOf(number)));
        }
    }
};

} // namespace

Pace paceOf(const Flow& flow, const Mesh& mesh, const FlowScales& scales) {
    const GasState<double>& gas = scales.state;
    double sound = gas.soundSpeed();
    SampledCells cells(mesh);

    Prescribed atStart{flow.mixture};
    atStart.include(flow.initial);
    std::ranges::for_each(flow.regions, [&](const InitialRegion& region) { atStart.include(region.values); });
    Prescribed onLinks{flow.mixture};
    double quickest = 0;
    for (int link = 0; link < std::ssize(flow.links); ++link) {
        atStart.include(flow.links[link].values);
        onLinks.include(flow.links[link].values);
        if (flow.links[link].varies) {
            quickest = std::max(quickest, followLink(flow, link, gas, onLinks));
        }
    }
    const double speed = std::max({atStart.speed, onLinks.speed, std::sqrt(2 * onLinks.pressureRange() / gas.density()),
                                   scales.moves ? scales.speed : 0});
    Pace pace;
    pace.mach = std::min(speed / sound, 1.0);
    // The flow itself makes pressures of up to a few times its dynamic pressure. A closed domain that starts from a
    // result may hold anything, and sources push the gas round them aside.
    pace.hasWaves = atStart.pressureRange() > 2 * gas.density() * square(speed) ||
                    quickest * cells.bounds.diagonal() > sound || flow.hasSources() ||
                    (!flow.settings.initial.from.empty() && speed == 0);

    // A strong jump in pressure drives the gas to about the speed of sound.
    sound = std::max({sound, atStart.soundSpeed, onLinks.soundSpeed});
    const double driven =
        pace.hasWaves && atStart.highestPressure > 0 ? sound * atStart.pressureRange() / atStart.highestPressure : 0;
    const double fastest = std::max(speed, driven) + sound;
    for (const std::vector<Point>* sample : {&cells.alongSides, &cells.even}) {
        for (const Point size : *sample) {
            constexpr double heatOverMomentum = 2;
            const double rate = fastest / size.x + sound / size.y +
                                2 * heatOverMomentum * scales.viscosity * (1 / square(size.x) + 1 / square(size.y));
            pace.explicitStep = std::min(pace.explicitStep, 1 / rate);
        }
    }

    // What a flow carries moves along its cells, not across the thin ones. The finest quarter of them says where the
    // detail is. Towards Mach 1 a flow has shocks, which may move as fast as sound.
    const auto quarter = cells.even.begin() + std::ssize(cells.even) / 4;
    std::ranges::nth_element(cells.even, quarter, {}, &Point::x);
    const double signal = pace.hasWaves ? 2 * fastest : fastest - sound + square(pace.mach) * sound;
    pace.detail = quarter->x;
    pace.flowStep = pace.detail / std::max({signal, scales.viscosity / pace.detail, 1e-6 * sound});
    return pace;
}

} // namespace floret
