#include "tests/support/outlines.h"

#include "core/fitting/arrangement.h"
#include "core/geometry/segment.h"
#include "core/mesh/quality.h"
#include "core/topology/bodies.h"

namespace floret::test {
namespace {

class OutlineDrawer {
public:
    explicit OutlineDrawer(unsigned seed) : engine_(seed), scale_(std::pow(10, within(-2, 1))) {}

    RandomOutline drawn(unsigned seed) {
        const bool open = seed % 3 == 2;
        const int exit = seed % 3 == 0 ? addDuct() : seed % 3 == 1 ? addChamber() : addFarField();
        area_ = areaWithin(rim_);
        Project project = projectWithin(rim_);
        rim_.push_back(rim_.front());
        for (int hole = count(open ? 1 : 0, 4); hole > 0; --hole) {
            addHole(project, open);
        }
        const std::string model = std::array{"sa", "sst", "laminar"}[seed / 3 % 3];
        const double reynolds = model == "laminar" ? within(20, 100) : std::pow(10, within(5, 6.5));
        const std::string gas = Text("physics.model = '%1'\ncomponents = [{ name = 'air', viscosity = %2 }]\n", model,
                                     80 * scale_ / reynolds)
                                    .render();
        if (open) {
            project.links = {linkOf("far", LinkKind::Farfield, {"rim"})};
            setCase(project, gas + "boundary.far = { pressure = 1e5, temperature = 300, mach = 0.2 }");
        } else {
            const auto side = [](std::size_t first) {
                return Pieces{Text("rim:%1-%2", first + 1, first + 2).render()};
            };
            project.links = {linkOf("in", LinkKind::Inlet, side(rim_.size() - 2)),
                             linkOf("out", LinkKind::Exit, side(exit))};
            setCase(project, gas + "boundary.in = { total_pressure = 103000, total_temperature = 300 "
                                   "}\nboundary.out.static_pressure = 1e5");
        }
        project.title = std::array{"duct, ", "chamber, ", "far field, "}[seed % 3] + model;
        return {std::move(project), area_};
    }

private:
    double within(double low, double high) { return uniform(engine_, low, high); }
    int count(int least, int most) { return std::uniform_int_distribution(least, most)(engine_); }

    /// From left to right, between two heights.
    std::vector<Point> roughWall(double length, double low, double high) {
        std::vector<Point> points{{0, within(low, high)}};
        while (points.back().x < length - 1) {
            const Point last = points.back();
            points.push_back({last.x + within(0.1, 0.9), count(0, 1) == 0 ? last.y : within(low, high)});
            if (const double height = within(low, high);
                count(0, 3) == 0 && std::abs(height - points.back().y) > 0.02) {
                points.push_back({points.back().x, height});
            }
        }
        points.push_back({length, points.back().y});
        return points;
    }

    // These three return the number of the side that is the exit. The last side is the inlet.
    int addDuct() {
        const double length = within(2, 6);
        const double throat = std::pow(10, within(-1.5, -0.3));
        rim_ = roughWall(length, -0.5, -throat / 2);
        const int exit = static_cast<int>(rim_.size()) - 1;
        const std::vector<Point> roof = roughWall(length, throat / 2, 0.5);
        rim_.insert(rim_.end(), roof.rbegin(), roof.rend());
        turnAndScale();
        return exit;
    }

    int addChamber() {
        rim_ = star({}, 1, count(6, 20));
        turnAndScale();
        return static_cast<int>(rim_.size()) / 2 - 1;
    }

    int addFarField() {
        const double reach = std::pow(10, within(1, 3));
        rim_ = {{-reach, -reach}, {reach, -reach}, {reach, reach}, {-reach, reach}};
        turnAndScale();
        return 0;
    }

    void turnAndScale() {
        const double angle = count(0, 1) * within(0, 360);
        for (Point& point : rim_) {
            point = scale_ * (point.x * directionOf(angle) + point.y * directionOf(angle + 90));
        }
    }

