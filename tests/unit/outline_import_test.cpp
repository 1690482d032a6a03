#include "core/base/files.h"
#include "core/edit/sketch_view.h"
#include "core/formats/dxf/dxf_importer.h"
#include "core/formats/points/points_importer.h"
#include "tests/support/command_line.h"
#include "tests/support/drawings.h"
#include "tests/support/imports.h"

using namespace floret;
using namespace floret::test;

namespace {

/// Codes and values, parted by blanks.
std::string groups(const QString& words) {
    return (words.simplified().replace(' ', '\n') + '\n').toStdString();
}

std::string drawing(const QString& entities, const QString& blocks = {}, const QString& start = {}) {
    return groups(start + " 0 SECTION 2 BLOCKS " + blocks + " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities +
                  " 0 ENDSEC 0 EOF");
}

std::string faultsOfLines(const Project& project) {
    Problems problems;
    const LineGraph drawn(project, problems);
    return problems.render();
}

QStringList rowsOf(const std::string& selig) {
    return QString::fromStdString(selig).split('\n', Qt::SkipEmptyParts).mid(1);
}

QStringList backward(QStringList rows) {
    std::ranges::reverse(rows);
    return rows;
}

constexpr double pi = std::numbers::pi;

} // namespace

class OutlineImportTest : public QObject, Importing, CommandLine {
    Q_OBJECT
private slots:
    void sampledWallIsSmoothInASteadyCase() {
        for (int steps = 16; steps < 26; ++steps) {
            std::string text;
            for (int step = 0; step <= steps; ++step) {
                const double x = static_cast<double>(step) / steps;
                text.append(exactNumber(x))
                    .append(" ")
                    .append(exactNumber(0.2 + 0.05 * std::cos(2 * pi * x)))
                    .append("\n");
            }
            const Project project = importText(text).project;
            // With an odd count the lowest place lies between two points, and a spline would dip below them.
            QVERIFY(project.lines.at(0).shape == Shape::Contour ||
                    (steps % 2 == 0 && project.lines[0].shape == Shape::Spline));
            VERIFY_BELOW(distanceTo(project, {0.1, 0.2 + 0.05 * std::cos(0.2 * pi)}), 5e-5);
            QVERIFY(!project.cases[0].stop.time);
        }
    }

    void pointsAreReadInAnySpelling() {
        const std::vector<Point> expected{{0, 0}, {1.5, 0.25}, {3, -1}};
        for (const char* text : {
                 "0 0\n1.5 0.25\n3 -1\n",
                 "\xef\xbb\xbfx;y\r\n0;0\r\n1,5;0,25\r\n\r\n3;-1\r\n",
                 "(0, 0)\n(1.5, 0.25)\n(3, -1)",
                 "[[0, 0],\n [1.5, 0.25],\n [3, -1]]",
                 "3\n0 0\n1.5D0 2.5e-1\n3 -1\n",
                 "Wall 2 of 3\nno x y\n1 0 0\n2 1.5 0.25\n3 3 -1\n",
                 "y,x,remark\n0,0,the inlet\n0.25,1.5,throat\n-1,3,the exit\n",
                 "0,7,0\n1.5,7,0.25\n3,7,-1\n",
                 "0.0,   0\n1.5 0.25\n1.5 0.25\n3 -1\n",
                 "x [mm]\ty [mm]\n0\t0\n1500\t250\n3000\t-1000\n",
             }) {
            QVERIFY2(importText(text).project.lines.at(0).points == expected, text);
        }
        const Imported inches = importText("1 2\n3 2\n3 4\n1 2\n5 5\n6 5\n", {{"unit", "in"}, {"shift", "1; 0"}});
        QCOMPARE(inches.project.lines.size(), 2);
        QVERIFY(inches.project.lines[0].points[1] == (Point{1.0762, 0.0508}));
        QVERIFY(!inches.next.empty() && inches.project.grids.size() == 1 && inches.project.cases[0].stop.time);
        VERIFY_MENTIONS(importText("x,y\nNaN,0\n1,1\n2,\n3,2\n").notes.render(),
                        "line 2: warning: A line that lacks x or y is left out. Such lines: 2");
        VERIFY_MENTIONS(refusalOf("0 0\n1 1\n2 1.O\n3 1\n"), "line 3");
    }

