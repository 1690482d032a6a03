#include "core/analysis/readings.h"
#include "core/base/files.h"
#include "core/base/measure.h"
#include "core/edit/arcs.h"
#include "core/edit/body_edits.h"
#include "core/edit/boundary_types.h"
#include "core/edit/dimensions.h"
#include "core/edit/inputs.h"
#include "core/edit/project_tree.h"
#include "core/edit/regions.h"
#include "core/edit/templates.h"
#include "core/edit/trimming.h"
#include "core/edit/wall_groups.h"
#include "core/project_file/project_writer.h"
#include "core/theory/expected_inflow.h"
#include "tests/support/cases.h"
#include "tests/support/drawings.h"

#include <random>

using namespace floret;
using namespace floret::test;

namespace {

constexpr double pi = std::numbers::pi;

Project drawingOf(const std::vector<Polyline>& lines) {
    Project project = emptyProject();
    for (const Polyline& points : lines) {
        addLine(project, points);
    }
    return project;
}

Project rectangle(double width, double height) {
    return drawingOf({{{0, 0}, {width, 0}, {width, height}, {0, height}, {0, 0}}});
}

void set(Project& project, DimensionKind kind, const Polyline& corners, const std::string& text) {
    setDimension(project, addDimension(project, kind, corners), text, {});
    followParameters(project);
}

double valueIn(const std::vector<Reading>& readings, const std::string& key) {
    const auto found = std::ranges::find(readings, key, &Reading::key);
    return found != readings.end() ? found->value : NAN;
}

} // namespace

class SketchTest : public QObject {
    Q_OBJECT
private slots:
    void filletsAndChamfersHaveTheirExactLengths() {
        std::mt19937 engine(1);
        std::uniform_real_distribution<double> share(0, 1);
        for (int trial = 0; trial < 100; ++trial) {
            const double opening = 30 + 130 * share(engine);
            const double start = 360 * share(engine);
            const double radius = 0.01 + 0.2 * share(engine);
            const Project corner = drawingOf({{directionOf(start), {0, 0}, directionOf(start + opening)}});
            const double half = opening / 2 * radiansPerDegree;
            Project rounded = corner;
            filletCorner(rounded, {0, 0}, radius);
            VERIFY_NEAR(lengthOf(rounded), 2 - 2 * radius / std::tan(half) + radius * (pi - 2 * half), 1e-8);
            Project cut = corner;
            chamferCorner(cut, {0, 0}, radius);
            VERIFY_NEAR(lengthOf(cut), 2 - 2 * radius + 2 * radius * std::sin(half), 1e-8);
        }
        Project small = rectangle(1, 1);
        QVERIFY_THROWS_EXCEPTION(Failure, filletCorner(small, {1, 1}, 2));
    }

    void arcsHaveTheirTangentAndRadius() {
        const Polyline quarter = tangentArc({0, 0}, {1, 0}, {1, 1});
        VERIFY_NEAR(distance(quarter[1], {0, 1}), 1, 1e-12);
        const Polyline arc = arcOfRadius({-3, 0}, {3, 0}, 5, {0, 9});
        VERIFY_NEAR(distance(arc[1], {0, 1}), 0, 1e-12);
        QVERIFY_THROWS_EXCEPTION(Failure, arcOfRadius({-3, 0}, {3, 0}, 2, {0, 9}));
    }

    void linesAreTrimmedExtendedAndOffset() {
        Project cross = drawingOf({{{0, 0}, {3, 0}}, {{1, -1}, {1, 1}}, {{2, 2}, {2, 1}}});
        extendEnd(cross, {2, 1});
        VERIFY_NEAR(lengthOf(cross), 7, 1e-12);
        trimAt(cross, {1.5, 0});
        VERIFY_NEAR(lengthOf(cross), 6, 1e-12);

        Project rounded = rectangle(2, 1);
        for (const Point corner : {Point{0, 0}, {2, 0}, {2, 1}, {0, 1}}) {
            filletCorner(rounded, corner, 0.2);
        }
        const double before = lengthOf(rounded);
        const Words names = namesOf(rounded.lines);
        offsetLines(rounded, {names.begin(), names.end()}, 0.1);
        // A smooth convex outline grows by 2 pi times the gap.
        VERIFY_NEAR(lengthOf(rounded), 2 * before + 2 * pi * 0.1, 1e-8);
    }

    void dimensionsDriveTheDrawingAndKeepItSquare() {
        Project project = rectangle(2, 1);
        filletCorner(project, {2, 1}, 0.2);
        set(project, DimensionKind::Radius, std::ranges::find_if(project.lines, isArc)->points, "0.3");
        set(project, DimensionKind::Length, {{0, 0}, {2, 0}}, "width = 3 m");
        set(project, DimensionKind::AlongY, {{0, 0}, {0, 1}}, "width / 2");
        const auto perimeter = [](double width) { return 3 * width - (2 - pi / 2) * 0.3; };
        VERIFY_NEAR(lengthOf(project), perimeter(3), 1e-7);
        QVERIFY(projectOf(projectText(project)) == project);
        for (const double width : {1.0, 2.5, 7.0}) {
            project.parameters.front().value = width;
            followParameters(project);
            VERIFY_NEAR(lengthOf(project), perimeter(width), 1e-7);
        }
    }

