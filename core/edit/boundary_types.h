#pragma once

#include "core/project/project.h"

// What a user says that a boundary is. It is not stored, but follows from the link's kind and the values that it has.

namespace floret {

constexpr double roomPressure = 101325, roomTemperature = 293.15;

enum class BoundaryType {
    Reservoir,
    KnownVelocity,
    SupersonicStream,
    BackPressure,
    FarField,
    Wall,
    SlipWall,
    Mirror,
    Periodic,
    FreeLine
};

struct BoundaryCard {
    const char* word;
    LinkKind kind;
    Text title, advice;
    /// The keys that most users need, in their order in a form.
    Words mainKeys;
};

/// In the order of BoundaryType.
std::vector<BoundaryCard> boundaryCards();
inline BoundaryCard cardOf(BoundaryType type) {
    return boundaryCards()[static_cast<std::size_t>(type)];
}

BoundaryType boundaryTypeOf(const Link& link, const Case& flowCase);

/// Keeps the values that still apply, and fills in those of a room where that makes sense. Another kind of link holds
/// for every case.
void setBoundaryType(Project& project, const std::string& caseName, const std::string& link, BoundaryType type);

} // namespace floret
