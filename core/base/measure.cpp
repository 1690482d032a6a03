#include "core/base/measure.h"

#include "core/base/expression.h"

#include <QRegularExpression>

#include <algorithm>

namespace floret {
namespace {

QString qtTextOf(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

/// With points as decimal signs, and nothing between thousands.
QString withPlainDigits(QString expression) {
    static const QRegularExpression grouped(
        R"((?<![\d.,])[1-9]\d{0,2}((,\d{3}){2,}|(,\d{3})+(?=\.\d)|([ \x{a0}\x{202f}]\d{3})+)(?!\d))");
    static const QRegularExpression ambiguous(R"((?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\deE]))");
    while (const auto length = grouped.match(expression).capturedLength()) {
        const qsizetype start = grouped.match(expression).capturedStart();
        expression.replace(start, length, expression.mid(start, length).remove(QRegularExpression("\\D")));
    }
    if (const QRegularExpressionMatch found = ambiguous.match(expression); found.hasMatch()) {
        const std::string whole = found.captured(1).toStdString();
        const std::string rest = found.captured(2).toStdString();
        throw Failure({}, {"Does %1,%2 mean %1%2 or %1.%2?", whole, rest}, {"Type the one that you mean."});
    }
    return expression.replace(',', '.');
}

} // namespace

std::optional<NamedUnit> unitTypedIn(std::string_view text, std::string_view unit) {
    text = text.substr(0, text.find_last_not_of(" \t") + 1);
    std::optional<NamedUnit> found;
    for (const NamedUnit& candidate : offeredUnits()) {
        if (candidate.of == unit && text.ends_with(candidate.name) &&
            (!found || candidate.name.size() > found->name.size())) {
            found = candidate;
        }
    }
    return found;
}

bool hasDecimalComma(std::string_view text) {
    static const QRegularExpression decimal(R"((?<![\d,])(0|\d{4,}),\d|\d,(\d{1,2}|\d{4,})(?!\d))");
    return qtTextOf(text).contains(decimal);
}

double parseMeasure(std::string_view text, std::string_view unit, const std::vector<std::string>& working) {
    constexpr double atmosphere = 101325; // Pa
    static const QRegularExpression gaugeMark(R"((?<=bar|psi|Pa|atm)\s*(g|\(g\)|gauge|\(gauge\))$)");
    static const QRegularExpression absoluteMark(R"((?<=bar|psi|Pa|atm)\s*(a|\(a\)|abs|\(abs\))$)");
    QString typed = qtTextOf(text).trimmed();
    const bool gauge = unit == "Pa" && typed.contains(gaugeMark);
    const std::string marked = typed.remove(gauge ? gaugeMark : absoluteMark).toStdString();
    const ShownUnit shown = shownUnit(std::string(unit), working);
    const NamedUnit found = unitTypedIn(marked, unit).value_or(NamedUnit{unit, {}, shown.factor, shown.offset});
    const QString expression = withPlainDigits(qtTextOf(marked.substr(0, marked.size() - found.name.size())));
    double value = NAN;
    try {
        const Expression formula(expression.toStdString(), {});
        if (formula.names().empty()) {
            value = formula.evaluate();
        }
    } catch (const Failure&) {
        value = NAN;
    }
    value = found.toSi(value) + (gauge ? atmosphere : 0);
    if (!std::isfinite(value)) {
        const std::vector<std::string> known = unit.empty() ? std::vector<std::string>() : unitsLike(unit);
        throw Failure({}, {"'%1' is not a number.", qtTextOf(text).trimmed().toStdString()},
                      known.empty() ? Text("Type a number or an expression.")
                                    : Text("Type a number or an expression, and perhaps one of: %1.", joined(known)));
    }
    return value;
}

std::string measureIn(double value, const std::string& unit, const std::vector<std::string>& working, int digits) {
    const ShownUnit shown = shownUnit(unit, working);
    const std::string number = plainNumber(shown.of(value), digits);
    return shown.name == "degree"                    ? number + "°"
           : shown.name.empty() || shown.name == "-" ? number
                                                     : number + ' ' + shown.name;
}

} // namespace floret
