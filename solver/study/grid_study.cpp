#include "core/base/stopping.h"
#include "core/edit/presentation.h"
#include "core/picture/shown_values.h"
#include "core/result/report.h"
#include "solver/study/series_runner.h"

#include <deque>

namespace floret {
namespace {

Project refinedBy(Project project, const Case& flowCase, double factor) {
    for (Grid& grid : project.grids) {
        if (flowCase.grid.empty() ? &grid == project.grids.data() : grid.name == flowCase.grid) {
            grid.refinement = withDigits(factor * grid.refinement.value_or(1), 12);
        }
    }
    return project;
}

/// The size of one mesh's cells over another's. Counts are whole, so this is a mean, in which a direction of few cells,
/// such as that across a shock tube, has little say.
double sizeOver(const Mesh& coarse, const Mesh& fine) {
    if (fine.fittedToOutlines()) {
        return withDigits(std::sqrt(static_cast<double>(fine.cellCount()) / coarse.cellCount()), 12);
    }
    double sum = 0;
    double weights = 0;
    for (const int axis : {0, 1}) {
        for (std::size_t block = 0; block < (fine.cartesian() ? 1 : fine.blocks.size()); ++block) {
            const auto countIn = [&](const Mesh& mesh) {
                return mesh.cartesian() ? mesh.lattice.cells(axis) : mesh.blocks[block].cells[axis];
            };
            const double count = countIn(fine);
            sum += count * std::log(count / countIn(coarse));
            weights += count;
        }
    }
    return withDigits(std::exp(sum / weights), 12);
}

/// Keeps a state of a steady run that is clearly earlier than its end: by an order of the residual, or else by a
/// fifth of the steps. What a quantity has changed since then stands for its iteration error.
class EarlierState {
public:
    void observe(const Simulation& simulation) {
        if (simulation.method().transient) {
            kept_.clear();
            return;
        }
        const Moment now{simulation.iteration(), simulation.convergence().residualOrders(), nullptr};
        if (!kept_.empty() && now.iteration < kept_.back().iteration) {
            kept_.clear();
        }
        if (kept_.empty() || kept_.back().clearlyBefore(now)) {
            kept_.push_back({now.iteration, now.orders, std::make_shared<const Result>(simulation.result())});
        }
        while (kept_.size() > 1 && kept_[1].clearlyBefore(now)) {
            kept_.pop_front();
        }
    }

    std::shared_ptr<const Result> result() const { return kept_.empty() ? nullptr : kept_.front().result; }

private:
    struct Moment {
        std::int64_t iteration;
        double orders;
        std::shared_ptr<const Result> result;

        bool clearlyBefore(const Moment& later) const {
            return later.orders >= orders + 1 || 4 * later.iteration > 5 * iteration + 20;
        }
    };
    std::deque<Moment> kept_;
};

/// For a run that is used again: those that the study before noted, where it had the quantity.
Values notedErrors(const std::optional<StudyRecord>& before, const StudyRecord& record, const StudyRecord::Run& run) {
    Values errors(record.quantities.size(), record.transient ? 0 : NAN);
    for (const StudyRecord::Run& old : before ? before->runs : std::vector<StudyRecord::Run>()) {
        for (std::size_t index = 0; before && old.folder == run.folder && index < errors.size(); ++index) {
            const auto same = std::ranges::find(before->quantities, record.quantities[index].name, &Column::name) -
                              before->quantities.begin();
            if (same < std::ssize(old.values) && old.values[same] == run.values[index]) {
                errors[index] = old.iterationErrors[same];
            }
        }
    }
    return errors;
}

std::optional<StudyRecord::Disagreement> disagreementOf(const std::vector<Analysis>& finestTwo, const View& view) {
    const std::string field = fieldOf(view);
    const ShownValues differences(finestTwo, differenceView(view, finestTwo), field, {});
    const std::vector<double>& values = differences.in(0, false);
    const auto worst =
        std::ranges::max_element(values, {}, [](double value) { return std::isnan(value) ? 0 : std::abs(value); });
    return std::isnan(*worst) ? std::nullopt
                              : std::optional(StudyRecord::Disagreement{
                                    {field, differences.unit()},
                                    finestTwo.front().interpolator().centre(static_cast<int>(worst - values.begin())),
                                    std::abs(*worst)});
}

/// A jump is some cells wide on any grid, so two grids differ there by a good share of it. Smooth flow that is worth
/// a study differs by far less.
bool hasJumps(const std::vector<Analysis>& finestTwo) {
    constexpr double leastShare = 0.02;
    View view;
    view.field = "density";
    const ShownValues::Extent extent = ShownValues({finestTwo.front()}, view, view.field, {}).extent();
    const std::optional<StudyRecord::Disagreement> worst = disagreementOf(finestTwo, view);
    // The second term keeps round-off out of it, in a gas that is hardly compressed.
    return worst && worst->difference > leastShare * (extent.highest - extent.lowest) + 1e-3 * extent.lowest;
}

class GridStudy {
public:
    GridStudy(const SeriesRequest& request, const SeriesHooks& hooks)
        : request_(request), hooks_(hooks), case_(caseOf(request)),
          finest_(stoppably(unlessQuick(hooks.run.stopRequested),
                            [&] { return SeriesRunner::prepared(variantAt(0), case_.name).mesh; })),
          runner_(request, hooks, SeriesKind::Study, case_.study.quantities) {
        try {
            before_ = loadStudy(request.folder);
        } catch (const Failure&) {
            before_.reset();
        }
    }

