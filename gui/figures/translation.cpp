#include "gui/figures/translation.h"

#include <QRegularExpression>

namespace floret::gui {
namespace {

/// A file's "[x, y]" is typed as "x; y", and a list of those has one to a line.
QString withListsAsTyped(QString words) {
    static const QRegularExpression rows(R"(\[(\[[^\]]+\]), (\.\.\.|\[[^\]]+\])\])");
    static const QRegularExpression list(R"(\[([^\[\]]*, [^\[\]]*)\])");
    words.replace(rows, QCoreApplication::translate("floret::gui::EntryForm", "%1, one to a line").arg("\\1"));
    for (QRegularExpressionMatch match; words.contains(list, &match);) {
        words.replace(match.capturedStart(), match.capturedLength(), match.captured(1).replace(", ", "; "));
    }
    return words;
}

QString withKeysAsLabels(QString words) {
    // Names with dots are outputs, which are typed as they stand.
    static const QRegularExpression key(R"((?<![\w.\[-])[a-z]+(_[a-z]+)+(?![\w\]]|\.\w))");
    for (QRegularExpressionMatch match; words.contains(key, &match);) {
        words.replace(match.capturedStart(), match.capturedLength(),
                      translatedWord(match.captured().toStdString()).replace('_', ' '));
    }
    return words;
}

/// Works on patterns, so that users' own names stay as they are.
QString reworded(const Text& text, const std::function<QString(QString)>& reword) {
    return QString::fromStdString(text.render([&](const std::string& pattern, int count) {
        return reword(QString::fromStdString(translatePattern(pattern, count))).toStdString();
    }));
}

} // namespace

QString helpFrom(const Text& text) {
    return reworded(text, withListsAsTyped);
}

QString adviceFrom(const Text& text) {
    static const QRegularExpression hintForFiles(R"( \([^()]*\[(\[|case\.|blade_row)[^()]*\))");
    return reworded(text, [](QString words) { return withKeysAsLabels(withListsAsTyped(words.remove(hintForFiles))); });
}

QString adviceFrom(const Problems& problems) {
    QStringList lines;
    for (const Problem& problem : problems.all()) {
        lines.append(adviceFrom(problem.message()));
    }
    return lines.join('\n');
}

} // namespace floret::gui
