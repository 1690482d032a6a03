#include "core/chart/spectrum.h"
#include "tests/support/viscous.h"

using namespace floret;
using namespace floret::test;

namespace {

const std::string nasa = "NASA's Turbulence Modeling Resource";

/// Ends the test program unless a steady case converges.
Analysis solved(const std::string& name, const std::string& caseName) {
    const Project project = example(name);
    Result result = solve(project, caseName);
    qInfo("%s, %s: %d cells, %.0f s", name.c_str(), caseName.c_str(), result.snapshot->mesh->cellCount(),
          result.summary.solverCpuSeconds);
    if (result.summary.status != Status::Finished && !complaintOf(result).empty()) {
        qFatal("%s", complaintOf(result).c_str());
    }
    return analysisOf(project, std::move(result));
}

} // namespace

class ReferenceCasesTest : public QObject {
    Q_OBJECT
private slots:
    void flowReattachesBehindTheStep() {
        for (const auto& [model, expected] : {std::pair("sa", 6.1), std::pair("sst", 6.5)}) {
            double last = 0;
            for (const Point point : alongLink(solved("backward_step", model), "floor", "shear")) {
                if (point.y < 0) {
                    last = std::max(last, point.x / 0.0127);
                }
            }
            Validation{"Backward step", nasa}.relative(std::string("Reattachment in step heights, ") + model, last,
                                                       expected, 0.05);
        }
    }

    void jetDecaysAsInTheWindCode() {
        // Speeds on the axis at 10, 15 and 20 diameters, where that at 2 is 0.998.
        for (const auto& [model, expected] :
             {std::pair("sa", Values{0.6610, 0.3862, 0.2640}), std::pair("sst", Values{0.7713, 0.4530, 0.3246})}) {
            constexpr double diameter = 0.0508;
            const std::vector<Point> u = alongLine(solved("jet", model), {0, 1e-4}, {1.2, 1e-4}, "u");
            for (int index = 0; index < 3; ++index) {
                Validation{"Round jet", "the WIND code, in " + nasa}.relative(
                    Text("Speed on the axis at %1 diameters, %2", 10 + 5 * index, model).render(),
                    0.998 * valueAt(u, (10 + 5 * index) * diameter) / valueAt(u, 2 * diameter), expected[index], 0.03);
            }
        }
    }

    void nacaSectionHasItsLiftAndDrag() {
        for (const auto& [model, lift, drag] :
             {std::tuple("sa", 1.0909, 0.01231), std::tuple("sst", 1.0778, 0.01236)}) {
            const Analysis analysis = solved("naca0012_turbulent", model);
            const Validation validation{"Turbulent NACA 0012", nasa + ", at 10 degrees"};
            validation.relative(std::string("Lift coefficient, ") + model,
                                reading(analysis, "foil", "lift_coefficient"), lift, 0.015);
            validation.relative(std::string("Drag coefficient, ") + model,
                                reading(analysis, "foil", "drag_coefficient"), drag, 0.05);
        }
    }

    void shockStandsOnTheRaeSection() {
        const std::vector<Point> pressure = alongLink(solved("rae2822", "sa"), "foil", "pressure");
        Point steepest;
        for (std::size_t face = 1; face < pressure.size(); ++face) {
            const Point step = pressure[face] - pressure[face - 1];
            if (const double x = pressure[face].x - step.x / 2; x > 0.2 && x < 0.9 && step.y / step.x > steepest.y) {
                steepest = {x, step.y / step.x};
            }
        }
        Validation{"RAE 2822", "Cook, McDonald and Firmin, AGARD AR-138, 1979"}.absolute("Place of the shock, sa",
                                                                                         steepest.x, 0.55, 0.03);
    }

    /// The model itself puts the shock ahead of the measured place, so another program with that model is the
    /// reference.
    void sstPutsThatShockWhereSu2Does() {
        std::vector<Point> coefficient = alongLink(solved("rae2822", "sst"), "foil", "pressure_coefficient");
        std::erase_if(coefficient, [](Point point) { return point.x < 0.2; });
        Validation{
            "RAE 2822 with sst",
            "SU2 with SSTm on this grid at half its counts, as the model puts the shock ahead of the measured 0.55"}
            .absolute("Place where the pressure coefficient passes -0.9", placeOfValue(coefficient, -0.9), 0.515, 0.01);
    }

    void cylinderShedsAtWilliamsonsFrequency() {
        const Analysis analysis = solved("cylinder", "re_100");
        const History& history = *named(analysis.result().histories, "monitors");
        const auto column = static_cast<std::size_t>(named(history.columns, "lift") - history.columns.data());
        std::vector<Point> lift;
        for (std::size_t row = history.rows() / 2; row < history.rows(); ++row) {
            lift.push_back({history.at(row, TimeColumn), history.at(row, column)});
        }
        const double strouhal = spectrumOf(lift).peak.value_or(Point()).x / 69.4;
        Validation{"Shedding cylinder", "Williamson, J. Fluid Mech. 206, 1989, at Re 100"}.relative(
            "Strouhal number", strouhal, 0.164, 0.03);
    }

    void cylinderWithNoTimeIsAveraged() {
        const Project project = coarser(example("cylinder"), 1 / 1.5);
        const Analysis analysis = analysisOf(project, solve(project, "re_200"));
        QCOMPARE(analysis.result().summary.status, Status::Averaged);
        const Validation validation{
            "Cylinder with no end time",
            "The accepted drag at Re 200, and Williamson's fit (J. Fluid Mech. 206, 1989) carried on from Re 180"};
        validation.relative("Mean drag coefficient", reading(analysis, "body", "drag_coefficient"), 1.34, 0.04);
        validation.relative("Strouhal number", analysis.means()->frequency.value_or(0) / 69.4, 0.197, 0.03);
    }
};

QTEST_APPLESS_MAIN(ReferenceCasesTest)
#include "reference_cases_test.moc"
