#include "core/analysis/analysis.h"

#include "core/analysis/regrouping.h"
#include "core/edit/presentation.h"
#include "core/edit/wall_groups.h"
#include "core/project_file/project_reader.h"

namespace floret {

Project projectOf(const Result& result) {
    Problems reportedByTheRun;
    return parseProject(result.summary.projectText, reportedByTheRun).value_or(Project());
}

Analysis::Analysis(std::shared_ptr<const Result> result, Project project, const Analysis* earlier)
    : result_(std::move(result)), project_(std::make_shared<const Project>(std::move(project))),
      interpolator_(earlier != nullptr ? earlier->interpolator_ : nullptr) {
    if (std::optional<Means> means = meansOf(*result_)) {
        means_ = std::make_shared<const Means>(std::move(*means));
    }
    reference_ = referenceOf(*answer(), *project_, named(project_->cases, result_->summary.caseName));
    show(result_->snapshot);
}

Analysis::Analysis(const std::shared_ptr<const Result>& result) : Analysis(result, projectOf(*result)) {}

std::shared_ptr<const Snapshot> Analysis::answer() const {
    if (means_ && result_->summary.status == Status::Averaged) {
        return means_->mean;
    }
    return snapshot_ ? snapshot_ : result_->snapshot;
}

void Analysis::show(std::shared_ptr<const Snapshot> snapshot) {
    snapshot_ = regrouping_ ? regrouping_->of(snapshot) : std::move(snapshot);
    if (!interpolator_ || (&interpolator_->mesh() != &mesh() && interpolator_->mesh() != mesh())) {
        interpolator_ = std::make_shared<const Interpolator>(snapshot_->mesh);
    }
}

Analysis Analysis::regroupedAs(const Project& other, const std::string& caseName) const {
    const std::string& ownName = result_->summary.caseName;
    if (other.links == project_->links || namesOf(project_->links) != namesOf(result_->snapshot->links) ||
        !haveSameFlow(*project_, ownName, other, caseName)) {
        return *this;
    }
    Project project = presentedAs(withOneCase(other, caseName), caseName, *project_, ownName);
    project.cases.front().name = ownName;
    Analysis changed = *this;
    changed.regrouping_ = std::make_shared<const Regrouping>(*result_->snapshot, *project_, project);
    changed.project_ = std::make_shared<const Project>(std::move(project));
    Result result = *result_;
    result.snapshot = changed.regrouping_->of(result.snapshot);
    changed.result_ = std::make_shared<const Result>(std::move(result));
    changed.means_ = means_ ? std::make_shared<const Means>(changed.regrouping_->of(*means_)) : nullptr;
    changed.show(changed.result_->snapshot);
    changed.reference_ = referenceOf(*changed.answer(), *changed.project_, &changed.project_->cases.front());
    return changed;
}

Analysis Analysis::at(std::shared_ptr<const Snapshot> frame) const {
    Analysis other = *this;
    other.show(std::move(frame));
    return other;
}

} // namespace floret
