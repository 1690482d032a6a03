#include "core/base/files.h"
#include "core/edit/body_edits.h"
#include "core/edit/project_tree.h"
#include "core/edit/templates.h"
#include "core/geometry/blade_profile.h"
#include "core/project_file/project_writer.h"
#include "core/result/checkpoint.h"
#include "core/topology/bodies.h"
#include "tests/support/command_line.h"

using namespace floret;
using namespace floret::test;

namespace {

const std::string stillAir =
    "\n[[case]]\nname = 'c'\nstop.time = 1e-3\n[case.initial]\npressure = 1e5\ntemperature = 300\n";
const std::string unitBox = "grid = [{ name = 'g', kind = 'cartesian', cell_size = 0.02, box = [0, 0, 1, 1] }]\n";
const std::string frame = "{ name = 'frame', points = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]] }";

double volumeOf(const Mesh& mesh) {
    double volume = 0;
    mesh.forEachCell([&](CellIndex cell) { volume += mesh.shapeOf(cell).volume; });
    return volume;
}

double volumeOf(const std::string& text) {
    return volumeOf(*prepare(projectOf(text + stillAir)).mesh);
}

/// Every cell has a volume, and every joined face is the same from both hands.
bool sound(const Mesh& mesh) {
    bool sound = true;
    mesh.forEachCell([&](CellIndex cell) { sound = sound && mesh.shapeOf(cell).volume > 0; });
    mesh.forEachSideFace([&](SideFace face) {
        if (const std::optional<SideFace> other = mesh.across(face)) {
            sound = sound && mesh.endsOf(*other) == mesh.endsOf(face) && other->side == opposite(face.side);
        }
    });
    return sound;
}

Body randomBody(std::mt19937& engine, int number) {
    Body body;
    body.name = std::to_string(number);
    body.fill = engine() % 5 == 0 ? Filling::Gas : Filling::Solid;
    // Round numbers put outlines on grid lines, on centres and on each other.
    const auto place = [&] {
        return engine() % 2 == 0 ? uniform(engine, -0.05, 1.05) : 0.01 * static_cast<double>(engine() % 101);
    };
    const Point at{place(), place()};
    if (const auto kind = engine() % 3; kind == 0) {
        body.circle = {at.x, at.y, uniform(engine, 0.005, 0.2)};
    } else if (kind == 1) {
        body.box = {at.x, at.y, at.x + 0.001 + std::abs(place()) / 3, at.y + 0.001 + std::abs(place()) / 3};
    } else {
        body.naca = engine() % 2 == 0 ? "4402" : "23015";
        body.leadingEdge = at;
        body.chord = uniform(engine, 0.05, 0.6);
        body.angleOfAttack = 15.0 * static_cast<double>(engine() % 24);
    }
    return body;
}

} // namespace

class CartesianTest : public QObject, CommandLine {
    Q_OBJECT
private slots:
    void init() { folder_ = std::make_unique<QTemporaryDir>(); }

    void polygonsKeepTheirArea() {
        std::mt19937 engine(3);
        for (int trial = 0; trial < 60; ++trial) {
            const int corners = 3 + trial % 6;
            const double phase = uniform(engine, 0, 360);
            std::vector<Point> points;
            points.reserve(corners);
            for (int corner = 0; corner < corners; ++corner) {
                points.push_back(Point{0.5, 0.5} +
                                 uniform(engine, 0.25, 0.45) * directionOf(phase + 360.0 * corner / corners));
            }
            points.push_back(points.front());
            double area = 0;
            for (int corner = 0; corner < corners; ++corner) {
                area += cross(points[corner], points[corner + 1]) / 2;
            }
            Project project = projectOf(unitBox + stillAir);
            project.lines = {lineOf("star", points)};
            const PreparedCase around = prepare(project);
            project.grids[0].box.clear();
            const PreparedCase inside = prepare(project);
            QVERIFY(sound(*around.mesh) && sound(*inside.mesh));
            // The tip of a sharp corner may be clipped within its cell.
            VERIFY_NEAR(volumeOf(*around.mesh), 1 - area, 0.02 * 0.02);
            VERIFY_NEAR(volumeOf(*inside.mesh), area, 2 * 0.02 * 0.02);
        }
    }

