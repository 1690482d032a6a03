#include "core/analysis/section.h"

#include "core/mesh/link_faces.h"

#include <map>
#include <set>

namespace floret {
namespace {

bool before(Point first, Point second) {
    return std::tie(first.x, first.y) < std::tie(second.x, second.y);
}

/// Runs of faces that touch, each from its left end. A closed one starts at its rightmost point: a trailing edge.
std::vector<std::vector<int>> chainsOf(const Interpolator& interpolator, const std::vector<SideFace>& faces) {
    const Mesh& mesh = interpolator.mesh();
    // Each face is directed with the gas on its left.
    const auto endFor = [&](int face, int end) { return anticlockwise(faces[face].side) ? end : 1 - end; };
    const auto nodeAt = [&](int face, int end) {
        return interpolator.identity(interpolator.nodeNumber(faces[face], endFor(face, end)));
    };
    const auto pointAt = [&](int face, int end) { return mesh.endsOf(faces[face])[endFor(face, end)]; };
    std::multimap<int, int> leaving;
    std::set<int> reached;
    std::vector<int> starts;
    for (int face = 0; face < std::ssize(faces); ++face) {
        leaving.emplace(nodeAt(face, 0), face);
        reached.insert(nodeAt(face, 1));
        starts.push_back(face);
    }
    std::ranges::sort(starts, {}, [&](int face) {
        return std::tuple(reached.contains(nodeAt(face, 0)), -pointAt(face, 0).x, pointAt(face, 0).y, face);
    });
    std::vector<std::vector<int>> chains;
    for (const int start : starts) {
        std::vector<int> chain;
        for (auto next = leaving.find(nodeAt(start, 0)); next != leaving.end();
             next = leaving.find(nodeAt(chain.back(), 1))) {
            chain.push_back(next->second);
            leaving.erase(next);
        }
        if (chain.empty()) {
            continue;
        }
        if (!before(pointAt(chain.front(), 0), pointAt(chain.back(), 1))) {
            std::ranges::reverse(chain);
        }
        chains.push_back(std::move(chain));
    }
    std::ranges::stable_sort(chains, before,
                             [&](const std::vector<int>& chain) { return mesh.shapeOf(faces[chain.front()]).centre; });
    return chains;
}

/// The stretch of a straight line, as shares of its length, that lies in one cell.
struct Crossing {
    double from = 0, to = 1;
    CellIndex cell;
};

std::vector<Crossing> crossingsOf(const Interpolator& interpolator, Point from, Point to) {
    const double margin = 1e-10 * interpolator.locator().bounds().diagonal();
    const Point along = to - from;
    const Point across = unit({-along.y, along.x});
    Bounds span;
    span.include(from);
    span.include(to);
    const auto touches = [&](const Bounds& box) {
        const Point half = 0.5 * (box.high - box.low);
        return box.reaches(span, margin) && std::abs(dot(across, box.low + half - from)) <=
                                                std::abs(across.x) * half.x + std::abs(across.y) * half.y + margin;
    };
    std::vector<Crossing> crossings;
    interpolator.locator().forEachNear(touches, [&](CellIndex cell) {
        const std::array<Point, 4> corners = interpolator.mesh().blocks[cell.block].corners(cell.i, cell.j);
        Crossing crossing{0, 1, cell};
        for (std::size_t corner = 0; corner < 4; ++corner) {
            // A line that runs along a side counts as inside it.
            const Point side = unit(corners[(corner + 1) % 4] - corners[corner]);
            const double depth = cross(side, from - corners[corner]) + 1e-3 * margin;
            const double rate = cross(side, along);
            if (rate > 0) {
                crossing.from = std::max(crossing.from, -depth / rate);
            }
            if (rate < 0) {
                crossing.to = std::min(crossing.to, -depth / rate);
            } else if (rate == 0 && depth < 0) {
                crossing.to = -1;
            }
        }
        if (crossing.to > crossing.from) {
            crossings.push_back(crossing);
        }
    });
    std::ranges::stable_sort(crossings, {}, &Crossing::from);
    return crossings;
}

SectionFace interpolatedFace(const Analysis& analysis, CellIndex cell, const FaceShape& shape) {
    const Snapshot& snapshot = analysis.snapshot();
    const auto at = [&](const auto& valueOf) { return analysis.interpolator().valueAt(cell, shape.centre, valueOf); };
    SectionFace face;
    face.shape = shape;
    face.cell = analysis.mesh().numberOf(cell);
    for (int variable = 0; variable < snapshot.cells.variables; ++variable) {
        face.values.push_back(at([&](int other) { return snapshot.cells[other][variable]; }));
    }
    // Fluxes are interpolated as such, because they stay smooth through a shock where the state does not.
    const auto flowOf = [&](double (*perKilogram)(const GasState<double>&), double byPressure) {
        return shape.area * at([&](int other) {
                   const GasState<double> state = snapshot.mixture.state(snapshot.cells[other]);
                   return state.density() * dot({state.u, state.v}, shape.normal) * perKilogram(state) +
                          byPressure * state.pressure;
               });
    };
    face.massFlow = flowOf([](const auto&) { return 1.0; }, 0);
    face.energyFlow =
        flowOf([](const auto& state) { return state.totalEnergy() + state.pressure / state.density(); }, 0);
    face.momentumFlow = {flowOf([](const auto& state) { return state.u; }, shape.normal.x),
                         flowOf([](const auto& state) { return state.v; }, shape.normal.y)};
    face.force = face.values[Pressure] * shape.area * shape.normal;
    return face;
}

/// The index after the last link's is that of the walls with no link.
Section sectionOfLink(const Analysis& analysis, const LinkFaces& linkFaces, int index) {
    const Snapshot& snapshot = analysis.snapshot();
    const Mesh& mesh = analysis.mesh();
    const bool isLink = index < std::ssize(snapshot.links);
    const LinkResult& link = isLink ? snapshot.links[index] : snapshot.otherWalls;
    const std::vector<SideFace>& places = linkFaces.of(isLink ? index : -1);
    Section section{link.name, places.empty() ? LinkKind::Wall : mesh.borderOf(places.front()).kind, {}};
    section.viscous = named(link.layers, "shear") != nullptr;
    const auto stored = [&](const char* layerName, int place) {
        const Layer* layer = named(link.layers, layerName);
        return layer != nullptr ? layer->values[place] : 0;
    };
    double covered = 0;
    for (const std::vector<int>& chain : chainsOf(analysis.interpolator(), places)) {
        for (const int place : chain) {
            const auto [from, to] = mesh.endsOf(places[place]);
            const FaceFlow& flow = link.flows[place];
            section.faces.push_back({mesh.shapeOf(places[place]),
                                     covered + distance(from, to) / 2,
                                     place == chain.front() && covered > 0,
                                     mesh.numberOf(mesh.cellInside(places[place])),
                                     Values(link.faces[place], link.faces[place] + link.faces.variables),
                                     flow.mass,
                                     flow.energy,
                                     flow.momentum,
                                     flow.force,
                                     {stored("shear", place), stored("heat_flux", place), stored("y_plus", place)},
                                     index,
                                     place});
            covered += distance(from, to);
        }
    }
    return section;
}

} // namespace

std::vector<std::string> linkNames(const Snapshot& snapshot) {
    std::vector<std::string> names = namesOf(snapshot.links);
    if (snapshot.otherWalls.faces.size() > 0) {
        names.push_back(snapshot.otherWalls.name);
    }
    return names;
}

Section linkSection(const Analysis& analysis, const std::string& name) {
    const std::vector<std::string> names = linkNames(analysis.snapshot());
    const auto index = static_cast<int>(std::ranges::find(names, name) - names.begin());
    if (index == std::ssize(names)) {
        throw Failure({}, {"The result has no link '%1'.", name}, suggestion(name, names));
    }
    return sectionOfLink(analysis, LinkFaces(analysis.mesh()), index);
}

std::vector<Section> linkSections(const Analysis& analysis) {
    const LinkFaces linkFaces(analysis.mesh());
    std::vector<Section> sections(linkNames(analysis.snapshot()).size());
    for (int index = 0; index < std::ssize(sections); ++index) {
        sections[index] = sectionOfLink(analysis, linkFaces, index);
    }
    return sections;
}

Section lineSection(const Analysis& analysis, const std::vector<Point>& line) {
    const double sliver = 1e-10 * analysis.interpolator().locator().bounds().diagonal();
    Section section;
    double start = 0;
    double covered = 0;
    for (std::size_t point = 1; point < line.size(); ++point) {
        const Point from = line[point - 1];
        const Point to = line[point];
        const double whole = distance(from, to);
        for (const Crossing& crossing :
             whole > 0 ? crossingsOf(analysis.interpolator(), from, to) : std::vector<Crossing>()) {
            const double first = std::max(start + crossing.from * whole, covered);
            const double last = start + crossing.to * whole;
            if (last - first > sliver) {
                const bool afterGap = !section.faces.empty() && first - covered > 100 * sliver;
                FaceShape shape = analysis.mesh().faceBetween(between(from, to, (first - start) / whole),
                                                              between(from, to, crossing.to));
                shape.normal = unit({to.y - from.y, from.x - to.x});
                SectionFace& face = section.faces.emplace_back(interpolatedFace(analysis, crossing.cell, shape));
                face.distance = (first + last) / 2;
                face.afterGap = afterGap;
                covered = last;
            }
        }
        start += whole;
    }
    return section;
}

Section cutSection(const Analysis& analysis, const std::string& name) {
    const Cut* cut = named(analysis.project().cuts, name);
    if (cut == nullptr) {
        throw Failure({}, {"There is no cut '%1'.", name}, suggestion(name, namesOf(analysis.project().cuts)));
    }
    Section section = lineSection(analysis, cut->points);
    section.name = name;
    if (section.faces.empty()) {
        throw Failure({placeOf("cut", *cut, "points"),
                       {"It does not cross the grid."},
                       {"Give two or more points of a line that passes through the flow."}});
    }
    return section;
}

} // namespace floret