    void everyLayoutOfAnAirfoilGivesTheSameSection() {
        const std::string selig = seligText(0.02, 0.12);
        const QStringList rows = rowsOf(selig);
        const QStringList upper = backward(rows.mid(0, 31));
        const QStringList lower = rows.mid(30);
        const std::vector<Point> expected = importText(selig, {{"as", "line"}}).project.lines.at(0).points;
        QCOMPARE(expected.size(), 61);
        for (const QStringList& layout :
             {rows, backward(rows), QStringList{"Title", "31. 31.", ""} + upper + QStringList{""} + lower,
              QStringList{"31 31"} + upper + lower, upper + lower, backward(upper) + backward(lower),
              lower + rows.mid(1, 30)}) {
            const Imported imported = importText(layout.join('\n').toStdString(), {{"as", "line"}});
            QVERIFY2(imported.project.lines.at(0).points == expected, qPrintable(layout.join('\n')));
            QCOMPARE(imported.notes.render(), "");
        }
        VERIFY_MENTIONS(
            refusalOf((QStringList{"Title", "31. 31."} + upper + lower.mid(0, 20)).join('\n').toStdString()),
            "line 2: error: The counts promise 31 and 31 points, and 51 follow");
        VERIFY_MENTIONS(importText(rows.mid(0, 53).join('\n').toStdString()).notes.render(), "lower side ends");
    }

    void gridsRoundRandomSectionsAreSound() {
        std::mt19937 engine(9);
        for (int trial = 0; trial < 16; ++trial) {
            const std::string text = seligText(uniform(engine, -0.02, 0.08), uniform(engine, 0.04, 0.3), trial % 3 == 0,
                                               static_cast<int>(uniform(engine, 12, 120)));
            const Project project = importText(text, {{"as", trial % 2 == 0 ? "c-grid" : "o-grid"},
                                                      {"model", trial % 4 < 2 ? "euler" : "sa"},
                                                      {"chord", exactNumber(std::pow(10, uniform(engine, -1.5, 1)))},
                                                      {"fineness", "0.5"}})
                                        .project;
            QCOMPARE(problemsOf(projectText(project)), "");
        }
    }

    void sharpNoseStaysACorner() {
        std::string text;
        for (int index = 20; index >= -20; --index) {
            const double x = std::abs(index) / 20.0;
            text += Text("%1 %2\n", x, (index > 0 ? 0.12 : -0.12) * x * (1 - x)).render();
        }
        for (const char* grid : {"c-grid", "o-grid"}) {
            const Project project = importText(text, {{"as", grid}, {"fineness", "0.5"}}).project;
            QCOMPARE(problemsOf(projectText(project)), "");
            VERIFY_BELOW(distanceTo(project, {0.01, 0.12 * 0.01 * 0.99}), 1e-5);
        }
    }

    void airfoilBecomesABody() {
        const std::filesystem::path path = put(seligText(0, 0.12, false));
        const Project boxed = importPath(path, {{"as", "body"}, {"chord", "0.2"}}).project;
        QCOMPARE(boxed.bodies.at(0).chord, 0.2);
        QVERIFY(boxed.bodies[0].section.front() == (Point{1, -0.00126}));
        QCOMPARE(boxed.grids[0].box, (std::vector<double>{-100, -100, 100, 100}));
        QVERIFY(prepare(boxed).mesh->fittedToOutlines());
        const Project two = pointsImporter(path)->addTo(boxed, optionsOf({{"shift", "1; 2"}, {"angle", "5"}})).project;
        QCOMPARE(two.bodies.at(1).name, "foil_2");
        QVERIFY(two.bodies[1].leadingEdge == (Point{1, 2}) && two.bodies[1].angleOfAttack == 5);
    }

    void drawnCurvesKeepTheirShape() {
        struct Sample {
            const char* entities;
            double length;
            Point through;
        };
        const double root = std::sqrt(0.5);
        for (const Sample& sample : std::vector<Sample>{
                 {"0 CIRCLE 10 1 20 2 40 3", 6 * pi, {1, 5}},
                 {"0 ARC 10 1 20 0 40 1 50 270 51 90", pi, {2, 0}},
                 {"0 ARC 10 1 20 0 40 1 50 270 51 90 210 0 220 0 230 -1", pi, {-2, 0}},
                 {"0 LWPOLYLINE 90 2000000000 70 1 10 0 20 0 42 1 10 2 20 0", pi + 2, {1, -1}},
                 {"0 LWPOLYLINE 10 0 20 0 42 -2.414213562373095 10 1 20 1", 1.5 * pi, {0, 2}},
                 {"0 POLYLINE 70 0 230 -1 0 VERTEX 10 0 20 0 42 -1 0 VERTEX 10 2 20 0 0 SEQEND", pi, {-1, 1}},
                 {"0 ELLIPSE 10 0 20 0 11 0 21 2 40 0.5 41 0 42 6.283185307179586",
                  9.688448220547676,
                  {-root, 2 * root}},
                 {"0 ELLIPSE 10 0 20 0 11 2 21 0 40 0.5 41 0 42 3.141592653589793 230 -1",
                  9.688448220547676 / 2,
                  {0, -1}},
                 {"0 SPLINE 71 2 72 999999999 40 0 40 0 40 0 40 1 40 1 40 1 10 1 20 0 41 1 10 1 20 1 41 "
                  "0.7071067811865476 10 0 20 1 41 1",
                  pi / 2,
                  {0.6, 0.8}},
                 {"0 SPLINE 71 3 11 0 21 0 11 1 21 1 11 3 21 3", 3 / root, {2, 2}},
             }) {
            const Project project = importText(drawing(sample.entities)).project;
            QCOMPARE(faultsOfLines(project), "");
            VERIFY_NEAR(lengthOf(project) / sample.length, 1, 2e-5);
            VERIFY_BELOW(distanceTo(project, sample.through), 2e-5);
        }
    }

