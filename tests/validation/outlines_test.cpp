#include "solver/run/flow_refinement.h"
#include "tests/support/outlines.h"
#include "tests/support/viscous.h"

using namespace floret;
using namespace floret::test;

namespace {

Project wingAt(double angle, const std::string& caseText) {
    return projectOf(Text("body = [{ name = 'foil', naca = '0012', angle_of_attack = %1 }]\n"
                          "link = [{ name = 'foil', kind = 'wall', on = ['foil'] }, { name = 'far', kind = 'farfield', "
                          "on = ['box'] }]\n"
                          "grid = [{ name = 'grid', box = [-500, -500, 500, 500] }]\n[[case]]\nname = 'case'\n%2",
                          angle, caseText)
                         .render());
}

/// NASA's plate, turned by an angle. It gives the friction against the distance from the leading edge.
std::vector<Point> frictionOnPlateAt(double angle) {
    std::vector<Point> corners{{-1.0 / 3, 0}, {0, 0}, {2, 0}, {2, 1}, {-1.0 / 3, 1}};
    for (Point& corner : corners) {
        corner = corner.x * directionOf(angle) + corner.y * directionOf(angle + 90);
    }
    Project project = projectWithin(corners);
    project.links = {linkOf("ahead", LinkKind::Symmetry, {"rim:1-2"}), linkOf("plate", LinkKind::Wall, {"rim:2-3"}),
                     linkOf("out", LinkKind::Exit, {"rim:3-5"}), linkOf("in", LinkKind::Inlet, {"rim:5-6"})};
    setCase(project, "physics.model = 'sa'\nboundary.in = { total_pressure = 117691.5, total_temperature = 302.4 }\n"
                     "boundary.out.static_pressure = 114454.6");
    const Result result = solve(project);
    const LinkResult& plate = linkIn(result, "plate");
    constexpr double dynamicPressure = 0.7 * 114454.6 * 0.2 * 0.2;
    std::vector<Point> friction;
    friction.reserve(plate.faces.size());
    for (int face = 0; face < plate.faces.size(); ++face) {
        friction.push_back(
            {length(plate.centres[face]), std::abs(named(plate.layers, "shear")->values[face]) / dynamicPressure});
    }
    std::ranges::sort(friction, {}, &Point::x);
    return friction;
}

} // namespace

class OutlinesTest : public QObject {
    Q_OBJECT
private slots:
    void uniformFlowIsKept() {
        Project project = projectWithin({{0, 0}, {2, -0.4}, {3, 1}, {1.5, 0.8}, {1, 2}, {-0.5, 1.2}});
        project.links = {linkOf("far", LinkKind::Farfield, {"rim"})};
        project.grids[0].zones = {{Origin(), 0.008, {}, {1, 0.5, 0.1}}};
        setCase(project,
                "boundary.far = { pressure = 1e5, temperature = 300, velocity = [150, 70] }\nstop.time = 3e-4");
        for (const CellSample& cell : cellsOf(solve(project))) {
            VERIFY_NEAR(cell.state.pressure, 1e5, 1e-7);
            VERIFY_NEAR(cell.state.v, 70, 1e-9);
        }
    }

    void everySchemeConservesMass() {
        for (const char* extra :
             {"", "numerics.scheme = 'exp'", "numerics.scheme = 'blended'", "numerics.reconstruction = 'eno'",
              "physics.model = 'laminar'\ncomponents = [{ name = 'air', viscosity = 1 }]"}) {
            Project project = projectWithin({{0, 0}, {2, 0}, {2, 1}, {1, 0.6}, {0, 1}});
            project.axisymmetric = true;
            project.lines.push_back(roundLine("ring", {0.5, 0.4}, 0.15, 60));
            project.grids[0].refinement = 0.5;
            setCase(project, "stop = { time = 1, iterations = 150 }\ninitial = { pressure = 1e5, temperature = 300, "
                             "regions = [{ box = [0, 0, 0.5, 1], pressure = 3e5, temperature = 300 }] }\n" +
                                 std::string(extra));
            double before = 0;
            double after = 0;
            for (const CellSample& cell : cellsOf(solve(project))) {
                before += cell.volume * cell.state.gas.density(cell.centre.x < 0.5 ? 3e5 : 1e5, 300.0);
                after += cell.volume * cell.state.density();
            }
            VERIFY_NEAR(after / before, 1, 1e-12);
        }
    }

