#include "core/base/files.h"
#include "tests/support/command_line.h"
#include "tests/support/imports.h"

#include <numeric>
#include <set>

using namespace floret;
using namespace floret::test;

namespace {

constexpr double pi = std::numbers::pi;
using Points = std::vector<Point>;

std::string duct(const char* ending, const QString& before = {}, const QString& after = {}) {
    QString text = QString::fromStdString(readTextFile(sourceFolder() / "tests/samples/imports/duct" += ending));
    return (before.isEmpty() ? text : text.replace(before, after)).toStdString();
}

/// Nodes count from 0.
struct TestMesh {
    Points nodes;
    /// Each is its type and its nodes, in the terms of the format that is to be written.
    std::vector<std::vector<int>> cells;
    std::map<std::string, std::vector<std::vector<int>>> markers = {};
};

std::string rowOf(const std::vector<int>& numbers, std::size_t first = 0, int offset = 0) {
    std::string row;
    for (std::size_t index = first; index < numbers.size(); ++index) {
        row += ' ' + std::to_string(numbers[index] + offset);
    }
    return row + '\n';
}

std::string su2Text(const TestMesh& mesh) {
    std::string text = Text("NDIME= 2\nNPOIN= %1\n", mesh.nodes.size()).render();
    for (const Point node : mesh.nodes) {
        text += exactNumber(node.x) + '\t' + exactNumber(node.y) + '\n';
    }
    text += Text("NELEM= %1\n", mesh.cells.size()).render();
    for (const std::vector<int>& cell : mesh.cells) {
        text += rowOf(cell);
    }
    text += Text("NMARK= %1\n", mesh.markers.size()).render();
    for (const auto& [name, edges] : mesh.markers) {
        text += Text("MARKER_TAG= %1\nMARKER_ELEMS= %2\n", name, edges.size()).render();
        for (const std::vector<int>& edge : edges) {
            text += rowOf(edge);
        }
    }
    return text;
}

std::string gmshText(const TestMesh& mesh) {
    std::string names, nodes, elements;
    int count = 0;
    int group = 0;
    for (const Point node : mesh.nodes) {
        nodes += Text("%1 %2 %3 7\n", ++count, exactNumber(node.x), exactNumber(node.y)).render();
    }
    count = 0;
    const auto add = [&](const std::vector<int>& element) {
        elements += Text("%1 %2 2 %3 1", ++count, element[0], group).render() + rowOf(element, 1, 1);
    };
    std::ranges::for_each(mesh.cells, add);
    for (const auto& [name, edges] : mesh.markers) {
        names += Text("1 %1 \"%2\"\n", ++group, name).render();
        std::ranges::for_each(edges, add);
    }
    return Text("$MeshFormat\n2.2 0 "
                "8\n$EndMeshFormat\n$PhysicalNames\n%1\n%2$EndPhysicalNames\n$Nodes\n%3\n%4$EndNodes\n"
                "$Elements\n%5\n%6$EndElements\n",
                group, names, mesh.nodes.size(), nodes, count, elements)
        .render();
}

/// One square cell of SU2, whose sides have these names, from the bottom anticlockwise.
std::string squareCalled(const Words& names) {
    TestMesh mesh{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {{9, 0, 1, 2, 3}}};
    for (int side = 0; side < std::ssize(names); ++side) {
        mesh.markers[names[side]].push_back({3, side, (side + 1) % 4});
    }
    return su2Text(mesh);
}

const Line& lineCalled(const Project& project, const std::string& name) {
    return project.lines.at(std::ranges::find(project.lines, name, &Line::name) - project.lines.begin());
}

std::string linksOf(const Project& project) {
    Words links;
    for (const Link& link : project.links) {
        links.push_back(link.name + '=' + wordFor(link.kind));
    }
    return joined(links, " ");
}

/// On the left of the lines, if they are straight between their points.
double enclosedArea(const Project& project) {
    double area = 0;
    for (const Line& line : project.lines) {
        for (std::size_t index = 1; index < line.points.size(); ++index) {
            area += cross(line.points[index - 1], line.points[index]) / 2;
        }
    }
    return area;
}

double lengthOf(const Project& project, const Pieces& pieces) {
    double length = 0;
    for (const std::string& piece : pieces) {
        for (const Span& span : spansThrough(lineCalled(project, piece).points, lineCalled(project, piece).shape, 0)) {
            length += span.length();
        }
    }
    return length;
}

/// Some of the unit squares of a lattice, whole or halved and in either direction, with some of their outer edges
/// named.
struct RandomMesh {
    TestMesh mesh;
    double area = 0, perimeter = 0;
    std::map<std::string, double> lengths;

