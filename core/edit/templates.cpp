#include "core/edit/templates.h"

#include "core/edit/body_edits.h"
#include "core/edit/boundary_types.h"
#include "core/edit/drafter.h"

namespace floret {
namespace {

ProjectTemplate::Dimension size(const char* name, const char* label, double metres) {
    return {{name, label, "m", positive}, metres};
}
ProjectTemplate::Dimension pressure(const char* name, const char* label, double pascals) {
    return {{name, label, "Pa", positive}, pascals};
}
ProjectTemplate::Dimension supersonic(double mach) {
    return {{"mach", "Mach number", "", {1.2, 25}}, mach};
}

/// The dimensions become the project's parameters.
ProjectTemplate templateOf(const char* name, Text title, const std::vector<ProjectTemplate::Dimension>& dimensions,
                           void (*draw)(Drafter&)) {
    return {name, std::move(title), dimensions,
            [dimensions, draw](Project& project, const std::vector<double>& values) {
                for (std::size_t index = 0; index < dimensions.size(); ++index) {
                    const Setting& setting = dimensions[index].setting;
                    project.parameters.push_back({Origin(), setting.key, values[index], setting.unit, {}});
                }
                Drafter drafter(project);
                draw(drafter);
                drafter.finish();
            }};
}

void feedFromReservoir(Drafter& drafter, const Spot& inlet, const Spot& exit) {
    drafter.require("back_pressure < total_pressure", {"Make the back pressure lower than the total pressure."});
    Boundary& feed = drafter.opening(LinkKind::Inlet, inlet);
    drafter.drive(feed.origin, "total_pressure", feed.totalPressure, "total_pressure");
    feed.totalTemperature = roomTemperature;
    Boundary& drain = drafter.opening(LinkKind::Exit, exit);
    drafter.drive(drain.origin, "static_pressure", drain.staticPressure, "back_pressure");
}

void giveStream(Drafter& drafter, Boundary& feed) {
    feed.state = {roomPressure, roomTemperature, {}, {}, {}, 0, {}};
    drafter.drive(feed.origin, "mach", feed.state.mach, "mach");
}

void feedStream(Drafter& drafter, LinkKind kind, const Spot& place) {
    giveStream(drafter, drafter.opening(kind, place));
}

/// Ends the run about when sound has gone that far through room air.
void stopAfterSound(Drafter& drafter, const std::string& distance) {
    Stop& stop = drafter.project().cases.front().stop;
    drafter.drive(stop.origin, "time", stop.time, distance + " / 400");
}

void channel(Drafter& drafter) {
    drafter.line({{"0", "0"}, {"length", "0"}, {"length", "height"}, {"0", "height"}, {"0", "0"}});
    drafter.fill("length * height");
    feedFromReservoir(drafter, {"0", "height / 2"}, {"length", "height / 2"});
}

void orifice(Drafter& drafter) {
    drafter.require("opening < height && thickness < length / 2",
                    {"Make the opening lower than the channel, and the plate thinner."});
    const std::string front = "0.3 * length";
    const std::string back = "0.3 * length + thickness";
    const std::string low = "(height - opening) / 2";
    const std::string high = "(height + opening) / 2";
    drafter.line({{"0", "0"},
                  {front, "0"},
                  {front, low},
                  {back, low},
                  {back, "0"},
                  {"length", "0"},
                  {"length", "height"},
                  {back, "height"},
                  {back, high},
                  {front, high},
                  {front, "height"},
                  {"0", "height"},
                  {"0", "0"}});
    drafter.line({{front, low}, {front, high}});
    drafter.line({{back, low}, {back, high}});
    drafter.fill("length * height");
    feedFromReservoir(drafter, {"0", "height / 2"}, {"length", "height / 2"});
    stopAfterSound(drafter, "4 * length");
}

void nozzle(Drafter& drafter) {
    drafter.require("throat_radius < min(inlet_radius, exit_radius)", {"Make the throat narrower than both ends."});
    constexpr int throat = 4;
    constexpr int last = 10;
    std::vector<Spot> wall{{"0", "inlet_radius"}};
    for (int point = 1; point < last; ++point) {
        const double share =
            std::pow(std::sin(std::numbers::pi / 2 * (point - throat) / (point < throat ? throat : last - throat)), 2);
        wall.push_back({Text("%1 * length", 0.1 * point).render(),
                        point == throat ? "throat_radius"
                                        : Text("throat_radius + %1 * (%2_radius - throat_radius)", share,
                                               point < throat ? "inlet" : "exit")
                                              .render()});
    }
    wall.push_back({"length", "exit_radius"});
    drafter.project().axisymmetric = true;
    drafter.line(wall, Shape::Spline);
    drafter.line({wall.front(), {"0", "0"}, {"length", "0"}, wall.back()});
    drafter.fill("length * max(inlet_radius, exit_radius)");
    feedFromReservoir(drafter, {"0", "inlet_radius / 2"}, {"length", "exit_radius / 2"});
}

void ramp(Drafter& drafter) {
    const std::string front = "-length / 4";
    const std::string rise = "length * tan(angle * deg)";
    const std::string height = "length + " + rise;
    drafter.line({{front, "0"}, {"0", "0"}, {"length", rise}, {"length", height}, {front, height}, {front, "0"}});
    drafter.fill("length * (" + height + ')');
    feedStream(drafter, LinkKind::Inlet, {front, "length / 2"});
    feedStream(drafter, LinkKind::Farfield, {"0", height});
    drafter.opening(LinkKind::Exit, {"length", "length / 2 + " + rise});
}

void step(Drafter& drafter) {
    drafter.require("step_height < height", {"Make the step lower than the channel."});
    const std::string face = "length / 5";
    drafter.line({{"0", "0"},
                  {face, "0"},
                  {face, "step_height"},
                  {"length", "step_height"},
                  {"length", "height"},
                  {"0", "height"},
                  {"0", "0"}});
    drafter.line({{face, "step_height"}, {face, "height"}});
    drafter.fill("length * height");
    feedStream(drafter, LinkKind::Inlet, {"0", "height / 2"});
    drafter.opening(LinkKind::Exit, {"length", "(step_height + height) / 2"});
    stopAfterSound(drafter, "4 * length / mach");
}

void shockTube(Drafter& drafter) {
    const std::string height = "length / 20";
    drafter.line({{"0", "0"}, {"length", "0"}, {"length", height}, {"0", height}, {"0", "0"}});
    drafter.fill("length * " + height);
    Initial& initial = drafter.project().cases.front().initial;
    Region& driver = initial.regions.emplace_back();
    initial.state.temperature = driver.state.temperature = roomTemperature;
    drafter.drive(initial.origin, "pressure", initial.state.pressure, "driven_pressure");
    drafter.drive(driver.origin, "pressure", driver.state.pressure, "driver_pressure");
    driver.box = {0, 0, drafter.valueOf("length / 2"), drafter.valueOf(height)};
    bindFormulas(driver.origin, "box", &driver.box, {{2, "length / 2"}, {3, height}});
    stopAfterSound(drafter, "0.25 * length");
}

void bluntBody(Drafter& drafter) {
    // Room for the bow shock, which stands further off at lower Mach numbers.
    const std::string gap = "radius * (0.8 + 6 / (mach^2 - 1))";
    const std::string top = "radius + 2.5 * " + gap;
    const std::string bottom = "-radius - 2.5 * " + gap;
    const std::string front = "-radius - " + gap;
    drafter.line({{"0", "-radius"}, {"-radius", "0"}, {"0", "radius"}}, Shape::Arc);
    drafter.line({{"0", bottom}, {front, "0"}, {"0", top}}, Shape::Arc);
    drafter.line({{"0", bottom}, {"0", "-radius"}});
    drafter.line({{"0", "radius"}, {"0", top}});
    drafter.fill("7 * (" + top + ") * " + gap);
    feedStream(drafter, LinkKind::Inlet, {front, "0"});
    drafter.opening(LinkKind::Exit, {"0", front});
    drafter.opening(LinkKind::Exit, {"0", "radius + " + gap});
}

void airfoil(Drafter& drafter) {
    Project& project = drafter.project();
    project.cases.front().physics.model = Model::SpalartAllmaras;
    Body wing;
    wing.name = "wing";
    wing.naca = "2412";
    drafter.drive(wing.origin, "chord", wing.chord, "chord");
    drafter.drive(wing.origin, "angle_of_attack", wing.angleOfAttack, "angle");
    addBody(project, wing, {});
    Case& flowCase = project.cases.front();
    drafter.drive(flowCase.reference.origin, "length", flowCase.reference.length, "chord");
    giveStream(drafter, *std::ranges::find(flowCase.boundaries, wordFor(LinkKind::Farfield), &Boundary::name));
}

} // namespace

Project emptyProject() {
    Project project;
    project.grids.emplace_back().name = "grid1";
    project.cases.emplace_back().name = "case1";
    project.cases.front().grid = "grid1";
    project.cases.front().components.emplace_back().name = "air";
    return project;
}

Project ProjectTemplate::build() const {
    Project project = emptyProject();
    project.title = title.render();
    std::vector<double> sizes;
    for (const ProjectTemplate::Dimension& dimension : dimensions) {
        sizes.push_back(dimension.value);
    }
    fill(project, sizes);
    return project;
}

std::vector<ProjectTemplate> projectTemplates() {
    const auto length = [](double metres) { return size("length", "Length", metres); };
    const auto height = [](double metres) { return size("height", "Height", metres); };
    const auto total = [](double pascals) { return pressure("total_pressure", "Total pressure", pascals); };
    const auto back = [](double pascals) { return pressure("back_pressure", "Back pressure", pascals); };
    return {
        templateOf("channel", {"Channel"}, {length(1), height(0.2), total(1.2e5), back(1e5)}, channel),
        templateOf("orifice", {"Orifice"},
                   {length(0.7), height(0.1), size("opening", "Opening", 0.04),
                    size("thickness", "Plate thickness", 0.02), total(1.2e6), back(1e6)},
                   orifice),
        templateOf("nozzle", {"Laval nozzle"},
                   {length(0.3), size("inlet_radius", "Inlet radius", 0.04),
                    size("throat_radius", "Throat radius", 0.025), size("exit_radius", "Exit radius", 0.035),
                    total(1e6), back(1e5)},
                   nozzle),
        templateOf("ramp", {"Ramp"}, {length(1), {{"angle", "Angle", "degree", {1, 35}}, 15}, supersonic(2.5)}, ramp),
        templateOf("step", {"Forward step"},
                   {length(3), height(1), size("step_height", "Step height", 0.2), supersonic(3)}, step),
        templateOf("shock_tube", {"Shock tube"},
                   {length(1), pressure("driver_pressure", "Driver pressure", 1e6),
                    pressure("driven_pressure", "Driven pressure", 1e5)},
                   shockTube),
        templateOf("blunt_body", {"Blunt body"}, {size("radius", "Radius", 0.1), supersonic(5)}, bluntBody),
        templateOf("airfoil", {"Airfoil"},
                   {size("chord", "Chord", 1),
                    {{"angle", "Angle of attack", "degree", {-20, 20}}, 4},
                    {{"mach", "Mach number", "", {0.01, 5}}, 0.2}},
                   airfoil),
    };
}

} // namespace floret