    void curvesConvergeAtSecondOrder() {
        const auto errorAt = [](double size) {
            return volumeOf(Text("axisymmetric = true\nbody = [{ name = 'ball', circle = [0.503, 0, 0.3] }]\n"
                                 "grid = [{ name = 'g', kind = 'cartesian', cell_size = %1, box = [0, -1, 1, 1] }]",
                                 size)
                                .render()) -
                   std::numbers::pi * (1 - 4.0 / 3 * 0.027);
        };
        VERIFY_NEAR(std::log2(errorAt(0.02) / errorAt(0.005)) / 2, 2, 0.2);
    }

    void anyHeapOfBodiesHoldsItsGas() {
        std::mt19937 engine(5);
        for (int trial = 0; trial < 40; ++trial) {
            Project project =
                projectOf(unitBox + stillAir +
                          "[[case.initial.regions]]\ncircle = [0.5, 0.5, 0.3]\npressure = 1e6\ntemperature = 300");
            project.axisymmetric = trial % 3 == 0;
            project.grids[0].fineBox = trial % 4 == 0 ? Values{0.3, 0.3, 0.6, 0.4} : Values();
            project.cases[0].physics.model = trial % 2 == 0 ? Model::Laminar : Model::Euler;
            project.cases[0].stop.iterations = 40;
            for (int number = 0; number < 6; ++number) {
                project.bodies.push_back(randomBody(engine, number));
            }
            Simulation simulation(prepare(project));
            QVERIFY2(sound(*simulation.prepared().mesh), projectText(project).c_str());
            const auto totalsOf = [](const Result& result) {
                Point totals;
                for (const CellSample& cell : cellsOf(result)) {
                    totals = totals + cell.volume * cell.state.density() * Point{1, cell.state.totalEnergy()};
                }
                return totals;
            };
            const Point before = totalsOf(simulation.result());
            const Result result = test::finish(simulation);
            QVERIFY2(result.summary.status == Status::Finished, projectText(project).c_str());
            VERIFY_NEAR(totalsOf(result).x / before.x, 1, 1e-12);
            VERIFY_NEAR(totalsOf(result).y / before.y, 1, 1e-12);
        }
    }

    void regionsAreGasOrSolid() {
        const std::string grid = "\ngrid = [{ name = 'g', kind = 'cartesian', cell_size = 0.02 }]\n";
        const std::string nested =
            "line = [" + frame +
            ", { name = 'a', points = [[0.1, 0.1], [0.9, 0.1], [0.9, 0.9], [0.1, 0.9], [0.1, 0.1]] }]" + grid;
        VERIFY_NEAR(volumeOf(nested), 0.36, 1e-12);
        VERIFY_NEAR(volumeOf(nested + "region = [{ at = [0.05, 0.5] }, { at = [0.5, 0.5], fill = 'gas' }]"), 0.64,
                    1e-12);
        VERIFY_NEAR(volumeOf(nested + "body = [{ name = 'hole', fill = 'gas', box = [0.05, 0.4, 0.3, 0.6] }]"), 0.40,
                    1e-12);
        VERIFY_NEAR(
            volumeOf("line = [" + frame + ", { name = 'bump', points = [[0.2, 0], [0.5, 0.21], [0.8, 0]] }]" + grid),
            1 - 0.063, 1e-12);
        VERIFY_NEAR(
            volumeOf("axisymmetric = true\nline = [{ name = 'open', points = [[0, 0], [0, 0.5], [1, 0.5], [1, 0]] }]" +
                     grid),
            std::numbers::pi / 4, 1e-12);
        VERIFY_NEAR(volumeOf("body = [{ name = 'tank', fill = 'gas', box = [0, 0, 2, 1] }, { name = 'a', box = [0.2, "
                             "0.2, 0.61, 0.6] }, "
                             "{ name = 'b', box = [0.4, 0.4, 0.8, 0.8] }]" +
                             grid),
                    2 - 0.164 - 0.16 + 0.042, 1e-12);
    }

