// Tables of points become the shapes that their authors meant.

#include "core/base/files.h"
#include "core/edit/sketch_view.h"
#include "core/formats/points/blade_file.h"
#include "tests/support/command_line.h"
#include "tests/support/imports.h"
#include "tests/support/workbooks.h"

using namespace floret;
using namespace floret::test;

namespace {

using Points = std::vector<Point>;

std::filesystem::path sample(const char* name) {
    return sourceFolder() / "tests/samples/tables" / name;
}

std::string textOf(const Points& points, const std::string& before = {}) {
    std::string text;
    for (const Point point : points) {
        text += before + exactNumber(point.x) + ' ' + exactNumber(point.y) + '\n';
    }
    return text;
}

Points pointsIn(const std::string& text) {
    return readPointList(text).points;
}

Points sectionIn(const std::filesystem::path& path) {
    return importPath(path, {{"as", "line"}}).project.lines.at(0).points;
}

std::vector<Span> spansIn(const Line& line) {
    Problems problems;
    return spansOf(line, 0, problems);
}

/// How far a line leaves the box of two neighbouring points, in the length of that span.
double overshootOf(const Line& line) {
    double worst = 0;
    for (const Span& span : spansIn(line)) {
        const Bounds box = boundsOfPoints({span.at(0), span.at(HUGE_VAL)});
        const Bounds& own = span.bounds();
        worst = std::max(worst, std::max({box.low.x - own.low.x, box.low.y - own.low.y, own.high.x - box.high.x,
                                          own.high.y - box.high.y}) /
                                    span.length());
    }
    return worst;
}

/// In degrees, by the index of the point.
std::map<std::size_t, double> kinksOf(const Line& line) {
    const std::vector<Span> spans = spansIn(line);
    std::map<std::size_t, double> kinks;
    for (std::size_t index = 1; index < spans.size(); ++index) {
        const double angle =
            turn(spans[index - 1].tangent(spans[index - 1].length()), spans[index].tangent(0)) / radiansPerDegree;
        if (std::abs(angle) > 0.01) {
            kinks[index] = angle;
        }
    }
    return kinks;
}

double distanceTo(const Project& project, Point point) {
    return distance(SketchView(project.lines).spanNear(point, HUGE_VAL).value_or(SketchView::Hit()).position, point);
}

double gapBetween(const BladeProfile& one, const BladeProfile& other) {
    const Project drawn = [&] {
        Project project;
        project.lines = {lineOf("upper", other.upper), lineOf("lower", other.lower)};
        return project;
    }();
    double gap = 0;
    for (const Points* side : {&one.upper, &one.lower}) {
        for (std::size_t index = 0; index < side->size(); index += 40) {
            gap = std::max(gap, distanceTo(drawn, (*side)[index]));
        }
    }
    return gap;
}

} // namespace

class PointTablesTest : public QObject, Importing, CommandLine {
    Q_OBJECT

    Points lineIn(const std::string& text, const Given& given = {}) const {
        return importText(text, given).project.lines.at(0).points;
    }

private slots:
    void eachColumnHasItsOwnUnit() {
        QCOMPARE(importPath(sample("units-mixed.csv")).project.lines.at(0).points,
                 (Points{{0, 0.05}, {0.1, 0.045}, {0.2, 0.035}}));
        const Points inches{{0, 0.0508}, {0.1016, 0.04572}, {0.2032, 0.03556}};
        QCOMPARE(importPath(sample("units-inch.csv")).project.lines.at(0).points, inches);
        for (const char* text : {
                 "x [IN];y [IN]\n0;2\n4;1,8\n8;1,4",
                 "r (inches),z (inches)\n2,0\n1.8,4\n1.4,8",
                 "Z\tR\nin\tin\n0\t2\n4\t1.8\n8\t1.4",
                 "x y\n(mm) (in)\n0 2\n101.6 1.8\n203.2 1.4",
                 "x_in,radius_mm\n0,50.8\n4,45.72\n8,35.56",
                 "Station [in],Diameter [in]\n0,4\n4,3.6\n8,2.8",
                 "# Nozzle 3, all dimensions in inches\n0 2\n4 1.8\n8 1.4",
                 "0\" 2\"\n4\" 1.8\"\n8\" 1.4\"",
                 "x-in,r-in\n0,2\n4,1.8\n8,1.4",
                 "xmm,ymm\n0,50.8\n101.6,45.72\n203.2,35.56",
                 "x in in, r in mm\n0 50.8\n4 45.72\n8 35.56",
                 "x,r,unit\n0,2,in\n4,1.8,in\n8,1.4,in",
                 "x [in],Ø [in]\n0,4\n4,3.6\n8,2.8",
                 "x [in],2r [in]\n0,4\n4,3.6\n8,2.8",
                 "x [in],r [in]\n1,0,2\n2,4,1.8\n3,8,1.4",
                 "No,x [in],r [in]\n1,0,2\n2,4,1.8\n3,8,1.4\nMean,4,1.73\nMax,8,2",
                 "x [in] y [in]\n0 2\n4 1.8\n8 1.4\nL.E. radius: 1.10",
                 "x [in] y [in]\n3 2\n0 2\n4 1.8\n8 1.4",
                 "x [in],y [in],z [in]\n0,7,2\n4,7,1.8\n8,7,1.4",
                 "Mach,x [in],p [psi],y [in]\n0.1,0,99,2\n0.5,4,80,1.8\n1,8,53,1.4",
             }) {
            QVERIFY2(lineIn(text) == inches, text);
        }
        const Line outline = importPath(sample("number-unit.sldcrv")).project.lines.at(0);
        QCOMPARE(boundsOfPoints(outline.points).high.x - boundsOfPoints(outline.points).low.x, 0.2);
        QVERIFY(outline.points.front() == outline.points.back() && kinksOf(outline).empty());
        QCOMPARE(lineIn("x [rod],y [rod]\n0,2\n4,1", {{"unit", "cm"}}).back(), (Point{0.04, 0.01}));
    }

