#include "core/analysis/integrals.h"
#include "core/analysis/tables.h"
#include "core/project/settings.h"

#include <numeric>

namespace floret {
namespace {

/// Collects the rows of a profile. The quantities stand between the place and any further columns.
class ProfileBuilder {
public:
    ProfileBuilder(const Analysis& analysis, const std::vector<std::string>& names, const std::vector<Column>& further,
                   Reach reach = Reach::Field)
        : quantities_(chosenQuantities(analysis, names, reach)), columns_{{"x", "m"}, {"y", "m"}, {"distance", "m"}} {
        for (const Quantity& quantity : quantities_) {
            columns_.push_back({quantity.name, quantity.unit});
        }
        columns_.insert(columns_.end(), further.begin(), further.end());
    }

    /// With no distance, that grows by the step from the place before.
    void add(Point place, Number distance, const std::function<double(const Quantity&)>& valueOf, const Values& further,
             bool afterGap = false) {
        if (afterGap) {
            gaps_.push_back(values_.size() / columns_.size());
        }
        covered_ = distance.value_or(values_.empty() ? 0 : covered_ + length(place - last_));
        last_ = place;
        values_.insert(values_.end(), {place.x, place.y, covered_});
        std::ranges::transform(quantities_, std::back_inserter(values_), valueOf);
        values_.insert(values_.end(), further.begin(), further.end());
    }

    Profile profile() {
        const auto width = std::ssize(columns_);
        const std::size_t rows = values_.size() / width;
        return {{columns_, rows,
                 [width, all = std::make_shared<Values>(std::move(values_))](std::size_t row, Values& values) {
                     std::copy_n(all->begin() + static_cast<std::ptrdiff_t>(row) * width, width,
                                 std::back_inserter(values));
                 }},
                gaps_};
    }

private:
    std::vector<Quantity> quantities_;
    std::vector<Column> columns_;
    Values values_;
    std::vector<std::size_t> gaps_;
    Point last_;
    double covered_ = 0;
};

Column totalColumn(const Analysis& analysis, const char* name, std::string_view unit) {
    return {name, analysis.snapshot().units.label(analysis.mesh().axisymmetric ? unit : perMetreOfDepth(unit))};
}

/// The rows and columns of an area, or of the box of a Cartesian grid.
class GridLines {
public:
    GridLines(const Mesh& mesh, const std::string& area) : mesh_(mesh) {
        const std::vector<std::string> names = areaNames(mesh);
        block_ =
            area.empty() && names.size() == 1 ? 0 : static_cast<int>(std::ranges::find(names, area) - names.begin());
        if (block_ == std::ssize(names)) {
            throw Failure({}, {"The result has no area '%1'.", area},
                          mesh.fittedToOutlines() ? Text("A grid from outlines has no rows or columns. Use a cut.")
                                                  : suggestion(area, names));
        }
        name_ = names[block_];
        if (mesh.cartesian()) {
            numbers_ = mesh.cellsOfLattice();
        }
    }

