#include "gui/model/presenter.h"

#include "core/analysis/key_numbers.h"
#include "core/edit/presentation.h"
#include "core/edit/wall_groups.h"
#include "core/project/settings.h"
#include "core/result/result_folder.h"
#include "gui/figures/translation.h"

namespace floret::gui {
namespace {

/// What the coloured values depend on.
auto valueKeyOf(const Project& project) {
    const View& view = project.view;
    return std::tie(project.cases, project.formulas, view.field, view.units, view.compare, view.difference,
                    view.mirror);
}

auto viewportKeyOf(const Wish& wish) {
    return std::tie(wish.viewport.bounds.low, wish.viewport.bounds.high, wish.viewport.metresPerPixel,
                    wish.detail.density);
}

} // namespace

std::shared_ptr<const Result> Presenter::withHistories(const Wish& wish) {
    if (!wish.result->histories.empty()) {
        live_.reset();
        return wish.result;
    }
    // The rows move on from one moment of a run to the next, because they may be millions.
    const std::shared_ptr<Result> before = std::exchange(live_, std::make_shared<Result>(*wish.result));
    if (before && wish.series == last_.series) {
        live_->histories = std::move(before->histories);
    }
    for (const std::vector<History>& rows : wish.newRows) {
        for (std::size_t index = 0; index < rows.size(); ++index) {
            if (index == live_->histories.size()) {
                live_->histories.push_back(rows[index]);
            } else {
                std::ranges::copy(rows[index].values, std::back_inserter(live_->histories[index].values));
            }
        }
    }
    return live_;
}

StoredCase Presenter::otherCase(const Wish& wish, const std::string& name) {
    const auto found = wish.folders.find(name);
    if (found != wish.folders.end() && found->second == wish.folder) {
        return shown_.cases.front();
    }
    if (found == wish.folders.end() || found->second.empty() || !holdsResult(found->second)) {
        throw name == previousRun ? Failure({}, {"The case has no previous run."}, {"Change it, and run it again."})
                                  : Failure({}, {"Case '%1' has no result yet.", name}, {"Run it first."});
    }
    const std::filesystem::path& folder = found->second;
    const auto saved = savedAt(folder);
    if (!others_.contains(folder) || others_.at(folder).first != saved) {
        others_.insert_or_assign(folder,
                                 std::pair(saved, Analysis(std::make_shared<const Result>(loadResult(folder)))));
    }
    const Analysis& stored = others_.at(folder).second;
    const std::string& ownName = stored.result().summary.caseName;
    const std::string& present = name == previousRun ? wish.caseName : name;
    const Analysis presented(stored.sharedResult(), presentedAs(stored.project(), ownName, wish.edited, present),
                             &stored);
    return {presented.regroupedAs(wish.edited, present), folder};
}

ShownValues::Extent Presenter::extentOfFrames(const Wish& wish) {
    if (wish.project.view.range != RangeRule::AllFrames) {
        return {};
    }
    framesCovered_ = std::min(framesCovered_, std::ssize(shown_.frames));
    extent_.include(
        extentOver(shown_.cases, wish.project.view, {shown_.frames.begin() + framesCovered_, shown_.frames.end()}));
    framesCovered_ = std::ssize(shown_.frames);
    return extent_;
}

void Presenter::illustrate(const Wish& wish) {
    View view = wish.project.view;
    shown_.cases.erase(shown_.cases.begin() + 1, shown_.cases.end());
    shown_.pictureTrouble.clear();
    try {
        if (!view.compare.empty() && wish.folders.contains(view.compare) &&
            wish.folders.at(view.compare) != wish.folder) {
            shown_.cases.push_back(otherCase(wish, view.compare));
        }
    } catch (const Failure& failure) {
        shown_.pictureTrouble = messageOf(failure);
    }
    view.difference = view.difference && shown_.cases.size() > 1;
    try {
        shown_.illustrator =
            std::make_shared<const Illustrator>(analysesAt(shown_.cases, wish.frame), view, extentOfFrames(wish));
    } catch (const Failure& failure) {
        shown_.pictureTrouble = messageOf(failure);
        shown_.illustrator = std::make_shared<const Illustrator>(std::vector{shown_.cases.front().analysis}, View());
    }
}

void Presenter::chart(const Wish& wish) {
    shown_.chartTrouble.clear();
    try {
        std::vector<StoredCase> cases{shown_.cases.front()};
        for (const std::string& name : wish.chart.cases) {
            if (StoredCase other = otherCase(wish, name); other.folder != wish.folder) {
                cases.push_back(std::move(other));
            }
        }
        shown_.chart = std::make_shared<const ChartData>(
            chartOf(wish.chart, cases.size() == 1 ? std::vector{shown_.analysis()} : analysesAt(cases, wish.frame)));
    } catch (const Failure& failure) {
        shown_.chart.reset();
        shown_.chartTrouble = messageOf(failure);
    }
}

void Presenter::summarise(const Wish& wish, bool newNumbers) {
    const std::size_t count = live_ ? 0 : shown_.cases.size();
    newNumbers = newNumbers || count != shown_.outcomes.size();
    shown_.outcomes.resize(count);
    for (std::size_t index = 0; index < count; ++index) {
        const Analysis& analysis = shown_.cases[index].analysis;
        Outcome& outcome = shown_.outcomes[index];
        outcome.name = index == 0 ? wish.caseName : wish.project.view.compare;
        outcome.status = analysis.result().summary.status;
        outcome.stale =
            named(wish.edited.cases, outcome.name) != nullptr &&
            !haveSameFlow(analysis.project(), analysis.result().summary.caseName, wish.edited, outcome.name);
        if (newNumbers && outcome.status != Status::Diverged) {
            outcome.numbers = keyNumbersOf(analysis, readingsOf(analysis));
        } else if (newNumbers) {
            outcome.numbers.clear();
        }
    }
}

const Presentation& Presenter::present(Wish wish) {
    if (!wish.result) {
        return (*this = {}).shown_;
    }
    const bool newResult = wish.result != last_.result || !shown_.picture;
    if (wish.series != last_.series || valueKeyOf(wish.project) != valueKeyOf(last_.project)) {
        extent_ = {};
        framesCovered_ = 0;
    }
    std::erase_if(others_, [&](const auto& other) {
        return std::ranges::none_of(wish.folders, [&](const auto& entry) {
            return entry.second == other.first &&
                   (entry.first == wish.project.view.compare || std::ranges::count(wish.chart.cases, entry.first) > 0);
        });
    });
    last_.project.charts = wish.project.charts;
    const bool regrouped = wish.edited.links != last_.edited.links;
    const bool newAnalysis = newResult || regrouped || wish.project != last_.project || wish.folder != last_.folder;
    const bool newFlow = newAnalysis || wish.frame != last_.frame;
    const bool newPicture = newFlow || viewportKeyOf(wish) != viewportKeyOf(last_);
    // If anything below throws, the next wish starts afresh.
    const std::shared_ptr<const Picture> picture = std::exchange(shown_.picture, nullptr);
    if (newAnalysis) {
        const Analysis* earlier = asSolved_ ? &*asSolved_ : nullptr;
        const Analysis solved(newResult || earlier == nullptr ? withHistories(wish) : earlier->sharedResult(),
                              wish.project, earlier);
        asSolved_ = solved;
        const Analysis analysis = live_ ? solved : solved.regroupedAs(wish.edited, wish.caseName);
        shown_.cases = {{analysis, wish.folder}};
        shown_.frames = framesIn(wish.folder);
        shown_.steps = analysis.result().histories.front().rows();
        for (std::size_t kind = 0; kind < choices(TraceKind()).size(); ++kind) {
            shown_.subjects[static_cast<TraceKind>(kind)] = subjectsOf(analysis, static_cast<TraceKind>(kind));
        }
    }
    if (newFlow) {
        illustrate(wish);
        shown_.readings.reset();
    }
    summarise(wish, newResult || regrouped || valueKeyOf(wish.project) != valueKeyOf(last_.project));
    if (newFlow || wish.chart != last_.chart) {
        chart(wish);
    }
    if (wish.readings && !shown_.readings) {
        shown_.readings = std::make_shared<const Readings>(readingsOf(shown_.analysis()));
    }
    shown_.picture =
        newPicture ? std::make_shared<const Picture>(shown_.illustrator->draw(wish.viewport, wish.detail)) : picture;
    wish.newRows.clear();
    last_ = std::move(wish);
    return shown_;
}

} // namespace floret::gui
