#include "core/edit/cascade_template.h"

#include "core/edit/references.h"
#include "core/edit/templates.h"
#include "core/physics/gas/species.h"

#include <utility>

namespace floret {
namespace {

using Points = std::vector<Point>;

double lengthOf(const Points& points) {
    double sum = 0;
    for (std::size_t index = 1; index < points.size(); ++index) {
        sum += distance(points[index - 1], points[index]);
    }
    return sum;
}

/// A point of the blade, and its normal into the gas.
struct Station {
    Point wall, normal;
};

/// Enough of a surface's points to draw it with a spline. The gas is on the left.
std::vector<Station> stationsOf(const Points& dense) {
    constexpr double chordsBetween = 0.03;
    constexpr double degreesBetween = 7;
    const auto normalAt = [&](std::size_t index) {
        const Point along = unit(dense[std::min(index + 1, dense.size() - 1)] - dense[index > 0 ? index - 1 : 0]);
        return Point{-along.y, along.x};
    };
    Values measure{0};
    for (std::size_t index = 1; index < dense.size(); ++index) {
        measure.push_back(measure.back() + distance(dense[index - 1], dense[index]) / chordsBetween +
                          std::abs(turn(normalAt(index - 1), normalAt(index))) / (degreesBetween * radiansPerDegree));
    }
    const bool straight = lengthOf(dense) < (1 + 1e-12) * distance(dense.front(), dense.back());
    const int count = straight ? 1 : static_cast<int>(std::ceil(measure.back()));
    std::vector<Station> stations;
    for (int station = 0; station <= count; ++station) {
        const std::size_t index =
            station == count ? dense.size() - 1
                             : std::ranges::lower_bound(measure, measure.back() * station / count) - measure.begin();
        if (stations.empty() || stations.back().wall != dense[index]) {
            stations.push_back({dense[index], normalAt(index)});
        }
    }
    return stations;
}

/// Lengths are in chords until they become a line or a setting.
class RowBuilder {
public:
    RowBuilder(const CascadeDesign& design, const BladeProfile& profile)
        : design_(design), profile_(profile), chord_(design.chord.value_or(1)),
          fineness_(design.fineness.value_or(1)), pitch_{0, design.pitch.value_or(1)},
          along_(directionOf(design.stagger.value_or(0))) {}

    Project build() {
        placeStations();
        findCorners();
        addRing();
        addPassage();
        addCase();
        return project_;
    }

private:
    /// Clockwise round the blade.
    enum Corner { RearLower, FrontLower, FrontUpper, RearUpper };

    Point staggered(Point point) const { return point.x * along_ + point.y * Point{-along_.y, along_.x}; }
    const Station& at(int index) const { return loop_[(index + loop_.size()) % loop_.size()]; }
    Point outer(int index) const { return at(index).wall + offset_ * at(index).normal; }

    /// The loop runs from the tail along the lower surface. A sharp edge has a station for each surface.
    void placeStations() {
        Points lower(profile_.lower.rbegin(), profile_.lower.rend());
        Points upper = profile_.upper;
        for (Points* surface : {&lower, &upper}) {
            std::ranges::transform(*surface, surface->begin(), [&](Point point) { return staggered(point); });
        }
        loop_ = stationsOf(lower);
        std::vector<Station> top = stationsOf(upper);
        if (!profile_.sharpNose) {
            top.front().normal = unit(top.front().normal + loop_.back().normal);
            loop_.pop_back();
        }
        if (!profile_.sharpTail) {
            loop_.front().normal = unit(loop_.front().normal + top.back().normal);
            top.pop_back();
        }
        nose_ = static_cast<int>(loop_.size());
        loop_.insert(loop_.end(), top.begin(), top.end());
        double gap = HUGE_VAL;
        bool crossed = false;
        for (std::size_t index = 0; index < upper.size(); index += 4) {
            const Point nearest =
                std::ranges::min(lower, {}, [&](Point point) { return distance(point + pitch_, upper[index]); }) +
                pitch_;
            gap = std::min(gap, distance(nearest, upper[index]));
            crossed = crossed || (std::abs(nearest.x - upper[index].x) < 0.01 && nearest.y < upper[index].y);
        }
        if (crossed || gap < 0.02) {
            throw Failure({}, {"The blades touch one another."}, {"Give a larger pitch, or less stagger."});
        }
        offset_ = withDigits(std::min(0.04, gap / 7), 2);
        const Point camber =
            between(profile_.upper[profile_.upper.size() * 4 / 5], profile_.lower[profile_.lower.size() * 4 / 5], 0.5);
        exitAngle_ = turn({1, 0}, staggered(profile_.upper.back() - camber)) / radiansPerDegree;
    }

