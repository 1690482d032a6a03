#pragma once

#include "core/formats/importing/importer.h"

// What imports add to a file's geometry, so that the project can be run.

namespace floret {

/// The keys of the options that `addStream` reads.
Words streamKeys();

/// Gives the first case a stream of air at every inlet, exit and far field. `length` (m) is that of the Reynolds
/// number, and the model `usual` holds unless one is chosen.
void addStream(Project& project, const ImportOptions& options, double length, Model usual);

/// Gives the first case still air, for as long as sound takes to cross the lines.
void addStillAir(Project& project);

/// A project of lines alone, with a grid from their outlines and still air.
Imported projectOfLines(std::vector<Line> lines, const std::string& title, const ImportOptions& options,
                        Problems notes);

/// The project with those lines too, each under a name that is free.
Imported withLinesAdded(Project project, std::vector<Line> lines, Problems notes);

/// From a file's units to its place in the project. Throws Failure if a project cannot hold the point.
Point placedPoint(Point point, double metresPerUnit, const ImportOptions& options);

/// The wish itself, unless a line or a body has that name.
std::string unusedName(const Project& project, const std::string& wish);

/// The only inlet, unless a link is asked for. Throws Failure.
std::string chosenInlet(const Project& project, const std::string& asked);

} // namespace floret