    StudyRecord run() {
        record_.caseName = case_.name;
        record_.gridName = withOneCase(request_.project, case_.name).grids.front().name;
        record_.digest = runner_.digest();
        record_.transient = case_.stop.time.has_value();
        record_.accuracy = case_.study.accuracy.value_or(record_.accuracy);
        const std::int64_t grids = case_.study.grids.value_or(defaults::studyGrids);
        for (std::int64_t level = grids - 1; level >= 0 && !runner_.stopped(); --level) {
            hooks_.began({"Grid %1 of %2", grids - level, grids},
                         static_cast<double>(grids - level - 1) / static_cast<double>(grids));
            addRun(level);
            record_.complete = level == 0 && record_.runs.back().status != statusWord(Status::Stopped);
            if (record_.complete) {
                findDisagreement();
            }
            saveStudy(record_, request_.folder);
            hooks_.found(findingsOf(record_));
        }
        return record_;
    }

private:
    /// Level 0 is the finest.
    Project variantAt(std::int64_t level) const {
        Project variant = refinedBy(request_.project, case_,
                                    case_.study.finest.value_or(1) /
                                        std::pow(case_.study.ratio.value_or(defaults::studyRatio), level));
        for (Case& own : variant.cases) {
            // A block of steps would end at another time on each grid.
            if (own.stop.time) {
                own.stop.every.reset();
            }
        }
        return variant;
    }

    SeriesRunner::Outcome solve(const Project& variant, const std::string& folder, EarlierState& earlier) {
        const bool startable = !results_.empty() && record_.runs.back().usable();
        try {
            SeriesRunner::Order order{variant, folder, request_.threads, startable ? &results_.back() : nullptr,
                                      WarmStart::CoarserGrid};
            order.stepped = [&](const Simulation& simulation) { earlier.observe(simulation); };
            return runner_.run(order);
        } catch (const SeriesFailure&) {
            throw;
        } catch (const Failure& failure) {
            const Problem& problem = failure.problem();
            throw Failure({problem.place,
                           {"In %1: %2", folder, problem.what},
                           {"%1 A smaller 'ratio' or a larger 'finest' keeps the grids finer.", problem.cure}});
        }
    }

    void addRun(std::int64_t level) {
        const Project variant = variantAt(level);
        StudyRecord::Run run;
        run.refinement = withOneCase(variant, case_.name).grids.front().refinement.value_or(1);
        run.folder = "grid-" + roundedNumber(run.refinement);
        EarlierState earlier;
        const auto [analysis, fresh] = solve(variant, run.folder, earlier);
        run.status = statusWord(analysis.result().summary.status);
        run.message = doubtsAbout(analysis.result().summary);
        run.cells = analysis.mesh().cellCount();
        run.size = sizeOver(analysis.mesh(), *finest_);
        run.seconds = analysis.result().summary.solverSeconds;
        record_.quantities.clear();
        for (const Reading& output : runner_.outputsOf(analysis)) {
            record_.quantities.push_back({output.key, output.unit});
            run.values.push_back(output.value);
        }
        run.iterationErrors = notedErrors(fresh ? std::nullopt : before_, record_, run);
        const std::vector<Reading> then =
            earlier.result() ? runner_.outputsOf({earlier.result(), variant, &analysis}) : std::vector<Reading>();
        for (std::size_t index = 0; index < run.values.size(); ++index) {
            double& error = run.iterationErrors[index];
            if (!then.empty()) {
                error = std::abs(run.values[index] - then[index].value);
            }
            if (analysis.result().summary.status == Status::Averaged) {
                // About how closely the last two spans of such a run agree.
                constexpr double ofMeans = 2.5e-3;
                error = ofMeans * std::abs(run.values[index]);
            }
            // Failing a measure, a value is taken to be as near its end as the residual is.
            if (std::isnan(error)) {
                error = std::abs(run.values[index]) * std::pow(10, -analysis.result().summary.residualOrders);
            }
        }
        record_.runs.push_back(std::move(run));
        results_ = results_.empty() ? std::vector{analysis} : std::vector{results_.back(), analysis};
    }

    void findDisagreement() {
        const std::vector finestTwo{results_.back(), results_.front()};
        record_.jumps = hasJumps(finestTwo);
        try {
            record_.disagreement = disagreementOf(finestTwo, request_.project.view);
        } catch (const Failure&) {
            // The view may name a quantity that this case lacks.
            record_.disagreement = disagreementOf(finestTwo, {});
        }
    }

    const SeriesRequest& request_;
    const SeriesHooks& hooks_;
    const Case& case_;
    std::shared_ptr<const Mesh> finest_;
    SeriesRunner runner_;
    std::optional<StudyRecord> before_;
    StudyRecord record_;
    /// The last two.
    std::vector<Analysis> results_;
};

} // namespace

StudyRecord runStudy(const SeriesRequest& request, const SeriesHooks& hooks) {
    return GridStudy(request, hooks).run();
}

} // namespace floret
