#pragma once

#include "core/analysis/interpolator.h"
#include "core/analysis/reference.h"
#include "core/result/time_means.h"

// core/analysis derives quantities, sections, integrals, tables and the report from a result.

namespace floret {

class Regrouping;

/// A result at one moment, with all that is needed to derive values from it. Copies are cheap, and share their data.
class Analysis {
public:
    /// `project` is the one that made the result, perhaps with other formulas, cuts, charts and reference values.
    /// What was worked out for an `earlier` analysis is used again if the mesh is the same.
    Analysis(std::shared_ptr<const Result> result, Project project, const Analysis* earlier = nullptr);
    /// With the project that the result holds.
    explicit Analysis(const std::shared_ptr<const Result>& result);

    /// Of another moment of the same run. The reference values stay those of the result.
    Analysis at(std::shared_ptr<const Snapshot> frame) const;

    /// With the links of a project whose case `caseName` has the same flow, but perhaps other names and groups of
    /// walls. For any other project it stays as it is.
    Analysis regroupedAs(const Project& other, const std::string& caseName) const;

    const Result& result() const { return *result_; }
    const std::shared_ptr<const Result>& sharedResult() const { return result_; }
    const Snapshot& snapshot() const { return *snapshot_; }
    const Mesh& mesh() const { return *snapshot_->mesh; }
    const Project& project() const { return *project_; }
    const Interpolator& interpolator() const { return *interpolator_; }
    const Reference& reference() const { return reference_; }
    /// Null if the run has gathered none.
    const std::shared_ptr<const Means>& means() const { return means_; }
    /// What reports are read from: the mean flow of an averaged run, or else the moment that is shown.
    std::shared_ptr<const Snapshot> answer() const;

private:
    void show(std::shared_ptr<const Snapshot> snapshot);

    std::shared_ptr<const Result> result_;
    std::shared_ptr<const Project> project_;
    std::shared_ptr<const Snapshot> snapshot_;
    std::shared_ptr<const Interpolator> interpolator_;
    std::shared_ptr<const Means> means_;
    /// Null unless the result's links have been changed.
    std::shared_ptr<const Regrouping> regrouping_;
    Reference reference_;
};

/// The project that a result holds. Empty if it holds none.
Project projectOf(const Result& result);

} // namespace floret
