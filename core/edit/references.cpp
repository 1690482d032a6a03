#include "core/edit/references.h"

#include "core/project/bindings.h"
#include "core/project/piece.h"
#include "core/topology/bodies.h"

namespace floret {
namespace {

void renameComponent(Case& flowCase, const std::string& before, const std::string& after) {
    HyperflowOutput& original = flowCase.hyperflow;
    std::vector uses{&flowCase.initial.state.fractions, &original.bodyStream.state.fractions,
                     &original.nozzleStream.state.fractions, &original.wallStream.state.fractions};
    for (Boundary& boundary : flowCase.boundaries) {
        uses.push_back(&boundary.state.fractions);
    }
    for (Region& region : flowCase.initial.regions) {
        uses.push_back(&region.state.fractions);
    }
    for (GasSource& source : flowCase.sources) {
        uses.push_back(&source.fractions);
    }
    uses.push_back(&flowCase.combustion.products);
    std::vector names{&flowCase.massExchange.liquid, &flowCase.massExchange.vapour, &flowCase.combustion.fuel,
                      &flowCase.combustion.oxidiser};
    for (Boundary& boundary : flowCase.boundaries) {
        std::ranges::for_each(boundary.variations,
                              [&](Variation& variation) { names.push_back(&variation.component); });
    }
    std::ranges::for_each(names, [&](std::string* name) { *name = *name == before ? after : *name; });
    for (Fractions* fractions : uses) {
        if (auto entry = fractions->extract(before)) {
            (*fractions)[after] = entry.mapped();
        }
    }
}

void renameFunction(Case& flowCase, const std::string& before, const std::string& after) {
    std::vector names{&flowCase.massExchange.evaporationFunction, &flowCase.massExchange.condensationFunction};
    std::ranges::for_each(flowCase.sources, [&](GasSource& source) { names.push_back(&source.function); });
    for (Boundary& boundary : flowCase.boundaries) {
        std::ranges::for_each(boundary.variations, [&](Variation& variation) { names.push_back(&variation.function); });
    }
    std::ranges::for_each(names, [&](std::string* name) { *name = *name == before ? after : *name; });
}

/// Inputs and quantities are paths such as boundary.NAME.static_pressure and links.NAME.mass_flow.
void renameInStudies(Case& flowCase, std::string_view key, const std::string& before, const std::string& after) {
    std::vector paths{&flowCase.sweep.first.input, &flowCase.sweep.second.input, &flowCase.goal.input,
                      &flowCase.goal.quantity};
    for (Words* names : {&flowCase.study.quantities, &flowCase.sweep.quantities}) {
        std::ranges::for_each(*names, [&](std::string& name) { paths.push_back(&name); });
    }
    const std::string list(key);
    for (std::string* path : paths) {
        if (key == "parameter" && *path == before) {
            *path = after;
        }
        for (const std::string& first : {key == "link" ? "boundary" : list, list + 's'}) {
            if (path->starts_with(joined({first, before, ""}, "."))) {
                path->replace(first.size() + 1, before.size(), after);
            }
        }
    }
}

} // namespace

void followRename(Project& project, std::string_view key, int caseIndex, const std::string& before,
                  const std::string& after) {
    const auto follow = [&](std::string_view target, std::string& reference) {
        if (key == target && reference == before) {
            reference = after;
        }
    };
    const auto followLinkIn = [&](Fractions& byLink) {
        if (key == "link" && byLink.contains(before)) {
            byLink[after] = byLink.extract(before).mapped();
        }
    };
    std::vector<Pieces*> lists = allPieces(project);
    std::ranges::for_each(project.dimensions, [&](Dimension& dimension) { lists.push_back(&dimension.points); });
    for (Pieces* pieces : lists) {
        for (std::string& piece : *pieces) {
            const bool ofThisLine = piece == before || (piece.substr(0, piece.rfind(':')) == before &&
                                                        named(project.lines, piece) == nullptr);
            if ((key == "line" && ofThisLine) || (key == "body" && namesOutline(piece, before))) {
                piece.replace(0, before.size(), after);
            }
        }
    }
    for (Grid& grid : project.grids) {
        std::ranges::for_each(grid.ribbons, [&](RibbonSetting& ribbon) { follow("area", ribbon.area); });
        std::ranges::for_each(grid.nodes, [&](GivenNodes& nodes) { follow("area", nodes.area); });
        followLinkIn(grid.linkSizes);
    }
    for (Case& flowCase : project.cases) {
        follow("grid", flowCase.grid);
        follow("cut", flowCase.hyperflow.nozzleCut);
        follow("link", flowCase.cascade.blade);
        follow("link", flowCase.vibration.blade);
        std::ranges::for_each(flowCase.physics.laminarAreas, [&](std::string& area) { follow("area", area); });
        followLinkIn(flowCase.physics.yPlusCorrections);
        if (key == "link" && named(flowCase.boundaries, before) != nullptr) {
            // Values that were left under the new name would clash with those that move there.
            std::erase_if(flowCase.boundaries, [&](const Boundary& boundary) { return boundary.name == after; });
        }
        std::ranges::for_each(flowCase.boundaries, [&](Boundary& boundary) { follow("link", boundary.name); });
        std::ranges::for_each(flowCase.monitors, [&](Monitor& monitor) { follow("link", monitor.link); });
        renameInStudies(flowCase, key, before, after);
    }
    follow("case", project.view.compare);
    std::ranges::for_each(project.report.charts, [&](std::string& name) { follow("chart", name); });
    std::ranges::for_each(project.report.fields, [&](std::string& name) { follow("formula", name); });
    follow("formula", project.view.field);
    follow("formula", project.view.isolineField);
    for (Chart& chart : project.charts) {
        std::ranges::for_each(chart.cases, [&](std::string& name) { follow("case", name); });
        follow("formula", chart.quantity);
        for (ChartCurve& curve : chart.curves) {
            follow("formula", curve.quantity);
            std::ranges::for_each(Words{"link", "cut", "probe", "monitor", "area"},
                                  [&](const std::string& target) { follow(target, curve.of); });
        }
        if (chart.trace.kind == TraceKind::Cut || chart.trace.kind == TraceKind::Duct) {
            follow("cut", chart.trace.of);
        } else if (chart.trace.kind == TraceKind::History || chart.trace.kind == TraceKind::Spectrum) {
            follow("probe", chart.trace.of);
            follow("monitor", chart.trace.of);
        } else if (chart.trace.kind != TraceKind::Convergence) {
            follow(chart.trace.kind == TraceKind::Link ? "link" : "area", chart.trace.of);
        }
    }
    if (key == "components") {
        renameComponent(project.cases[caseIndex], before, after);
    } else if (key == "function") {
        renameFunction(project.cases[caseIndex], before, after);
    } else if (key == "parameter") {
        renameParameter(project, before, after);
    }
}

void dropOrphans(Project& project) {
    const auto gone = [&](const std::string& name) {
        return named(project.cases, name) == nullptr && name != previousRun;
    };
    if (gone(project.view.compare)) {
        project.view.compare.clear();
    }
    std::ranges::for_each(project.charts, [&](Chart& chart) { std::erase_if(chart.cases, gone); });
    for (Grid& grid : project.grids) {
        std::erase_if(grid.nodes, [&](const GivenNodes& nodes) {
            return !nodes.area.empty() && named(project.areas, nodes.area) == nullptr;
        });
        std::erase_if(grid.linkSizes, [&](const auto& size) { return named(project.links, size.first) == nullptr; });
        std::erase_if(grid.ribbons, [&](const RibbonSetting& ribbon) {
            return !ribbon.area.empty() && named(project.areas, ribbon.area) == nullptr;
        });
    }
    for (Case& flowCase : project.cases) {
        if (named(project.grids, flowCase.grid) == nullptr) {
            flowCase.grid.clear();
        }
        std::erase_if(flowCase.physics.laminarAreas,
                      [&](const std::string& area) { return named(project.areas, area) == nullptr; });
        std::erase_if(flowCase.boundaries,
                      [&](const Boundary& boundary) { return named(project.links, boundary.name) == nullptr; });
    }
}

void tidyBoundaries(Project& project) {
    for (Case& flowCase : project.cases) {
        std::erase_if(flowCase.boundaries, [](const Boundary& boundary) {
            Boundary empty;
            empty.name = boundary.name;
            return boundary == empty;
        });
        for (const Link& link : project.links) {
            const bool opening =
                link.kind == LinkKind::Inlet || link.kind == LinkKind::Exit || link.kind == LinkKind::Farfield;
            const bool feltWall = link.kind == LinkKind::Wall && flowCase.physics.model != Model::Euler;
            if ((opening || feltWall) && named(flowCase.boundaries, link.name) == nullptr) {
                flowCase.boundaries.emplace_back().name = link.name;
            }
        }
        // The order in which a TOML table gives them back.
        std::ranges::sort(flowCase.boundaries, {}, &Boundary::name);
    }
}

} // namespace floret
