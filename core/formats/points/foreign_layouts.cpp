#include "core/formats/points/foreign_layouts.h"

#include "core/base/problem.h"
#include "core/table/text_rows.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace floret {
namespace {

QString startOf(const std::string& text) {
    constexpr std::size_t bytesOfStart = 32 << 10;
    return QString::fromStdString(text.substr(0, bytesOfStart));
}

QRegularExpressionMatch countOfCoordinates(const std::string& text) {
    static const QRegularExpression line(R"((?im)^[ \t"]*(\d+|@"[^"\n]*"|@\S+)[ \t,;"]+NumCoords\b)");
    return line.match(startOf(text));
}

} // namespace

bool isOpenFastAirfoil(const std::string& text) {
    return countOfCoordinates(text).hasMatch();
}

std::string sectionOfOpenFastAirfoil(const std::string& text) {
    const QRegularExpressionMatch found = countOfCoordinates(text);
    const int line = static_cast<int>(startOf(text).left(found.capturedStart()).count('\n')) + 1;
    const QString value = found.captured(1);
    if (value.startsWith('@')) {
        throw Failure(Problem{{{}, line},
                              {"This file of OpenFAST holds no coordinates."},
                              {"Import the file that it names, %1.", value.mid(1).toStdString()}});
    }
    // The count includes a first pair that is no part of the section: the point that moments are taken about.
    const int promised = value.toInt() - 1;
    if (promised < 1) {
        throw Failure(
            Problem{{{}, line}, {"This file of OpenFAST holds no coordinates."}, {"Import the section's own file."}});
    }
    Problems ignored;
    std::string section;
    int linesWritten = 1;
    int taken = -1;
    const TextRows table = rowsOfText(text, {}, ignored);
    for (const TextRow& row : table.rows) {
        if (row.line <= line || row.numberCount() == 0) {
            continue;
        }
        // The tables of lift and drag start with a line such as "1 NumTabs".
        if (taken == promised || row.whole.find("NumTabs") != std::string::npos) {
            break;
        }
        if (++taken > 0) {
            section.append(row.line - linesWritten, '\n').append(row.whole);
            linesWritten = row.line;
        }
    }
    if (taken < promised) {
        throw Failure(Problem{
            {{}, line},
            {"NumCoords promises %1 points after the reference point, and %2 follow.", promised, std::max(taken, 0)},
            {"The file may be cut short. Copy it again, or correct the counts."}});
    }
    return section;
}

void refuseMeshOrModel(const std::string& text) {
    struct Format {
        const char* name;
        const char* signature;
    };
    constexpr auto formats = std::to_array<Format>({
        {"MSH1", R"(^\s*\$NOD\b)"},
        {"GEO", R"(^\s*(Point|Line)\s*\(\d+\)\s*=)"},
        {"Fluent", R"(^\s*\((2\s+[23]\s*\)|1[023]\s*\(0\s))"},
        {"IGES", R"(^.{72}[SGDP][ 0]{6}1\s*$)"},
        {"STEP", R"(^ISO-10303)"},
        {"STL", R"(^\s*facet\s+normal)"},
        {"OBJ", R"(^v\s+[-+.\d]+\s+\S+\s+\S+\s*\nv\s)"},
        {"PLY", R"(\Aply\s)"},
        {"OFF", R"(\AOFF\s)"},
        {"VTK", R"(\A#\s*vtk\s+DataFile)"},
        {"OpenFOAM", R"(^\s*FoamFile\b)"},
        {"Abaqus", R"(^\*(NODE|ELEMENT)\b)"},
        {"Nastran", R"(^(BEGIN\s+BULK|GRID\*?[\s,]+\d))"},
        {"Gambit", R"(^\s*(CONTROL\s+INFO|NODAL\s+COORDINATES)\s+\d)"},
        {"Medit", R"(^\s*MeshVersionFormatted)"},
        {"Tecplot", R"(^\s*ZONE\b.*\b(J\s*=\s*([2-9]|\d\d)|(F|ZONETYPE)\s*=\s*FE|(F|DATAPACKING)\s*=\s*BLOCK))"},
    });
    const QString start = startOf(text);
    for (const auto& [name, signature] : formats) {
        if (start.contains(QRegularExpression(signature, QRegularExpression::MultilineOption |
                                                             QRegularExpression::CaseInsensitiveOption))) {
            throw Failure(
                {}, {"This is a mesh or a model in the format of %1, which Floret does not read.", name},
                {"Export its outline as DXF or as a list of points, a structured grid as Plot3D or CGNS, or a plane "
                 "mesh as .su2 or .msh."});
        }
    }
}

} // namespace floret
