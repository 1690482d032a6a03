// Makes the validation page from the records of the tests: validation_page RECORDS DOCS. It fails if a check is out of
// tolerance, or a model has none.

#include "core/base/files.h"
#include "core/project/values.h"
#include "gui/figures/picture_files.h"

#include <QDir>
#include <QGuiApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include <iostream>

using namespace floret;

namespace {

struct PageCase {
    QString source;
    QStringList covers;
    QList<QJsonObject> checks, plots;
};

std::map<QString, PageCase> casesIn(const QDir& records) {
    std::map<QString, PageCase> cases;
    for (const QFileInfo& file : records.entryInfoList({"*.jsonl"}, QDir::Files, QDir::Name)) {
        for (const QByteArray& line :
             QByteArray::fromStdString(readBytes(file.filePath().toStdString())).trimmed().split('\n')) {
            const QJsonObject record = QJsonDocument::fromJson(line).object();
            PageCase& own = cases[record["title"].toString()];
            own.source = record["source"].toString();
            own.covers << record["covers"].toVariant().toStringList();
            own.covers.removeDuplicates();
            // A quick test and a long one may make the same check.
            if (QList<QJsonObject>& list = record.contains("quantity") ? own.checks : own.plots;
                !list.contains(record)) {
                list.append(record);
            }
        }
    }
    return cases;
}

std::vector<Point> pointsIn(const QJsonValue& list) {
    std::vector<Point> points(list.toArray().size());
    std::ranges::transform(list.toArray(), points.begin(), [](const QJsonValue& pair) {
        return Point{pair[0].toDouble(), pair[1].toDouble()};
    });
    return points;
}

/// Its curves; or with none, where each row lies within its tolerance.
ChartData plotOf(const PageCase& own) {
    constexpr std::size_t mostSymbols = 40;
    const auto axisOf = [](const QString& title) { return ChartAxis{{}, Text::verbatim(title.toStdString()), "-"}; };
    ChartData chart;
    if (!own.plots.empty()) {
        const QJsonObject& plot = own.plots.front();
        chart.horizontal = axisOf(plot["across"].toString());
        chart.vertical = axisOf(plot["up"].toString());
        chart.series = {{{"Floret"}, pointsIn(plot["own"])}, {{"Reference"}, pointsIn(plot["theirs"])}};
        chart.series[1].measured = chart.series[1].points.size() <= mostSymbols;
        chart.series[1].stroke = chart.series[1].measured ? Stroke::Solid : Stroke::Dashed;
        return chart;
    }
    chart.horizontal = axisOf("Row");
    chart.vertical = axisOf("Difference over the tolerance");
    const auto end = static_cast<double>(own.checks.size() + 1);
    chart.series = {{{"Floret"}, {}, true}, {{"Tolerance"}, {{0, 1}, {end, 1}, {NAN, NAN}, {0, -1}, {end, -1}}}};
    chart.series[1].stroke = Stroke::Dashed;
    for (int row = 0; row <= end; ++row) {
        chart.horizontal.ticks.push_back(row);
    }
    for (double row = 1; const QJsonObject& check : own.checks) {
        chart.series[0].points.push_back({row++, check["miss"].toDouble()});
    }
    return chart;
}

} // namespace

int main(int count, char** words) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(count, words);
    if (count != 3) {
        std::cerr << "Give the folder of the records, and that of the docs.\n";
        return 2;
    }
    const std::filesystem::path docs = words[2];
    std::filesystem::remove_all(docs / "validation");
    std::filesystem::create_directories(docs / "validation");
    Words missing = choices(Model());
    missing.insert(missing.end(),
                   {"axisymmetric", "mixture", "variable_cp", "mass_exchange", "combustion", "source", "function",
                    "vibration", "cartesian", "outlines", "wall_functions", "imp", "blended", "study", "sweep"});
    QString sections;
    QStringList failures;
    qsizetype checks = 0;
    for (const auto& [title, own] : casesIn(QDir(words[1]))) {
        const QString picture = "validation/" + title.toLower().replace(QRegularExpression("[^a-z0-9]+"), "-") + ".png";
        gui::Figure figure = gui::chartFigure(plotOf(own));
        figure.aspect = 0.45;
        gui::writeFigure(figure, docs / picture.toStdString(), {540, {}, 1.25});
        sections += QString("\n## %1\n\nSource: %2.%3\n\n| Quantity | Floret | Reference | Difference | Tolerance "
                            "|\n|---|---|---|---|---|\n")
                        .arg(title, own.source,
                             own.covers.empty() ? QString() : " It stands for `" + own.covers.join("`, `") + "`.");
        for (const QJsonObject& check : own.checks) {
            const bool holds = std::abs(check["miss"].toDouble()) <= 1;
            sections += QString("| %1 | %2 | %3 | %4 | %5 |\n")
                            .arg(check["quantity"].toString(), check["value"].toString(), check["reference"].toString(),
                                 check["difference"].toString(),
                                 check["tolerance"].toString() + (holds ? "" : ", **not met**"));
            failures << (holds ? QStringList() : QStringList(title + ", " + check["quantity"].toString()));
        }
        sections += QString("\n![%1](%2)\n").arg(title, picture);
        checks += own.checks.size();
        std::erase_if(missing,
                      [&covers = own.covers](const std::string& word) { return covers.contains(word.c_str()); });
    }
    const QString verdict =
        QString("Of %1 checks, %2 are within their tolerance.").arg(checks).arg(checks - failures.size()) +
        (failures.empty() ? QString() : "\nNot met: " + failures.join("; ") + '.') +
        (missing.empty() ? QString() : "\nNo case stands for: " + QString::fromStdString(joined(missing)) + '.');
    writeAtomically(docs / "validation.md", [&](std::ostream& file) {
        file << "# Validation\n\n`./run validation` reruns these cases and writes this page. Numerics are the defaults "
                "unless a row says otherwise.\n\n"
             << verdict.toStdString() << '\n'
             << sections.toStdString();
    });
    std::cout << verdict.toStdString() << '\n';
    return failures.empty() && missing.empty() ? 0 : 1;
}