    void blocksAreNestedScaledAndMirrored() {
        const QString blocks = "0 BLOCK 2 Inner 10 1 20 0 0 ARC 10 1 20 0 40 1 50 0 51 90 0 ENDBLK "
                               "0 BLOCK 2 outer 0 INSERT 2 INNER 10 5 20 0 41 -2 42 2 0 ENDBLK "
                               "0 BLOCK 2 loop 0 INSERT 2 loop 0 ENDBLK";
        const Project turned = importText(drawing("0 INSERT 2 outer 10 0 20 10 50 90", blocks)).project;
        VERIFY_BELOW(distance(turned.lines.at(0).points.at(0), {0, 13}) +
                         distance(turned.lines[0].points.at(2), {-2, 15}),
                     1e-12);
        const Project rows = importText(drawing("0 INSERT 2 inner 41 2 70 3 44 10", blocks)).project;
        QCOMPARE(rows.lines.size(), 3);
        VERIFY_BELOW(distanceTo(rows, {21.2, 0.8}), 2e-5);
        VERIFY_MENTIONS(refusalOf(drawing("0 INSERT 2 loop", blocks)), "'loop' is inserted into itself");
        VERIFY_MENTIONS(refusalOf(drawing("0 INSERT 2 inner 70 30000 71 30000", blocks)), "more than");
    }

    void gapsLayersAndUnitsAreReported() {
        const std::string text =
            drawing("0 LINE 8 Wall 10 0 20 0 11 100 21 0 0 LINE 8 Wall 10 100 20 50 11 100 21 0.01 0 LINE 8 WALL 10 "
                    "100 20 50 11 0 21 0 "
                    "0 LINE 8 Wall 10 100 20 0 11 0 21 0 0 LINE 8 off 10 0 20 9 11 9 21 9 0 LINE 67 1 10 0 20 0 11 7 "
                    "21 7 0 TEXT 1 hello",
                    {}, "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 Off 62 -7 0 ENDSEC");
        const Imported imported = importText(text);
        QCOMPARE(imported.project.lines.size(), 1);
        QCOMPARE(imported.project.lines[0].points.size(), 4);
        VERIFY_NEAR(lengthOf(imported.project), 0.15 + std::hypot(0.1, 0.05), 2e-5);
        for (const char* note : {"Gaps closed: 1. The widest was 1e-05 m", "hidden, and are left out: off", "1 TEXT"}) {
            VERIFY_MENTIONS(imported.notes.render(), note);
        }
        VERIFY_MENTIONS(importText(text, {{"gap", "0"}}).notes.render(), "no other end: 2");
        const ImportOptions off = optionsOf({{"layers", "OFF"}, {"unit", "m"}});
        QCOMPARE(lengthOf(dxfImporter(put(text))->addTo({}, off).project), 9);
        VERIFY_MENTIONS(refusalOf(text, {{"layers", "Wal"}}), "Did you mean 'Wall'");
        for (std::size_t size = 0; size + 1 < text.size(); size += 3) {
            QVERIFY2(!refusalOf(text.substr(0, size)).empty(), text.substr(0, size).c_str());
        }
    }

