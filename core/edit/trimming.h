#pragma once

#include "core/edit/sketch.h"

// Lines that are cut back to others, carried on to them, or followed at a distance. All throw Failure.

namespace floret {

/// The spans that go with this one when it is trimmed: as far as the next crossing or corner on both hands.
std::vector<Stretch> spansTrimmedWith(const SketchView& view, Stretch span);
/// Removes those of the span that is nearest to a place.
void trimAt(Project& project, Point place);

/// Carries a loose end on until it meets a line. An arc stays on its circle.
void extendEnd(Project& project, Point end);

/// Adds copies of some lines at a distance: outside them if they close, or else to the left of the first. Returns the
/// new lines.
LineSet offsetLines(Project& project, const LineSet& names, double gap);

} // namespace floret