    /// The corners at a round edge lie on both sides of the direction in which the H-grid leaves it.
    std::array<int, 2> cornersRound(int edge, Point leaving) const {
        constexpr double spread = 45 * radiansPerDegree;
        const int reach = std::min(nose_, static_cast<int>(loop_.size()) - nose_) * 9 / 20;
        int before = edge + reach;
        int after = edge - reach;
        const auto deviation = [&](int index) { return turn(leaving, at(index).normal); };
        int tip = edge;
        for (int index = after; index <= before; ++index) {
            if (dot(at(index).wall, leaving) > dot(at(tip).wall, leaving)) {
                tip = index;
            }
        }
        for (before = tip - 1; before > edge - reach && deviation(before) < spread;) {
            --before;
        }
        for (after = tip + 1; after < edge + reach && deviation(after) > -spread;) {
            ++after;
        }
        // At a high stagger the passage starts further along the surface that no neighbour covers.
        const bool nose = edge == nose_;
        const auto skew = [&](int first, int second) {
            const auto [low, high] = nose ? std::pair(second, first) : std::pair(first, second);
            const Point across = outer(high) + pitch_ - outer(low);
            return std::max(std::abs(turn(at(low).normal, across)), std::abs(turn(-1 * at(high).normal, across)));
        };
        std::array best{before, after};
        for (int step = 1; step < reach && skew(best[0], best[1]) > spread; ++step) {
            for (const std::array<int, 2> trial :
                 {std::array{before - step, after}, std::array{before, after + step}}) {
                if (trial[0] >= edge - 4 * reach / 3 && trial[1] <= edge + 4 * reach / 3 &&
                    skew(trial[0], trial[1]) < skew(best[0], best[1]) - 0.02) {
                    best = trial;
                }
            }
        }
        return best;
    }

    void findCorners() {
        upstream_ = -1 * directionOf(design_.inflowAngle.value_or(0) * (profile_.sharpNose ? 0.5 : 0.3));
        downstream_ = directionOf(exitAngle_ * (profile_.sharpTail ? 0.5 : 0.3));
        const auto count = static_cast<int>(loop_.size());
        const std::array front = profile_.sharpNose ? std::array{nose_ - 1, nose_} : cornersRound(nose_, upstream_);
        const std::array rear = profile_.sharpTail ? std::array{-1, 0} : cornersRound(0, downstream_);
        corners_ = {rear[1], front[0], front[1], rear[0] + count, rear[1] + count};
    }

    std::string addLine(const std::string& name, Points points) {
        // Nine decimals keep the file readable, and partners still match.
        const double steps = std::pow(10, 9 - std::floor(std::log10(chord_)));
        for (Point& point : points) {
            point = {std::round(point.x * chord_ * steps) / steps, std::round(point.y * chord_ * steps) / steps};
        }
        project_.lines.push_back({Origin(), name, points.size() > 2 ? Shape::Spline : Shape::Polyline, points});
        return name;
    }

    Points outerFrom(int corner) const {
        Points points;
        for (int index = corners_[corner]; index <= corners_[corner + 1]; ++index) {
            points.push_back(outer(index));
        }
        return points;
    }

    void addRibbon(const char* area, Along along, double cells, Number first, Number last) {
        const auto size = [&](Number given) {
            return given ? Number(withDigits(*given * chord_ / fineness_, 3)) : std::nullopt;
        };
        // Multiples of four can be halved for the coarser grids of the solver.
        project_.grids.front().ribbons.push_back({Origin(),
                                                  area,
                                                  along,
                                                  4 * std::max(1LL, std::llround(cells * fineness_ / 4)),
                                                  size(first),
                                                  size(last),
                                                  {},
                                                  {}});
    }

    bool sharpFrom(int corner) const {
        return (corner == FrontLower && profile_.sharpNose) || (corner == RearUpper && profile_.sharpTail);
    }

