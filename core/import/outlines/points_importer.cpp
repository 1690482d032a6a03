#include "core/import/outlines/points_importer.h"

#include "core/base/files.h"
#include "core/edit/templates.h"
#include "core/geometry/curve.h"
#include "core/import/outlines/airfoil_grid.h"
#include "core/import/starting_project.h"
#include "core/import/text_scanning.h"

namespace floret {
namespace {

/// A curve that was sampled turns a little at many points. A drawn outline has corners, or straight stretches.
bool seemsSmooth(const std::vector<Point>& points) {
    constexpr double corner = 25 * radiansPerDegree;
    constexpr std::size_t fewest = 6;
    constexpr double straight = 1e-6;
    std::vector<double> angles;
    for (std::size_t index = 2; index < points.size(); ++index) {
        angles.push_back(turn(points[index - 1] - points[index - 2], points[index] - points[index - 1]));
    }
    std::size_t bends = 0;
    for (std::size_t index = 0; index < angles.size(); ++index) {
        if (std::abs(angles[index]) > corner) {
            return false;
        }
        const bool inflection =
            index > 0 && index + 1 < angles.size() && angles[index - 1] * angles[index + 1] < -straight * straight;
        bends += std::abs(angles[index]) > straight || inflection ? 1 : 0;
    }
    return points.size() >= fewest && 10 * bends >= 9 * (points.size() - 2);
}

/// Without repeated points. A new curve starts after one that has come back to its first point.
std::vector<std::vector<Point>> curvesOf(const PointList& list) {
    Bounds bounds;
    std::ranges::for_each(list.rows, [&](const TablePoint& row) { bounds.include(row.point); });
    const double same = 1e-9 * bounds.diagonal();
    std::vector<std::vector<Point>> curves(1);
    for (const TablePoint& row : list.rows) {
        std::vector<Point>& curve = curves.back();
        if (curve.size() > 2 && distance(curve.front(), row.point) <= same) {
            curve.push_back(Point(curve.front()));
            curves.emplace_back();
        } else if (curve.empty() || distance(curve.back(), row.point) > same) {
            curve.push_back(row.point);
        }
    }
    std::erase_if(curves, [](const std::vector<Point>& curve) { return curve.size() < 2; });
    if (curves.empty()) {
        throw Failure(Problem{{{}, list.rows.front().line}, {"The file has only one point."}, {"Give at least two."}});
    }
    return curves;
}

class PointsImporter : public Importer {
public:
    explicit PointsImporter(const std::filesystem::path& path)
        : text_(readTextFile(path)), stem_(excerptOf(path.stem().string())), usual_(readPointList(text_, {})) {}

    Text description() const override {
        Problems notes;
        const std::optional<Airfoil> airfoil = airfoilOf(usual_, notes);
        return {!airfoil || !airfoil->normalised ? "A list of %1 points."
                : usual_.counts                  ? "An airfoil of %1 points, in Lednicer's layout."
                                                 : "An airfoil of %1 points.",
                usual_.rows.size()};
    }

    Words keys(const ImportOptions& options, bool adding) const override {
        Problems notes;
        const std::optional<Airfoil> airfoil = airfoilOf(usual_, notes);
        const bool section = airfoil && airfoil->normalised;
        Words keys{"as", "unit", "columns"};
        if (options.as == PointsAs::Line || (options.as == PointsAs::Auto && !section)) {
            keys.insert(keys.end(), {section ? "chord" : "shape", "shift"});
            keys.insert(keys.end(), adding ? 0 : 1, "axisymmetric");
        } else if (adding) {
            keys.insert(keys.end(), {"chord", "shift", "angle"});
        } else {
            const Words stream = streamKeys();
            keys.insert(keys.end(), {"chord", "fineness"});
            keys.insert(keys.end(), stream.begin(), stream.end());
        }
        return keys;
    }

    Imported make(const ImportOptions& options) const override {
        const Reading reading = read(options);
        if (!reading.airfoil || options.as == PointsAs::Line) {
            return projectOfLines(linesOf(reading, options), reading.title, options, reading.notes);
        }
        const Airfoil& airfoil = *reading.airfoil;
        const double chord = reading.scale * airfoil.chord;
        const double fineness = options.fineness.value_or(1);
        const Point leadingEdge = placedPoint({airfoil.front, 0}, reading.scale, options);
        Imported imported{emptyProject(), reading.notes};
        Project& project = imported.project;
        project.title = reading.title;
        if (options.as == PointsAs::Body) {
            project.bodies.push_back(bodyOf(airfoil, reading.scale, options));
            boxInAirfoil(project, leadingEdge, chord, fineness);
        } else {
            Airfoil closed = withClosedTail(airfoil, imported.notes);
            std::ranges::for_each(closed.points,
                                  [&](Point& point) { point = placedPoint(point, reading.scale, options); });
            closed.front = leadingEdge.x;
            closed.chord = chord;
            surroundAirfoil(project, closed, options.as != PointsAs::OGrid, fineness);
        }
        addStream(project, options, chord, options.reynolds ? Model::SpalartAllmaras : Model::Euler);
        Case& flowCase = project.cases.front();
        if (options.as != PointsAs::Body && flowCase.physics.model > Model::Laminar) {
            // The values that the manual suggests for these models.
            flowCase.physics.yPlus = flowCase.physics.model == Model::Sst ? 0.2 : 0.5;
        }
        flowCase.reference.length = withDigits(chord, 12);
        flowCase.reference.centre = Point{withDigits(leadingEdge.x + chord / 4, 12), leadingEdge.y};
        Chart& chart = project.charts.emplace_back();
        chart.name = "pressure";
        chart.trace.kind = TraceKind::Link;
        chart.trace.of = "foil";
        chart.quantity = "pressure_coefficient";
        chart.inverted = true;
        return imported;
    }

