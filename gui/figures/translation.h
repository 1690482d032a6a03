#pragma once

#include "core/base/problem.h"

#include <QCoreApplication>

namespace floret::gui {

/// Looks up a pattern of the core or the solver in the installed translations.
inline std::string translatePattern(const std::string& pattern, int count = -1) {
    return QCoreApplication::translate("floret", pattern.c_str(), nullptr, count).toStdString();
}

/// A key or a choice of the project file, or a text of a built-in example.
inline QString translatedWord(const std::string& word) {
    return QString::fromStdString(translatePattern(word));
}

inline QString translated(const Text& text) {
    return QString::fromStdString(text.render(translatePattern));
}
inline QString translated(const Problem& problem) {
    return QString::fromStdString(problem.render({}, translatePattern));
}
inline QString translated(const Problems& problems) {
    return QString::fromStdString(problems.render({}, translatePattern)).trimmed();
}

// Messages are worded for those who write files too. These give them as the window's forms would have them.

QString helpFrom(const Text& text);
/// Keys become labels, and what a bracket says about the project file is left out.
QString adviceFrom(const Text& text);
/// One to a line, without their lines in the file.
QString adviceFrom(const Problems& problems);

/// What went wrong and its cure, without the place.
inline QString messageOf(const Failure& failure) {
    return adviceFrom(failure.problem().what) + ' ' + adviceFrom(failure.problem().cure);
}

} // namespace floret::gui
