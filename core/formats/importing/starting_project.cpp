#include "core/formats/importing/starting_project.h"

#include "core/edit/references.h"
#include "core/edit/sketch_view.h"
#include "core/edit/templates.h"
#include "core/formats/importing/text_scanning.h"
#include "core/physics/gas/species.h"

namespace floret {
namespace {

// The standard atmosphere at sea level.
constexpr double seaLevelPressure = 101325;    // Pa
constexpr double seaLevelTemperature = 288.15; // K
constexpr double seaLevelSoundSpeed = 340;     // m/s

Model modelOf(StreamModel chosen, Model usual) {
    const std::array models{usual, Model::Euler, Model::Laminar, Model::SpalartAllmaras, Model::Sst};
    return models[static_cast<int>(chosen)];
}

} // namespace

Words streamKeys() {
    return {"model", "mach", "angle", "reynolds", "temperature"};
}

void addStream(Project& project, const ImportOptions& options, double length, Model usual) {
    const ImportOptions defaults;
    const double mach = options.mach.value_or(defaults.mach.value_or(0));
    const double temperature = options.temperature.value_or(seaLevelTemperature);
    const Species air = librarySpecies("air", false).value_or(Species());
    const double gamma = air.gas.gamma;
    double pressure = seaLevelPressure;
    if (options.reynolds && air.transport) {
        const double speed = mach * std::sqrt(gamma * air.gas.gasConstant * temperature);
        const double density = *options.reynolds * air.transport->viscosity(temperature) / (speed * length);
        pressure = withDigits(density * air.gas.gasConstant * temperature, 7);
    }
    const double heating = 1 + (gamma - 1) / 2 * mach * mach;
    Case& flowCase = project.cases.front();
    flowCase.physics.model = modelOf(options.model, usual);
    for (const Link& link : project.links) {
        Boundary boundary;
        boundary.name = link.name;
        if (link.kind == LinkKind::Farfield || (link.kind == LinkKind::Inlet && mach > 1)) {
            const bool turned = link.kind == LinkKind::Farfield || options.angle.value_or(0) != 0;
            boundary.state = {
                pressure, temperature, {}, {}, mach, turned ? Number(options.angle.value_or(0)) : Number(), {}};
        } else if (link.kind == LinkKind::Inlet) {
            boundary.totalPressure = withDigits(pressure * std::pow(heating, gamma / (gamma - 1)), 8);
            boundary.totalTemperature = withDigits(temperature * heating, 8);
            boundary.state.angle = options.angle.value_or(0) != 0 ? options.angle : Number();
        } else if (link.kind == LinkKind::Exit && mach <= 1) {
            boundary.staticPressure = pressure;
        }
        flowCase.boundaries.push_back(boundary);
    }
    tidyBoundaries(project);
    // With no way out there is no steady flow, and the gas fills a vessel.
    const auto letsOut = [](const Link& link) {
        return link.kind == LinkKind::Exit || link.kind == LinkKind::Farfield;
    };
    if (std::ranges::count(project.links, LinkKind::Inlet, &Link::kind) > 0 &&
        std::ranges::none_of(project.links, letsOut)) {
        addStillAir(project);
    }
}

void addStillAir(Project& project) {
    Case& flowCase = project.cases.front();
    flowCase.initial.state.pressure = seaLevelPressure;
    flowCase.initial.state.temperature = seaLevelTemperature;
    flowCase.stop.time = withDigits(SketchView(project.lines).bounds().diagonal() / seaLevelSoundSpeed, 1);
}

Imported projectOfLines(std::vector<Line> lines, const std::string& title, const ImportOptions& options,
                        Problems notes) {
    Project project = emptyProject();
    project.title = title;
    project.axisymmetric = options.axisymmetric;
    project.lines = std::move(lines);
    const Bounds bounds = SketchView(project.lines).bounds();
    const Point size = bounds.high - bounds.low;
    Text next("The file gave only lines, %1 m wide and %2 m high. Next, close any outline that is open, add links for "
              "inlets and exits, and give them values in the case. For flow round the lines, give the grid a box.",
              withDigits(size.x, 4), withDigits(size.y, 4));
    // One open line is a wall, which cannot run before it has its openings.
    if (const std::vector<Point>& first = project.lines.front().points;
        project.lines.size() > 1 || first.front() == first.back()) {
        addStillAir(project);
        next = {
            "%1 The case is still air for a short time. For a steady flow, clear its stop time and its initial state.",
            next};
    }
    return {std::move(project), std::move(notes), next};
}

Imported withLinesAdded(Project project, std::vector<Line> lines, Problems notes) {
    for (Line& line : lines) {
        line.name = unusedName(project, line.name);
        project.lines.push_back(std::move(line));
    }
    return {std::move(project),
            std::move(notes),
            {"The lines are added. If the project has areas, only their sides bound the gas."}};
}

Point placedPoint(Point point, double metresPerUnit, const ImportOptions& options) {
    constexpr double farthest = 1e9; // m, the range of a project's points
    const Point placed = metresPerUnit * point + options.shift.value_or(Point());
    if (!(std::abs(placed.x) <= farthest && std::abs(placed.y) <= farthest)) {
        throw Failure({}, {"The point %1 is more than %2 m from the origin.", point, farthest},
                      {"Correct it, or choose a smaller unit."});
    }
    // 12.3 mm is to be 0.0123 m, without the noise of the product.
    constexpr int soundDigits = 15;
    return placed == point ? point : Point{withDigits(placed.x, soundDigits), withDigits(placed.y, soundDigits)};
}

std::string unusedName(const Project& project, const std::string& wish) {
    std::string name = wish;
    for (int number = 2; named(project.lines, name) != nullptr || named(project.bodies, name) != nullptr; ++number) {
        name = Text("%1_%2", wish, number).render();
    }
    return name;
}

std::string chosenInlet(const Project& project, const std::string& asked) {
    if (asked.empty() && std::ranges::count(project.links, LinkKind::Inlet, &Link::kind) != 1) {
        throw Failure({}, {"The project does not have exactly one inlet."},
                      {"Choose a link with --link: %1.", joined(namesOf(project.links))});
    }
    return asked.empty() ? std::ranges::find(project.links, LinkKind::Inlet, &Link::kind)->name : asked;
}

} // namespace floret