    const std::string& name() const { return name_; }
    int cells(int axis) const {
        return mesh_.cartesian() ? mesh_.lattice.cells(axis) : mesh_.blocks[block_].cells[axis];
    }
    /// `axis` is the index that runs along the line. None inside a solid.
    std::optional<CellIndex> cellOn(int axis, int line, int along) const {
        const auto [i, j] = axis == 0 ? std::pair(along, line) : std::pair(line, along);
        if (!mesh_.cartesian()) {
            return CellIndex{block_, i, j};
        }
        const int number = numbers_[mesh_.lattice.numberOf(i, j)];
        return number >= 0 ? std::optional(mesh_.indexOf(number)) : std::nullopt;
    }

private:
    const Mesh& mesh_;
    int block_;
    std::string name_;
    std::vector<int> numbers_;
};

Profile gridLine(const Analysis& analysis, const Trace& trace, int axis, const std::vector<std::string>& names) {
    const Mesh& mesh = analysis.mesh();
    const GridLines lines(mesh, trace.of);
    const std::int64_t line = trace.index.value_or(1);
    if (line < 1 || line > lines.cells(1 - axis)) {
        throw Failure({}, {"Area '%1' has no %2 %3.", lines.name(), Text(axis == 0 ? "row" : "column"), line},
                      {"Give a number from 1 to %1.", lines.cells(1 - axis)});
    }
    ProfileBuilder builder(analysis, names, {{"cell", "-"}, {"row", "-"}, {"column", "-"}});
    int last = -1;
    for (int along = 0; along < lines.cells(axis); ++along) {
        if (const std::optional<CellIndex> cell = lines.cellOn(axis, static_cast<int>(line - 1), along)) {
            const Sample sample = sampleOf(analysis, mesh.numberOf(*cell));
            const auto [i, j] = mesh.latticeIndexOf(*cell);
            builder.add(
                sample.position, {}, [&](const Quantity& quantity) { return quantity.of(sample); },
                {sample.cell + 1.0, j + 1.0, i + 1.0}, last >= 0 && along > last + 1);
            last = along;
        }
    }
    return builder.profile();
}

/// The weights of the cells of a grid line, by their volumes or by the mass that flows through them across it.
std::vector<double> weightsAlong(const Analysis& analysis, const std::vector<CellIndex>& cells, int axis,
                                 Weighting weighting) {
    const Mesh& mesh = analysis.mesh();
    Section line;
    for (const CellIndex cell : cells) {
        const std::array<Point, 4> corners = mesh.blocks[cell.block].corners(cell.i, cell.j);
        const FaceShape middle = mesh.faceBetween(between(corners[0], corners[axis == 0 ? 3 : 1], 0.5),
                                                  between(corners[2], corners[axis == 0 ? 1 : 3], 0.5));
        const GasState<double> state =
            analysis.snapshot().mixture.state(analysis.snapshot().cells[mesh.numberOf(cell)]);
        SectionFace& face = line.faces.emplace_back();
        face.shape = middle;
        face.massFlow = state.density() * dot({state.u, state.v}, middle.normal) * middle.area;
    }
    return weightsOf(line, weighting);
}

Profile gridAverages(const Analysis& analysis, const Trace& trace, int axis, const std::vector<std::string>& names) {
    const Mesh& mesh = analysis.mesh();
    const GridLines lines(mesh, trace.of);
    ProfileBuilder builder(analysis, names, {{axis == 0 ? "row" : "column", "-"}});
    for (int line = 0; line < lines.cells(1 - axis); ++line) {
        std::vector<CellIndex> cells;
        for (int along = 0; along < lines.cells(axis); ++along) {
            if (const std::optional<CellIndex> cell = lines.cellOn(axis, line, along)) {
                cells.push_back(*cell);
            }
        }
        if (cells.empty()) {
            continue;
        }
        const auto meanBy = [&](const std::vector<double>& weights, const auto& of) {
            return std::inner_product(
                cells.begin(), cells.end(), weights.begin(), decltype(of(Sample()))(), std::plus(),
                [&](CellIndex cell, double weight) { return weight * of(sampleOf(analysis, mesh.numberOf(cell))); });
        };
        const std::vector<double> weights = weightsAlong(analysis, cells, axis, trace.weighting);
        builder.add(meanBy(weightsAlong(analysis, cells, axis, Weighting::Area),
                           [](const Sample& sample) { return sample.position; }),
                    {}, [&](const Quantity& quantity) { return meanBy(weights, quantity.of); }, {line + 1.0});
    }
    return builder.profile();
}

/// The unbroken part of a section that holds the place at `distance` along it.
void keepPartAt(Section& section, double distance) {
    std::vector<SectionFace>& faces = section.faces;
    const auto nearest = std::ranges::min_element(
        faces, {}, [&](const SectionFace& face) { return std::abs(face.distance - distance); });
    auto first = nearest;
    while (first != faces.begin() && !first->afterGap) {
        --first;
    }
    faces = {first, std::find_if(nearest + 1, faces.end(), [](const SectionFace& face) { return face.afterGap; })};
}

/// Means over whole sections across x, or over the passage square to a centre line.
Profile ductAverages(const Analysis& analysis, const Trace& trace, const std::vector<std::string>& names) {
    constexpr int mostStations = 400;
    const Bounds& bounds = analysis.interpolator().locator().bounds();
    std::vector<SectionFace> stations;
    if (trace.of.empty()) {
        const int count = std::clamp(static_cast<int>(3 * std::sqrt(analysis.mesh().cellCount())), 2, mostStations);
        for (int station = 0; station < count; ++station) {
            SectionFace& face = stations.emplace_back();
            face.distance = (station + 0.5) / count * (bounds.high.x - bounds.low.x);
            face.shape = {{bounds.low.x + face.distance, bounds.low.y}, {0, -1}, 0};
        }
    } else {
        stations = cutSection(analysis, trace.of).faces;
    }
    const Units& units = analysis.snapshot().units;
    ProfileBuilder builder(analysis, names,
                           {totalColumn(analysis, "area", "m2"), totalColumn(analysis, "mass_flow", "kg/s")});
    for (std::size_t index = 0; index < stations.size(); index += (stations.size() - 1) / mostStations + 1) {
        const FaceShape& station = stations[index].shape;
        const Point reach = bounds.diagonal() * station.normal;
        Section section = lineSection(analysis, {station.centre + reach, station.centre - reach});
        if (section.faces.empty()) {
            continue;
        }
        Point place = station.centre;
        if (trace.of.empty()) {
            place.y = (section.faces.front().shape.centre.y + section.faces.back().shape.centre.y) / 2;
        } else {
            keepPartAt(section, bounds.diagonal());
        }
        const std::vector<double> weights = weightsOf(section, trace.weighting);
        const SectionTotals totals = totalsOf(analysis, section);
        builder.add(place, stations[index].distance,
                    [&](const Quantity& quantity) { return meanOf(section, weights, quantity); },
                    {totals.area, totals.massFlow / units.scaleOf("kg/s")});
    }
    return builder.profile();
}

} // namespace

Profile profileOf(const Analysis& analysis, const Section& section, const std::vector<std::string>& quantities) {
    const Units& units = analysis.snapshot().units;
    std::vector<Column> columns{totalColumn(analysis, "area", "m2"),
                                {"normal_x", "-"},
                                {"normal_y", "-"},
                                totalColumn(analysis, "mass_flow", "kg/s")};
    if (section.viscous) {
        columns.insert(columns.end(), {{"friction_x", units.label("Pa")}, {"friction_y", units.label("Pa")}});
    }
    ProfileBuilder builder(analysis, quantities, columns, section.kind ? Reach::Links : Reach::Field);
    for (const SectionFace& face : section.faces) {
        Values further{face.shape.area, face.shape.normal.x, face.shape.normal.y,
                       section.sense() * face.massFlow / units.scaleOf("kg/s") + 0.0};
        if (section.viscous) {
            const Point stress =
                face.shape.area > 0 ? 1 / (face.shape.area * units.scaleOf("Pa")) * face.friction() : Point();
            further.insert(further.end(), {stress.x, stress.y});
        }
        builder.add(
            face.shape.centre, face.distance, [&](const Quantity& quantity) { return quantity.of(face.sample()); },
            further, face.afterGap);
    }
    return builder.profile();
}

Profile profileOf(const Analysis& analysis, const Trace& trace, const std::vector<std::string>& quantities) {
    switch (trace.kind) {
    case TraceKind::Link:
        return profileOf(analysis, linkSection(analysis, trace.of), quantities);
    case TraceKind::Cut:
        return profileOf(analysis, cutSection(analysis, trace.of), quantities);
    case TraceKind::Row:
    case TraceKind::Column:
        return gridLine(analysis, trace, trace.kind == TraceKind::Row ? 0 : 1, quantities);
    case TraceKind::RowAverages:
    case TraceKind::ColumnAverages:
        return gridAverages(analysis, trace, trace.kind == TraceKind::RowAverages ? 0 : 1, quantities);
    default:
        return ductAverages(analysis, trace, quantities);
    }
}

std::optional<std::array<int, 2>> cellsOfArea(const Mesh& mesh, const std::string& area) {
    if (mesh.cartesian()) {
        return std::array{mesh.lattice.cells(0), mesh.lattice.cells(1)};
    }
    const Block* block = named(mesh.blocks, area);
    return block != nullptr ? std::optional(block->cells) : std::nullopt;
}

} // namespace floret
