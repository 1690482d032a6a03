#include "core/analysis/blade_row.h"

#include <numeric>

namespace floret {
namespace {

/// For each face, the first of the faces that it is joined with.
std::vector<int> chainsOf(const Mesh& mesh, const std::vector<SideFace>& faces, double tolerance) {
    std::vector<int> first(faces.size());
    std::iota(first.begin(), first.end(), 0);
    const auto rootOf = [&](int face) {
        for (; first[face] != face; face = first[face]) {
            first[face] = first[first[face]];
        }
        return face;
    };
    std::multimap<double, std::pair<Point, int>> byX;
    for (int face = 0; face < std::ssize(faces); ++face) {
        for (const Point end : mesh.endsOf(faces[face])) {
            for (auto near = byX.lower_bound(end.x - tolerance); near != byX.end() && near->first <= end.x + tolerance;
                 ++near) {
                if (distance(near->second.first, end) <= tolerance) {
                    first[rootOf(face)] = rootOf(near->second.second);
                }
            }
            byX.emplace(end.x, std::pair(end, face));
        }
    }
    for (int face = 0; face < std::ssize(faces); ++face) {
        first[face] = rootOf(face);
    }
    return first;
}

class RowFinder {
public:
    RowFinder(const Flow& flow, const Mesh& mesh)
        : flow_(flow), mesh_(mesh), cascade_(flow.settings.cascade), vibration_(flow.settings.vibration) {}

    /// Throws Failure.
    BladeRow find() {
        if (flow_.transient() || mesh_.axisymmetric) {
            refuse("", {"A blade row is planar, and its mean flow is steady."},
                   {"Remove the end time ('time' in [case.stop]), and 'axisymmetric'."});
        }
        const std::optional<Point> period = periodOf(mesh_);
        if (!period) {
            refuse("", {"A blade row needs a periodic link."}, {"Join the two sides of the passage with one."});
        }
        row_.pitch = *period;
        findOpenings();
        findBlade();
        if (inUse(vibration_) && vibration_.reducedFrequencies.empty()) {
            refuse("reduced_frequency", {"'reduced_frequency' is missing."}, {"Give one, such as 0.5."});
        }
        if (inUse(vibration_) && flow_.hasSources()) {
            refuse("", {"Vibration cannot be solved together with mass exchange, combustion or sources."},
                   {"Switch one of them off."});
        }
        const auto onlyReservoir = [&](RowSide side) {
            const std::vector<int>& links = row_.openings[static_cast<int>(side)];
            return links.size() == 1 && flow_.links[links.front()].reservoir;
        };
        if (cascade_.inletMach && !(onlyReservoir(RowSide::Inlet) && onlyReservoir(RowSide::Exit))) {
            refuse("inlet_mach", {"'inlet_mach' needs one inlet with totals, and one exit with a pressure."},
                   {"Give the exit a static_pressure as a first guess."});
        }
        return row_;
    }

private:
    [[noreturn]] void refuse(const char* key, Text what, Text cure) const {
        const bool vibrating = inUse(vibration_) && !cascade_.origin.keyLines.contains(key);
        throw Failure({placeInCase(flow_.settings, Text::verbatim(vibrating ? "vibration" : "cascade"),
                                   vibrating ? vibration_.origin : cascade_.origin, key),
                       std::move(what), std::move(cure)});
    }

    Point outwardOf(int link) const {
        Point sum;
        for (const SideFace face : mesh_.facesOfLink(link)) {
            sum = sum + mesh_.shapeOf(face).area * mesh_.shapeOf(face).normal;
        }
        return sum;
    }

    void findOpenings() {
        if (const std::optional<int> leading = flow_.leadingLink) {
            const LinkCondition& feed = flow_.links[*leading];
            const Point inflow =
                feed.kind == LinkKind::Farfield && feed.direction ? *feed.direction : -1 * outwardOf(*leading);
            row_.pitch = (dot(inflow, row_.axial()) < 0 ? -1 : 1) * row_.pitch;
        }
        for (int link = 0; link < std::ssize(flow_.links); ++link) {
            if (flow_.links[link].opening()) {
                row_.openings[dot(outwardOf(link), row_.axial()) < 0 ? 0 : 1].push_back(link);
            }
        }
        if (row_.openings[0].empty() || row_.openings[1].empty()) {
            refuse("", {"A blade row needs an opening on each side."},
                   {"Add an inlet and an exit, each along the pitch."});
        }
    }