    RandomMesh(unsigned seed, bool gmsh) {
        constexpr int size = 7;
        std::mt19937 engine(seed);
        std::vector<int> numbers((size + 1) * (size + 1));
        std::iota(numbers.begin(), numbers.end(), 0);
        std::ranges::shuffle(numbers, engine);
        mesh.nodes.resize(numbers.size());
        const auto node = [&](int i, int j) {
            mesh.nodes[numbers[j * (size + 1) + i]] = {1.0 * i, 1.0 * j};
            return numbers[j * (size + 1) + i];
        };
        const auto addCell = [&](std::vector<int> cell) {
            if (engine() % 2 == 0) {
                std::ranges::reverse(cell);
            }
            cell.insert(cell.begin(), cell.size() == 3 ? (gmsh ? 2 : 5) : (gmsh ? 3 : 9));
            mesh.cells.push_back(cell);
        };
        std::set<std::pair<int, int>> squares;
        for (int index = 0; index < size * size; ++index) {
            squares.emplace(engine() % size, engine() % size);
        }
        for (const auto& [i, j] : squares) {
            const std::array rim{node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)};
            if (engine() % 2 == 0) {
                addCell({rim.begin(), rim.end()});
            } else {
                addCell({rim[0], rim[1], rim[2]});
                addCell({rim[2], rim[3], rim[0]});
            }
            ++area;
            const std::array<std::pair<int, int>, 4> neighbours{{{i, j - 1}, {i + 1, j}, {i, j + 1}, {i - 1, j}}};
            for (int side = 0; side < 4; ++side) {
                if (squares.contains(neighbours[side])) {
                    continue;
                }
                ++perimeter;
                if (const std::string name = Words{"a", "b", ""}[engine() % 3]; !name.empty()) {
                    mesh.markers[name].push_back({gmsh ? 1 : 3, rim[side], rim[(side + 1) % 4]});
                    ++lengths[name];
                }
            }
        }
        std::ranges::shuffle(mesh.cells, engine);
    }
};

} // namespace

class MeshImportTest : public QObject, Importing, CommandLine {
    Q_OBJECT

private slots:
    void eachFormatGivesTheSameDuct() {
        for (const char* ending : {".su2", "-2.msh", "-4.msh"}) {
            const Imported imported = importText(duct(ending));
            const Project& project = imported.project;
            QCOMPARE(linksOf(project), "inlet=inlet outlet=exit floor=wall");
            QCOMPARE(lineCalled(project, "inlet").points, (Points{{0, 1}, {0, 0}}));
            QCOMPARE(lineCalled(project, "floor").points, (Points{{0, 0}, {2.5, 0}}));
            QCOMPARE(lineCalled(project, "unnamed").points, (Points{{2.5, 1.5}, {1, 1}, {0, 1}}));
            QVERIFY(project.lines.size() == 4 && project.areas.empty() && !project.cases.at(0).stop.time);
            VERIFY_MENTIONS(imported.notes.render(), "meshes it anew");
            VERIFY_MENTIONS(imported.notes.render(), "walls or the axis: unnamed.");
            QCOMPARE(problemsOf(projectText(project)), "");
        }
    }

