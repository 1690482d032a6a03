#pragma once

#include "core/fitting/sizing.h"
#include "core/fitting/spacing.h"

namespace floret {

/// A grid line across the collar, from the boundary to the core.
struct Rung {
    Point foot, tip;
    /// It is one of several that fan out from a corner.
    bool fans = false;
};

/// The collar of cells along the walls, as the line that parts it from the core. Where there is no collar, that line
/// is the boundary itself. A collar goes round corners, and ends on a boundary that it meets squarely.
class Front {
public:
    /// The side of one tile, with the core on its left.
    struct Stride {
        int run = 0;
        /// Its place along the run. Those from the run's count on fan round the corner at its end.
        int place = 0;
        int next = 0;
    };

    /// The arguments must outlive this.
    Front(const GasBoundary& boundary, const Spacing& spacing, const SizeWishes& wishes);

    /// Thins the collar until it is clear of itself and of other boundaries. Returns the places where that fails.
    std::vector<Point> settle();

    /// Run by run.
    const std::vector<Stride>& strides() const { return strides_; }
    int firstStrideOf(int run) const { return firstStrides_[run]; }
    /// Without those of a fan.
    int stridesAlong(int run) const { return spacing_.tilesOn(run); }
    bool collared(int run) const { return collared_[run]; }
    int fanAfter(int run) const;
    /// The thickness of a collar that has room, in cells of the core.
    int cellsAcross() const { return cellsAcross_; }

    /// Evenly along each stride, from its start on. Where there is no collar, only their tips have a meaning.
    std::vector<Rung> rungs(int perStride) const;
    /// How much of a run the end of a collar takes, at its start (0) or its end (1), m.
    double trimOf(int run, int end) const;
    /// The point of a run at a distance from one of those.
    Point pointNearEnd(int run, int end, double distance) const;

private:
    void chooseCollars();
    void startThicknesses();
    void evenThicknesses();
    /// The angle by which the rung at an end of a run leans from the normal, in radians.
    double leanAt(int run, int end) const;
    std::vector<double> arcsOn(int run, int perStride) const;
    void addRungsOn(int run, int perStride, std::vector<Rung>& rungs) const;
    std::vector<int> crowdedStrides() const;

    const std::vector<Run>& runs_;
    const Spacing& spacing_;
    const SizeWishes& wishes_;
    int cellsAcross_;
    std::vector<bool> collared_;
    std::vector<Stride> strides_;
    std::vector<int> firstStrides_;
    /// The length of the rung at the start of each stride, m.
    std::vector<double> thicknesses_;
};

} // namespace floret