    void findBlade() {
        std::vector<std::string> walls;
        for (const LinkCondition& link : flow_.links) {
            if (link.kind == LinkKind::Wall) {
                walls.push_back(link.name);
            }
        }
        std::string name = vibration_.blade.empty() ? cascade_.blade : vibration_.blade;
        if (name.empty() && walls.size() == 1) {
            name = walls.front();
        }
        if (std::ranges::count(walls, name) == 0) {
            refuse("blade", name.empty() ? Text("'blade' is missing.") : Text("There is no wall link '%1'.", name),
                   walls.empty() ? Text("Put a wall link on the blade.") : suggestion(name, walls));
        }
        row_.blade = static_cast<int>(named(flow_.links, name) - flow_.links.data());
        const std::vector<SideFace> faces = mesh_.facesOfLink(row_.blade);
        const std::vector<int> chains = chainsOf(mesh_, faces, 1e-7 * length(row_.pitch));
        std::map<int, std::vector<Point>> nodes;
        for (std::size_t face = 0; face < faces.size(); ++face) {
            std::ranges::copy(mesh_.endsOf(faces[face]), std::back_inserter(nodes[chains[face]]));
        }
        findChord(std::ranges::max_element(nodes, {}, [](const auto& chain) { return chain.second.size(); })->second);
        std::map<int, int> numbers;
        for (const auto& [chain, points] : nodes) {
            numbers[chain] = numberOf(points);
        }
        std::ranges::transform(chains, std::back_inserter(row_.bladeOfFace), [&](int chain) { return numbers[chain]; });
    }

    void findChord(const std::vector<Point>& points) {
        std::vector<Point> chord = vibration_.chord.empty() ? cascade_.chord : vibration_.chord;
        if (chord.empty()) {
            const auto farthestFrom = [&](Point from) {
                return std::ranges::max(points, {}, [&](Point point) { return distance(point, from); });
            };
            chord = {farthestFrom(farthestFrom(points.front()))};
            chord.push_back(farthestFrom(chord.front()));
            std::ranges::sort(chord, {}, [&](Point point) { return dot(point, row_.axial()); });
        }
        if (chord.size() != 2 || dot(chord[1] - chord[0], row_.axial()) <= 0) {
            refuse("chord", {"The chord does not run downstream."},
                   {"Give two points: the leading edge, then the trailing edge."});
        }
        row_.leadingEdge = chord[0];
        row_.trailingEdge = chord[1];
    }

    /// The blade whose edges a piece of wall comes nearest to.
    int numberOf(const std::vector<Point>& points) const {
        const auto guess = static_cast<int>(
            std::lround(dot(points.front() - row_.leadingEdge, row_.pitch) / dot(row_.pitch, row_.pitch)));
        const int reach = 2 + static_cast<int>(distance(row_.leadingEdge, row_.trailingEdge) / length(row_.pitch));
        std::pair nearest(HUGE_VAL, 0);
        for (int number = guess - reach; number <= guess + reach; ++number) {
            double gaps = 0;
            for (const Point edge : {row_.leadingEdge, row_.trailingEdge}) {
                const auto gapOf = [&](Point point) { return distance(point, edge + number * row_.pitch); };
                gaps += gapOf(std::ranges::min(points, {}, gapOf));
            }
            nearest = std::min(nearest, std::pair(gaps, number));
        }
        return nearest.second;
    }

