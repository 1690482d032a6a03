// Feeds damaged samples to every reader. Anything but a result or a Failure is a fault. FLORET_FUZZ_TRIALS and
// FLORET_FIRST_SEED make longer runs, and the input of each fault is kept in the working folder.

#include "core/analysis/formula.h"
#include "core/analysis/readings.h"
#include "core/edit/project_tree.h"
#include "core/formats/aeroel/aeroel.h"
#include "core/formats/catalogue/recognition.h"
#include "core/formats/importing/importer.h"
#include "core/formats/points/blade_file.h"
#include "core/project_file/project_reader.h"
#include "core/project_file/project_writer.h"
#include "core/result/checkpoint.h"
#include "core/result/envelope.h"
#include "core/result/summary_json.h"
#include "core/study/study_record.h"
#include "core/study/sweep_record.h"
#include "core/table/table_file.h"
#include "core/table/table_files.h"
#include "core/table/value_columns.h"
#include "tests/abuse/mutation.h"
#include "tests/support/cases.h"
#include "tests/support/child.h"

#include <QTemporaryDir>

#include <fstream>

using namespace floret;
using namespace floret::test;
namespace fs = std::filesystem;

namespace {

constexpr int envelopeBytes = 24;

void put(const fs::path& path, const QByteArray& bytes) {
    std::ofstream(path, std::ios::binary) << bytes.toStdString();
}

void prepareSmall(const std::string& text) {
    // The check of memory then refuses grids that would only be slow.
    constexpr double cellsThatFit = 3000;
    constexpr double bytesOfCell = 250;
    Problems problems;
    if (const std::optional<Project> project = parseProject(text, problems)) {
        Preparation(*project, problems, usableMemory() / (cellsThatFit * 10 * bytesOfCell)).prepare({});
        projectText(*project);
    }
    problems.render();
}

void readProject(const fs::path& file) {
    prepareSmall(readTextFile(file));
}

void importFile(const fs::path& file) {
    const auto importer = recognise(file).importer(file);
    importer->description().render();
    prepareSmall(projectText(importer->make({}).project));
}

void importFolder(const fs::path& file) {
    importFile(file.parent_path().filename() == "coarse" ? file.parent_path().parent_path() : file.parent_path());
}

void importMappedGrid(const fs::path& file) {
    importFile(fs::path(file).replace_extension("xy"));
}

void readValues(const fs::path& file) {
    Problems notes;
    const DataTable table = readTable(textOfTableFile(file, notes), "table");
    const WantedColumns wanted{{{"x", "m"}, {"pressure", "bar"}}};
    valuesIn(table, columnsFor(table, wanted, notes), wanted);
}

void readBlade(const fs::path& file) {
    bladeCalled(file);
}

void appendToTable(const fs::path& file) {
    NumberTable table;
    table.columns = {{"x", "m"}, {"y", "m"}};
    TableOptions options;
    options.append = true;
    writeTable(table, file, options);
}

void readAeroel(const fs::path& file) {
    Problems notes;
    aeroel::textOf(aeroel::loadFile(file, notes));
}

void readRecords(const fs::path& file) {
    if (const auto study = loadStudy(file.parent_path())) {
        findingsOf(*study);
    }
    if (const auto sweep = loadSweep(file.parent_path())) {
        findingsOf(*sweep);
    }
}

/// The checksum is mended first, or nothing would get past it.
void readResult(const fs::path& file) {
    const std::string bytes = readBytes(file);
    const std::string payload = bytes.substr(std::min<std::size_t>(envelopeBytes, bytes.size()));
    const int version = bytes.size() > fileMagic.size() ? bytes[fileMagic.size()] : 0;
    writeEnvelope(file, std::clamp<int>(version, 1, checkpointVersion),
                  [&](std::streambuf& buffer) { buffer.sputn(payload.data(), std::ssize(payload)); });
    const auto result = std::make_shared<const Result>(readCheckpoint(file));
    summaryJson(*result);
    textOf(readingsOf(Analysis(result)));
}

void typeInto(const Node& node, const std::string& text) {
    for (const Entry& entry : node.entries) {
        messageThrownBy([&] { entry.assign(text); });
        entry.text();
    }
    std::ranges::for_each(node.children, [&](const Node& child) { typeInto(child, text); });
}

/// Each line is what a user may type into a field.
void readEntries(const fs::path& file) {
    static const Project original = example("lesson_2_wedge");
    for (const QString& line : QString::fromStdString(readTextFile(file)).split('\n').mid(0, 20)) {
        Project project = original;
        typeInto(treeOf(project), line.toStdString());
        UserFormula formula;
        formula.expression = line.toStdString();
        messageThrownBy([&] { quantityFrom(formula, {}); });
    }
}

struct Reader {
    void (*read)(const fs::path&);
    /// Files or folders, from the top of the checkout.
    std::vector<std::string> samples;
    bool binary = false;
};

const std::map<std::string, Reader> readers{
    {"project",
     {readProject,
      {"resources/examples", "tests/samples/project-1.floret", "tests/samples/project-1-parameters.floret"}}},
    {"deck", {importFile, {"resources/decks/burner.dat"}}},
    {"radioss", {importFile, {"tests/samples/inlet.rad"}}},
    {"dxf", {importFile, {"tests/samples/imports/drawing.dxf"}}},
    {"points", {importFile, {"tests/samples/imports/airfoil.dat", "tests/samples/imports/wall.csv"}}},
    {"plot3d", {importMappedGrid, {"tests/samples/imports/duct.xy", "tests/samples/imports/duct.nmf"}}},
    {"plot3d_binary", {importFile, {"tests/samples/imports/binary.xy"}, true}},
    {"su2", {importFile, {"tests/samples/imports/duct.su2"}}},
    {"gmsh", {importFile, {"tests/samples/imports/duct-2.msh", "tests/samples/imports/duct-4.msh"}}},
    {"flower", {importFolder, {"tests/samples/flower"}}},
    {"layouts", {importFile, {"tests/samples/tables"}}},
    {"blade", {readBlade, {"tests/samples/tables/numbered-blade.txt", "tests/samples/tables/two-sides.txt"}}},
    {"table", {readValues, {"tests/samples/imports/wall.csv", "tests/samples/tables/measured-units.csv"}}},
    {"workbook", {importFile, {"tests/samples/imports/wall.xlsx"}, true}},
    {"append", {appendToTable, {"tests/samples/exported.csv"}}},
    {"aeroel",
     {readAeroel, {"tests/samples/aeroel-4.dat", "tests/samples/aeroel-9.dat", "tests/samples/aeroel-all.dat"}}},
    {"record", {readRecords, {"tests/samples/series-1"}}},
    {"checkpoint",
     {readResult,
      {"tests/samples/checkpoint-1.bin", "tests/samples/checkpoint-2.bin", "tests/samples/checkpoint-3/checkpoint.bin"},
      true}},
    {"entry", {readEntries, {"tests/samples/entries.txt"}}}};

} // namespace