    void optionsPlaceAndNameTheOutline() {
        const Project project =
            importText(duct(".su2"),
                       {{"unit", "mm"}, {"shift", "1; 0"}, {"sides", "floor=symmetry; unnamed=wall:roof"}})
                .project;
        QCOMPARE(linksOf(project), "inlet=inlet outlet=exit floor=symmetry roof=wall");
        QCOMPARE(lineCalled(project, "floor").points, (Points{{1, 0}, {1.0025, 0}}));
        VERIFY_MENTIONS(refusalOf(duct(".su2"), {{"sides", "flor=exit"}}), "no boundary 'flor'");
        VERIFY_MENTIONS(refusalOf(duct(".su2"), {{"sides", "floor=free"}}), "cannot be 'free'");
        const std::filesystem::path path = put(duct("-4.msh"));
        const Project both = recognise(path).importer(path)->addTo(project, {}).project;
        QVERIFY(both.lines.size() == 8 && both.links == project.links);
    }

    void namesSuggestKinds() {
        const auto links = [&](const Words& names) { return linksOf(importText(squareCalled(names)).project); };
        QCOMPARE(links({"FAR_FIELD", "Out", "in 1", "sym"}), "FAR_FIELD=farfield Out=exit in_1=inlet sym=symmetry");
        QCOMPARE(links({"fin", "inlet_wall", "spout", "spout"}), "fin=wall inlet_wall=wall spout=wall");
        const Project periodic = importText(squareCalled({"floor", "periodic_r", "floor", "periodic_l"})).project;
        QCOMPARE(linksOf(periodic), "floor=wall periodic_l=periodic");
        QCOMPARE(periodic.links.back().partner, Pieces{"periodic_r"});
        VERIFY_MENTIONS(importText(squareCalled({"periodic_a", "periodic_b"})).notes.render(), "No periodic line");
    }

    void curvesAreSmoothAndCornersSharp() {
        // Half a disc, as a fan of triangles.
        constexpr int steps = 16;
        TestMesh mesh{{{0, 0}, {1, 0}}, {}};
        for (int step = 1; step <= steps; ++step) {
            mesh.nodes.push_back(directionOf(180.0 * step / steps));
            mesh.cells.push_back({5, 0, step, step + 1});
        }
        const Project project = importText(su2Text(mesh)).project;
        QVERIFY(project.lines.size() == 1 && project.lines[0].shape == Shape::Contour);
        // The chords alone fall short by 0.005.
        VERIFY_NEAR(lengthOf(project, {"unnamed"}), 2 + pi, 5e-4);
    }

    void higherOrdersGiveTheNodesOfTheirEdges() {
        // Of order 2, row by row. Each edge bulges by 0.25.
        const Points square{{0, 0}, {1, -0.25}, {2, 0}, {-0.25, 1}, {1, 1}, {2.25, 1}, {0, 2}, {1, 2.25}, {2, 2}};
        for (const std::string& text :
             {su2Text({square, {{109, 0, 1, 2, 3, 4, 5, 6, 7, 8}}, {{"a", {{103, 0, 1, 2}}}}}),
              gmshText({square, {{10, 0, 2, 8, 6, 1, 5, 7, 3, 4}}, {{"a", {{8, 0, 2, 1}}}}}),
              gmshText({square, {{16, 0, 6, 8, 2, 3, 7, 5, 1}}, {{"a", {{8, 2, 0, 1}}}}})}) {
            const Project project = importText(text).project;
            QCOMPARE(lineCalled(project, "a").points, (Points{{0, 0}, {1, -0.25}, {2, 0}}));
            QCOMPARE(enclosedArea(project), 5.0);
        }
        // Of order 3. The long edge bulges.
        const Points triangle{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {0, 1}, {1, 1}, {2.5, 1}, {0, 2}, {1.5, 2}, {0, 3}};
        for (const std::string& text : {su2Text({triangle, {{40205, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9}}}),
                                        gmshText({triangle, {{21, 0, 3, 9, 1, 2, 6, 8, 7, 4, 5}}})}) {
            QCOMPARE(enclosedArea(importText(text).project), 5.5);
        }
    }