    /// The piece of wall from each corner to the next.
    std::array<std::string, 4> addWalls() {
        std::array<std::string, 4> pieces;
        std::string name = profile_.sharpNose ? "lower" : "blade";
        Points wall{at(corners_[0]).wall};
        for (int corner = 0; corner < 4; ++corner) {
            const std::size_t from = wall.size();
            for (int index = corners_[corner] + 1; index <= corners_[corner + 1] && !sharpFrom(corner); ++index) {
                wall.push_back(at(index).wall);
            }
            pieces[corner] =
                sharpFrom(corner) ? "" : name + ':' + std::to_string(from) + '-' + std::to_string(wall.size());
            if (corner == FrontLower && profile_.sharpNose) {
                addLine(std::exchange(name, "upper"), std::exchange(wall, {wall.back()}));
            }
        }
        if (profile_.upper == profile_.lower) {
            pieces[FrontUpper] = pieces[RearLower];
        } else {
            addLine(name, wall);
        }
        return pieces;
    }

    void addRing() {
        const std::array<std::string, 4> walls = addWalls();
        Pieces blade;
        for (int corner = 0; corner < 4; ++corner) {
            addLine(radial(corner), {at(corners_[corner]).wall, outer(corners_[corner])});
            if (!sharpFrom(corner)) {
                const std::string name = ringNames[corner];
                project_.areas.push_back({Origin(),
                                          name,
                                          {radial(corner)},
                                          {addLine(name + "_ring", outerFrom(corner))},
                                          {radial((corner + 1) % 4)},
                                          {walls[corner]}});
                if (std::ranges::count(blade, walls[corner]) == 0) {
                    blade.push_back(walls[corner]);
                }
            }
        }
        project_.links.push_back({Origin(), "blade", LinkKind::Wall, blade, {}});
        project_.grids.front().wallOffset =
            profile_.upper == profile_.lower ? Number() : withDigits(offset_ * chord_, 6);
        addRibbon("above", Along::Y, 12, offset_ / (profile_.sharpNose ? 40 : 25), {});
        if (profile_.sharpNose && profile_.sharpTail) {
            project_.grids.front().ribbons.emplace_back(project_.grids.front().ribbons.back()).area = "below";
        }
        const double longest = std::max(lengthOf(outerFrom(RearLower)), lengthOf(outerFrom(FrontUpper)));
        addRibbon("above", Along::X, longest / 0.013, noseCell(), tailCell());
        for (const int corner : {FrontLower, RearUpper}) {
            if (!sharpFrom(corner)) {
                addRibbon(ringNames[corner], Along::X, lengthOf(outerFrom(corner)) / edgeCell, {}, {});
            }
        }
    }

    void addPassage() {
        const auto corner = [&](Corner which) { return outer(corners_[which]); };
        const auto shifted = [&](Points points) {
            std::ranges::for_each(points, [&](Point& point) { point = point + pitch_; });
            return points;
        };
        const auto [first, last] =
            std::ranges::minmax(loop_, {}, [](const Station& station) { return station.wall.x; });
        const double clearance = design_.clearance.value_or(1);
        const Point inlet =
            corner(FrontLower) + (first.wall.x - clearance - corner(FrontLower).x) / upstream_.x * upstream_;
        const Point exit =
            corner(RearLower) + (last.wall.x + clearance - corner(RearLower).x) / downstream_.x * downstream_;
        const auto endOfRing = [&](Corner from, const std::string& across) {
            return sharpFrom(from) ? Pieces{radial(from), radial((from + 1) % 4), across}
                                   : Pieces{ringNames[from] + std::string("_ring"), across};
        };
        const std::string front = addLine("front", {corner(FrontUpper), corner(FrontLower) + pitch_});
        const std::string back = addLine("back", {corner(RearUpper), corner(RearLower) + pitch_});
        const Pieces low{addLine("ahead", {inlet, corner(FrontLower)}), "below_ring",
                         addLine("behind", {corner(RearLower), exit})};
        const Pieces high{addLine("next_ahead", shifted({inlet, corner(FrontLower)})),
                          addLine("next_ring", shifted(outerFrom(RearLower))),
                          addLine("next_behind", shifted({corner(RearLower), exit}))};
        project_.areas.push_back({Origin(),
                                  "upstream",
                                  {addLine("inlet", {inlet, inlet + pitch_})},
                                  {high[0]},
                                  endOfRing(FrontLower, front),
                                  {low[0]}});
        project_.areas.push_back({Origin(), "passage", {front}, {high[1]}, {back}, {"above_ring"}});
        project_.areas.push_back({Origin(),
                                  "downstream",
                                  endOfRing(RearUpper, back),
                                  {high[2]},
                                  {addLine("exit", {exit, exit + pitch_})},
                                  {low[2]}});
        project_.links.push_back({Origin(), "in", LinkKind::Inlet, {"inlet"}, {}});
        project_.links.push_back({Origin(), "out", LinkKind::Exit, {"exit"}, {}});
        project_.links.push_back({Origin(), "pitch", LinkKind::Periodic, low, high});
        addRibbon("passage", Along::Y, std::clamp(pitch_.y / 0.025, 20.0, 80.0), offset_ / 5, offset_ / 5);
        addRibbon("upstream", Along::X, 12 + 20 * clearance, {}, noseCell());
        addRibbon("downstream", Along::X, 12 + 24 * clearance, tailCell(), {});
    }