    void anAngleIsDrivenAndOneDimensionTooManyIsRefused() {
        Project project = drawingOf({{{0, 0}, {1, 0}, {1, 1}, {0, 0}}});
        set(project, DimensionKind::Length, {{0, 0}, {1, 0}}, "2");
        const auto points = [&] { return project.lines.front().points; };
        set(project, DimensionKind::Angle, {points()[1], points()[0], points()[2]}, "30");
        VERIFY_NEAR(distance(points()[1], points()[2]), 2 * std::tan(pi / 6), 1e-7);
        QVERIFY_THROWS_EXCEPTION(Failure, addDimension(project, DimensionKind::Length, {points()[1], points()[0]}));
    }

    void dimensionsOutliveAFillet() {
        Project project = drawingOf({{{0, 0}, {4, 0}, {4, 1}, {2, 3}, {0, 3}, {0, 0}}});
        set(project, DimensionKind::Length, {{0, 0}, {4, 0}}, "width = 4");
        set(project, DimensionKind::Angle, {{4, 1}, {2, 3}, {0, 3}}, "135");
        for (const Point corner : {Point{4, 0}, {2, 3}, {4, 1}}) {
            filletCorner(project, corner, 0.2);
        }
        QCOMPARE(project.dimensions.size(), 2U);
        project.parameters.front().value = 4.3;
        followParameters(project);
        VERIFY_NEAR(SketchView(project.lines).bounds().high.x, 4.3, 1e-7);
        VERIFY_NEAR(std::abs(signedMeasureOf(DimensionKind::Angle, cornersOf(project, project.dimensions[1]))), 135,
                    1e-6);
    }

    void aStoredDimensionFollowsItsParameter() {
        Project project = projectOf(readTextFile(sourceFolder() / "tests/samples/project-1-dimensions.floret"));
        project.parameters.front().value = 0.004;
        followParameters(project);
        const Polyline& wall = project.lines.front().points;
        QVERIFY(wall[1].y == 0.01 && wall[2].y == 0.004 && wall[3].y == 0.004);
    }

    void workingUnitsGaugesAndCommas() {
        QCOMPARE(parseMeasure("12", "Pa", {"bar"}), 12e5);
        QCOMPARE(parseMeasure("2 barg", "Pa"), 301325.0);
        QCOMPARE(parseMeasure("68", "K", {"°F"}), 293.15);
        QVERIFY_THROWS_EXCEPTION(Failure, parseMeasure("200,000", "Pa"));
        QCOMPARE(parseMeasure("0,125", "m"), 0.125);
        std::mt19937 engine(2);
        for (int trial = 0; trial < 200; ++trial) {
            const std::string typed = plainNumber(static_cast<double>(engine() % 99999 + 1) / 100);
            for (const auto& [unit, working] : {std::pair("m", "mm"), {"m", "in"}, {"Pa", "psi"}, {"K", "°C"}}) {
                Number value;
                const Entry entry{{"key", "", unit}, &value, {}, nullptr, nullptr, {working}};
                entry.assign(typed);
                QCOMPARE(entry.text(), typed);
            }
        }
    }

    void aTypeIsKeptAndShowsWhatFollows() {
        Project project = projectTemplates().front().build();
        const std::string name = project.cases[0].name;
        for (const BoundaryType type : {BoundaryType::KnownVelocity, BoundaryType::Reservoir, BoundaryType::SlipWall,
                                        BoundaryType::FarField, BoundaryType::SupersonicStream}) {
            setBoundaryType(project, name, "inlet", type);
            project = projectOf(projectText(project));
            QCOMPARE(boundaryTypeOf(*named(project.links, "inlet"), project.cases[0]), type);
        }
        const PreparedCase prepared = prepare(project);
        const std::vector<Reading> inflow = expectedInflowOf(prepared.flow, *prepared.mesh, "inlet");
        VERIFY_NEAR(valueIn(inflow, "speed"), 2 * std::sqrt(1.4 * 287.05 * 293.15), 0.5);
    }

    void regroupedWallsReadAsIfTheyHadBeenSolved() {
        const Project plain = coarser(example("nozzle"), 2);
        Project named = plain;
        std::erase_if(named.links, [](const Link& link) { return link.kind == LinkKind::Wall; });
        const std::string wall = setLinkOnAll(named, {named.areas.back().top.front()}, LinkKind::Wall);
        const std::string caseName = plain.cases[0].name;
        QVERIFY(haveSameFlow(plain, caseName, named, caseName));
        const auto forceOn = [&](const Analysis& analysis) {
            return valueIn(floret::named(readingsOf(analysis).links, wall)->readings, "drag");
        };
        const Analysis old(std::make_shared<const Result>(solve(plain)), plain);
        const double solved = forceOn(Analysis(std::make_shared<const Result>(solve(named)), named));
        VERIFY_NEAR(forceOn(old.regroupedAs(named, caseName)) / solved, 1, 1e-6);
        setBoundaryType(named, caseName, wall, BoundaryType::BackPressure);
        QVERIFY(!haveSameFlow(plain, caseName, named, caseName));
    }
};

QTEST_GUILESS_MAIN(SketchTest)
#include "sketch_test.moc"
