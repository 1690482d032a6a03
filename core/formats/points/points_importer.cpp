#include "core/formats/points/points_importer.h"

#include "core/edit/templates.h"
#include "core/formats/importing/shape_checks.h"
#include "core/formats/importing/starting_project.h"
#include "core/formats/importing/text_scanning.h"
#include "core/formats/points/airfoil_grid.h"
#include "core/formats/points/value_tables.h"
#include "core/geometry/corners.h"
#include "core/geometry/curve.h"
#include "core/table/table_file.h"
#include "core/table/workbook_reader.h"

namespace floret {
namespace {

bool isOfValues(PointsAs as) {
    return as == PointsAs::Function || as == PointsAs::Profile;
}

bool asksForSection(PointsAs as) {
    return as == PointsAs::CGrid || as == PointsAs::OGrid || as == PointsAs::Body;
}

/// A contour, or the plainer shape that draws the same line.
Shape shapeThrough(const std::vector<Point>& points) {
    constexpr double sameWithin = 1e-4; // of a span's length
    Problems ignored;
    const std::vector<Span> contour = spansOf({Origin(), {}, Shape::Contour, points}, 0, ignored);
    if (std::ranges::all_of(contour, &Span::isStraight)) {
        return Shape::Polyline;
    }
    const auto alike = [](const Span& own, const Span& other) {
        return !own.isStraight() &&
               distance(own.at(own.length() / 3), other.at(other.length() / 3)) < sameWithin * own.length();
    };
    const bool asSpline =
        std::ranges::equal(contour, spansOf({Origin(), {}, Shape::Spline, points}, 0, ignored), alike);
    return asSpline ? Shape::Spline : Shape::Contour;
}

Shape chosenShape(PointsShape choice, const std::vector<Point>& points) {
    switch (choice) {
    case PointsShape::Polyline:
        return Shape::Polyline;
    case PointsShape::Spline:
        return Shape::Spline;
    case PointsShape::Contour:
        return Shape::Contour;
    case PointsShape::Auto:
        break;
    }
    return shapeThrough(points);
}

class PointsImporter : public Importer {
public:
    explicit PointsImporter(std::filesystem::path path)
        : path_(std::move(path)), stem_(excerptOf(path_.stem().string())), inWorkbook_(isWorkbook(path_)),
          text_(textOfTableFile(path_, notesOfFile_)) {
        requireTableWithinLimits(text_, {});
    }

    Text description() const override {
        const std::optional<Reading> reading = readIfClear({});
        if (!reading) {
            return {"A table."};
        }
        const std::size_t count = reading->list.points.size();
        if (reading->list.sections && reading->list.curves.size() > 1) {
            return {"%1 sections of %2 points in all.", reading->list.curves.size(), count};
        }
        return {!reading->airfoil       ? "A list of %n points."
                : reading->list.counted ? "An airfoil of %n points, in Lednicer's layout."
                                        : "An airfoil of %n points.",
                count};
    }

    Words keys(const ImportOptions& options, bool adding) const override {
        Words keys{"as"};
        const auto add = [&](const Words& more) { keys.insert(keys.end(), more.begin(), more.end()); };
        if (inWorkbook_) {
            add({"sheet"});
        }
        add({"columns"});
        if (isOfValues(options.as)) {
            add({"quantity", options.as == PointsAs::Function ? "name" : "link", "case"});
            return keys;
        }
        add({"unit"});
        const std::optional<Reading> reading = readIfClear(options);
        const bool section = reading && reading->airfoil;
        if (!asksForSection(options.as) && (options.as == PointsAs::Line || !section)) {
            // Unless the file can be read, its own fault is the one to report.
            if (!reading || section || reading->list.sections) {
                add({"chord"});
            }
            if (!section) {
                add({"shape"});
            }
            add(adding ? Words{"shift"} : Words{"shift", "axisymmetric"});
        } else if (adding) {
            add({"chord", "shift", "angle"});
        } else {
            add({"chord", "fineness"});
            add(streamKeys());
        }
        return keys;
    }

    Words candidates(std::string_view key) const override { return key == "quantity" ? choices(Profiled()) : Words(); }