    /// The inflow, expanded to that Mach number.
    GasState<double> stateAt(double mach) const {
        const GasState<double> reservoir{design_.totalTemperature.value_or(0), 0, 0, design_.totalPressure.value_or(0),
                                         librarySpecies("air", false).value_or(Species()).gas};
        return Blend().expandedTo(
            reservoir, reservoir.pressure /
                           reservoir.gas.isentropicPressureRatio(1 + (reservoir.gas.gamma - 1) / 2 * square(mach)));
    }

    /// From continuity, with the gas leaving a little short of the blade's own angle.
    double backPressure() const {
        const auto fluxOf = [&](double mach, double angle) {
            return stateAt(mach).density() * stateAt(mach).u * directionOf(angle).x;
        };
        const double given = design_.mach.value_or(0);
        const double inflow = design_.inflowAngle.value_or(0);
        const double outflow = std::lerp(exitAngle_, inflow, std::abs(exitAngle_) < std::abs(inflow) ? 0.28 : 0.02);
        if (design_.machAt == RowSide::Exit || std::abs(outflow - inflow) < 1e-6) {
            return stateAt(given).pressure;
        }
        double mach = 1e-3;
        while (mach < 1 && fluxOf(mach, outflow) < fluxOf(given, inflow)) {
            mach += 1e-3;
        }
        return stateAt(mach).pressure;
    }

    void addCase() {
        tidyBoundaries(project_);
        Case& flowCase = project_.cases.front();
        Boundary& inlet = flowCase.boundaries.front();
        inlet.totalPressure = design_.totalPressure;
        inlet.totalTemperature = design_.totalTemperature;
        inlet.state.angle = design_.inflowAngle;
        flowCase.boundaries.back().staticPressure = withDigits(backPressure(), 6);
        flowCase.cascade = {Origin(),
                            "blade",
                            {{0, 0}, chord_ * along_},
                            design_.machAt == RowSide::Inlet ? design_.mach : std::nullopt};
        if (flowCase.cascade.inletMach >= 1.0) {
            // Gas from a reservoir enters no faster than sound, so a supersonic stream is given as a far field.
            const GasState<double> stream = stateAt(design_.mach.value_or(0));
            std::ranges::find(project_.links, inlet.name, &Link::name)->kind = LinkKind::Farfield;
            inlet.totalPressure = inlet.totalTemperature = flowCase.cascade.inletMach = std::nullopt;
            inlet.state.pressure = withDigits(stream.pressure, 6);
            inlet.state.temperature = withDigits(stream.temperature, 6);
            inlet.state.mach = design_.mach;
        }
        if (design_.reducedFrequency > 0.0) {
            flowCase.vibration.mode = design_.mode;
            flowCase.vibration.reducedFrequencies = {design_.reducedFrequency.value_or(0)};
            flowCase.vibration.speedOf = design_.machAt;
        }
        if (!profile_.sharpTail) {
            // Nothing but viscosity tells the gas where to leave a round tail.
            flowCase.physics.model = Model::SpalartAllmaras;
            flowCase.physics.yPlus = 0.5;
        }
        tidyBoundaries(project_);
        project_.title = "Cascade";
        project_.view.repeat = 3;
    }

    static constexpr std::array ringNames{"below", "nose", "above", "tail"};
    static constexpr double edgeCell = 0.007;
    static std::string radial(int corner) { return "radial" + std::to_string(corner + 1); }
    double noseCell() const { return profile_.sharpNose ? 0.001 : edgeCell; }
    double tailCell() const { return profile_.sharpTail ? 0.003 : edgeCell; }

