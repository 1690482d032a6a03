#include "core/analysis/measured_points.h"

#include "core/base/problem.h"

#include <QRegularExpression>
#include <QStringList>

#include <algorithm>

namespace floret {
namespace {

struct Row {
    int line = 0;
    QStringList cells;
};

std::optional<double> numberIn(QString cell) {
    static const QRegularExpression fortranExponent("(?<=[0-9.])[dD](?=[-+0-9])");
    static const QRegularExpression groupingSpace("(?<=[0-9])[ \\x{a0}\\x{202f}'](?=[0-9]{3}(?![0-9]))");
    cell.replace(QChar(0x2212), '-').replace(fortranExponent, "e").remove(groupingSpace);
    // With both marks, the first one groups thousands.
    if (cell.contains('.') && cell.contains(',')) {
        cell.remove(cell.indexOf('.') < cell.indexOf(',') ? '.' : ',');
    }
    bool sound = false;
    const double value = cell.replace(',', '.').toDouble(&sound);
    return sound && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// A space stands for any run of blanks.
QStringList cellsOf(const QString& line, QChar separator) {
    QStringList cells{QString()};
    bool quoted = false;
    for (const QChar letter : separator == ' ' ? line.simplified() : line) {
        if (letter == '"') {
            quoted = !quoted;
        } else if (letter == separator && !quoted) {
            cells.append(QString());
        } else {
            cells.back() += letter;
        }
    }
    std::ranges::for_each(cells, [](QString& cell) { cell = cell.trimmed(); });
    return cells;
}

qsizetype numbersIn(const Row& row) {
    return std::ranges::count_if(row.cells, [](const QString& cell) { return numberIn(cell).has_value(); });
}

/// Parted by the first separator that gives the most rows of numbers. The comma comes last, as it may be a decimal
/// sign.
std::vector<Row> rowsOf(const std::string& text) {
    static const QRegularExpression comment("(^|\\s)(#|!|%\\s|//).*");
    static const QRegularExpression lineEnd("\r\n|\r|\n");
    QStringList lines =
        QString::fromStdString(text).normalized(QString::NormalizationForm_KC).remove(QChar(0xfeff)).split(lineEnd);
    std::ranges::for_each(lines, [](QString& line) { line.remove(comment); });
    std::vector<Row> best;
    std::ptrdiff_t most = 0;
    for (const char separator : {'\t', ';', '|', ' ', ','}) {
        std::vector<Row> rows;
        std::ptrdiff_t filled = 0;
        for (int line = 0; line < lines.size(); ++line) {
            const Row& row = rows.emplace_back(Row{line + 1, cellsOf(lines[line], separator)});
            const bool leftOver =
                std::ranges::any_of(row.cells, [](const QString& cell) { return cell.endsWith(','); });
            filled += numbersIn(row) > 1 && !leftOver ? 1 : 0;
        }
        if (filled > most) {
            most = filled;
            best = std::move(rows);
        }
    }
    // A stray comma after a number is neither a decimal sign nor a mark of thousands.
    for (Row& row : best) {
        std::ranges::for_each(row.cells, [](QString& cell) { cell.chop(cell.endsWith(',') ? 1 : 0); });
    }
    return best;
}

/// "1,234" is a thousand only if other numbers show that the decimal sign is a point, and so for "1.234".
void removeGrouping(std::vector<Row>& rows) {
    static const QRegularExpression grouped("^[-+\\x{2212}]?[1-9][0-9]{0,2}([.,][0-9]{3})+$");
    QString signs;
    for (const Row& row : rows) {
        for (const QString& cell : numbersIn(row) > 1 ? row.cells : QStringList()) {
            const qsizetype last = std::max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
            if (last >= 0 && !cell.contains(grouped) && numberIn(cell) && !signs.contains(cell[last])) {
                signs += cell[last];
            }
        }
    }
    for (Row& row : rows) {
        for (QString& cell : row.cells) {
            if (signs.size() == 1 && cell.contains(grouped)) {
                cell.remove(signs == "." ? ',' : '.');
            }
        }
    }
}

} // namespace

int columnCount(const std::string& text) {
    qsizetype most = 0;
    for (const Row& row : rowsOf(text)) {
        most = numbersIn(row) > 1 && numberIn(row.cells.back()) ? std::max(most, row.cells.size()) : most;
    }
    return static_cast<int>(most);
}

std::vector<TablePoint> tablePoints(const std::string& text, const std::string& source, std::array<int, 2> columns) {
    static const QRegularExpression missing("^(|-|\\.{2,}|nan|na|n/a|#n/a|null)$",
                                            QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression digit("[0-9]");
    static const QRegularExpression fraction("[0-9][.,][0-9]");
    std::vector<Row> rows = rowsOf(text);
    removeGrouping(rows);
    std::vector<TablePoint> points;
    for (const Row& row : rows) {
        const std::optional<double> x = numberIn(row.cells.value(columns[0] - 1));
        const std::optional<double> y = numberIn(row.cells.value(columns[1] - 1));
        if (x && y) {
            points.push_back({{*x, *y}, row.line});
            continue;
        }
        // A heading such as "Run 3", or a last row such as "mean 2.5", also has one number.
        const int column = columns[x ? 1 : 0];
        const QString other = row.cells.value(column - 1);
        const bool spoilt = points.empty() ? other.contains(fraction)
                            : x            ? !other.contains(missing)
                                           : other.contains(digit);
        if ((x || y) && spoilt) {
            throw Failure({{Text::verbatim(source), row.line},
                           {"'%1' in column %2 is not a number.", other.toStdString(), column},
                           {"Correct it, or leave the cell empty."}});
        }
    }
    if (points.empty()) {
        throw Failure(
            source, {"Columns %1 and %2 hold no pair of numbers.", columns[0], columns[1]},
            {"Choose other columns, or give a table with one point a row and tabs, semicolons, spaces or commas "
             "between its columns."});
    }
    return points;
}

std::vector<Point> measuredPoints(const std::string& text, const std::string& source, std::array<int, 2> columns) {
    std::vector<Point> points;
    for (const TablePoint& row : tablePoints(text, source, columns)) {
        points.push_back(row.point);
    }
    return points;
}

} // namespace floret
