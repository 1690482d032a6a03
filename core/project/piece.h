#pragma once

#include "core/base/name_index.h"
#include "core/project/drawing.h"

namespace floret {

struct Project;

/// Points `first` to `last` of a line, all counted from 0.
struct Stretch {
    int line = 0, first = 0, last = 0;
    bool operator==(const Stretch&) const = default;
    bool operator<(const Stretch& other) const {
        return std::tie(line, first, last) < std::tie(other.line, other.first, other.last);
    }
};

/// Reads "line" or "line:2-5". An index of the lines spares the search for its name. Throws Failure.
Stretch parsePiece(const std::vector<Line>& lines, const std::string& piece, const NameIndex<Line>* byName = nullptr);

/// Those of the pieces that can be read.
std::vector<Stretch> stretchesOf(const std::vector<Line>& lines, const Pieces& pieces,
                                 const NameIndex<Line>* byName = nullptr);

/// The shortest way to write some stretches: those that follow each other on one line are joined.
Pieces piecesOf(const std::vector<Line>& lines, const std::vector<Stretch>& stretches);

/// One stretch for each span of the pieces.
std::vector<Stretch> spansIn(const std::vector<Line>& lines, const Pieces& pieces);

/// Reads "line:3". Throws Failure.
Point pointCalled(const std::vector<Line>& lines, const std::string& name);
/// That name of the first point within `tolerance` of a place; empty if there is none.
std::string nameOfPoint(const std::vector<Line>& lines, Point place, double tolerance);

/// Every list of pieces in a project.
std::vector<Pieces*> allPieces(Project& project);

} // namespace floret
