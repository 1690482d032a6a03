#include "solver/partition/partition.h"
#include "tests/support/thread_team.h"
#include "tests/support/varied_cases.h"

using namespace floret;
using namespace floret::test;

namespace {

Result solveOn(int ranks, const Project& project, const std::string& caseName = {}, const Result* earlier = nullptr) {
    const PreparedCase prepared = prepare(project, caseName);
    Result result;
    ThreadTeam::run(ranks, [&](const Team& team) {
        Simulation simulation(prepared, {.threads = 1, .resumeFrom = earlier, .team = &team});
        Result own = finish(simulation);
        if (simulation.awaitsVibration()) {
            simulation.vibrate({});
            own = simulation.result();
        }
        if (team.leads()) {
            result = std::move(own);
        }
    });
    return result;
}

} // namespace

class RanksTest : public QObject {
    Q_OBJECT
private slots:
    void divisionCoversEachCellOnceAndEvenly() {
        for (const char* name : {"step", "naca0012", "immersed_airfoil", "shock_tube", "wing_and_flap"}) {
            const std::shared_ptr<const Mesh> mesh = prepare(example(name)).mesh;
            for (const int ranks : {1, 2, 3, 7, 16}) {
                std::vector<int> covers(mesh->cellCount());
                std::vector<int> loads(ranks);
                for (const Subblock& subblock : divideAmong(*mesh, ranks)) {
                    QCOMPARE(subblock.firstCell, loads[subblock.rank]);
                    loads[subblock.rank] += subblock.cellCount();
                    for (int cell = 0; cell < subblock.cellCount(); ++cell) {
                        ++covers[mesh->numberOf({subblock.block, subblock.low[0] + cell % subblock.cells[0],
                                                 subblock.low[1] + cell / subblock.cells[0]})];
                    }
                }
                QCOMPARE(std::ranges::count(covers, 1), mesh->cellCount());
                VERIFY_BELOW(std::ranges::max(loads), 1.15 * mesh->cellCount() / ranks + 8);
            }
        }
    }

    void rankStoresOnlyItsPart() {
        const std::shared_ptr<const Mesh> mesh =
            prepare(box(1, 1, 600, 600, "initial = { pressure = 1e5, temperature = 300 }\nstop.time = 1")).mesh;
        std::vector<int> slotCounts(4);
        ThreadTeam::run(
            4, [&](const Team& team) { slotCounts[team.rank()] = Layout(Partition(*mesh, team)).slotCount(); });
        VERIFY_BELOW(std::ranges::max(slotCounts), 0.28 * mesh->cellCount());
    }

    void explicitRunsMatchOneProcess() {
        for (int count = 0; const VariedCase& varied : variedCases(12)) {
            const Result alone = solve(varied.project);
            const Result shared = solveOn(3 + count++ % 5, varied.project);
            const double difference =
                std::max(differenceBetween(*alone.snapshot, *shared.snapshot), differenceOfHistories(alone, shared));
            QVERIFY2(difference < 1e-12, Text("%1: %2", varied.name, difference).render().c_str());
            QCOMPARE(shared.summary.status, alone.summary.status);
            VERIFY_NEAR(shared.summary.massImbalance, alone.summary.massImbalance, 1e-9);
        }
    }

    void moreRanksThanCellsCanServeIsNoFault() {
        Project project = box(1, 0.1, 10, 1,
                              "initial = { pressure = 1e5, temperature = 300, regions = [{ box = [0, 0, 0.5, 1], "
                              "pressure = 2e5, temperature = 300 }] }\nstop.time = 1e-3");
        QCOMPARE(solveOn(5, project).snapshot->cells, solve(project).snapshot->cells);
        project.cases[0].numerics.scheme = Scheme::Implicit;
        VERIFY_BELOW(differenceBetween(*solveOn(5, project).snapshot, *solve(project).snapshot), 1e-3);
    }

