#include "core/edit/references.h"
#include "core/mesh/cell_locator.h"
#include "core/mesh/coarsening.h"
#include "solver/run/wall_spacing.h"
#include "tests/support/command_line.h"
#include "tests/support/imports.h"
#include "tests/support/outlines.h"

using namespace floret;
using namespace floret::test;

namespace {

const std::string stillAir = "initial = { pressure = 1e5, temperature = 300 }\nstop.time = 1e-3";
const std::string turbulentAir =
    "physics.model = 'sst'\ninitial = { pressure = 1e5, temperature = 300, velocity = [50, 0] }\nstop.time = 1e-3";

Project roomWith(std::vector<Line> lines, const std::string& caseText = stillAir) {
    Project project = projectWithin({{0, 0}, {4, 0}, {4, 2}, {0, 2}});
    std::ranges::move(lines, std::back_inserter(project.lines));
    setCase(project, caseText);
    return project;
}

Mesh meshOf(const Project& project) {
    return *prepare(project).mesh;
}

Problems problemsIn(const Project& project) {
    Problems problems;
    Preparation(project, problems).prepare({});
    return problems;
}

/// The side of a square that is as large as the cell at a place.
double sizeAt(const Mesh& mesh, Point place) {
    return std::sqrt(mesh.shapeOf(CellLocator(mesh).cellAt(place).value_or(CellIndex())).volume);
}

} // namespace

#define VERIFY_SOUND(mesh) QVERIFY2(flawOf(mesh).empty(), flawOf(mesh).c_str())

class FittingTest : public QObject, CommandLine {
    Q_OBJECT
private slots:
    void init() { folder_ = std::make_unique<QTemporaryDir>(); }

    void randomOutlinesAreFilled() {
        for (unsigned seed = 5000; seed < 5030; ++seed) {
            const RandomOutline outline = randomOutline(seed);
            const Mesh mesh = meshOf(outline.project);
            VERIFY_SOUND(mesh);
            VERIFY_NEAR(areaOf(mesh) / outline.area, 1, 2e-3);
        }
    }

    void fourClearCornersMakeOneBlock() {
        Project project = roomWith({});
        project.grids[0].cellSize = 0.05;
        const Mesh mesh = meshOf(project);
        QCOMPARE(mesh.blocks.size(), 1U);
        VERIFY_NEAR(mesh.cellCount() / 3200.0, 1, 0.25);
        QVERIFY(mesh.fittedToOutlines());
        project.grids[0].kind = GridKind::Cartesian;
        QVERIFY(meshOf(project).cartesian());
    }

    void everyFinenessWorks() {
        Project project =
            roomWith({roundLine("pin", {1, 0.7}, 0.6, 100), lineOf("vane", {{2, 0}, {2.5, 1.2}})}, turbulentAir);
        const double cells = meshOf(project).cellCount();
        for (double refinement = 0.5; refinement < 2; refinement *= 1.1) {
            project.grids[0].refinement = refinement;
            const Mesh mesh = meshOf(project);
            VERIFY_SOUND(mesh);
            VERIFY_NEAR(mesh.cellCount() / (cells * refinement * refinement), 1, 0.2);
        }
    }

    void nestedOutlinesAlternate() {
        const Mesh mesh =
            meshOf(roomWith({roundLine("outer", {2.2, 1.1}, 0.8, 200), roundLine("inner", {2.2, 1.1}, 0.4, 200)}));
        VERIFY_NEAR(areaOf(mesh), 8 - std::numbers::pi * (0.64 - 0.16), 2e-3);
    }

    void linesWithinACavityStay() {
        Project project =
            roomWith({lineOf("baffle", {{3, 0}, {3, 1.5}}), lineOf("block", {{1, 0.5}, {2, 0.5}, {2, 1.5}, {1, 0.5}})});
        project.lines.erase(project.lines.begin());
        project.bodies = projectOf("body = [{ name = 'duct', box = [0, 0, 4, 2], fill = 'gas' }]").bodies;
        project.links = {linkOf("baffle", LinkKind::Wall, {"baffle"})};
        VERIFY_NEAR(areaOf(meshOf(project)), 7.5, 1e-9);
    }

    void aTubeKeepsItsCellSize() {
        Project project = projectWithin({{0, 0}, {1, 0}, {1, 0.02}, {0, 0.02}});
        project.grids[0].cellSize = 1.0 / 200;
        setCase(project, stillAir);
        QCOMPARE(meshOf(project).blocks.at(0).cells, (std::array{200, 16}));
    }

