#pragma once

#include "core/formats/grids/plane_grid.h"
#include "core/formats/importing/importer.h"

namespace floret {

const char* sideWord(Side side);

/// Without the padding of fixed-width names, and the colon that pieces use.
std::string plainName(std::string name);

/// The kind that a rule names. Throws Failure.
LinkKind kindOfSide(const std::string& word, const Place& place);

/// Labels the faces that a rule such as "1.bottom:7-35=wall:plate" names. With no range of nodes it names those of the
/// side that are not joined to others. Throws Failure.
void nameSide(std::vector<PlaneBlock>& blocks, const std::string& rule);

/// Takes the labels off joined faces, unless they are walls, and gives a face the label of its mate.
void settleLabels(std::vector<PlaneBlock>& blocks);

/// The stretches of the outline and the thin walls, in the form that rules take.
std::vector<NamedSide> namedSidesOf(const std::vector<PlaneBlock>& blocks);

} // namespace floret