    void aCounterIsNoCoordinate() {
        VERIFY_MENTIONS(refusalOf("No,x [mm],r [mm]\n1,-70,\n2,-30,\n3,0,\n4,30,"), "only numbers the rows");
        const Points expected{{0, 5}, {1, 4.5}, {2, 4.25}, {3, 6}};
        for (const char* text : {
                 "1 0 5\n2 1 4.5\n3 2 4.25\n4 3 6",
                 "0,0,5,0\n1,1,4.5,0\n2,2,4.25,0\n3,3,6,0",
                 "0 5 0\n1 4.5 0\n2 4.25 0\n3 6 0",
                 "Point;A;B\n10;0;5\n20;1;4,5\n30;2;4,25\n40;3;6",
                 ",x,y\n0,0,5\n1,1,4.5\n2,2,4.25\n3,3,6",
                 "inlet lip 0 5\nB 1 4.5\nthroat 2 4.25\nD 3 6",
             }) {
            QVERIFY2(lineIn(text) == expected, text);
        }
    }

    void layoutsOfOtherProgramsGiveTheSection() {
        const Points plain = sectionIn(
            put(QString::fromStdString(readTextFile(sample("header-row.dat"))).section('\n', 2).toStdString()));
        QCOMPARE(plain.size(), 81);
        QCOMPARE(sectionIn(sample("header-row.dat")), plain);
        QCOMPARE(sectionIn(sample("blade-header-row.dat")), plain);
        QCOMPARE(sectionIn(sample("refpoint.txt")), plain);
        const std::string openFast = readTextFile(sample("refpoint.txt"));
        QCOMPARE(sectionIn(put("\"DEFAULT\" InterpOrd\n1 NonDimArea\n" + openFast +
                               "1 NumTabs\n-180 0 0.1 0\n180 0 0.1 0\n")),
                 plain);
        VERIFY_MENTIONS(refusalOf(openFast.substr(0, openFast.size() / 2)), "promises 81 points");
        VERIFY_MENTIONS(refusalOf("@\"DU30_coords.txt\" NumCoords\n1 NumTabs\n-180 0 0.1\n180 0 0.1\n"),
                        "DU30_coords.txt");

        const Project wing = importPath(sample("elements.dat"), {{"chord", "2"}}).project;
        QCOMPARE(wing.lines.size(), 2);
        for (const Line& element : wing.lines) {
            QVERIFY(element.points.front() == element.points.back());
        }
        QCOMPARE(wing.lines[1].points.front(), (Point{2.563816, -0.285212}));
    }