    const CascadeDesign& design_;
    const BladeProfile& profile_;
    double chord_, fineness_;
    Point pitch_, along_, upstream_, downstream_;
    Project project_ = emptyProject();
    std::vector<Station> loop_;
    /// The first station of the upper surface.
    int nose_ = 0;
    /// The first is repeated, one turn further on.
    std::array<int, 5> corners_{};
    /// The thickness of the O-grid.
    double offset_ = 0;
    /// Of the camber line at the tail, degrees.
    double exitAngle_ = 0;
};

std::vector<double> dimensionsOf(const BladeDrawing& drawing) {
    std::vector<double> values;
    for (const Number& value :
         {drawing.chord, drawing.pitch, drawing.stagger, drawing.inflowAngle, drawing.clearance, drawing.fineness}) {
        values.insert(values.end(), value.value_or(NAN));
    }
    return values;
}

template <class Item>
void replaceNamesakes(std::vector<Item>& items, const std::vector<Item>& fresh) {
    for (const Item& item : fresh) {
        const auto old = std::ranges::find(items, item.name, &Item::name);
        (old != items.end() ? *old : items.emplace_back()) = item;
    }
}

template <class Choice>
ChoiceOf choiceOf(Choice& value) {
    return {choices(value), [&value] { return static_cast<std::size_t>(value); },
            [&value](std::size_t index) { value = static_cast<Choice>(index); }};
}

} // namespace

std::vector<Entry> CascadeDesign::entries() {
    return {{{"profile", "Profile, or a file of points"},
             &profile,
             {"configuration_10", "naca 4406", "arcs 0.05 -0.01", "plate"}},
            {rowChordSetting, &chord, {}},
            {pitchSetting, &pitch, {}},
            {staggerSetting, &stagger, {}},
            {inflowAngleSetting, &inflowAngle, {}},
            {{"mach", "Mach number", "", {0.01, 2}}, &mach, {}},
            {{"mach_at", "That Mach number is at the"}, choiceOf(machAt), {}},
            {{"total_pressure", "Total pressure", "Pa", positive}, &totalPressure, {}},
            {{"total_temperature", "Total temperature", "K", positive}, &totalTemperature, {}},
            {{"mode", "Vibration"}, choiceOf(mode), {}},
            {{"reduced_frequency", "Reduced frequency (0: steady only)", "", notNegative}, &reducedFrequency, {}},
            {clearanceSetting, &clearance, {}},
            {finenessSetting, &fineness, {}}};
}

Project cascadeProject(const CascadeDesign& design, const BladeProfile& profile) {
    Project project = RowBuilder(design, profile).build();
    const std::optional<BladeProfile> known = builtInProfile(design.profile);
    if (known && known->upper == profile.upper && known->lower == profile.lower) {
        project.bladeDrawing = {Origin(),         design.profile,  design.chord,
                                design.pitch,     design.stagger,  design.inflowAngle,
                                design.clearance, design.fineness, {}};
        project.bladeDrawing.drawn = dimensionsOf(project.bladeDrawing);
    }
    return project;
}

void redrawBladeRow(Project& project) {
    BladeDrawing& drawing = project.bladeDrawing;
    const std::vector<double> wanted = dimensionsOf(drawing);
    if (drawing.profile.empty() || drawing.origin.faulty || wanted == drawing.drawn) {
        return;
    }
    const std::optional<BladeProfile> profile = builtInProfile(drawing.profile);
    if (!profile || std::ranges::any_of(wanted, [](double value) { return std::isnan(value); })) {
        throw Failure({}, {"The blade row needs a built-in profile and all six of its dimensions."},
                      {"Give them, or remove the blade row ([blade_row]) to keep the lines as they are."});
    }
    CascadeDesign design;
    std::tie(design.chord, design.pitch, design.stagger, design.inflowAngle, design.clearance, design.fineness) =
        std::tie(drawing.chord, drawing.pitch, drawing.stagger, drawing.inflowAngle, drawing.clearance,
                 drawing.fineness);
    const Project fresh = RowBuilder(design, *profile).build();
    replaceNamesakes(project.lines, fresh.lines);
    replaceNamesakes(project.areas, fresh.areas);
    if (!project.grids.empty()) {
        project.grids.front().ribbons = fresh.grids.front().ribbons;
        project.grids.front().wallOffset = fresh.grids.front().wallOffset;
    }
    for (Case& flowCase : project.cases) {
        for (Points* chord : {&flowCase.cascade.chord, &flowCase.vibration.chord}) {
            *chord = chord->empty() ? Points() : fresh.cases.front().cascade.chord;
        }
        for (Boundary& boundary : flowCase.boundaries) {
            constexpr std::size_t inflowAngle = 3;
            if (drawing.drawn.size() == wanted.size() && boundary.state.angle == drawing.drawn[inflowAngle]) {
                boundary.state.angle = drawing.inflowAngle;
            }
        }
    }
    drawing.drawn = wanted;
}

} // namespace floret
