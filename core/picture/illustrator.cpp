#include "core/picture/illustrator.h"

#include "core/base/measure.h"
#include "core/picture/annotations.h"
#include "core/picture/flow_lines.h"
#include "core/picture/patches.h"
#include "core/theory/overlay.h"

namespace floret {
namespace {

/// The parts of the lines' images that are in view, without points that a pixel could not tell apart.
void addVisible(std::vector<Polyline>& target, const Polyline& line, const Copy& copy, const Viewport& viewport,
                double density) {
    bool drawing = false;
    for (std::size_t index = 1; index < line.size(); ++index) {
        const Point from = copy.placed(line[index - 1]);
        const Point to = copy.placed(line[index]);
        Bounds span{from, from};
        span.include(to);
        const bool visible = viewport.bounds.reaches(span, 0);
        if (visible && !drawing) {
            target.push_back({from});
        }
        if ((visible || drawing) && (!visible || index + 1 == line.size() ||
                                     density * distance(to, target.back().back()) > viewport.metresPerPixel)) {
            target.back().push_back(to);
        }
        drawing = visible;
    }
}

std::vector<Polyline> gridLinesOf(const Mesh& mesh, const Bounds& bounds, int mostCells) {
    std::vector<Polyline> lines;
    for (const Patch& patch : patchesOf(mesh, bounds, mostCells)) {
        const Block& block = mesh.blocks[patch.block];
        for (const int j : patch.rows) {
            std::ranges::transform(patch.columns, std::back_inserter(lines.emplace_back()),
                                   [&](int i) { return block.node(i, j); });
        }
        for (const int i : patch.columns) {
            std::ranges::transform(patch.rows, std::back_inserter(lines.emplace_back()),
                                   [&](int j) { return block.node(i, j); });
        }
    }
    return lines;
}

/// The part of the domain that any of its images shows.
Viewport originalOf(const Viewport& viewport, const std::vector<Copy>& copies, const Bounds& domain) {
    Bounds seen;
    for (const Copy& copy : copies) {
        if (const Bounds part = copy.original(viewport.bounds); part.reaches(domain, 0)) {
            seen.include({std::max(part.low.x, domain.low.x), std::max(part.low.y, domain.low.y)});
            seen.include({std::min(part.high.x, domain.high.x), std::min(part.high.y, domain.high.y)});
        }
    }
    // Close up, the images show places that lie far apart, and only the domain's own is drawn.
    return {seen.low.x <= seen.high.x && seen.diagonal() < 3 * viewport.bounds.diagonal() ? seen : viewport.bounds,
            viewport.metresPerPixel};
}

} // namespace

Illustrator::Illustrator(std::vector<Analysis> analyses, View view, const ShownValues::Extent& otherFrames)
    : analyses_(std::move(analyses)), view_(std::move(view)),
      copies_(copiesOf(analyses_.front().mesh(), analyses_.front().interpolator().locator().bounds(), view_)),
      values_(analyses_, view_, fieldOf(view_), copies_.back()), parts_(values_.panes()) {
    prepare(otherFrames);
    describe();
}

void Illustrator::prepare(const ShownValues::Extent& otherFrames) {
    ShownValues::Extent extent = values_.extent();
    legend_.lowest = extent.lowest;
    legend_.highest = extent.highest;
    extent.include(otherFrames);
    const Scale scale = legend_.scale = scaleOf(extent, view_);
    for (std::size_t pane = 0; pane < parts_.size(); ++pane) {
        const Analysis& analysis = analyses_[pane];
        for (std::size_t image = 0; image < (view_.mirror ? 2U : 1U) && view_.fill != Fill::None; ++image) {
            const std::vector<double>& cells = values_.in(pane, image == 1);
            Shading& shading = parts_[pane].images[image].shading;
            shading.byCell = view_.fill == Fill::Cells;
            for (const double value : shading.byCell ? cells : analysis.interpolator().atNodes(cells)) {
                shading.shares.push_back(static_cast<float>(std::clamp(scale.shareOf(value), -1e3, 1e3)));
            }
        }
        if (view_.sonicLine) {
            const std::vector<double> mach = cellValues(analysis, quantityOf(analysis, "mach"));
            for (Isoline& line : isolinesOf(analysis.interpolator(), analysis.interpolator().atNodes(mach), {1})) {
                parts_[pane].sonicLines.push_back(std::move(line.points));
            }
        }
        if (view_.theory != Theory::None) {
            const Overlay overlay = overlayOf(view_.theory, analysis);
            parts_[pane].theoryLines = overlay.lines;
            legend_.captions = {overlay.lines.empty() ? Text("%1 has no line here", overlay.title)
                                                      : Text("Red on white: %1", overlay.title)};
        }
        if (view_.streamlines) {
            parts_[pane].nodeVelocities = nodeVelocitiesOf(analysis);
        }
        if (view_.vectors) {
            fastest_ = std::max(fastest_, std::ranges::max(cellValues(analysis, quantityOf(analysis, "speed"))) *
                                              analysis.snapshot().units.scaleOf("m/s") / view_.vectorScale.value_or(1));
        }
    }
    if (view_.isolines && (view_.isolineField.empty() || view_.isolineField == fieldOf(view_))) {
        addIsolines(values_, scale);
    } else if (view_.isolines) {
        const ShownValues other(analyses_, view_, view_.isolineField, copies_.back());
        addIsolines(other, scaleOf(other.extent(), {}));
    }
}

void Illustrator::addIsolines(const ShownValues& values, const Scale& scale) {
    std::vector<double> levels =
        view_.isolineValues.empty() ? levelsIn(scale, static_cast<int>(view_.isolineCount.value_or(defaults::isolines)))
                                    : view_.isolineValues;
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    // A level that is exactly the value of a uniform stream would trace its round-off.
    std::vector<double> traced = levels;
    std::ranges::for_each(
        traced, [&](double& level) { level += 1e-6 * (scale.logarithmic ? std::abs(level) : scale.high - scale.low); });
    for (std::size_t pane = 0; pane < parts_.size(); ++pane) {
        const Interpolator& interpolator = analyses_[pane].interpolator();
        for (std::size_t image = 0; image < (view_.mirror ? 2U : 1U); ++image) {
            std::vector<Isoline>& lines = parts_[pane].images[image].isolines;
            lines = isolinesOf(interpolator, interpolator.atNodes(values.in(pane, image == 1)), traced);
            for (Isoline& line : lines) {
                line.level = levels[std::ranges::lower_bound(traced, line.level) - traced.begin()];
            }
        }
    }
    if (&values != &values_ || view_.fill == Fill::None) {
        legend_.captions.push_back(values.unit() == "-" ? Text("Isolines: %1", values.title())
                                                        : Text("Isolines: %1 [%2]", values.title(), values.unit()));
    }
}

void Illustrator::describe() {
    const Snapshot& snapshot = analyses_.front().snapshot();
    const auto measure = [&](double value, const char* unit, int digits) {
        const ShownUnit shown = shownUnit(snapshot.units.label(unit), view_.units);
        return roundedNumber(shown.of(value / snapshot.units.scaleOf(unit)), digits) +
               (shown.name == "-" ? "" : ' ' + shown.name);
    };
    legend_.title = values_.title();
    legend_.unit = values_.unit();
    legend_.filled = view_.fill != Fill::None;
    legend_.map = colourMapOf(view_);
    legend_.lengthUnit = shownUnit("m", view_.units);
    legend_.axes = view_.axes == Showing::Shown;
    legend_.legendPlace = view_.legend;
    legend_.font = view_.font;
    if (snapshot.time > 0 || analyses_.front().result().snapshot->time > 0) {
        legend_.captions.insert(legend_.captions.begin(), {"Time %1", measure(snapshot.time, "s", 6)});
    }
    if (view_.outline != Outlining::None && !backflowOf(snapshot).empty()) {
        legend_.captions.emplace_back("Yellow on black: reversed flow");
    }
    if (view_.sonicLine) {
        legend_.captions.emplace_back("Pink: Mach 1");
    }
    if (fastest_ > 0) {
        const ShownUnit shown = shownUnit(snapshot.units.label("m/s"), view_.units);
        const double unit = shown.factor * snapshot.units.scaleOf("m/s");
        const double decade = unit * std::pow(10, std::floor(std::log10(fastest_ / unit)));
        const double round = decade * std::floor(fastest_ / decade);
        legend_.arrowPixels = view_.spacing.value_or(defaults::arrowSpacing) * round / fastest_;
        legend_.arrowText = measure(round, "m/s", 6);
    }
}

Bounds Illustrator::interest() const {
    const Analysis& first = analyses_.front();
    const Bounds& domain = first.interpolator().locator().bounds();
    const Bounds body = hasDrawing(first.project()) ? interestOf(first.project()) : domain;
    Bounds bounds;
    for (const Copy& copy : copies_) {
        const Bounds image = copy.placed(body.diagonal() < domain.diagonal() / 2 ? body : domain);
        bounds.include(image.low);
        bounds.include(image.high);
    }
    return bounds;
}

Pane Illustrator::drawPane(std::size_t index, const Viewport& viewport, const Detail& detail) const {
    const Analysis& analysis = analyses_[index];
    const Interpolator& interpolator = analysis.interpolator();
    const auto imageIn = [&](const Copy& copy) -> const Image& {
        return parts_[index].images[copy.mirrored() ? 1 : 0];
    };
    Pane pane;
    const auto add = [&](Role role, const std::vector<Polyline>& lines, LinkKind kind = LinkKind::Wall) {
        Strokes& strokes = pane.strokes.emplace_back(Strokes{role, {}, kind});
        for (const Copy& copy : copies_) {
            for (const Polyline& line : lines) {
                addVisible(strokes.lines, line, copy, viewport, 2 * detail.density);
            }
        }
    };
    if (legend_.filled) {
        const bool few = std::ssize(copies_) * analysis.mesh().cellCount() <= detail.mostQuads;
        pane.raster = few ? Raster() : rasterOver(viewport, detail.density);
        for (const Copy& copy : copies_) {
            few ? addToSheet(pane.sheet, interpolator, imageIn(copy).shading, copy)
                : addToRaster(pane.raster, interpolator, imageIn(copy).shading, copy);
        }
    }
    const Viewport original = originalOf(viewport, copies_, interpolator.locator().bounds());
    const double spacing = view_.spacing.value_or(defaults::arrowSpacing);
    if (view_.grid) {
        add(Role::Grid, gridLinesOf(analysis.mesh(), original.bounds, detail.mostGridCells));
    }
    std::vector<Isoline> isolines;
    Strokes& drawn = pane.strokes.emplace_back(Strokes{Role::Isoline, {}});
    for (const Copy& copy : copies_) {
        for (const Isoline& line : imageIn(copy).isolines) {
            addVisible(drawn.lines, line.points, copy, viewport, detail.density);
            while (isolines.size() < drawn.lines.size()) {
                isolines.push_back({line.level, drawn.lines[isolines.size()]});
            }
        }
    }
    if (view_.streamlines) {
        add(Role::Streamline, streamlinesOf(analysis, parts_[index].nodeVelocities, original, spacing, view_.seeds));
    }
    if (fastest_ > 0) {
        add(Role::Arrow, arrowsOf(analysis, original, spacing, fastest_));
    }
    add(Role::SonicLine, parts_[index].sonicLines);
    add(Role::Theory, parts_[index].theoryLines);
    if (view_.outline != Outlining::None) {
        for (const auto& [kind, lines] : bordersOf(analysis.mesh())) {
            const bool seam =
                (kind == LinkKind::Symmetry && view_.mirror) || (kind == LinkKind::Periodic && view_.repeat > 1);
            add(Role::Border, seam ? std::vector<Polyline>() : lines, kind);
        }
        add(Role::Backflow, backflowOf(analysis.snapshot()));
    }
    if (view_.outline == Outlining::Named) {
        addNames(pane, analysis, copies_.size() > 1);
    }
    if (view_.isolineLabels == Showing::Shown) {
        labelIsolines(pane, isolines, viewport);
    }
    std::erase_if(pane.strokes, [](const Strokes& strokes) { return strokes.lines.empty(); });
    if (analyses_.size() > 1) {
        // One case on two grids is told apart by those.
        const auto nameOf = [&](const Analysis& own) {
            const bool twins =
                analyses_.front().result().summary.caseName == analyses_.back().result().summary.caseName;
            return own.result().summary.caseName +
                   (twins && analyses_.front().mesh().cellCount() != analyses_.back().mesh().cellCount()
                        ? Text(" (%n cells)", own.mesh().cellCount()).render()
                        : "");
        };
        const std::string other = view_.compare == previousRun ? previousRun : nameOf(analyses_.back());
        pane.title = index > 0 ? other : nameOf(analysis) + (parts_.size() == 1 ? " − " + other : "");
    }
    return pane;
}

Picture Illustrator::draw(const Viewport& viewport, const Detail& detail) const {
    Picture picture = legend_;
    for (std::size_t pane = 0; pane < parts_.size(); ++pane) {
        picture.panes.push_back(drawPane(pane, viewport, detail));
    }
    if (std::ranges::any_of(picture.panes, [](const Pane& pane) {
            return std::ranges::count(pane.labels, Role::Separation, &Label::role) > 0;
        })) {
        picture.captions.emplace_back("S: separation, R: reattachment");
    }
    if (const Pane& pane = picture.panes.front();
        view_.outline == Outlining::Named && std::ranges::count(pane.strokes, LinkKind::Symmetry, &Strokes::kind) > 0 &&
        std::ranges::count(pane.labels, LinkKind::Symmetry, &Label::kind) == 0) {
        picture.captions.emplace_back("Ochre: the axis");
    }
    return picture;
}

std::optional<Illustrator::Hit> Illustrator::hitAt(std::size_t pane, Point place) const {
    const Analysis& analysis = analyses_[pane];
    for (const Copy& copy : copies_) {
        if (const std::optional<CellIndex> cell = analysis.interpolator().locator().cellAt(copy.original(place))) {
            const int number = analysis.mesh().numberOf(*cell);
            return Hit{number, values_.in(pane, copy.mirrored())[number]};
        }
    }
    return std::nullopt;
}

} // namespace floret