    void bothSidesOfATableAreRead() {
        const Points section = sectionIn(sample("two-sides.txt"));
        QCOMPARE(section.size(), 81);
        QVERIFY(section.front() == (Point{1, -0.00126}) && section.back() == (Point{1, 0.00126}));
        QString bare, four, twins = "Upper surface,,Lower surface,\nStation,Ordinate,Station,Ordinate\n";
        for (const QString& row :
             QString::fromStdString(readTextFile(sample("two-sides.txt"))).split('\n', Qt::SkipEmptyParts).mid(1)) {
            const QStringList cells = row.split(' ');
            bare += row + '\n';
            four += QStringList{cells[0], cells[1], cells[0], cells[2]}.join(' ') + '\n';
            twins += QStringList{cells[0], cells[1], cells[0], cells[2]}.join(',') + '\n';
        }
        for (const QString& text : {bare, four, "XU YU XL YL\n" + four, twins}) {
            QCOMPARE(sectionIn(put(text.toStdString())), section);
        }
        QCOMPARE(sectionIn(put("x,upper,lower\n" + bare.replace(' ', ',').toStdString())), section);

        // The walls of a duct that is one metre long are no airfoil.
        std::string duct = "x,y_top,y_bottom\n";
        for (int step = 0; step <= 10; ++step) {
            duct += Text("%1,%2,%3\n", step / 10.0, 0.1 + 0.001 * step * step, -0.1).render();
        }
        const Project walls = importText(duct).project;
        QCOMPARE(walls.lines.size(), 2);
        QVERIFY(walls.areas.empty() && walls.lines[1].points.back() == (Point{1, -0.1}));
    }

    void namedSegmentsMakeOneWall() {
        const Project project = importPath(sample("segments.csv")).project;
        QCOMPARE(project.lines.size(), 1);
        const Line& wall = project.lines[0];
        QVERIFY(wall.points.front() == (Point{-70, 25}) && wall.points.back() == (Point{60, 28}));
        QVERIFY(std::ranges::is_sorted(wall.points, {}, &Point::x));
        const std::map<std::size_t, double> kinks = kinksOf(wall);
        VERIFY_NEAR(kinks.at(11), -30, 1e-3);
        QCOMPARE(kinks.size(), 1);
    }

    void segmentsJoinInAnyOrderAndDirection() {
        std::mt19937 engine(3);
        for (int trial = 0; trial < 60; ++trial) {
            Points wall{{0, 5}};
            std::vector<Points> segments(2 + engine() % 4);
            for (Points& segment : segments) {
                segment = {wall.back()};
                const Point step = directionOf(uniform(engine, -40, 40));
                for (unsigned count = 1 + engine() % 6; count > 0; --count) {
                    wall.push_back(wall.back() + step);
                    segment.push_back(wall.back());
                }
                if (engine() % 2 == 0) {
                    std::ranges::reverse(segment);
                }
            }
            std::ranges::shuffle(segments, engine);
            std::string text;
            for (std::size_t index = 0; index < segments.size(); ++index) {
                const std::string name = "part" + std::string(1, static_cast<char>('A' + index));
                text +=
                    trial % 2 == 0 ? textOf(segments[index], name + ' ') : "# " + name + '\n' + textOf(segments[index]);
            }
            const Project project = importText(text).project;
            Points read = project.lines.at(0).points;
            if (read.front().x > read.back().x) {
                std::ranges::reverse(read);
            }
            QVERIFY2(project.lines.size() == 1 && read == wall, text.c_str());
        }
    }

    void blankLinesPartOnlyWhatJumps() {
        const Points roof{{0, 2}, {1, 2.1}, {2, 2.3}, {3, 2.3}, {4, 2.6}};
        const Points floor{{0, 0}, {1, 0}, {2, 0.2}, {3, 0.1}, {4, 0}};
        QCOMPARE(importText(textOf(roof) + '\n' + textOf(floor)).project.lines.size(), 2);
        const Points outline{{0, 0}, {9, 0}, {9, 1}, {5, 1}, {4, 3}, {0, 3}, {0, 0}};
        QCOMPARE(lineIn(textOf(outline, "\n")), outline);
    }

    void sharpThroatPassesTheIdealFlow() {
        Project project = importPath(sample("sharp-throat.csv"), {{"axisymmetric", "true"}}).project;
        const Line wall = project.lines.at(0);
        VERIFY_BELOW(overshootOf(wall), 1e-12);
        QCOMPARE(kinksOf(wall).size(), 1);
        // The wall is a parabola that leaves the throat with a slope of 0.36.
        VERIFY_NEAR(kinksOf(wall).at(1), std::atan(0.36) / radiansPerDegree, 0.01);

        project.lines.push_back(lineOf("frame", {wall.points.front(), {-0.02, 0}, {0.06, 0}, wall.points.back()}));
        project.areas = {areaOf("nozzle", {"frame:1-2"}, {wall.name}, {"frame:3-4"}, {"frame:2-3"})};
        project.links = {linkOf("in", LinkKind::Inlet, {"frame:1-2"}), linkOf("out", LinkKind::Exit, {"frame:3-4"})};
        setGrid(project, {}, {ribbonOf("nozzle", Along::X, 80), ribbonOf("nozzle", Along::Y, 12)});
        setCase(project, "boundary.in = { total_pressure = 1e6, total_temperature = 300 }\n"
                         "boundary.out.static_pressure = 1e4\n");
        const double choked = 1e6 * std::numbers::pi * 1e-4 * std::sqrt(1.4 / (287.05 * 300)) * std::pow(1 / 1.2, 3);
        VERIFY_NEAR(linkIn(solve(project), "in").totals.massFlow / choked, 1, 0.005);
    }