    void stretchedCellsGrowEvenly() {
        const Values lines =
            prepare(projectOf("grid = [{ name = 'g', kind = 'cartesian', cell_size = 0.01, cell_height = 0.001, box = "
                              "[-9, 0, 5, 1], fine_box = [0, 0, 1, 0], growth = 1.2 }]" +
                              stillAir))
                .mesh->lattice.lines[1];
        VERIFY_NEAR(lines[1], 0.001, 1e-15);
        QCOMPARE(lines.back(), 1.0);
        for (std::size_t line = 2; line < lines.size(); ++line) {
            VERIFY_NEAR((lines[line] - lines[line - 1]) / (lines[line - 1] - lines[line - 2]), 1.2, 0.005);
        }
    }

    void fiveDigitSectionsMatchTheirTable() {
        // The camber line 230 has its crest at 15 % of the chord, and 1.84 % of it high.
        const BladeProfile profile = nacaProfile("23015").value_or(BladeProfile());
        Point crest;
        for (std::size_t index = 0; index < profile.upper.size(); ++index) {
            crest = std::max(crest, between(profile.upper[index], profile.lower[index], 0.5),
                             [](Point first, Point second) { return first.y < second.y; });
        }
        VERIFY_NEAR(crest.x, 0.15, 0.002);
        VERIFY_NEAR(crest.y, 0.0184, 0.0001);
    }

    void thinWallsHoldAndAreReported() {
        const std::string text = unitBox + "body = [{ name = 'sheet', box = [0.501, -1, 0.504, 2] }]" + stillAir +
                                 "[[case.initial.regions]]\nbox = [0, 0, 0.502, 1]\npressure = 2e5\ntemperature = 300";
        QVERIFY2(problemsOf(text).find("body 'sheet': It is thinner than a cell") != std::string::npos,
                 problemsOf(text).c_str());
        const Result result = solve(projectOf(text));
        VERIFY_NEAR(volumeOf(*result.snapshot->mesh), 0.997, 1e-12);
        VERIFY_BELOW(
            std::ranges::max(cellsOf(result), {}, [](const CellSample& cell) { return cell.state.speedSquared(); })
                .state.speedSquared(),
            1e-18);
    }

    void faultsAreExplained() {
        for (const auto& [text, expected] : std::initializer_list<std::pair<std::string, const char*>>{
                 {unitBox + "body = [{ name = 'dot', circle = [0.5, 0.5, 0.004] }]", "slips between"},
                 {unitBox + "body = [{ name = 'a', box = [0.1, 0.1, 0.5, 0.5] }, { name = 'b', box = [0.505, 0.1, 0.9, "
                            "0.5] }]",
                  "A gap beside it"},
                 {unitBox + "body = [{ name = 'a', naca = '24' }]", "not a NACA section"},
                 {unitBox + "body = [{ name = 'a', circle = [1, 2] }]", "needs one shape"},
                 {unitBox + "body = [{ name = 'a', box = [-1, -1, 2, 2] }]", "No cell of the grid holds gas"},
                 {unitBox + "link = [{ name = 'l', kind = 'wall', on = ['box.lft'] }]", "box.left"},
                 {unitBox +
                      "body = [{ name = 'a', circle = [5, 5, 1] }]\nlink = [{ name = 'l', kind = 'wall', on = ['a'] }]",
                  "No gas of the grid touches it"},
                 {unitBox + "link = [{ name = 'l', kind = 'periodic', on = ['box.left'], partner = ['box.top'] }]",
                  "no partner straight across"},
                 {"grid = [{ name = 'g', kind = 'cartesian' }]\nbody = [{ name = 'a', naca = '0012' }]",
                  "Nothing holds the gas"},
                 {"grid = [{ name = 'g', kind = 'cartesian' }]\nline = [{ name = 'a', points = [[0, 0], [1, 0], [1, "
                  "1]] }]",
                  "no closed outline"},
                 {"grid = [{ name = 'g', kind = 'cartesian', cell_size = 1e-9, box = [0, 0, 1, 1] }]", "too many"}}) {
            QVERIFY2(problemsOf(text + stillAir).find(expected) != std::string::npos,
                     problemsOf(text + stillAir).c_str());
        }
    }