    Imported addTo(const Project& project, const ImportOptions& options) const override {
        if (options.as == PointsAs::CGrid || options.as == PointsAs::OGrid) {
            throw Failure({}, {"A grid round an airfoil is a project of its own."},
                          {"Add the points as a line or as a body."});
        }
        const Reading reading = read(options);
        // A body would turn a project of areas into a Cartesian one.
        const bool asLine = options.as == PointsAs::Line || (options.as == PointsAs::Auto && !project.areas.empty());
        if (!reading.airfoil || asLine) {
            ImportOptions forLines = options;
            forLines.as = PointsAs::Line;
            Imported imported = Importer::addTo(project, forLines);
            if (options.angle.value_or(0) != 0) {
                imported.notes.warning({}, {"The angle turns only a body, and this is added as a line."},
                                       {"Turn the line in the drawing, or add it as a body."});
            }
            return imported;
        }
        Imported imported{project, reading.notes};
        Body& body = imported.project.bodies.emplace_back(bodyOf(*reading.airfoil, reading.scale, options));
        body.name = unusedName(project, body.name);
        body.angleOfAttack = options.angle.value_or(0) != 0 ? options.angle : Number();
        imported.next = {"The body '%1' is added. Put a wall link on it to get its forces.", body.name};
        return imported;
    }

private:
    struct Reading {
        PointList list;
        std::optional<Airfoil> airfoil;
        /// Metres for a unit of the file.
        double scale = 1;
        std::string title;
        Problems notes;
    };

    Reading read(const ImportOptions& options) const {
        Reading reading;
        reading.list = options.columns.empty() ? usual_ : readPointList(text_, options.columns);
        const PointList& list = reading.list;
        reading.notes = list.notes;
        reading.title = stem_;
        reading.scale = options.metresPerUnit(list.metresPerUnit);
        Problems notes = list.notes;
        const std::optional<Airfoil> airfoil = airfoilOf(list, notes);
        const bool asked = options.as > PointsAs::Line;
        if (airfoil && (asked || airfoil->normalised)) {
            const bool perCent = airfoil->chord == 100 && options.unit == "auto" && list.metresPerUnit == 1;
            if (!options.chord && airfoil->normalised && airfoil->chord != 1) {
                notes.warning({},
                              {"The chord is %1 in the file, and is taken as %2 m.", airfoil->chord,
                               perCent ? 1 : airfoil->chord * reading.scale},
                              {"Give the chord or the unit if that is wrong."});
            }
            reading.scale = options.chord ? *options.chord / airfoil->chord : perCent ? 0.01 : reading.scale;
            reading.title = list.title.empty() ? stem_ : list.title;
            reading.airfoil = airfoil;
            reading.notes = notes;
        } else if (asked) {
            throw Failure({}, {"The points do not go once round a section."},
                          {"Give at least 8 in order, with the chord along x, or import them as a line."});
        } else if (list.counts) {
            reading.notes.warning({},
                                  {"The file has an airfoil's layout, but its %1 and %2 points enclose no section.",
                                   (*list.counts)[0], (*list.counts)[1]},
                                  {"They are imported as an open line."});
        }
        return reading;
    }

    static Body bodyOf(const Airfoil& airfoil, double scale, const ImportOptions& options) {
        Body body;
        body.name = "foil";
        for (const Point point : airfoil.points) {
            body.section.push_back(
                {withDigits((point.x - airfoil.front) / airfoil.chord, 12), withDigits(point.y / airfoil.chord, 12)});
        }
        body.leadingEdge = placedPoint({airfoil.front, 0}, scale, options);
        body.chord = withDigits(scale * airfoil.chord, 12);
        return body;
    }

    static std::vector<Line> linesOf(const Reading& reading, const ImportOptions& options) {
        std::vector<Line> lines;
        if (const std::optional<Airfoil>& airfoil = reading.airfoil) {
            lines.push_back(
                {Origin(), "foil", hasSharpNose(*airfoil) ? Shape::Polyline : Shape::Spline, airfoil->points});
            if (airfoil->gap() > 1e-9 * airfoil->chord) {
                lines.push_back({Origin(), "base", Shape::Polyline, {airfoil->points.back(), airfoil->points.front()}});
            }
        } else {
            for (const std::vector<Point>& curve : curvesOf(reading.list)) {
                const bool smooth =
                    options.shape == PointsShape::Auto ? seemsSmooth(curve) : options.shape == PointsShape::Spline;
                lines.push_back({Origin(), Text("line%1", lines.size() + 1).render(),
                                 smooth ? Shape::Spline : Shape::Polyline, curve});
            }
        }
        for (Line& line : lines) {
            std::ranges::for_each(line.points,
                                  [&](Point& point) { point = placedPoint(point, reading.scale, options); });
        }
        return lines;
    }

    std::string text_, stem_;
    /// With the columns that were worked out.
    PointList usual_;
};

} // namespace

std::unique_ptr<Importer> pointsImporter(const std::filesystem::path& path) {
    return std::make_unique<PointsImporter>(path);
}

} // namespace floret
