#pragma once

#include "core/project/settings.h"

// A number of a project by its name: a parameter's, or a path such as boundary.out.static_pressure within the case,
// or line.wall.points.3.y from the top.

namespace floret {

struct Input {
    std::string name, unit;
    /// None if the project leaves it out.
    Number value;
};

/// The parameters first. Long lists of points are left out.
Words inputNames(Project project, const std::string& caseName);

/// Throws Failure if there is none of that name.
Input inputOf(Project project, const std::string& caseName, const std::string& name);

/// What the input drives follows once `followParameters` is called. Throws Failure.
void setInput(Project& project, const std::string& caseName, const std::string& name, double value);

/// Gives every driven number the value of its formula, draws a blade row again if its dimensions have changed, and
/// moves the lines to their dimensions. Throws Failure.
void followParameters(Project& project);

} // namespace floret
