#include "tests/support/exports.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <future>

using namespace floret;
using namespace floret::test;

namespace {

QJsonObject sheetsOf(const QString& file, char separator = ',', char decimalSign = '.') {
    const QString script = (sourceFolder() / "tests/support/read_table.py").c_str();
    return QJsonDocument::fromJson(outputOf("/usr/bin/python3", {script, file, QChar(separator), QChar(decimalSign)}))
        .object();
}

} // namespace

class TableFilesTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> folder_;

private slots:
    void init() { fs::current_path(folder_.emplace().path().toStdString()); }
    void cleanup() { fs::current_path(fs::temp_directory_path()); }

    void randomNumbersReadBack() {
        for (unsigned seed = 0; seed < 6; ++seed) {
            const bool workbook = seed % 3 == 2;
            // The longest tables span more batches than are under way at once.
            const NumberTable table = randomTable(seed, seed == 1 ? 60'000 : 50 * seed, seed < 4 ? seed + 1 : 30);
            const char sign = seed % 2 == 0 ? '.' : ',';
            const char* file = std::array{"t.TSV", "t.csv", "t.xlsx"}[seed % 3];
            writeTable(table, file, {.separator = {}, .decimalSign = sign, .inputs = {}});
            const QJsonArray rows = sheetsOf(file,
                                             seed % 3 == 0 ? '\t'
                                             : sign == ',' ? ';'
                                                           : ',',
                                             sign)["Results"]
                                        .toArray();
            QCOMPARE(rows.size(), table.rows + 1);
            for (int row = 1; row < rows.size(); ++row) {
                std::vector<double> values;
                table.appendRow(row - 1, values);
                for (int column = 0; column < std::ssize(values); ++column) {
                    const double value = values[column];
                    QCOMPARE(rows[row][column].isDouble(), !std::isnan(value));
                    if (!std::isnan(value)) {
                        VERIFY_NEAR(rows[row][column].toDouble(), value, workbook ? 7e-16 * std::abs(value) : 0);
                    }
                }
            }
        }
    }

    void textIsSpeltAsPromised() {
        const NumberTable table = tableOf({{"p", "Pa"}, {"T", "K"}}, {{0.1, -NAN}, {-1e-300, INFINITY}});
        writeTable(table, "t.tsv");
        writeTable(table, "t.csv");
        QCOMPARE(readBytes("t.tsv"), "p [Pa]\tT [K]\n0.1\tnan\n-1e-300\tinf\n");
        QCOMPARE(readBytes("t.csv"), "p [Pa],T [K]\n0.1,\n-1e-300,inf\n");
        QCOMPARE(tableText(table, ','), "p [Pa]\tT [K]\n0,1\t\n-1e-300\tinf\n");
        writeTable(tableOf({{"ł", "m"}}, {{NAN}}), "t.csv");
        QCOMPARE(readBytes("t.csv"), "\xEF\xBB\xBFł [m]\n\"\"\n");
    }

    void namesStayText() {
        std::vector<Column> columns;
        TableOptions options;
        for (const std::string& name : oddNames) {
            columns.push_back({name, "m"});
            options.inputs.push_back({name, "key", "-", name, {}});
        }
        options.inputs.push_back({"case", "p", "Pa", "", 1234.5});
        const int count = static_cast<int>(oddNames.size());
        const NumberTable table = tableOf(columns, std::vector(count, std::vector(count, 0.5)), oddNames);
        for (const auto& [file, separator] :
             {std::pair("t.tsv", '\t'), {"t.csv", ','}, {"t.csv", ' '}, {"t.xlsx", ','}}) {
            options.separator = separator;
            options.append = false;
            writeTable(table, file, options);
            const bool workbook = file == std::string("t.xlsx");
            if (!workbook) {
                options.append = true;
                writeTable(table, file, options);
            }
            const QJsonArray rows = sheetsOf(file, separator)["Results"].toArray();
            QCOMPARE(rows.size(), (workbook ? 1 : 2) * count + 1);
            for (int index = 0; index < count; ++index) {
                const bool guarded = !workbook && index < (separator == '\t' ? 5 : 4);
                const QString name = (guarded ? "'" : "") + spaced(oddNames[index]);
                QCOMPARE(rows[0][index + 1].toString(), name + " [m]");
                QCOMPARE(rows[index + 1][0].toString(), name);
                QCOMPARE(rows[index + 1][count].toDouble(), 0.5);
            }
        }
        const QJsonArray inputs = sheetsOf("t.xlsx")["Inputs"].toArray();
        QCOMPARE(inputs[1].toArray(), QJsonArray({"=1+1", "key", "=1+1", "-"}));
        QCOMPARE(inputs.last().toArray(), QJsonArray({"case", "p", 1234.5, "Pa"}));
    }

    void impossibleTablesAreRefused() {
        NumberTable table = smallTable();
        put("t.xlsx", "old");
        put("t.csv", "old");
        TableOptions options;
        for (const char separator : {'1', 'e', '-', '+', '"', '\n', '\r', '\0', '=', '\xC5'}) {
            options.separator = separator;
            VERIFY_REFUSED(writeTable(table, "t.csv", options), "cannot separate");
        }
        options.separator = options.decimalSign = ',';
        VERIFY_REFUSED(writeTable(table, "t.csv", options), "are both ','");
        VERIFY_REFUSED(tableText(table, '5'), "cannot be the decimal sign");
        VERIFY_REFUSED(writeTable(table, "t.txt"), "End the name with");
        options.append = true;
        VERIFY_REFUSED(writeTable(table, "t.xlsx", options), "Append to a .csv");
        table.appendRow = nullptr;
        table.rows = 1'048'576;
        VERIFY_REFUSED(writeTable(table, "t.xlsx"), "1048576 rows");
        VERIFY_REFUSED(tableText(table), "1048576 rows");
        table.rows = 1;
        table.labels = {"a"};
        table.columns.resize(16'384);
        VERIFY_REFUSED(writeTable(table, "t.xlsx"), "16385 columns");
    }

    void appendingChecksTheFile() {
        TableOptions options;
        options.append = true;
        const std::string mark = "\xEF\xBB\xBF";
        for (const auto& [old, added] : std::vector<std::pair<std::string, std::string>>{
                 {"", "p [Pa],T [K]\n1.5,\n"},
                 {"p [Pa],T [K]", "\n1.5,\n"},
                 {"p [Pa],T [K]\r1,2\r", "1.5,\r"},
                 {mark + "\"p [Pa]\",\"T [K]\"\r\n1,2.5E+03", "\r\n1.5,\r\n"}}) {
            put("t.csv", old);
            writeTable(smallTable(), "t.csv", options);
            QCOMPARE(readBytes("t.csv"), old + added);
        }
        for (const auto& [old, words] : std::vector<std::pair<std::string, std::string>>{
                 {"p [Pa],T [-]\n", "Column 2 of the file is 'T [-]', not 'T [K]'"},
                 {"p [Pa]\n", "lacks column 2, 'T [K]'"},
                 {"p [Pa],T [K],x [m]\n", "extra column 3, 'x [m]'"},
                 {"\"p [Pa]\";\"T [K]\"\n", "separator is ';', not ','"},
                 {"p [Pa]\tT [K]\n", "separator is a tab"},
                 {"p [Pa],T [K]\n1,2\n3,\"4,5\"\n", "decimal sign is ',', not '.'"},
                 {std::string("\xFF\xFEp\0", 4), "not UTF-8"}}) {
            put("t.csv", old);
            VERIFY_REFUSED(writeTable(smallTable(), "t.csv", options), words);
        }
        put("t.csv", "name,p [Pa]\n\"1,5\",2\n");
        writeTable(tableOf({{"p", "Pa"}}, {{3}}, {"ż"}), "t.csv", options);
        QCOMPARE(readBytes("t.csv"), mark + "name,p [Pa]\n\"1,5\",2\nż,3\n");
    }

    void appendingSideBySideLosesNoRow() {
        TableOptions options;
        options.append = true;
        std::array<std::future<void>, 8> runs;
        for (std::future<void>& run : runs) {
            run = std::async(std::launch::async, [&] { writeTable(smallTable(), "t.tsv", options); });
        }
        std::ranges::for_each(runs, &std::future<void>::get);
        QCOMPARE(std::ranges::count(readBytes("t.tsv"), '\n'), 9);
    }
};

QTEST_GUILESS_MAIN(TableFilesTest)
#include "table_files_test.moc"