    Imported make(const ImportOptions& options) const override {
        if (isOfValues(options.as)) {
            throw Failure({}, {"A function or a profile is part of a case."}, {"Add it to a project."});
        }
        const Reading reading = read(options);
        if (!reading.airfoil || options.as == PointsAs::Line) {
            refuseFlatShape(
                reading.list.points,
                {"Choose the columns of x and y. A straight line can be added to a project that has others."});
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
        if (isOfValues(options.as)) {
            Problems notes;
            const DataTable table = readTable(textOf(options, notes), {});
            Imported imported = options.as == PointsAs::Function ? withFunctionFrom(table, stem_, project, options)
                                                                 : withProfilesFrom(table, project, options);
            std::ranges::for_each(notes.all(), [&](const Problem& note) { imported.notes.add(note); });
            return imported;
        }
        if (options.as == PointsAs::CGrid || options.as == PointsAs::OGrid) {
            throw Failure({}, {"A grid round an airfoil is a project of its own."},
                          {"Add the points as a line or as a body."});
        }
        const Reading reading = read(options);
        // With a body, the grid would no longer be that of the areas.
        const bool asLine = options.as == PointsAs::Line || (options.as == PointsAs::Auto && !project.areas.empty());
        if (!reading.airfoil || asLine) {
            Imported imported = withLinesAdded(project, linesOf(reading, options), reading.notes);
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

    std::string textOf(const ImportOptions& options, Problems& notes) const {
        if (options.sheet.empty()) {
            notes = notesOfFile_;
            return text_;
        }
        return textOfTableFile(path_, notes, options.sheet);
    }

    /// The window asks for the list several times for each change of an option.
    const PointList& listOf(const ImportOptions& options) const {
        const auto choice = std::tuple(options.sheet, options.columns, options.unit != "auto");
        if (!lastList_ || lastList_->first != choice) {
            Problems notes;
            PointList list = readPointList(textOf(options, notes), options.columns, options.unit != "auto");
            std::ranges::for_each(notes.all(), [&](const Problem& note) { list.notes.add(note); });
            return lastList_.emplace(choice, std::move(list)).second;
        }
        return lastList_->second;
    }

    std::optional<Reading> readIfClear(const ImportOptions& options) const {
        try {
            return read(options);
        } catch (const Failure&) {
            return std::nullopt;
        }
    }

    Reading read(const ImportOptions& options) const {
        Reading reading{listOf(options), {}, 1, stem_, {}};
        const PointList& list = reading.list;
        reading.notes = list.notes;
        reading.scale = options.metresPerUnit(list.metresPerUnit.value_or(1));
        Problems notes = list.notes;
        const std::optional<Airfoil> airfoil = airfoilOf(list, notes);
        if (airfoil && (asksForSection(options.as) || airfoil->normalised)) {
            const bool perCent = airfoil->chord == 100 && options.unit == "auto" && !list.metresPerUnit;
            if (perCent) {
                reading.scale = 0.01;
            }
            if (options.chord) {
                reading.scale = *options.chord / airfoil->chord;
            } else if (airfoil->normalised && airfoil->chord != 1) {
                notes.warning({},
                              {"The chord is %1 in the file, and is taken as %2 m.", airfoil->chord,
                               airfoil->chord * reading.scale},
                              {"Give the chord or the unit if that is wrong."});
            }
            reading.title = list.title.empty() ? stem_ : list.title;
            reading.airfoil = airfoil;
            reading.notes = notes;
            return reading;
        }
        if (options.shape == PointsShape::Auto) {
            refuseStrayPoint(list);
        }
        if (asksForSection(options.as)) {
            throw Failure({},
                          list.curves.size() > 1
                              ? Text("The points draw %1 lines, and not one section.", list.curves.size())
                              : Text("The points do not go once round a section."),
                          {"Give at least 8 in order, with the chord along x, or import them as a line."});
        }
        if (list.sections) {
            // A wing of several elements is given in chords of the wing with its flaps stowed.
            reading.scale = options.chord.value_or(reading.scale);
        } else if (list.counted) {
            reading.notes.warning({},
                                  {"The file has an airfoil's layout, but its %1 and %2 points enclose no section.",
                                   list.firstSurface, std::ssize(list.points) - list.firstSurface},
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
            const bool smooth = !hasSharpNose(*airfoil) && cornersOfFlanks(airfoil->points).empty();
            lines.push_back({Origin(), "foil", smooth ? Shape::Spline : Shape::Contour, airfoil->points});
            if (airfoil->gap() > 1e-9 * airfoil->chord) {
                lines.push_back({Origin(), "base", Shape::Polyline, {airfoil->points.back(), airfoil->points.front()}});
            }
        } else {
            for (const std::vector<Point>& curve : reading.list.curves) {
                lines.push_back(
                    {Origin(), Text("line%1", lines.size() + 1).render(), chosenShape(options.shape, curve), curve});
            }
        }
        for (Line& line : lines) {
            std::ranges::for_each(line.points,
                                  [&](Point& point) { point = placedPoint(point, reading.scale, options); });
        }
        return lines;
    }

    std::filesystem::path path_;
    std::string stem_;
    bool inWorkbook_;
    Problems notesOfFile_;
    /// Of the whole file, or of a workbook's first table.
    std::string text_;
    /// With the sheet, the columns and the choice of a unit that it was read for.
    mutable std::optional<std::pair<std::tuple<std::string, std::vector<double>, bool>, PointList>> lastList_;
};

} // namespace

std::unique_ptr<Importer> pointsImporter(const std::filesystem::path& path) {
    return std::make_unique<PointsImporter>(path);
}

bool isPointList(const FileSample& file) {
    return file.bytes.empty() && looksLikePointList(file.text);
}

} // namespace floret
