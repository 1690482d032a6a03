#include "solver/run/diagnostics.h"

#include "core/flow/variations.h"
#include "solver/run/result_notes.h"
#include "solver/run/wall_spacing.h"
#include "solver/space/samples.h"

namespace floret {
namespace {

// An inlet that holds its velocity has no bound on its pressure. These are multiples of the highest total
// pressure in the case.
constexpr double noticeableFactor = 2;
constexpr double runawayFactor = 100;

} // namespace

Diagnostics::Diagnostics(const PreparedCase& prepared, const Method& method, const Domain& domain,
                         const LinkReport& links)
    : prepared_(prepared), method_(method), domain_(domain), links_(links), ranges_(domain),
      reversedSteps_(prepared.flow.links.size()) {
    const Flow& flow = prepared.flow;
    const auto consider = [&](const Values& values) {
        highestGivenPressure_ =
            std::max(highestGivenPressure_, values.empty() ? 0 : flow.mixture.state(values.data()).totalPressure());
    };
    consider(flow.initial);
    std::ranges::for_each(flow.regions, consider, &InitialRegion::values);
    for (int link = 0; link < std::ssize(flow.links); ++link) {
        consider(flow.links[link].values);
        for (const double time : flow.links[link].varies
                                     ? sampleTimesOf(flow, *named(flow.settings.boundaries, flow.links[link].name))
                                     : Values()) {
            consider(flow.linkAt(link, time).values);
        }
    }
}

void Diagnostics::observe(std::int64_t iteration, const Buffer& field) {
    std::ranges::transform(reversedSteps_, links_.reversedShares(), reversedSteps_.begin(),
                           [](double steps, double share) { return steps + (share > 0 ? 1 : 0); });
    // A steady run may pass through any state on its way. A wave needs many steps to come and go.
    constexpr int stepsBetweenLooks = 32;
    if (method_.transient && iteration % stepsBetweenLooks == 0) {
        ranges_.observe(field);
    }
}

std::optional<Problem> Diagnostics::runaway(double time, double largestRate) const {
    const std::optional<Problem> choked = chokedInlet(runawayFactor);
    return choked ? choked : collapsedStep(time, largestRate);
}

std::optional<Problem> Diagnostics::chokedInlet(double factor) const {
    const Edges& edges = domain_.edges();
    struct Pushing {
        int link = -1;
        double ratio = 0;
    };
    Pushing worst;
    const double highest =
        domain_.backend().sumsOverItems(edges.faces().size(), StreamPressurePass{edges.context()}).front().largest;
    for (int index = 0; index < std::ssize(edges.faces()) && highest > factor * highestGivenPressure_; ++index) {
        const Edges::Face& face = edges.faces()[index];
        if (face.condition->kind == BoundaryKind::Stream && face.own) {
            const double pressure = edges.values()[index][Pressure];
            const double ratio = pressure / face.condition->stream.pressure;
            if (pressure > factor * highestGivenPressure_ && ratio > worst.ratio) {
                worst = Pushing{face.link, ratio};
            }
        }
    }
    worst = std::ranges::max(domain_.team().gathered<Pushing>({worst}), {}, &Pushing::ratio);
    if (worst.link < 0) {
        return std::nullopt;
    }
    return Problem{
        prepared_.flow.links[worst.link].place,
        {"The pressure here has risen to %1 times the given one: the inlet pushes in more gas than can pass.",
         roundedNumber(worst.ratio, 3)},
        {"Lower its velocity, or give total_pressure and total_temperature; and check that what enters can leave."}};
}

std::optional<Problem> Diagnostics::collapsedStep(double time, double largestRate) const {
    constexpr double mostStepsSoFar = 1e13;
    if (time * largestRate < mostStepsSoFar) {
        return std::nullopt;
    }
    return Problem{
        placeOf("case", prepared_.flow.settings),
        {"The time step has shrunk to %1 s.", 1 / largestRate},
        {"The likely cause is a vacuum, or turbulence that dies out too fast. Check the start and the inflow."}};
}

Problem Diagnostics::explain(const Fault& fault, std::int64_t iteration, const Buffer& field) const {
    Samples faulty = Samples::ofCells(domain_, {fault.cell});
    const GasState<double> state = prepared_.flow.mixture.state(faulty.take(field.planes(), domain_.variables()).data);
    const double cfl = method_.cflAt(iteration);
    Text cure("The likely cause is a strong wave in distorted cells. Smooth the grid there, or try reconstruction = "
              "\"god\".");
    if (isExplicit(method_.marching) && method_.marching != Marching::Blended && cfl > explicitStabilityLimit) {
        cure = {"The likely cause is the CFL number of %1, above the explicit scheme's limit. Use cfl = 0.8, or scheme "
                "= \"imp\".",
                cfl};
    } else if (method_.marching == Marching::Blended) {
        cure = {"The blended scheme has too little damping here. Lower its beta or its cfl, or use scheme = \"auto\"."};
    } else if (!method_.transient && links_.balance().mass > 1) {
        cure = {"The boundaries may allow no steady flow: check that what enters can leave."};
    } else if (const std::optional<Problem> choked = chokedInlet(noticeableFactor)) {
        cure = {"%1 %2", choked->what, choked->cure};
    } else if (state.pressure < 1e-6 * method_.scales.state.pressure || state.machSquared() > 1e4) {
        cure = {"The likely cause is an expansion to near vacuum. Try scheme = \"exp\" or reconstruction = \"god\", "
                "and round off any sharp corner there."};
    }
    return {placeOf("case", prepared_.flow.settings),
            {"Step %1 failed: the %2 became %3 in %4. The field of the step before is kept.", iteration + 1,
             fault.quantity, fault.value, prepared_.mesh->describe(fault.cell)},
            cure};
}

void Diagnostics::addBoundaryNotes(const Snapshot& snapshot, Problems& notes) const {
    if (const std::optional<Problem> choked = chokedInlet(noticeableFactor); choked && notes.errorCount() == 0) {
        notes.warning(choked->place, choked->what, choked->cure);
    }
    for (std::size_t index = 0; index < snapshot.links.size(); ++index) {
        const LinkResult& link = snapshot.links[index];
        const LinkCondition& condition = prepared_.flow.links[index];
        const bool open = condition.kind == LinkKind::Exit && !condition.reservoir && condition.rules.empty();
        // A passing wave may reverse the flow for a moment, which is not worth a word.
        constexpr double lastingShare = 0.1;
        const double share = reversedSteps_[index] / static_cast<double>(snapshot.iteration + 1);
        if (method_.transient ? share > lastingShare && !condition.varies : link.reversedShare > 0) {
            notes.warning(
                condition.place,
                method_.transient
                    ? Text("The flow was reversed here in %1 % of the steps.", roundedNumber(100 * share, 3))
                    : Text("The flow is reversed over %1 % of it.", roundedNumber(100 * link.reversedShare, 3)),
                open ? Text("Give the exit a static_pressure.")
                : condition.kind == LinkKind::Exit
                    ? Text("If that is not meant, lower its pressure or move it downstream. Otherwise set "
                           "backflow_temperature.")
                    : Text("If that is not meant, raise its total pressure or lower the back pressure."));
        }
        bool shocked = condition.kind == LinkKind::Inlet && link.faces.size() > 0 && !condition.varies &&
                       condition.profiles.empty() && !condition.values.empty() &&
                       snapshot.mixture.state(condition.values.data()).machSquared() > 1;
        for (int face = 0; face < link.faces.size(); ++face) {
            shocked = shocked && link.faces[face][Pressure] > 1.01 * condition.values[Pressure];
        }
        if (shocked) {
            notes.warning(
                condition.place, {"The supersonic inflow is lost: a shock has run out through this inlet."},
                {"The passage may be too narrow. If it is not, give each exit a low enough static_pressure."});
        }
    }
}

void Diagnostics::addNotes(const Snapshot& snapshot, const Buffer& field, Summary& summary) const {
    const Flow& flow = prepared_.flow;
    // Only the leader's snapshot holds the cells.
    const bool leads = domain_.team().leads();
    addBoundaryNotes(snapshot, summary.notes);
    if (summary.status != Status::Diverged) {
        if (leads) {
            if (!noteOpenExits(flow, snapshot, summary.notes) && isSuccess(summary.status)) {
                summary.status = Status::Undetermined;
            }
            WallSpacing(flow, *prepared_.mesh).judge(snapshot, summary.notes);
            noteDissociation(flow, snapshot, summary.notes);
        }
        RangeWatch last = ranges_;
        last.observe(field);
        last.report(summary.notes);
    }
    if (const double energy = contactEnergy(); energy != 0 && leads) {
        noteContactEnergy(flow, snapshot, energy, summary.notes);
    }
}

void Diagnostics::remember(SolverMemory& memory) const {
    Remembering{memory}("contact_energy", contactEnergy());
    memory["reversed_steps"] = reversedSteps_;
    ranges_.remember(memory);
}

void Diagnostics::recall(const SolverMemory& memory) {
    Recalling{memory}("contact_energy", earlierContactEnergy_);
    if (const double* steps = recalled(memory, "reversed_steps", reversedSteps_.size())) {
        std::copy_n(steps, reversedSteps_.size(), reversedSteps_.begin());
    }
    ranges_.recall(memory);
}

} // namespace floret
