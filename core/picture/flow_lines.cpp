#include "core/picture/flow_lines.h"

#include "core/picture/streamline_tracer.h"
#include "core/picture/vtk_data.h"

#include <vtkGlyph3D.h>
#include <vtkPointData.h>

#include <deque>
#include <map>

namespace floret {
namespace {

Point velocityAt(const Analysis& analysis, CellIndex cell, Point point) {
    const auto component = [&](int variable) {
        return analysis.interpolator().valueAt(cell, point,
                                               [&](int other) { return analysis.snapshot().cells[other][variable]; });
    };
    return {component(VelocityX), component(VelocityY)};
}

Polyline arrowhead() {
    return {{-1, 0.45}, {0, 0}, {-1, -0.45}};
}

/// Places with a vector each.
struct Glyphs {
    std::vector<Point> places, vectors;

    void add(Point place, Point vector) {
        places.push_back(place);
        vectors.push_back(vector);
    }

    /// A copy of `shape` at each place. The shape is that for the vector (1, 0).
    std::vector<Polyline> drawnAs(const Polyline& shape) const {
        const vtkNew<vtkCellArray> stroke;
        stroke->InsertNextCell(static_cast<int>(shape.size()));
        for (vtkIdType point = 0; point < std::ssize(shape); ++point) {
            stroke->InsertCellPoint(point);
        }
        const vtkNew<vtkPolyData> source;
        source->SetPoints(vtkPointsOf(shape));
        source->SetLines(stroke);
        const vtkNew<vtkPolyData> field;
        field->SetPoints(vtkPointsOf(places));
        field->GetPointData()->SetVectors(vtkVectorsOf(vectors));
        const vtkNew<vtkGlyph3D> glyphs;
        glyphs->SetInputData(field);
        glyphs->SetSourceData(source);
        glyphs->SetScaleModeToScaleByVector();
        glyphs->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
        glyphs->Update();
        return polylinesOf(*glyphs->GetOutput());
    }
};

/// Calls `visit` for the points of a lattice that stays in place as the view is panned.
void forEachLatticePoint(const Bounds& bounds, double pitch, const std::function<void(Point)>& visit) {
    const Point first{std::ceil(bounds.low.x / pitch - 0.5) + 0.5, std::ceil(bounds.low.y / pitch - 0.5) + 0.5};
    for (int column = 0; (first.x + column) * pitch <= bounds.high.x; ++column) {
        for (int row = 0; (first.y + row) * pitch <= bounds.high.y; ++row) {
            visit({(first.x + column) * pitch, (first.y + row) * pitch});
        }
    }
}

/// Chooses where streamlines start and end.
class EvenStreamlines {
public:
    EvenStreamlines(const Analysis& analysis, const std::vector<Point>& nodeVelocities, const Viewport& view,
                    double spacing)
        : analysis_(analysis), view_(view), spacing_(spacing * view.metresPerPixel), step_(1.5 * view.metresPerPixel),
          tracer_(analysis, nodeVelocities, view.bounds, step_) {}

    std::vector<Polyline> trace() {
        std::vector<Point> lattice;
        forEachLatticePoint(view_.bounds, spacing_ / 2, [&](Point point) { lattice.push_back(point); });
        // The main stream comes first, so that it has the longest lines.
        const Point middle = between(view_.bounds.low, view_.bounds.high, 0.5);
        std::ranges::stable_sort(lattice, {}, [&](Point point) { return distance(point, middle); });
        for (const Point point : lattice) {
            for (seeds_.push_back(point); !seeds_.empty(); seeds_.pop_front()) {
                traceFrom(seeds_.front());
            }
        }
        std::ranges::move(heads_.drawnAs(arrowhead()), std::back_inserter(lines_));
        return std::move(lines_);
    }

    std::vector<Polyline> traceThrough(const std::vector<Point>& seeds) {
        // These lines may come near each other. Each ends only where it meets itself.
        for (const Point seed : seeds) {
            footprints_.clear();
            traceFrom(seed);
        }
        std::ranges::move(heads_.drawnAs(arrowhead()), std::back_inserter(lines_));
        return std::move(lines_);
    }

private:
    struct Footprint {
        Point place;
        /// Which line it is on, and how many steps from the seed.
        int line, steps;
    };

    std::pair<std::int64_t, std::int64_t> bucketOf(Point place, int right = 0, int up = 0) const {
        return {static_cast<std::int64_t>(std::floor(place.x / spacing_)) + right,
                static_cast<std::int64_t>(std::floor(place.y / spacing_)) + up};
    }