    void steadyRunsConvergeToTheSameFlow() {
        for (int count = 0; const auto& [name, caseName] :
                            std::initializer_list<std::pair<const char*, const char*>>{{"bump", "transonic"},
                                                                                       {"bump", "slow"},
                                                                                       {"round_nozzle", "shock"},
                                                                                       {"two_gases", ""},
                                                                                       {"flat_plate", "sa"},
                                                                                       {"flat_plate", "sst"},
                                                                                       {"immersed_cylinder", ""},
                                                                                       {"cavity", "re_100"},
                                                                                       {"hydrogen_flame", ""}}) {
            Project project = coarser(example(name), 2.5);
            // The default stop leaves more than the difference that is sought.
            std::ranges::for_each(project.cases, [](Case& flowCase) { flowCase.stop.residual = 1e-8; });
            const Result alone = solve(project, caseName);
            const Result shared = solveOn(3 + count++ % 2, project, caseName);
            const double difference = differenceBetween(*alone.snapshot, *shared.snapshot);
            qInfo("%s %s: %d steps for %d, %.1e", name, caseName, static_cast<int>(shared.snapshot->iteration),
                  static_cast<int>(alone.snapshot->iteration), difference);
            QCOMPARE(shared.summary.status, Status::Converged);
            VERIFY_BELOW(difference, 1e-5);
        }
    }

    void implicitStepsAndMeansMatchOneProcess() {
        Project project = coarser(example("cylinder"), 3);
        project.cases[0].stop.time = 0.1;
        project.cases[0].numerics.scheme = Scheme::Newton;
        project.cases[0].output.averageFrom = 0.05;
        const Result alone = solve(project);
        const Result shared = solveOn(3, project);
        QCOMPARE(shared.summary.scheme, "newton-bdf2");
        VERIFY_BELOW(differenceBetween(*meansOf(alone).value_or(Means()).mean, *meansOf(shared).value_or(Means()).mean),
                     5e-3);
        project.cases.erase(project.cases.begin());
        const Result one = solve(project);
        const Result three = solveOn(3, project);
        QCOMPARE(three.summary.status, Status::Averaged);
        VERIFY_NEAR(meansOf(three).value_or(Means()).swings.at(0).mean.force.x /
                        meansOf(one).value_or(Means()).swings.at(0).mean.force.x,
                    1, 0.01);
    }

    void vibrationFollowsASharedSteadyRun() {
        Project project = coarser(example("compressor_cascade"), 3);
        project.cases[0].vibration.phaseAngles = {90};
        const Result alone = solveOn(1, project);
        const Result shared = solveOn(3, project);
        VERIFY_NEAR(shared.row->loadsOf(shared.row->responses.at(0)).damping /
                        alone.row->loadsOf(alone.row->responses.at(0)).damping,
                    1, 1e-3);
    }

    void runResumesOnAnyNumberOfRanks() {
        for (const Scheme scheme : {Scheme::Auto, Scheme::Blended, Scheme::Implicit}) {
            Project project = coarser(example("step"), 8);
            project.cases[0].numerics.scheme = scheme;
            project.cases[0].stop.iterations = 10;
            const Result half = solveOn(3, project);
            project.cases[0].stop.iterations = 20;
            VERIFY_BELOW(differenceBetween(*solveOn(4, project, {}, &half).snapshot, *solve(project).snapshot),
                         scheme == Scheme::Implicit ? 1e-2 : 1e-13);
        }
    }

    void divergenceIsExplainedAlikeOnAllRanks() {
        Project project = coarser(example("step"), 8);
        project.cases[0].numerics.cfl = 3;
        const Result shared = solveOn(4, project);
        QCOMPARE(shared.summary.status, Status::Diverged);
        QCOMPARE(shared.summary.notes.render(), solve(project).summary.notes.render());
    }
};

QTEST_GUILESS_MAIN(RanksTest)
#include "ranks_test.moc"