    void bodiesMayOverlapAndTouch() {
        for (const double height : {0.0, 0.2, 0.45, 0.5, 0.501}) {
            for (const std::string& flow : {stillAir, turbulentAir}) {
                Project project = roomWith({}, flow);
                project.bodies.resize(1);
                project.bodies[0].name = "ball";
                project.bodies[0].circle = {1.5, height, 0.5};
                const Mesh mesh = meshOf(project);
                VERIFY_SOUND(mesh);
                const double cap =
                    height < 0.5 ? 0.25 * std::acos(2 * height) - height * std::sqrt(0.25 - height * height) : 0;
                VERIFY_NEAR(areaOf(mesh), 8 - std::numbers::pi / 4 + cap, 2e-3);
            }
        }
    }

    void longAndRoundedPolylinesStayCheap() {
        Line rounded = roundLine("pin", {1.5, 0.9}, 0.5, 10000);
        const int smooth = meshOf(roomWith({rounded})).cellCount();
        VERIFY_BELOW(smooth, 20000);
        for (Point& point : rounded.points) {
            point = {std::round(point.x * 2000) / 2000, std::round(point.y * 2000) / 2000};
        }
        rounded.points.erase(std::unique(rounded.points.begin(), rounded.points.end()), rounded.points.end());
        const Mesh mesh = meshOf(roomWith({rounded}));
        VERIFY_SOUND(mesh);
        VERIFY_BELOW(mesh.cellCount(), 2 * smooth);
        QVERIFY(mentions(problemsIn(roomWith({rounded})).render(), "tiny corners"));
    }

    void manyPointsStandForACurveAndFewForAPolygon() {
        const auto holeOf = [](int points) {
            return 8 - areaOf(meshOf(roomWith({roundLine("pin", {1.5, 0.9}, 0.5, points)})));
        };
        VERIFY_NEAR(holeOf(12), 0.75, 1e-9);
        VERIFY_NEAR(holeOf(60), std::numbers::pi / 4, 4e-4);
    }

    void symmetricShapesGetSymmetricGrids() {
        for (const Line& line : {roundLine("pin", {1.3, 1}, 0.3, 90), lineOf("plate", {{1, 1}, {2, 1}}),
                                 lineOf("wedge", {{2, 0.5}, {2.3, 1.2}, {1.7, 1.2}, {2, 0.5}})}) {
            const Mesh mesh = meshOf(roomWith({line}, turbulentAir));
            VERIFY_SOUND(mesh);
            const CellLocator locator(mesh);
            for (int cell = 0; cell < mesh.cellCount(); cell += 37) {
                const Point centre = mesh.shapeOf(mesh.indexOf(cell)).centre;
                const Point image =
                    line.name == "wedge" ? Point{4 - centre.x, centre.y} : Point{centre.x, 2 - centre.y};
                VERIFY_BELOW(distance(mesh.shapeOf(locator.cellAt(image).value_or(CellIndex())).centre, image), 1e-9);
            }
        }
    }

    void periodicAndFreeLinksJoinOneToOne() {
        for (const double height : {1.0, 0.7}) {
            for (const auto& [on, partner] : {std::pair("rim:1-2", "rim:3-4"), std::pair("rim:2-3", "rim:4-5")}) {
                Project project =
                    roomWith({roundLine("pin", {1, height}, 0.4, 90), lineOf("gauge", {{3, 0}, {3, 2}})}, turbulentAir);
                project.links = {linkOf("pitch", LinkKind::Periodic, {on}, {partner}),
                                 linkOf("gauge", LinkKind::Free, {"gauge"})};
                const Mesh mesh = meshOf(project);
                VERIFY_SOUND(mesh);
                double gauge = 0;
                std::ranges::for_each(mesh.facesOfLink(1), [&](SideFace face) { gauge += mesh.shapeOf(face).area; });
                VERIFY_NEAR(gauge, 2, 1e-12);
            }
        }
    }

    void sizesFollowGapsLinksAndZones() {
        Project project = roomWith({roundLine("pin", {1, 0.52}, 0.5, 200)});
        project.links = {linkOf("roof", LinkKind::Wall, {"rim:3-4"})};
        const Mesh plain = meshOf(project);
        VERIFY_BELOW(sizeAt(plain, {1, 0.01}), 0.02 / 4);
        project.grids[0].linkSizes = {{"roof", 0.01}};
        project.grids[0].zones = {{Origin(), 0.008, {}, {3, 0.8, 0.3}}};
        const Mesh finer = meshOf(project);
        VERIFY_NEAR(sizeAt(finer, {2.5, 1.999}), 0.01, 0.003);
        VERIFY_NEAR(sizeAt(finer, {3, 0.8}), 0.008, 0.003);
        VERIFY_BELOW(0.02, sizeAt(plain, {3, 0.8}));
        followRename(project, "link", 0, "roof", "lid");
        QVERIFY(project.grids[0].linkSizes.contains("lid"));
        QVERIFY(mentions(problemsIn(project).render(), "There is no link 'lid'"));
    }