    void otherFilesAreRefusedQuickly() {
        VERIFY_MENTIONS(refusalOf(""), "empty");
        VERIFY_MENTIONS(refusalOf("<table=Cp/2>\n300 1005\n400 1014\n<endtable>\n"), "no kind that Floret knows");
        VERIFY_MENTIONS(refusalOf("Dear all,\nwe meet at 10 in room 4.\nBring 2 pens.\n"), "no kind that Floret knows");
        VERIFY_MENTIONS(refusalOf(readBytes(sourceFolder() / "docs/pictures/grid.png")), "no kind that Floret knows");
        VERIFY_MENTIONS(refusalOf(readBytes(sourceFolder() / "docs/figures.md")), "no kind that Floret knows");
        VERIFY_MENTIONS(refusalOf(readBytes(sourceFolder() / "tests/samples/checkpoint-1.bin")),
                        "no kind that Floret knows");
        VERIFY_MENTIONS(refusalOf(QByteArray("0.5 0.25\n").repeated(200'001).toStdString()), "200001 lines");
        const std::filesystem::path huge = put("0 0\n1 1\n");
        std::filesystem::resize_file(huge, std::uintmax_t(3) << 30);
        VERIFY_MENTIONS(refusalOfPath(huge), "3072 MB");
    }

    void kindsAreToldByContent() {
        for (const auto& [name, kind] : std::map<std::string, FileKind>{{"project-1.floret", FileKind::Project},
                                                                        {"aeroel-4.dat", FileKind::Aeroel},
                                                                        {"aeroel-9.dat", FileKind::Aeroel},
                                                                        {"inlet.rad", FileKind::Radioss}}) {
            QCOMPARE(recognise(put(readBytes(sourceFolder() / "tests/samples" / name), "file.dxf")).kind, kind);
        }
        QCOMPARE(recognise(put("; a deck\n<start/Wedge>\n")).kind, FileKind::Hyperflow);
        QVERIFY(recognise(put("10 20\n30 20\n30 40\n", "file.dat")).importer == pointsImporter);
    }

    void collectedAirfoilsMesh() {
        REQUIRE_SHARED("geometry-airfoils");
        const std::map<std::string, std::string> warnings{{"naca1.dat", "enclose no section"},
                                                          {"naca23015.dat", "far from all others"},
                                                          {"ua79sfm.dat", "lower side ends at x = 0.6336"},
                                                          {"mh112.dat", "lower side ends at x = 0.862"},
                                                          {"fx79w660a.dat", "open by 8.48 %"},
                                                          {"e664ex.dat", "The chord is 1.19"}};
        for (const auto& file : std::filesystem::directory_iterator(sharedData("geometry-airfoils"))) {
            const std::string name = file.path().filename().string();
            if (name == "SOURCE.md") {
                continue;
            }
            const Imported imported = importPath(file.path());
            if (warnings.contains(name)) {
                VERIFY_MENTIONS(imported.notes.render(), warnings.at(name));
            }
            QCOMPARE(imported.project.areas.empty(), name == "naca1.dat");
            if (name != "naca1.dat") {
                QCOMPARE(name + problemsOf(projectText(imported.project)), name);
                QCOMPARE(name + problemsOf(projectText(importPath(file.path(), {{"as", "o-grid"}}).project)), name);
            }
        }
    }

    void collectedDrawingsImport() {
        REQUIRE_SHARED("geometry-dxf");
        for (const char* name : {"sliding-base.dxf", "LM2.dxf", "openscad_export.dxf", "spline.DXF", "issue42.dxf"}) {
            const Imported imported = importPath(sharedData("geometry-dxf") / name);
            QCOMPARE(faultsOfLines(imported.project), "");
            QVERIFY2(imported.project.lines.size() < 100 && !mentions(imported.notes.render(), "no other end"), name);
        }
    }

    void commandLineImportsAndAdds() {
        folder_ = std::make_unique<QTemporaryDir>();
        write("foil.dat", QByteArray::fromStdString(seligText(0.02, 0.12)));
        write("wall.csv", "x,y\n0,0\n10,5\n20,5\n");
        QVERIFY2(call("import foil.dat -o p.floret") == 0 && call("check p.floret") == 0, qPrintable(output_));
        QVERIFY2(call("import wall.csv --unit mm -o w.floret") == 0 && output_.contains("Next, "), qPrintable(output_));
        QVERIFY2(call("import wall.csv --into w.floret --shift 0,1 --columns 2,1 -o w.floret") == 0,
                 qPrintable(output_));
        const Project both = projectOf(read("w.floret").toStdString());
        QVERIFY(both.lines.at(0).points.back() == (Point{0.02, 0.005}) &&
                both.lines.at(1).points.back() == (Point{5, 21}));
        const QByteArray before = read("w.floret");
        write("cut.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n");
        QVERIFY2(call("import cut.dxf --into w.floret -o w.floret") == 2 && output_.startsWith("cut.dxf:7: error"),
                 qPrintable(output_));
        QVERIFY2(call("import wall.csv --original-scheme --into w.floret -o w.floret") == 2 &&
                     output_.contains("no use"),
                 qPrintable(output_));
        QCOMPARE(read("w.floret"), before);
    }
};

QTEST_GUILESS_MAIN(OutlineImportTest)
#include "outline_import_test.moc"