    void periodicAndFreeLinksCarryAStream() {
        const Result result = solve(projectOf(unitBox + R"(
line = [{ name = 'gate', points = [[0.2, 0], [0.7, 1]] }, { name = 'vane', points = [[0.75, 0.503], [0.95, 0.503]] }]
link = [{ name = 'gate', kind = 'free', on = ['gate'] }, { name = 'ends', kind = 'periodic', on = ['box.left'], partner = ['box.right'] }]
case = [{ name = 'c', initial = { pressure = 1e5, density = 1, velocity = [100, 0] }, stop.time = 1e-3 }])"));
        VERIFY_NEAR(linkIn(result, "ends").totals.massFlow, 100, 1e-9);
        VERIFY_NEAR(linkIn(result, "gate").totals.massFlow, 100, 1e-9);
    }

    void editsKeepLinksWhole() {
        Project project = emptyProject();
        Body body;
        body.box = {0, 0, 1, 0.5};
        const std::string name = addBody(project, body, "block");
        QCOMPARE(project.grids[0].box.size(), 4U);
        setLinkOn(project, sideName(name, Left), LinkKind::Exit);
        setLinkOn(project, "box.left", LinkKind::Farfield);
        setEntry(project, pathOf(treeOf(project), {"body", 0}), "name", "brick");
        QCOMPARE(project.links[2].on, Pieces{"brick.left"});
        applyTo(project, pathOf(treeOf(project), {"body", 0}), &Node::remove);
        QCOMPARE(namesOf(project.links), (Words{"farfield", "farfield_1"}));
    }

    void resultsExportAndResume() {
        use("outline", "cell_size = 0.005", "cell_size = 0.0125");
        QVERIFY2(call("run p.floret") == 0, qPrintable(output_));
        for (const char* what : {"--cells -o a.plt", "--cells -o a.vtm", "--cells -o a.cgns",
                                 "--column-averages -o a.tsv", "--line 0.7,0,0.7,1 -o a.tsv", "--row 27 -o row.tsv"}) {
            QVERIFY2(call(QString("export p.results ") + what) == 0, qPrintable(output_));
        }
        // The strut covers 36 of the 120 cells of that row.
        VERIFY_NEAR(read("row.tsv").count('\n'), 85, 2);
        QCOMPARE(call("plot p.results --field mach --isolines --streamlines -o a.png"), 0);
        QVERIFY2(call("run p.floret --resume") == 0, qPrintable(output_));
    }

    void sampleOfVersion2OpensAndResumes() {
        Result sample = readCheckpoint(sourceFolder() / "tests/samples/checkpoint-2.bin");
        QCOMPARE(sample.snapshot->mesh->lattice.cells(0), 12);
        QCOMPARE(std::ranges::count(sample.snapshot->mesh->cellsOfLattice(), -1),
                 96 - sample.snapshot->mesh->cellCount());
        Project project = projectOf(readTextFile(sourceFolder() / "tests/samples/project-1-cartesian.floret"));
        project.cases[0].stop.iterations = 6;
        QCOMPARE(solve(project, {}, {.resumeFrom = &sample}).histories.front().rows(), 7);

        // The sample's gas had constant properties, which its project must now ask for to be the same case.
        project.cases[0].physics.properties = Properties::Constant;
        sample.memory["fingerprint"] = solve(project).memory.at("fingerprint");
        const Result resumed = solve(project, {}, {.resumeFrom = &sample});

        // An unbroken run, whose first steps are made as long as the sample's.
        const auto lengthOf = [](const Result& result, std::size_t step) {
            return result.histories.front().at(step + 1, TimeColumn) - result.histories.front().at(step, TimeColumn);
        };
        std::vector<Point>& schedule = project.cases[0].numerics.cflSchedule = {{0, 0.1}, {1, 0.1}, {2, 0.1}, {3, 0.1}};
        for (std::size_t step = 0; step < 3; ++step) {
            const double length = lengthOf(solve(project), step);
            schedule[step].y *= lengthOf(sample, step) / length;
        }
        VERIFY_NEAR(resumed.snapshot->cells[20][Pressure], solve(project).snapshot->cells[20][Pressure], 1e-6);
    }
};

QTEST_GUILESS_MAIN(CartesianTest)
#include "cartesian_test.moc"