    void oddMarkersAndSlitsAreTold() {
        TestMesh mesh{{{0, 0}, {1, 0}, {1, 1}, {0, 1}},
                      {{5, 0, 1, 2}, {5, 0, 2, 3}},
                      {{"all", {{3, 0, 1}, {3, 1, 2}}}, {"cut", {{3, 0, 2}}}, {"step", {{3, 1, 2}}}}};
        const Imported imported = importText(su2Text(mesh));
        QCOMPARE(linksOf(imported.project), "all=wall step=wall");
        VERIFY_MENTIONS(imported.notes.render(), "left out: cut.");
        VERIFY_MENTIONS(imported.notes.render(), "takes them: all.");
        mesh.nodes.push_back({1, 1});
        mesh.cells.back() = {5, 0, 4, 3};
        const Imported slit = importText(su2Text(mesh));
        VERIFY_MENTIONS(slit.notes.render(), "a thin wall parts them");
        QCOMPARE(lengthOf(slit.project, namesOf(slit.project.lines)), 4 + std::sqrt(2.0));
    }

    void meshInAnotherPlaneIsTurned() {
        const Imported imported =
            importText("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 5 0\n2 2 5 0\n3 0 5 3\n"
                       "$EndNodes\n$Elements\n2\n1 2 0 1 2 3\n2 1 1 6 1 3\n$EndElements\n");
        QCOMPARE(lineCalled(imported.project, "group_6").points, (Points{{0, 3}, {0, 0}}));
        VERIFY_MENTIONS(imported.notes.render(), "x-z plane");
    }

    void faultsAreRefusedWithTheirLine() {
        const auto cases = std::to_array<std::array<const char*, 4>>({
            {".su2", "NDIME= 2", "NDIME= 3", "line 2: error: The mesh is three-dimensional"},
            {".su2", "NDIME= 2", "NZONE= 2\nNDIME= 2", "several zones"},
            {".su2", "NELEM= 3", "NELEM= 2000000000", "line 3: error: The count 2000000000"},
            {".su2", "NELEM= 3", "NELEM= 2", "line 6: error: The section goes on"},
            {".su2", "NELEM= 3", "NELEM= 4", "line 7: error: 'NPOIN='"},
            {".su2", "NMARK= 3", "NMARK= 2", "line 21: error: The section goes on"},
            {".su2", "5 1 2 5", "5 1 2 6", "line 5: error: There is no point 6"},
            {".su2", "5 1 2 5", "10 1 2 5", "line 5: error: Floret reads no element of type 10"},
            {".su2", "5 1 2 5", "5 1 2 4", "More than two cells"},
            {".su2", "2.5 1.5", "2,5 1,5", "line 13: error: '2,5'"},
            {".su2", "2.5 1.5", "nan 1.5", "line 13: error: 'nan'"},
            {"-2.msh", "2.2 0 8", "3 0 8", "version 3"},
            {"-2.msh", "5 3 2", "5 4 2", "line 26: error: The mesh is three-dimensional"},
            {"-2.msh", "1.5 0.0", "1.5 0.3", "tilted plane"},
            {"-2.msh", "11 12 25", "11 12 26", "line 27: error: There is no node 26"},
            {"-2.msh", "24 1.0", "23 1.0", "line 17: error: Node 23 is given twice"},
            {"-4.msh", "2 6 10 25", "2 5 10 25", "line 20: error: The counts of the blocks"},
            {"-4.msh", "2 1 0 3", "2 1 0 -3", "The count -3"},
        });
        for (const auto& [ending, before, after, message] : cases) {
            VERIFY_MENTIONS(refusalOf(duct(ending, before, after)), message);
        }
        using namespace std::string_literals;
        VERIFY_MENTIONS(refusalOf("$MeshFormat\n4.1 1 8\n\1\0\0\0\n$EndMeshFormat\n"s), "as ASCII");
        VERIFY_MENTIONS(refusalOf(gmshText({{{0, 0}, {1, 1}}, {{1, 0, 1}}})), "physical group");
    }