    void contoursKeepTheirCornersAndNeverOvershoot() {
        std::mt19937 engine(5);
        for (int trial = 0; trial < 200; ++trial) {
            // Arcs and straight stretches, which meet at a tangent or at a corner.
            Points points{{0, 0}};
            std::map<std::size_t, double> corners;
            double heading = 0;
            const bool arcFirst = engine() % 2 == 0;
            for (int part = 0; part < 4; ++part) {
                if (part > 0 && engine() % 2 == 0) {
                    heading += corners[points.size() - 1] = uniform(engine, 12, 100) * (heading > 0 ? -1 : 1);
                }
                const bool arc = (part % 2 == 0) == arcFirst;
                const double bend = arc ? uniform(engine, 1, 4) * (heading > 0 ? -1 : 1) : 0;
                const bool byEnds = !arc && engine() % 2 == 0;
                const double step = byEnds ? uniform(engine, 10, 40) : uniform(engine, 0.5, 2);
                for (unsigned count = byEnds ? 1 : 6 + engine() % 8; count > 0; --count) {
                    points.push_back(points.back() + step * directionOf(heading + bend / 2));
                    heading += bend;
                }
            }
            const Line line = lineOf("wall", points, Shape::Contour);
            VERIFY_BELOW(overshootOf(line), 1e-12);
            const std::map<std::size_t, double> kinks = kinksOf(line);
            for (const auto& [index, angle] : corners) {
                QVERIFY2(kinks.contains(index), textOf(points).c_str());
                VERIFY_NEAR(kinks.at(index), angle, 2);
            }
            for (const auto& [index, angle] : kinks) {
                QVERIFY2(corners.contains(index) || std::abs(angle) < 2, textOf(points).c_str());
            }
        }
    }

    void aClosedContourHasNoSeam() {
        Points circle;
        for (int step = 0; step <= 24; ++step) {
            circle.push_back(directionOf(15 * (step % 24)));
        }
        Project project;
        project.lines = {lineOf("circle", circle, Shape::Contour)};
        VERIFY_BELOW(distanceTo(project, directionOf(7)), 1e-4);
        VERIFY_BELOW(distanceTo(project, directionOf(-7)), 1e-4);
    }

    void ridgesOfASectionStaySharp() {
        Points diamond;
        for (int index = 10; index >= -10; --index) {
            const double x = std::abs(index) / 10.0;
            diamond.push_back({x, (index > 0 ? 0.2 : -0.2) * std::min(x, 1 - x)});
        }
        for (const char* as : {"line", "c-grid", "o-grid"}) {
            const Project project = importText(textOf(diamond), {{"as", as}}).project;
            for (const double x : {0.35, 0.45, 0.49, 0.51, 0.55}) {
                VERIFY_BELOW(distanceTo(project, {x, 0.2 * std::min(x, 1 - x)}), 1e-8);
            }
            QVERIFY(project.areas.empty() || problemsOf(projectText(project)).empty());
        }
    }

    void whatIsNoShapeIsRefused() {
        VERIFY_MENTIONS(refusalOf("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"), "in the format of OFF");
        VERIFY_MENTIONS(refusalOf("Point(1) = {0, 0, 0};\nPoint(2) = {1, 1, 0};\n"), "in the format of GEO");
        VERIFY_MENTIONS(refusalOf("0 0\n1 0\n1 1\n0 1\n0.5 0.5\n1 2 5\n2 3 5\n3 4 5\n"), "no table of points");
        VERIFY_MENTIONS(refusalOf("0.5 2 7\n1.5 3 4\n3 1 9\n"), "not clear which of the columns 1, 2, 3");
        VERIFY_MENTIONS(refusalOf("No,y\n1,0.5\n2,0.7\n3,0.6\n"), "only numbers the rows");
        VERIFY_MENTIONS(refusalOf("x [mm],p [kPa]\n1,5\n2,7\n"), "is in kPa, and so is no coordinate");
        VERIFY_MENTIONS(refusalOf("x [rod],y [rod]\n0,2\n4,1"), "does not know the unit 'rod'");
        VERIFY_MENTIONS(refusalOfPath(sample("units-mixed.csv"), {{"unit", "mm"}}), "different units");
        VERIFY_MENTIONS(refusalOf("0 3\n1 3\n2.5 3\n"), "no height");
        VERIFY_MENTIONS(refusalOf("0 1\n0.2 0.9\n0.4 0.85\n60 0.9\n0.8 1\n1 1.2\n"),
                        "line 4: error: The point (60, 0.9) is far");
        VERIFY_MENTIONS(refusalOf("-9 9\n0 1\n0.2 0.9\n0.4 0.85\n0.8 1\n1 1.2\n-9999 -9999\n"),
                        "is far from all others");
        // A long straight inlet is no slip.
        QCOMPARE(lineIn("-8 1\n0 1\n0.2 0.9\n0.4 0.85\n0.8 1\n1 1.2\n").size(), 6);
        QCOMPARE(lineIn("0.5 2 7\n1.5 3 4\n3 1 9\n", {{"columns", "1; 3"}}).back(), (Point{3, 9}));
    }