class FuzzTest : public QObject {
    Q_OBJECT

    QTemporaryDir scratch_;

    fs::path copyOf(const std::string& name) const { return fs::path(scratch_.path().toStdString()) / name; }

    QList<fs::path> filesOf(const Reader& reader) const {
        QList<fs::path> files;
        for (const std::string& sample : reader.samples) {
            if (!fs::is_directory(copyOf(sample))) {
                files.append(copyOf(sample));
                continue;
            }
            for (const fs::directory_entry& entry : fs::recursive_directory_iterator(copyOf(sample))) {
                if (entry.is_regular_file()) {
                    files.push_back(entry.path());
                }
            }
        }
        std::ranges::sort(files);
        return files;
    }

    static QByteArray bytesOf(const fs::path& file) { return QByteArray::fromStdString(readBytes(file)); }

    /// Reads `bytes` in the place of a sample.
    static bool survives(const Reader& reader, const fs::path& file, const QByteArray& bytes) {
        const QByteArray original = bytesOf(file);
        put(file, bytes);
        const bool survived = Child([&] {
                                  constexpr unsigned hang = 60; // s
                                  ::alarm(hang);
                                  capMemory(rlim_t{4} << 30);
                                  messageThrownBy([&] { reader.read(file); });
                                  return true;
                              }).succeeded();
        put(file, original);
        return survived;
    }

private slots:
    void initTestCase() {
        for (const char* folder : {"resources", "tests/samples"}) {
            fs::create_directories(copyOf(folder));
            fs::copy(sourceFolder() / folder, copyOf(folder), fs::copy_options::recursive);
        }
    }

    void damagedSamplesAreReadOrRefused_data() {
        for (QTest::addColumn<bool>("unused"); const auto& entry : readers) {
            QTest::newRow(entry.first.c_str()) << true;
        }
    }

    void damagedSamplesAreReadOrRefused() {
        const std::string name = QTest::currentDataTag();
        const Reader& reader = readers.at(name);
        const QList<fs::path> files = filesOf(reader);
        const QByteArray whole = bytesOf(files.front());
        QCOMPARE(messageThrownBy([&] { reader.read(files.front()); }), "");
        put(files.front(), whole);

        const int first = qEnvironmentVariableIntValue("FLORET_FIRST_SEED");
        const int trials = std::max(100, qEnvironmentVariableIntValue("FLORET_FUZZ_TRIALS"));
        constexpr int mostKept = 12;
        QStringList faults;
        for (int seed = first; seed < first + trials && faults.size() < mostKept; ++seed) {
            Mutator mutator(seed);
            const fs::path file = mutator.oneOf(files);
            const QByteArray bytes = reader.binary ? mutator.binary(bytesOf(file))
                                                   : mutator.text(bytesOf(file), bytesOf(mutator.oneOf(files)));
            if (!survives(reader, file, bytes)) {
                faults.append(QString("%1+%2+%3").arg(name.c_str()).arg(seed).arg(file.filename().c_str()));
                put(faults.back().toStdString(), bytes);
                qWarning("Kept as %s", qPrintable(faults.back()));
            }
        }
        QVERIFY2(faults.empty(), qPrintable(faults.join(' ')));
    }

    /// Their names are READER+CAUSE+SAMPLE.
    void inputsOfMendedFaultsAreReadOrRefused() {
        for (const fs::directory_entry& entry : fs::directory_iterator(sourceFolder() / "tests/abuse/faults")) {
            const QStringList parts = QString(entry.path().filename().c_str()).split('+');
            const Reader& reader = readers.at(parts.front().toStdString());
            const QList<fs::path> files = filesOf(reader);
            const auto file = std::ranges::find(files, fs::path(parts.back().toStdString()), &fs::path::filename);
            QVERIFY2(file != files.end() && survives(reader, *file, bytesOf(entry.path())), entry.path().c_str());
        }
    }
};

QTEST_APPLESS_MAIN(FuzzTest)
#include "fuzz_test.moc"