    void fileThatIsCutShortIsRefused() {
        for (const char* ending : {".su2", "-2.msh", "-4.msh"}) {
            const std::string text = duct(ending);
            for (std::size_t length = 0; length + 1 < text.size(); ++length) {
                QVERIFY2(!refusalOf(text.substr(0, length)).empty(), text.substr(0, length).c_str());
            }
        }
    }

    void outlineOfAnyMeshHasItsAreaAndLengths() {
        for (unsigned seed = 0; seed < 200; ++seed) {
            const bool gmsh = seed % 2 == 0;
            const RandomMesh random(seed, gmsh);
            const Project project = importText(gmsh ? gmshText(random.mesh) : su2Text(random.mesh)).project;
            QCOMPARE(enclosedArea(project), random.area);
            QCOMPARE(lengthOf(project, namesOf(project.lines)), random.perimeter);
            QCOMPARE(project.links.size(), random.lengths.size());
            for (const Link& link : project.links) {
                QCOMPARE(lengthOf(project, link.on), random.lengths.at(link.name));
            }
        }
    }

    void commandImportsAMesh() {
        folder_ = std::make_unique<QTemporaryDir>();
        write("duct.msh", duct("-4.msh").c_str());
        QCOMPARE(call("import duct.msh -o p.floret --sides floor=symmetry,unnamed=wall:roof --mach 0.2"), 0);
        VERIFY_MENTIONS(output_.toStdString(), "meshes it anew");
        VERIFY_MENTIONS(output_.toStdString(), "unnamed=wall:roof");
        QCOMPARE(call("check p.floret"), 0);
    }

    void publishedGmshMeshesKeepTheirNames() {
        REQUIRE_SHARED("mesh-gmsh-a");
        const char* compass = "South=wall East=wall North=wall West=wall";
        const auto meshes = std::to_array<std::tuple<const char*, const char*, double>>({
            {"couette-flow", "periodic_0_r=periodic bcwalllower=wall bcwallupper=wall", 2},
            {"euler-vortex", "periodic_0_r=periodic periodic_1_r=periodic", 400},
            {"domainSquare_hybrid_2", "xmin=wall xmax=wall ymin=wall ymax=wall", 1},
            {"domainSquare_tri", compass, 1},
            {"domainTwoLayer_quad", compass, 0.02},
        });
        for (const auto& [name, links, area] : meshes) {
            const Imported imported = importPath(sharedData("mesh-gmsh-a") / name += ".msh");
            QCOMPARE(linksOf(imported.project), links);
            QVERIFY(imported.project.lines.size() == 4 && imported.notes.warningCount() == 0);
            VERIFY_NEAR(enclosedArea(imported.project), area, 1e-9);
            QCOMPARE(problemsOf(projectText(imported.project)), "");
        }
        QCOMPARE(linksOf(importPath(sharedData("mesh-gmsh-a/naca0012_o1.msh")).project), "NACA=wall FARFIELD=farfield");
    }

    void publishedSu2AirfoilsKeepTheirShape() {
        REQUIRE_SHARED("mesh-su2-naca0012-rae2822");
        const std::filesystem::path folder = sharedData("mesh-su2-naca0012-rae2822");
        const Project rae = importPath(folder / "mesh_RAE2822_turb.su2").project;
        QCOMPARE(linksOf(rae), "AIRFOIL=wall FARFIELD=farfield");
        QCOMPARE(lineCalled(rae, "AIRFOIL").points.size(), 193);
        const Project naca = importPath(folder / "mesh_NACA0012_inv.su2").project;
        QCOMPARE(linksOf(naca), "airfoil=wall farfield=farfield");
        const Line& foil = lineCalled(naca, "airfoil");
        QVERIFY(foil.shape == Shape::Contour && foil.points.size() == 201);
        VERIFY_NEAR(foil.points.front().x, 1.0, 1e-6);
        VERIFY_NEAR(boundsOfPoints(foil.points).high.y, 0.06, 1e-3);
        VERIFY_NEAR(lengthOf(naca, {"farfield"}), 2 * pi * 20, 0.01);
    }
};

QTEST_GUILESS_MAIN(MeshImportTest)
#include "mesh_import_test.moc"