    const Flow& flow_;
    const Mesh& mesh_;
    const Cascade& cascade_;
    const Vibration& vibration_;
    BladeRow row_;
};

MixedOut mixedOutOf(const BladeRow& row, const Snapshot& snapshot, RowSide side, double& gamma) {
    const double sense = side == RowSide::Inlet ? -1 : 1;
    const double pitch = length(row.pitch);
    FaceFlow sum;
    Values values(snapshot.mixture.variableCount());
    double gross = 0;
    for (const int index : row.openings[static_cast<int>(side)]) {
        const LinkResult& link = snapshot.links[index];
        for (int face = 0; face < link.faces.size(); ++face) {
            const FaceFlow& own = link.flows[face];
            sum = {
                sum.mass + sense * own.mass, sum.energy + sense * own.energy, sum.momentum + sense * own.momentum, {}};
            const double weight = std::abs(own.mass) + 1e-100;
            std::transform(values.begin(), values.end(), link.faces[face], values.begin(),
                           [&](double total, double value) { return total + weight * value; });
            gross += weight;
        }
    }
    std::ranges::for_each(values, [&](double& value) { value /= gross; });
    const bool supersonic =
        dot({values[VelocityX], values[VelocityY]}, row.axial()) > snapshot.mixture.state(values.data()).soundSpeed();
    const double impulse = dot(sum.momentum, row.axial()) / sum.mass;
    const double tangential = dot(sum.momentum, unit(row.pitch)) / sum.mass;
    // A variable cp needs some rounds.
    double axial = 0;
    for (int round = 0; round < 4; ++round) {
        const Gas gas = snapshot.mixture.state(values.data()).gas;
        axial = gas.speedWith(impulse, sum.energy / sum.mass - square(tangential) / 2, supersonic);
        values[Temperature] = gas.temperature(impulse - axial, 1 / axial);
    }
    values[VelocityX] = axial;
    values[VelocityY] = tangential;
    values[Pressure] = sum.mass / pitch * (impulse - axial);
    const GasState<double> state = snapshot.mixture.state(values.data());
    gamma = state.gas.gamma;
    return {state.pressure,
            state.temperature,
            state.density(),
            std::sqrt(state.speedSquared()),
            std::sqrt(state.machSquared()),
            std::atan2(tangential, axial) / radiansPerDegree,
            snapshot.mixture.totals(values.data()).pressure};
}

void addResonances(RowResult& row, double reduced) {
    for (const bool upstream : {true, false}) {
        const MixedOut& flow = upstream ? row.inlet : row.exit;
        const Point mach = flow.mach * directionOf(flow.angle);
        for (const double sense : {-1.0, 1.0}) {
            const double angle = row.circularFrequency(reduced) * length(row.pitch) * flow.mach / flow.speed *
                                 (mach.y + sense * std::sqrt(1 - square(mach.x))) / (1 - square(flow.mach));
            if (std::isfinite(angle)) {
                row.resonances.push_back({reduced, std::remainder(angle / radiansPerDegree, 360), upstream});
            }
        }
    }
}

} // namespace

std::optional<Point> periodOf(const Mesh& mesh) {
    std::optional<Point> period;
    mesh.forEachSideFace([&](SideFace face) {
        if (!period && mesh.borderOf(face).kind == LinkKind::Periodic) {
            period = mesh.endAt(face).mate.shift;
        }
    });
    return period;
}

bool spansPitch(const Mesh& mesh, int link) {
    const Point period = periodOf(mesh).value_or(Point());
    double width = 0;
    double along = 0;
    for (const SideFace face : mesh.facesOfLink(link)) {
        const FaceShape shape = mesh.shapeOf(face);
        width += shape.area;
        along += shape.area * cross(shape.normal, period);
    }
    return width > 0 && std::abs(width - length(period)) < 1e-4 * width && std::abs(along) > (1 - 1e-4) * square(width);
}

std::optional<BladeRow> bladeRowOf(const Flow& flow, const Mesh& mesh, Problems& problems) {
    for (int link = 0; link < std::ssize(flow.links); ++link) {
        if (const LinkCondition& own = flow.links[link];
            (own.nonReflecting || (own.opening() && inUse(flow.settings.vibration))) && !spansPitch(mesh, link)) {
            problems.warning(own.place, {"It is not a straight line along one pitch, so it will reflect."},
                             {"Redraw it so, or keep it far from the blades."});
        }
    }
    try {
        return isBladeRow(flow.settings) ? std::optional(RowFinder(flow, mesh).find()) : std::nullopt;
    } catch (const Failure& failure) {
        problems.add(failure.problem());
        return std::nullopt;
    }
}

RowResult rowResultOf(const BladeRow& row, const Flow& flow, const Snapshot& snapshot) {
    const Vibration& vibration = flow.settings.vibration;
    RowResult result;
    result.pitch = row.pitch;
    result.leadingEdge = row.leadingEdge;
    result.trailingEdge = row.trailingEdge;
    result.exit = mixedOutOf(row, snapshot, RowSide::Exit, result.gamma);
    const MixedOut& inlet = result.inlet = mixedOutOf(row, snapshot, RowSide::Inlet, result.gamma);
    result.referencePressure = vibration.reference == LoadReference::Dynamic ? inlet.density * square(inlet.speed) / 2
                                                                             : inlet.totalPressure - inlet.pressure;
    for (int index = 0; const SideFace face : snapshot.mesh->facesOfLink(row.blade)) {
        const FaceShape shape = snapshot.mesh->shapeOf(face);
        result.faces.push_back(
            {result.toChordFrame(shape.centre - row.bladeOfFace[index] * row.pitch - row.leadingEdge),
             result.toChordFrame(-shape.area * shape.normal), snapshot.links[row.blade].faces[index][Pressure]});
        ++index;
    }
    result.torsion = vibration.mode == BladeMode::Torsion;
    result.direction = vibration.direction.value_or(defaults::bendingDirection);
    result.axis = vibration.axis ? result.toChordFrame(*vibration.axis - row.leadingEdge) : Point{0.5, 0};
    result.amplitude = vibration.amplitude.value_or(defaults::vibrationAmplitude);
    result.speed = (vibration.speedOf == RowSide::Inlet ? inlet : result.exit).speed;
    for (const double reduced : inUse(vibration) ? vibration.reducedFrequencies : Values()) {
        addResonances(result, reduced);
    }
    return result;
}

std::vector<double> phaseAnglesOf(const Vibration& vibration) {
    std::vector<double> angles = vibration.phaseAngles;
    for (int angle = -165; angle <= 180 && vibration.phaseAngles.empty(); angle += 15) {
        angles.push_back(angle);
    }
    return angles;
}

} // namespace floret