    void wallsGetTheLayersOfTheirModel() {
        const PreparedCase prepared = prepare(example("valve"));
        const WallSpacing spacing(prepared.flow, *prepared.mesh);
        VERIFY_NEAR(spacing.estimated() / spacing.suggested(), 1, 0.15);
    }

    void layersOnAreasHugTheWalls() {
        // A cross of five areas, whose ribbons all end on walls.
        Project project;
        for (const Point low : {Point{0, 0}, Point{1, 0}, Point{-1, 0}, Point{0, 1}, Point{0, -1}}) {
            addQuadrilateral(project, "arm" + std::to_string(project.areas.size()),
                             {low, low + Point{1, 0}, low + Point{1, 1}, low + Point{0, 1}});
        }
        project.links = {linkOf("west", LinkKind::Symmetry, {"arm2.left"})};
        setGrid(project, 0.1);
        setCase(project, turbulentAir);
        const Mesh plain = meshOf(project);
        project.cases[0].physics.yPlus = 0.1;
        const PreparedCase prepared = prepare(project);
        const Mesh& mesh = *prepared.mesh;
        VERIFY_SOUND(mesh);
        VERIFY_SOUND(coarsened(mesh, 2).mesh);
        // There are 110 faces on the walls. Layers through the ribbons would make over 60,000 cells.
        VERIFY_BELOW(mesh.cellCount(), plain.cellCount() + 110 * 64);
        VERIFY_NEAR(areaOf(mesh), areaOf(plain), 1e-12);
        VERIFY_NEAR(WallSpacing(prepared.flow, mesh).estimated(), 0.1, 0.02);
    }

    void gapsAndCrossingsAreMarked() {
        const auto markOf = [](const Project& project, const char* word) {
            const Problems problems = problemsIn(project);
            return mentions(problems.render(), word) ? problems.all().front().place.point.value_or(Point{9, 9})
                                                     : Point{9, 9};
        };
        VERIFY_BELOW(
            distance(markOf(roomWith({lineOf("bow", {{1, 0.5}, {2, 1.5}, {2, 0.5}, {1, 1.5}, {1, 0.5}})}), "crossing"),
                     {1.5, 1}),
            1e-9);
        VERIFY_BELOW(
            distance(markOf(roomWith({lineOf("leaky", {{1, 0.5}, {2, 0.5}, {2, 1.5}, {1, 0.501}})}), "gap"), {1, 0.5}),
            2e-3);
        for (const std::vector<Line>& holes : {std::vector<Line>(), std::vector{roundLine("pin", {2, 1}, 0.3, 60)}}) {
            Project open = roomWith(holes);
            open.lines[0].points.back() = {0, 1};
            QCOMPARE(markOf(open, "is open").x, 0.0);
        }
    }

    void tooManyCellsAreRefused() {
        Project project = roomWith({roundLine("pin", {1, 0.7}, 0.3, 60)});
        project.grids[0].zones = {{Origin(), 1e-6, {2, 0.5, 3, 1.5}}};
        QVERIFY(mentions(problemsIn(project).render(), "fit in memory"));
    }

    void aFlagRefinesToTheFlow() {
        use("ramp", "cell_size = 0.01", "cell_size = 0.02");
        QCOMPARE(call("run p.floret"), 0);
        QCOMPARE(call("run p.floret --refine"), 2);
        QVERIFY2(output_.contains("Only a grid from outlines"), qPrintable(output_));
        use("ramp", "cell_size = 0.01", "cell_size = 0.02\nkind = 'outlines'");
        QCOMPARE(call("run p.floret --overwrite"), 0);
        const int before = meshOf(projectOf(read("p.floret").toStdString())).cellCount();
        QVERIFY2(call("run p.floret --refine") == 0 && output_.contains("carried over"), qPrintable(output_));
        const int after = QJsonDocument::fromJson(read("p.results/summary.json"))["cells"].toInt();
        QCOMPARE(after, meshOf(projectOf(read("p.floret").toStdString())).cellCount());
        VERIFY_NEAR(static_cast<double>(after) / before, 2.5, 1.3);
    }
};

QTEST_GUILESS_MAIN(FittingTest)
#include "fitting_test.moc"
