#include "tests/support/command_line.h"

#include <QDirIterator>
#include <QImage>
#include <QJsonArray>
#include <QXmlStreamReader>

using namespace floret;
using namespace floret::test;

#define VERIFY_DONE(arguments) QVERIFY2(call(arguments) == 0 && output_.isEmpty(), qPrintable(output_))

#define VERIFY_REFUSED(arguments, words)                                                                               \
    do {                                                                                                               \
        const auto before = folderContent();                                                                           \
        QVERIFY2(call(arguments) == 2 && output_.contains(words), qPrintable(QString(arguments) + ": " + output_));    \
        QVERIFY(folderContent() == before);                                                                            \
    } while (false)

namespace {

/// Each case is a uniform stream at 300 K in a periodic box, which stays as it is.
const QByteArray streams = R"(
line = [{ name = "rim", points = [[0, 0], [2, 0], [2, 1], [0, 1], [0, 0]] }]
area = [{ name = "box", bottom = "rim:1-2", right = "rim:2-3", top = "rim:3-4", left = "rim:4-5" }]
link = [{ name = "ends", kind = "periodic", on = ["rim:4-5"], partner = ["rim:2-3"] },
        { name = "floor", kind = "wall", on = ["rim:1-2"] }]
grid = [{ name = "even", cell_size = 0.25 }]
cut = [{ name = "across", points = [[0.6, 0], [0.6, 1]] }]
formula = [{ name = "ramp", expression = "u * x + y" }]
chart = [{ name = "along", kind = "row", index = 2, quantity = "ramp", cases = ["fast"] }]
[[case]]
name = "slow"
components = [{ name = "gas", R = 250, gamma = 1.4 }]
initial = { pressure = 150000, temperature = 300, velocity = [10, 0] }
stop.time = 0.008
output.frame_interval = 0.002
probe = [{ name = "tap", at = [0.1, 0.1], quantities = ["vorticity"] }]
[[case]]
name = "fast"
initial = { pressure = 150000, temperature = 300, velocity = [30, 0] }
stop.time = 0.001
)";

} // namespace

class ResultCommandsTest : public QObject, CommandLine {
    Q_OBJECT

    using Columns = QMap<QString, QList<double>>;

    /// By name, without the unit.
    Columns table(const QString& name, char separator = '\t') const {
        const QStringList rows = QString(read(name)).trimmed().split('\n');
        const QStringList headings = rows[0].split(separator);
        Columns columns;
        for (const QString& row : rows.mid(1)) {
            QStringList cells = row.split(separator);
            for (int column = 0; column < cells.size(); ++column) {
                columns[headings[column].section(" [", 0, 0)].append(cells[column].replace(',', '.').toDouble());
            }
        }
        return columns;
    }
    Columns exported(const QString& options) {
        return call("export p.slow.results -o t.tsv " + options) == 0 ? table("t.tsv") : Columns();
    }
    QJsonObject report(const QString& arguments) {
        call("report --json " + arguments);
        return QJsonDocument::fromJson(output_.toUtf8()).object();
    }
    /// Empty unless the file is sound XML.
    QStringList textsIn(const QString& name) const {
        QStringList texts;
        QXmlStreamReader reader(read(name));
        while (!reader.atEnd()) {
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text") {
                texts.append(reader.readElementText());
            }
        }
        return reader.hasError() ? QStringList() : texts;
    }
    QMap<QString, QByteArray> folderContent() const {
        QMap<QString, QByteArray> content;
        for (QDirIterator files(folder_->path(), QDir::Files | QDir::Hidden, QDirIterator::Subdirectories);
             files.hasNext();) {
            const QString path = QDir(folder_->path()).relativeFilePath(files.next());
            content[path] = read(path);
        }
        return content;
    }
    void solveStreams(const QByteArray& text = streams) {
        write("p.floret", text);
        QVERIFY2(call("run --case slow p.floret") == 0 && call("run --case fast p.floret") == 0, qPrintable(output_));
    }

