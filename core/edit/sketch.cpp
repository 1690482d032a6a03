#include "core/edit/sketch.h"

#include "core/edit/project_tree.h"
#include "core/edit/references.h"

namespace floret {
namespace {

using Remap = std::function<std::vector<Stretch>(Stretch)>;

Pieces remapped(const Pieces& pieces, const std::vector<Line>& before, const std::vector<Line>& after,
                const Remap& remap) {
    Pieces result;
    for (const std::string& piece : pieces) {
        const std::vector<Stretch> old = stretchesOf(before, {piece});
        std::vector<Stretch> now = old.empty() ? old : remap(old.front());
        std::erase_if(now, [](const Stretch& stretch) { return stretch.first >= stretch.last; });
        const Pieces written = old.empty() ? Pieces{piece} : piecesOf(after, now);
        result.insert(result.end(), written.begin(), written.end());
    }
    return result;
}

/// Dimensions stay on their corners, and go if one of those does.
void carryDimensionsOver(Project& project, const std::vector<Line>& lines) {
    const double tolerance = project.dimensions.empty() ? 0 : SketchView(project.lines).tolerance();
    for (Dimension& dimension : project.dimensions) {
        for (std::string& point : dimension.points) {
            point = nameOfPoint(lines, pointCalled(project.lines, point), tolerance);
        }
    }
    std::erase_if(project.dimensions, [](const Dimension& own) { return std::ranges::count(own.points, "") > 0; });
}

void replaceLines(Project& project, std::vector<Line> lines, const Remap& remap) {
    for (Pieces* pieces : allPieces(project)) {
        *pieces = remapped(*pieces, project.lines, lines, remap);
    }
    carryDimensionsOver(project, lines);
    project.lines = std::move(lines);
}

void insertAt(Project& project, int line, int index, Point point) {
    std::vector<Line> lines = project.lines;
    lines[line].points.insert(lines[line].points.begin() + index, point);
    replaceLines(project, lines, [&](Stretch stretch) {
        const auto shifted = [&](int old) { return old + (stretch.line == line && old >= index ? 1 : 0); };
        return std::vector<Stretch>{{stretch.line, shifted(stretch.first), shifted(stretch.last)}};
    });
}

void splitAt(Project& project, int line, int index) {
    std::vector<Line> lines = project.lines;
    Line rest = lines[line];
    // The parts of wall_1 are wall_2 and so on, and not wall_1_1.
    const std::size_t mark = rest.name.find_last_not_of("0123456789");
    const bool isPart =
        mark != std::string::npos && rest.name[mark] == '_' && named(lines, rest.name.substr(0, mark)) != nullptr;
    rest.name = freshName(lines, isPart ? rest.name.substr(0, mark + 1) : rest.name + '_');
    rest.points.erase(rest.points.begin(), rest.points.begin() + index);
    lines[line].points.resize(index + 1);
    lines.push_back(rest);
    replaceLines(project, lines, [&](Stretch stretch) {
        if (stretch.line != line) {
            return std::vector{stretch};
        }
        return std::vector<Stretch>{
            {line, stretch.first, std::min(stretch.last, index)},
            {static_cast<int>(lines.size()) - 1, std::max(stretch.first - index, 0), stretch.last - index}};
    });
}

void dropEmptied(Project& project, const Project& before) {
    const auto emptied = [](const Pieces& now, const Pieces& old) { return now.empty() && !old.empty(); };
    std::erase_if(project.areas, [&](const Area& area) {
        const Area& old = *named(before.areas, area.name);
        return emptied(area.left, old.left) || emptied(area.top, old.top) || emptied(area.right, old.right) ||
               emptied(area.bottom, old.bottom);
    });
    std::erase_if(project.links,
                  [&](const Link& link) { return emptied(link.on, named(before.links, link.name)->on); });
    dropOrphans(project);
}

/// A point where two spans cross, away from the ends of the first.
std::optional<Point> crossingOf(const SketchView& view, Stretch first, Stretch second) {
    const Span& own = view.span(first);
    const Span& other = view.span(second);
    if (!own.bounds().reaches(other.bounds(), 0.01 * (own.length() + other.length()))) {
        return std::nullopt;
    }
    const int starts = own.isStraight() && other.isStraight() ? 1 : 6;
    for (int start = 0; start < starts; ++start) {
        double along = own.length() * (start + 0.5) / starts;
        for (int newtonStep = 0; newtonStep < 8; ++newtonStep) {
            const double across = other.nearest(own.at(along));
            const double sine = cross(own.tangent(along), other.tangent(across));
            if (std::abs(sine) < 1e-3) {
                break;
            }
            if (distance(own.at(along), other.at(across)) < 1e-3 * view.tolerance()) {
                if (std::min(along, own.length() - along) > 1e3 * view.tolerance()) {
                    return view.tidied(other.at(across));
                }
                break;
            }
            along = std::clamp(along + cross(other.at(across) - own.at(along), other.tangent(across)) / sine, 0.0,
                               own.length());
        }
    }
    return std::nullopt;
}

/// Makes the first join that is missing, and says whether there was one.
bool joinOnce(Project& project, const std::function<bool(const Line&)>& concerned) {
    const SketchView view(project.lines);
    const double apart = 1e3 * view.tolerance();
    const std::vector<Stretch> spans = view.spans();
    for (const bool crossings : {false, true}) {
        for (const Stretch& own : spans) {
            const Span& span = view.span(own);
            for (const Stretch& other : spans) {
                if (own == other || !(concerned(project.lines[own.line]) || concerned(project.lines[other.line])) ||
                    !span.bounds().reaches(view.span(other).bounds(),
                                           0.01 * (span.length() + view.span(other).length()))) {
                    continue;
                }
                std::optional<Point> point = crossings ? crossingOf(view, own, other) : std::nullopt;
                for (const Point end : {view.span(other).at(0), view.span(other).at(HUGE_VAL)}) {
                    const double along = span.nearest(end);
                    if (distance(span.at(along), end) <= view.tolerance() &&
                        std::min(along, span.length() - along) > apart) {
                        point = end;
                    }
                }
                if (point) {
                    insertPoint(project, own, *point);
                    return true;
                }
            }
        }
    }
    return false;
}

} // namespace

std::string addLine(Project& project, std::vector<Point> points, Shape shape) {
    std::string name = freshName(project.lines, "line");
    project.lines.push_back({Origin(), name, shape, std::move(points)});
    joinLines(project, name);
    return name;
}

void joinLines(Project& project, const std::string& only) {
    // Curves that are drawn over each other shift a little with each new point, and would never be done.
    constexpr int mostJoins = 200;
    const auto concerned = [&](const Line& line) {
        return only.empty() || line.name == only || line.name.starts_with(only + '_');
    };
    for (int join = 0; join < mostJoins && joinOnce(project, concerned); ++join) {
    }
}

void insertPoint(Project& project, Stretch span, Point point) {
    const bool arc = isArc(project.lines[span.line]);
    const Span curve = SketchView({project.lines[span.line]}).span({0, span.first, span.last});
    insertAt(project, span.line, span.last, point);
    if (arc) {
        const double along = curve.nearest(point);
        insertAt(project, span.line, span.first == 0 ? 1 : 3,
                 curve.at(span.first == 0 ? along / 2 : (along + curve.length()) / 2));
        splitAt(project, span.line, 2);
    }
}

void splitLine(Project& project, int line, int index) {
    if (index <= 0 || index + 1 >= std::ssize(project.lines[line].points)) {
        throw Failure({}, {"A line cannot be split at its end."}, {"Choose a point inside it, or insert one first."});
    }
    if (isArc(project.lines[line])) {
        const SketchView view({project.lines[line]});
        for (const int first : {1, 0}) {
            const Span& span = view.span({0, first, first + 1});
            insertAt(project, line, first + 1, span.at(span.length() / 2));
        }
        index = 2;
    }
    splitAt(project, line, index);
}

void breakLinesAt(Project& project, Point place) {
    const SketchView view(project.lines);
    if (const auto hit = view.spanNear(place, HUGE_VAL); hit && !view.pointNear(place, view.tolerance())) {
        insertPoint(project, hit->place, place);
    }
    for (int line = 0; line < std::ssize(project.lines); ++line) {
        for (int index = 1; index + 1 < std::ssize(project.lines[line].points); ++index) {
            if (distance(project.lines[line].points[index], place) <= view.tolerance()) {
                splitLine(project, line, index);
            }
        }
    }
}

void reshapeLine(Project& project, int line, std::vector<Point> points, Shape shape) {
    std::vector<Line> lines = project.lines;
    const Stretch whole{line, 0, static_cast<int>(points.size()) - 1};
    lines[line] = {Origin(), lines[line].name, shape, std::move(points)};
    replaceLines(project, lines, [&](Stretch stretch) { return std::vector{stretch.line == line ? whole : stretch}; });
}

void removePoint(Project& project, int line, int index) {
    if (project.lines[line].points.size() <= 2) {
        removeLines(project, {project.lines[line].name});
        return;
    }
    const Project before = project;
    std::vector<Line> lines = project.lines;
    lines[line].points.erase(lines[line].points.begin() + index);
    if (lines[line].shape == Shape::Arc) {
        lines[line].shape = Shape::Polyline;
    }
    replaceLines(project, lines, [&](Stretch stretch) {
        const auto shifted = [&](int old) { return stretch.line == line && old >= std::max(index, 1) ? old - 1 : old; };
        return std::vector<Stretch>{{stretch.line, shifted(stretch.first), shifted(stretch.last)}};
    });
    dropEmptied(project, before);
}

void removeLines(Project& project, const LineSet& names) {
    const Project before = project;
    std::vector<Line> lines = project.lines;
    std::erase_if(lines, [&](const Line& line) { return names.contains(line.name); });
    replaceLines(project, lines, [&](Stretch stretch) {
        const Line* kept = named(lines, before.lines[stretch.line].name);
        return kept == nullptr
                   ? std::vector<Stretch>()
                   : std::vector<Stretch>{{static_cast<int>(kept - lines.data()), stretch.first, stretch.last}};
    });
    dropEmptied(project, before);
}

void moveCorners(Project& project, const std::vector<Point>& corners, const Transform& transform) {
    const double tolerance = SketchView(project.lines).tolerance();
    for (Line& line : project.lines) {
        for (Point& point : line.points) {
            const auto corner =
                std::ranges::find_if(corners, [&](Point other) { return distance(point, other) <= tolerance; });
            if (corner != corners.end()) {
                point = transform(*corner);
            }
        }
    }
}

std::vector<Point> pointsOf(const Project& project, const LineSet& names) {
    std::vector<Point> points;
    for (const Line& line : project.lines) {
        if (names.contains(line.name)) {
            points.insert(points.end(), line.points.begin(), line.points.end());
        }
    }
    return points;
}

LineSet copyLines(Project& project, const LineSet& names, const Transform& transform) {
    const std::vector<Line> before = project.lines;
    std::map<int, int> copyOf;
    LineSet copies;
    for (int index = 0; index < std::ssize(before); ++index) {
        if (Line copy = before[index]; names.contains(copy.name)) {
            copy.name = freshName(project.lines, "line");
            std::ranges::transform(copy.points, copy.points.begin(), transform);
            copyOf[index] = static_cast<int>(project.lines.size());
            copies.insert(copy.name);
            project.lines.push_back(std::move(copy));
        }
    }
    for (Area copy : std::vector(project.areas)) {
        bool whole = true;
        for (Pieces* side : {&copy.left, &copy.top, &copy.right, &copy.bottom}) {
            *side = remapped(*side, before, project.lines, [&](Stretch stretch) {
                whole = whole && copyOf.contains(stretch.line);
                return std::vector<Stretch>{{whole ? copyOf[stretch.line] : stretch.line, stretch.first, stretch.last}};
            });
        }
        if (whole) {
            copy.name = freshName(project.areas, "area");
            project.areas.push_back(std::move(copy));
        }
    }
    return copies;
}

LineSet repeatLines(Project& project, const LineSet& names, int count, const Transform& step) {
    constexpr std::size_t mostPoints = 20'000;
    if (pointsOf(project, names).size() * count > mostPoints) {
        throw Failure({}, {"That would make more than %1 points.", mostPoints}, {"Ask for fewer copies."});
    }
    LineSet all = names;
    LineSet latest = names;
    for (int copy = 1; copy < count; ++copy) {
        latest = copyLines(project, latest, step);
        all.insert(latest.begin(), latest.end());
    }
    return all;
}

} // namespace floret