    void smoothFlowIsOfSecondOrder() {
        const auto error = [](double refinement) {
            Project project = projectWithin({{-3, -1.4}, {3, -1.4}, {3, 1.6}, {-3, 1.6}});
            project.lines.push_back(roundLine("pin", {}, 0.3, 2000));
            project.links = {linkOf("in", LinkKind::Inlet, {"rim:4-5"}), linkOf("out", LinkKind::Exit, {"rim:2-3"})};
            project.grids[0].refinement = refinement;
            setCase(project, "boundary.in = { total_pressure = 1e5, total_temperature = 300 "
                             "}\nboundary.out.static_pressure = 96000");
            double sum = 0;
            for (const CellSample& cell : cellsOf(solve(project))) {
                sum += cell.volume * std::abs(cell.state.totalPressure() - 1e5);
            }
            return sum;
        };
        Validation{"Orders of accuracy", "exact smooth flows"}.atLeast(
            "Total pressure round a pin, on a grid from outlines", std::log2(error(1) / error(2)), 2, 1.8);
    }

    void symmetricWingHasNoLift() {
        const Project project = wingAt(0, "boundary.far = { pressure = 1e5, temperature = 300, mach = 0.5 }");
        VERIFY_NEAR(reading(analysisOf(project, solve(project)), "foil", "lift_coefficient"), 0, 1e-7);
    }

    void plateHasItsFrictionAtAnyAngle() {
        const Validation validation{
            "Turbulent plate from its outline", "NASA's Turbulence Modeling Resource, for sa", {"outlines"}};
        for (const double angle : {0, 17, 45}) {
            const std::vector<Point> friction = frictionOnPlateAt(angle);
            validation.relative(Text("Friction at 0.97 m, turned by %1 degrees", angle).render(),
                                valueAt(friction, 0.97), 0.0027056, 0.02);
            for (std::size_t face = 1; face + 1 < friction.size(); ++face) {
                if (const Point own = friction[face]; own.x > 0.1 && own.x < 1.9) {
                    VERIFY_NEAR(valueAt({friction[face - 1], friction[face + 1]}, own.x) / own.y, 1, 0.002);
                }
            }
        }
    }

    void refiningSharpensAShock() {
        Project project = projectWithin({{0, 0}, {0.2, 0}, {1, 0.8 * std::tan(10 * radiansPerDegree)}, {1, 1}, {0, 1}});
        project.links = {linkOf("in", LinkKind::Inlet, {"rim:5-6"}), linkOf("out", LinkKind::Exit, {"rim:3-4"})};
        project.grids[0].cellSize = 0.02;
        setCase(project,
                "physics.properties = 'constant'\nboundary.in = { pressure = 1e5, temperature = 300, mach = 2 }");
        // NACA Report 1135: the shock stands at 39.31 degrees, and raises the pressure 1.7066 times.
        const auto errorOf = [](const Result& result) {
            double sum = 0;
            for (const CellSample& cell : cellsOf(result)) {
                const bool behind = cross(directionOf(39.31), cell.centre - Point{0.2, 0}) < 0;
                sum += cell.volume * std::abs(cell.state.pressure - (behind ? 1.7066e5 : 1e5));
            }
            return sum;
        };
        const Result before = solve(project);
        refineToFlow(project, "case", *before.snapshot);
        const Result after = solve(project);
        const double cells =
            static_cast<double>(after.snapshot->mesh->cellCount()) / before.snapshot->mesh->cellCount();
        // As many even cells would lower the error by the root of that.
        VERIFY_BELOW(errorOf(after), errorOf(before) / std::sqrt(cells));
    }
};

QTEST_APPLESS_MAIN(OutlinesTest)
#include "outlines_test.moc"