    void collectedModelsAreRefused() {
        REQUIRE_SHARED("tmr-multielement-crmhl");
        for (const auto& file : std::filesystem::directory_iterator(sharedData("tmr-multielement-crmhl"))) {
            if (QStringList{".igs", ".stp"}.contains(file.path().extension().c_str())) {
                VERIFY_MENTIONS(refusalOfPath(file.path()), "a mesh or a model");
            }
        }
    }

    void bladesAreReadInAnyLayoutAndStagger() {
        const Blade plain = bladeCalled(put(textOf(pointsIn(readTextFile(sample("blade-header-row.dat"))))));
        QVERIFY(bladeCalled(sample("blade-header-row.dat")).profile.upper == plain.profile.upper);
        const Blade numbered = bladeCalled(sample("numbered-blade.txt"));
        QVERIFY(!numbered.stagger && !numbered.chord);
        VERIFY_BELOW(0.1, std::ranges::max(numbered.profile.upper, {}, &Point::y).y);

        const Points section = pointsIn(seligText(0.04, 0.06, true, 60));
        const Blade level = bladeCalled(put(textOf(section)));
        for (const double stagger : {-60.0, -33.0, 12.0, 45.0, 70.0}) {
            Points turned = section;
            const Point along = 80 * directionOf(stagger);
            std::ranges::for_each(turned, [&](Point& point) {
                point = Point{5, -7} + point.x * along + point.y * Point{-along.y, along.x};
            });
            const Blade blade = bladeCalled(put("x [mm] y [mm]\n" + textOf(turned)));
            VERIFY_NEAR(blade.stagger.value_or(0), stagger, 0.02);
            VERIFY_NEAR(blade.chord.value_or(0), 0.08, 1e-6);
            VERIFY_BELOW(gapBetween(blade.profile, level.profile), 2e-4);
        }
        VERIFY_MENTIONS(messageThrownBy([&] { bladeCalled(sample("sharp-throat.csv")); }),
                        "not the outline of a blade");
    }

    void commandsTakeWorkbooksAndStaggeredBlades() {
        folder_ = std::make_unique<QTemporaryDir>();
        QString rows = "No.\tX (mm)\tY (mm)\n";
        const Point along = 50 * directionOf(40);
        for (int number = 0; const Point point : pointsIn(seligText(0.03, 0.06))) {
            const Point placed = point.x * along + point.y * Point{-along.y, along.x};
            rows += QString::asprintf("%d\t%.6f\t%.6f\n", ++number, placed.x, placed.y);
        }
        writeWorkbook(folder_->filePath("blade.xlsx").toStdString(), {{"Blade", rows}});
        QVERIFY2(call("cascade --profile blade.xlsx --inflow-angle 48 -o p.floret") == 0, qPrintable(output_));
        VERIFY_BELOW(distance(projectOf(read("p.floret").toStdString()).cases[0].cascade.chord.at(1), 0.001 * along),
                     1e-6);
        QVERIFY2(call("cascade --profile blade.xlsx --stagger 30 --chord 1 -o q.floret") == 0, qPrintable(output_));
        VERIFY_BELOW(distance(projectOf(read("q.floret").toStdString()).cases[0].cascade.chord.at(1), directionOf(30)),
                     1e-9);
        QVERIFY2(call("import blade.xlsx --sheet Blade -o r.floret") == 0, qPrintable(output_));
        VERIFY_BELOW(distanceTo(projectOf(read("r.floret").toStdString()), 0.001 * along), 1e-8);
    }
};

QTEST_GUILESS_MAIN(PointTablesTest)
#include "point_tables_test.moc"