private slots:
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        environment_ = QProcessEnvironment::systemEnvironment();
        environment_.remove("DISPLAY");
    }

    void wallTableIntegratesToTheReportedForce() {
        for (const bool round : {false, true}) {
            use(round ? "round_nozzle" : "nozzle", "cells = 301", "cells = 101");
            QCOMPARE(call("run p.floret --overwrite"), 0);
            VERIFY_DONE("export p.results --link wall -o wall.tsv");
            const Columns wall = table("wall.tsv");
            QCOMPARE(wall["x"].size(), 101);
            Point force;
            // From the face centres alone, starting at the wall's first point.
            Point node = example(round ? "round_nozzle" : "nozzle").lines.front().points.front();
            double fromPlaces = 0;
            for (int face = 0; face < 101; ++face) {
                const double pressure = wall["pressure"][face];
                force = force + pressure * wall["area"][face] * Point{wall["normal_x"][face], wall["normal_y"][face]};
                const Point next = 2 * Point{wall["x"][face], wall["y"][face]} - node;
                fromPlaces -= pressure * (next.y - node.y) * (round ? std::numbers::pi * (next.y + node.y) : 1);
                node = next;
            }
            const QJsonObject link = report("p.results")["links"].toObject()["wall"].toObject();
            const QJsonArray summed = summary()["links"].toObject()["wall"].toObject()["force"].toArray();
            VERIFY_NEAR(force.x / link["force_x"].toDouble(), 1.0, 1e-12);
            VERIFY_NEAR(force.x / summed[0].toDouble(), 1.0, 1e-12);
            VERIFY_NEAR(fromPlaces / force.x, 1.0, 1e-3);
            VERIFY_NEAR(link["force_y"].toDouble(), round ? 0 : force.y, 1e-6);
        }
    }

    void eachChoiceGivesItsTable() {
        solveStreams();
        QCOMPARE(exported("--cells --quantities ramp,u").keys(), QStringList({"ramp", "u", "volume", "x", "y"}));
        QCOMPARE(exported("--row 2")["ramp"].value(1), 10 * 0.375 + 0.375);
        QCOMPARE(exported("--column 8 --area box")["ramp"].value(3), 10 * 1.875 + 0.875);
        QCOMPARE(exported("--row-averages")["ramp"].value(0), 10.125);
        QCOMPARE(exported("--column-averages --weighting mass")["ramp"].value(0), 1.75);
        QCOMPARE(exported("--duct")["mass_flow"].value(3), 20.0);
        QCOMPARE(exported("--duct --line 0,0.4,2,0.4")["area"].size(), 8);
        QCOMPARE(exported("--cut across")["ramp"].size(), 4);
        VERIFY_NEAR(exported("--line -1,0.3,3,0.3")["distance"].value(0), 1.125, 1e-9);
        QCOMPARE(exported("--history probes")["tap.ramp"].value(2), 1.375);
        VERIFY_NEAR(exported("--history probes")["tap.vorticity"].value(2, 1), 0.0, 1e-9);
        QCOMPARE(exported("--chart along")["fast.ramp"].value(0), 30 * 0.125 + 0.375);
        QCOMPARE(exported("--kind history --of tap --quantity temperature")["temperature"].value(3), 300.0);
        VERIFY_NEAR(exported("--report")["mass_flow"].value(3), 20.0, 1e-6);
        const Columns series = exported("--link floor --all-frames");
        QCOMPARE(series["time"].size(), 5 * 8);
        QCOMPARE(series["time"][3 * 8], 0.006);
        QCOMPARE(exported("--report --frames 1,4,3")["time"].last(), 0.008);
        VERIFY_DONE("export p.slow.results --cells --all-frames -o f.pvd");
        QCOMPARE(read("f.pvd").count("<DataSet"), 5);
        for (const char* row : {"1", "4"}) {
            VERIFY_DONE(QString("export p.slow.results --row %1 --append --decimal , --separator | -o t.csv").arg(row));
        }
        QVERIFY(read("t.csv").contains("\n0,125|0,875|"));
        QCOMPARE(table("t.csv", '|')["row"], QList<double>(8, 1) + QList<double>(8, 4));
    }

    void anotherProjectChangesTheReadingWithoutARun() {
        solveStreams();
        write("q.floret", QByteArray(streams)
                              .replace("u * x + y", "3 * u")
                              .replace("stop.time = 0.008",
                                       "stop.time = 1\nreference = { pressure = 1e5, speed = 100, length = 4 }"));
        QCOMPARE(exported("--cells --project q.floret")["ramp"].value(5), 30.0);
        const QJsonObject floor = report("p.slow.results --project q.floret")["links"].toObject()["floor"].toObject();
        QCOMPARE(floor["lift_coefficient"].toDouble(), -5e4 * 2 / (0.5 * 2 * 100 * 100 * 4));
        QCOMPARE(call("report p.slow.results --line 1.1,0,1.1,0.5"), 0);
        QVERIFY(output_.contains(QRegularExpression("Cut 'line'\n.*\n  Mass flow +10 kg")));
    }

    void picturesFollowTheirOptions() {
        solveStreams();
        environment_.insert("DISPLAY", "none");
        environment_.insert("QT_QPA_PLATFORM", "xcb");
        const QString plot = "plot p.slow.results ";
        VERIFY_DONE(plot + "--field ramp --colour-map grey --outline none --width 500 --height 300 -o a.png");
        const QImage image = QImage::fromData(read("a.png"));
        QCOMPARE(image.size(), QSize(500, 300));
        QVERIFY(qIsGray(image.pixel(150, 130)) && qGray(image.pixel(150, 130)) != qGray(image.pixel(300, 130)));
        VERIFY_DONE(plot + "--field ramp --isoline-values 7.25,12.75 --fill none -o a.svg");
        QVERIFY(textsIn("a.svg").contains("7.25") && !read("a.svg").contains("<image"));
        VERIFY_DONE(plot + "--field u --compare fast --difference --units km/h --frame 2 -o a.svg");
        QVERIFY(textsIn("a.svg").join(' ').contains(QRegularExpression("slow − fast")));
        QVERIFY(textsIn("a.svg").join(' ').contains("km/h"));
        write("m.csv", "n;x;ramp\n1;0,5;4\n2;1,5;17\n");
        VERIFY_DONE(plot + "--chart along --measured m.csv --measured-columns 2,3 --measured-name rig -o c.svg");
        for (const char* name : {"slow", "fast", "rig"}) {
            QVERIFY2(textsIn("c.svg").contains(name), name);
        }
        VERIFY_DONE("plot --box -1,0,3,1 p.slow.results --width 200 -o a.png");
        VERIFY_DONE(plot + "--kind convergence --of all -o c.pdf");
        QVERIFY(read("c.pdf").startsWith("%PDF") && !read("c.pdf").contains("/Subtype /Image"));
        VERIFY_DONE(plot + "--field ramp --frames 1,3 --width 200 -o n.png");
        QCOMPARE(QDir(folder_->path()).entryList({"n-*.png"}).size(), 3);
        VERIFY_DONE(plot + "--field ramp --width 200 -o n.gif");
        QCOMPARE(QImage::fromData(read("n.gif")).width(), 200);
    }

    void namesStayText() {
        const QString name = "=1+1<b>&\"żółć\"";
        const QByteArray quoted = '\'' + name.toUtf8() + '\'';
        solveStreams(QByteArray(streams).replace("\"ramp\"", quoted).replace("\"floor\"", quoted));
        const auto holdsName = [&](const QString& text) { return text.contains(name); };
        for (const QString& options : {"--field " + name, QString("--chart along")}) {
            VERIFY_DONE("plot p.slow.results -o a.svg " + options);
            QVERIFY(std::ranges::any_of(textsIn("a.svg"), holdsName));
        }
        QVERIFY(report("p.slow.results")["links"].toObject().contains(name));
        VERIFY_DONE("export p.slow.results --report -o r.tsv");
        QVERIFY(read("r.tsv").contains("\n'" + name.toUtf8() + '\t'));
        VERIFY_DONE("export p.slow.results --cells -o r.xlsx");
        QProcess reader;
        reader.start("/usr/bin/python3",
                     {(sourceFolder() / "tests/support/read_table.py").c_str(), folder_->filePath("r.xlsx")});
        QCOMPARE(finish(reader), 0);
        const QJsonObject sheets = QJsonDocument::fromJson(output_.toUtf8()).object();
        QCOMPARE(sheets["Results"][0].toArray().last().toString(), name + " [-]");
        QVERIFY(QJsonDocument(sheets["Inputs"].toArray()).toJson().contains("150000"));
        // Control characters are not allowed in XML.
        write("q.floret", QByteArray(streams).replace("\"across\"", R"("a\tb\u0001c")"));
        VERIFY_DONE("plot p.slow.results --project q.floret -o a.svg");
        QVERIFY(!textsIn("a.svg").isEmpty());
    }

    void polishLocaleChangesNoByte() {
        solveStreams(QByteArray(streams).replace("u * x + y", "1234.5 * u * x"));
        const auto written = [&] {
            QByteArrayList outputs;
            for (const QString command :
                 {"export --cells -o f.tsv", "export --line 0.1,0.1,1.5,0.5 -o f.csv", "export --report -o f.xlsx",
                  "export --cells -o f.plt", "export --cells -o f.cgns", "plot --field ramp --low 0.5 -o f.png",
                  "plot --field ramp --isolines --vectors -o f.svg", "plot --chart along -o f.svg", "report",
                  "report --json"}) {
                const int status =
                    call((command.section(' ', 0, 0) + " p.slow.results " + command.section(' ', 1)).trimmed());
                outputs.append(status == 0 ? output_.toUtf8() + read(command.section(' ', -1)) : "");
            }
            return outputs;
        };
        const QByteArrayList plain = written();
        QVERIFY(!plain.contains(""));
        QCOMPARE(QProcess::execute("localedef", {"-i", "pl_PL", "-f", "UTF-8", folder_->filePath("pl_PL.UTF-8")}), 0);
        environment_.insert("LOCPATH", folder_->path());
        for (const char* variable : {"LC_ALL", "LANG", "LANGUAGE"}) {
            environment_.insert(variable, "pl_PL.UTF-8");
        }
        QVERIFY(written() == plain);
    }

    void refusalsHarmNoFile() {
        solveStreams();
        VERIFY_DONE("export p.slow.results --cells -o a.tsv");
        write("a.png", "kept");
        write("a.xlsx", "kept");
        for (const auto& [options, words] : std::initializer_list<std::pair<QString, const char*>>{
                 {"--row 1 --append -o a.tsv", "column"},
                 {"-o a.tsv", "one of --cells"},
                 {"--cells --link floor -o a.tsv", "one of --cells"},
                 {"--link floor -o a.plt", "for --cells"},
                 {"--row 5 -o a.tsv", "from 1 to 4"},
                 {"--line 0,5,1,5 -o a.tsv", "does not cross"},
                 {"--line 0,5,1 -o a.tsv", "--line"},
                 {"--cells --quantities presure -o a.tsv", "'pressure'"},
                 {"--cells --quantity u -o a.tsv", "for a chart"},
                 {"--cells --frame 9 -o a.tsv", "no frame 9"},
                 {"--cells --frames 3,1 -o a.tsv", "from 0 to 4"},
                 {"--history monitor -o a.tsv", "no history"},
                 {"--cells -o a.png/b.tsv", "cannot be written"},
                 {"--cells -o none/b.vtm", "cannot be written"},
             }) {
            VERIFY_REFUSED("export p.slow.results " + options, words);
        }
        for (const auto& [options, words] : std::initializer_list<std::pair<QString, const char*>>{
                 {"--field mah -o a.png", "'mach'"},
                 {"--field u -o a.tsv", ".svg"},
                 {"--fill cels -o a.png", "'cells'"},
                 {"--isoline-count 0 -o a.png", "from 1 to 200"},
                 {"--units bars -o a.png", "'bar'"},
                 {"--compare none -o a.png", "no result"},
                 {"--difference -o a.png", "--compare"},
                 {"--chart alon -o a.png", "'along'"},
                 {"--kind row --field u -o a.png", "--quantity"},
                 {"--chart along --measured p.slow.results/checkpoint.bin -o a.png", "neither text nor"},
                 {"--box 1,0,0,1 -o a.png", "--box"},
                 {"--width 1000000 -o a.png", "error"},
                 {"--field u -o none/a.pdf", "cannot be written"},
             }) {
            VERIFY_REFUSED("plot p.slow.results " + options, words);
        }
        VERIFY_REFUSED("plot p.fast.results --frames 900,901 -o a.gif", "chooses no frame");
        write("p.slow.results/frames/000003.bin", read("p.slow.results/frames/000003.bin").chopped(5));
        VERIFY_REFUSED("export p.slow.results --cells --all-frames -o a.tsv", "damaged");
        VERIFY_REFUSED("export p.slow.results --cells --all-frames -o a.xlsx", "damaged");
        VERIFY_REFUSED("plot p.slow.results --all-frames --width 200 -o a.png", "damaged");
        write("p.fast.results/checkpoint.bin", read("p.fast.results/checkpoint.bin").chopped(5));
        for (const QString command : {"export %1 --cells -o a.tsv", "plot %1 --field u -o a.png", "report %1"}) {
            VERIFY_REFUSED(command.arg("none"), "no result");
            VERIFY_REFUSED(command.arg("p.fast.results"), "damaged");
        }
    }

    void moreRowsThanASheetHoldsAreRefused() {
        write("p.floret",
              QByteArray(streams).replace("0.25", "0.00625").replace("0.008", "2e-8").replace("0.002", "1e-9"));
        QCOMPARE(call("run p.floret"), 0);
        write("a.xlsx", "kept");
        QCOMPARE(call("export p.results --cells --all-frames -o a.xlsx"), 2);
        QVERIFY2(output_.contains("1075200 rows"), qPrintable(output_));
        QCOMPARE(read("a.xlsx"), "kept");
    }
};

QTEST_GUILESS_MAIN(ResultCommandsTest)
#include "result_commands_test.moc"