    std::vector<Point> star(Point centre, double radius, int corners) {
        std::vector<Point> points;
        for (int corner = 0; corner < corners; ++corner) {
            const double angle = 360.0 * (corner + within(-0.2, 0.2)) / corners;
            points.push_back(centre + radius * within(0.4, 1) * directionOf(angle));
        }
        return points;
    }

    void addHole(Project& project, bool open) {
        const Bounds bounds = open ? Bounds{{-scale_, -scale_}, {scale_, scale_}} : boundsOfPoints(rim_);
        const Point centre{within(bounds.low.x, bounds.high.x), within(bounds.low.y, bounds.high.y)};
        double room = scale_ / 2;
        for (std::size_t point = 1; point < rim_.size(); ++point) {
            room = std::min(room, distanceToSegment(centre, rim_[point - 1], rim_[point]));
        }
        for (const auto& [other, radius] : holes_) {
            room = std::min(room, distance(centre, other) - radius);
        }
        if (!encloses(rim_, centre) || room < 0.03 * scale_) {
            return;
        }
        const double radius = room * (1 - std::pow(10, within(-2, -0.2)));
        const std::string name = "hole" + std::to_string(holes_.size());
        const double angle = within(-30, 30);
        holes_.emplace_back(centre, radius);
        Body body;
        body.name = name;
        switch (count(0, 3)) {
        case 0:
            project.lines.push_back(
                lineOf(name, {centre - radius * directionOf(angle), centre + radius * directionOf(angle)}));
            return;
        case 1:
            project.lines.push_back(lineOf(name, star(centre, radius, count(3, 7))));
            area_ -= areaWithin(project.lines.back().points);
            project.lines.back().points.push_back(project.lines.back().points.front());
            return;
        case 2:
            body.circle = {centre.x, centre.y, radius};
            break;
        default:
            body.naca = std::array{"0012", "2408", "4415"}[count(0, 2)];
            body.leadingEdge = centre - 0.99 * radius * directionOf(-angle);
            body.chord = 1.98 * radius;
            body.angleOfAttack = angle;
        }
        Problems none;
        area_ -= std::abs(areaWithin(outlineOf(body, none)));
        project.bodies.push_back(body);
    }

    std::mt19937 engine_;
    double scale_;
    std::vector<Point> rim_;
    /// The circles that they lie in.
    std::vector<std::pair<Point, double>> holes_;
    double area_ = 0;
};

} // namespace

Project projectWithin(std::vector<Point> corners) {
    Project project;
    corners.push_back(corners.front());
    project.lines = {lineOf("rim", std::move(corners))};
    setGrid(project, {});
    return project;
}

Line roundLine(const std::string& name, Point centre, double radius, int points) {
    Line line = lineOf(name, {});
    for (int point = 0; point <= points; ++point) {
        line.points.push_back(centre + radius * directionOf(360.0 * (point % points) / points));
    }
    return line;
}

RandomOutline randomOutline(unsigned seed) {
    return OutlineDrawer(seed).drawn(seed);
}

double areaOf(const Mesh& mesh) {
    double area = 0;
    mesh.forEachCell([&](CellIndex cell) {
        const auto [first, second, third, fourth] = mesh.blocks[cell.block].corners(cell.i, cell.j);
        area += cross(third - first, fourth - second) / 2;
    });
    return area;
}

std::string flawOf(const Mesh& mesh) {
    std::string flaw;
    if (const std::vector<Point> folded = foldedCells(mesh); !folded.empty()) {
        flaw = Text("A cell is folded at %1.", folded.front()).render();
    }
    mesh.forEachSideFace([&](SideFace face) {
        const std::optional<SideFace> other = mesh.across(face);
        if (!other) {
            return;
        }
        const FaceShape own = mesh.shapeOf(face);
        const FaceShape theirs = mesh.shapeOf(*other);
        const Point shift = mesh.endAt(face).mate.shift;
        if (distance(own.centre + shift, theirs.centre) > 1e-14 * (length(own.centre) + length(shift)) ||
            dot(own.normal, theirs.normal) > -0.999) {
            flaw = Text("The faces at %1 and %2 do not meet.", own.centre, theirs.centre).render();
        }
    });
    return flaw;
}

} // namespace floret::test
