#pragma once

#include "core/flow/flow.h"
#include "core/mesh/wall_layers.h"
#include "core/result/result.h"

namespace floret {

/// What a case needs of its grid at the walls, from the friction on a flat plate as long as they are.
class WallSpacing {
public:
    /// Both must outlive this. The mesh gives the walls, and may have any spacing.
    WallSpacing(const Flow& flow, const Mesh& mesh);

    /// Whether gas sticks to any wall. The next five mean nothing otherwise.
    bool applies() const { return !faces_.empty(); }
    /// Of all those walls together, m, and the stream's Reynolds number on it.
    double length() const { return length_; }
    double reynolds() const { return reynolds_; }
    /// The y+ that suits the model.
    double suggested() const;
    /// The y+ that the mesh will have on its coarsest wall.
    double estimated() const;
    /// The case's `y_plus`. A grid from outlines has the suggested one by default.
    Number target() const;
    /// The first cells that give that. None if there is none.
    WallCells cells() const;

    /// Warns of a mesh that is far from what the model needs.
    void check(Problems& problems) const;
    /// The same from the real y+ of a result on that mesh.
    void judge(const Snapshot& snapshot, Problems& notes) const;

    /// Sets a case so that its grid gives its `y_plus`, or else the suggested one, with the friction of a result.
    /// Throws Failure if there is none.
    void regrade(const Snapshot& snapshot, Physics& physics) const;

private:
    /// The length over which y+ grows by 1 on a wall, m, before and after its correction.
    double plateUnit(int link) const;
    double unitOf(int link) const;
    /// The name under which a result has the walls of a link, or those with none.
    std::string nameOf(int link) const;
    std::map<int, double> estimates() const;
    /// The range that the model can work with.
    double lowest() const;
    double highest() const;
    Place place() const;

    const Flow& flow_;
    const Mesh& mesh_;
    std::vector<SideFace> faces_;
    /// Of the stream, with its speed in `u`.
    GasState<double> stream_{};
    /// At the stream's temperature, Pa s.
    double viscosity_ = 0;
    double length_ = 0, reynolds_ = 0;
};

} // namespace floret
