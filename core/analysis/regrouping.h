#pragma once

#include "core/project/project.h"
#include "core/result/time_means.h"

namespace floret {

/// Gives the faces of a result to the links of another project, which has the same flow but other names or groups of
/// walls.
class Regrouping {
public:
    /// `snapshot` is one of the project that was `solved`.
    Regrouping(const Snapshot& snapshot, const Project& solved, const Project& wanted);

    /// One that has been regrouped stays as it is.
    std::shared_ptr<const Snapshot> of(const std::shared_ptr<const Snapshot>& snapshot) const;
    /// The rms value and the amplitude of the force on a new group are not known, and are NaN.
    Means of(Means means) const;

private:
    /// Links are counted as in a snapshot, and then come the walls that have none.
    struct Source {
        std::size_t link;
        int face;
    };
    struct Group {
        std::string name;
        std::vector<Source> faces;
        /// The old link that had just these faces.
        std::optional<std::size_t> twin;
    };
    LinkResult resultOf(const Group& group, const Snapshot& snapshot) const;

    std::shared_ptr<const Mesh> mesh_;
    std::vector<Group> groups_;
};

} // namespace floret