    bool crowded(Point place, double reach, int steps) const {
        for (int bucket = 0; bucket < 9; ++bucket) {
            const auto found = footprints_.find(bucketOf(place, bucket % 3 - 1, bucket / 3 - 1));
            if (found != footprints_.end() && std::ranges::any_of(found->second, [&](const Footprint& other) {
                    return distance(other.place, place) < reach &&
                           (other.line != count_ || std::abs(other.steps - steps) * step_ > 2 * spacing_);
                })) {
                return true;
            }
        }
        return false;
    }

    bool movesAt(Point place) const {
        const std::optional<CellIndex> cell = analysis_.interpolator().locator().cellAt(place);
        return cell && length(velocityAt(analysis_, *cell, place)) > tracer_.leastSpeed();
    }

    void traceFrom(Point seed) {
        if (!view_.bounds.reaches({seed, seed}, 0) || crowded(seed, 0.95 * spacing_, 0) || !movesAt(seed)) {
            return;
        }
        for (const int sense : {1, -1}) {
            int steps = 0;
            const auto mayGoOn = [&](Point place, Point downstream) {
                steps += sense;
                if (!view_.bounds.reaches({place, place}, 2 * step_) || crowded(place, 0.15 * spacing_, steps)) {
                    return false;
                }
                leaveMarks(place, downstream, steps);
                return true;
            };
            std::ranges::move(tracer_.trace(seed, sense, mayGoOn), std::back_inserter(lines_));
        }
        ++count_;
    }

    void leaveMarks(Point place, Point along, int steps) {
        constexpr int stepsPerSeed = 8;
        constexpr int stepsPerArrowhead = 160;
        footprints_[bucketOf(place)].push_back({place, count_, steps});
        if (steps % stepsPerSeed == 0) {
            seeds_.push_back(place + spacing_ * Point{-along.y, along.x});
            seeds_.push_back(place - spacing_ * Point{-along.y, along.x});
        }
        if ((steps - 2 * stepsPerSeed) % stepsPerArrowhead == 0) {
            heads_.add(place, 6 * view_.metresPerPixel * along);
        }
    }

    const Analysis& analysis_;
    Viewport view_;
    double spacing_, step_;
    StreamlineTracer tracer_;
    Glyphs heads_;
    int count_ = 0;
    std::deque<Point> seeds_;
    std::map<std::pair<std::int64_t, std::int64_t>, std::vector<Footprint>> footprints_;
    std::vector<Polyline> lines_;
};

} // namespace

std::vector<Point> nodeVelocitiesOf(const Analysis& analysis) {
    const Field& cells = analysis.snapshot().cells;
    const auto atNodes = [&](Variable variable) {
        std::vector<double> values(cells.size());
        for (int cell = 0; cell < cells.size(); ++cell) {
            values[cell] = cells[cell][variable];
        }
        return analysis.interpolator().atNodes(values);
    };
    const std::vector<double> u = atNodes(VelocityX);
    std::vector<Point> velocities(u.size());
    std::ranges::transform(u, atNodes(VelocityY), velocities.begin(), [](double x, double y) { return Point{x, y}; });
    return velocities;
}

std::vector<Polyline> streamlinesOf(const Analysis& analysis, const std::vector<Point>& nodeVelocities,
                                    const Viewport& view, double spacing, const std::vector<Point>& seeds) {
    if (seeds.empty()) {
        return EvenStreamlines(analysis, nodeVelocities, view, spacing).trace();
    }
    // A seed that is out of view still sends its line through it.
    Viewport wider = view;
    std::ranges::for_each(seeds, [&](Point seed) { wider.bounds.include(seed); });
    constexpr double mostPixels = 5000;
    wider.metresPerPixel = std::max(view.metresPerPixel, wider.bounds.diagonal() / mostPixels);
    return EvenStreamlines(analysis, nodeVelocities, wider, spacing).traceThrough(seeds);
}

std::vector<Polyline> arrowsOf(const Analysis& analysis, const Viewport& view, double spacing, double fastest) {
    const double pitch = spacing * view.metresPerPixel;
    Glyphs shafts;
    Glyphs heads;
    forEachLatticePoint(view.bounds, pitch, [&](Point point) {
        const std::optional<CellIndex> cell = analysis.interpolator().locator().cellAt(point);
        const Point arrow = cell ? pitch / fastest * velocityAt(analysis, *cell, point) : Point();
        if (length(arrow) > 0.5 * view.metresPerPixel) {
            shafts.add(point, arrow);
            heads.add(point + 0.5 * arrow, std::min(5 * view.metresPerPixel, 0.6 * length(arrow)) * unit(arrow));
        }
    });
    std::vector<Polyline> lines = shafts.drawnAs({{-0.5, 0}, {0.5, 0}});
    std::ranges::move(heads.drawnAs(arrowhead()), std::back_inserter(lines));
    return lines;
}

} // namespace floret
