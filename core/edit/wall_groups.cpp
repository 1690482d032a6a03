#include "core/edit/wall_groups.h"

#include "core/edit/presentation.h"
#include "core/edit/references.h"
#include "core/edit/regions.h"

namespace floret {
namespace {

/// Whether it would be a wall with no link too, which a side between two areas or on the axis would not.
bool isWallAnyway(const Project& project, const SketchView& view, Stretch stretch) {
    const Span& span = view.span(stretch);
    const Point middle = span.at(span.length() / 2);
    const Point aside = 1e-4 * span.length() * Carrier::of(span, span.length() / 2).normalAt(middle);
    return !(project.axisymmetric && std::abs(middle.y) <= view.tolerance()) &&
           (project.areas.size() < 2 || !areaAt(project, middle + aside) || !areaAt(project, middle - aside));
}

/// Of a project with one case.
bool onlyNamesWalls(const Project& project, const Link& link) {
    const Case& flowCase = project.cases.front();
    Boundary empty;
    empty.name = link.name;
    const Boundary* values = named(flowCase.boundaries, link.name);
    const bool used =
        (values != nullptr && *values != empty) || flowCase.cascade != Cascade() || inUse(flowCase.vibration) ||
        flowCase.physics.yPlusCorrections.contains(link.name) ||
        std::ranges::count(flowCase.monitors, link.name, &Monitor::link) > 0 ||
        std::ranges::any_of(project.grids, [&](const Grid& grid) { return grid.linkSizes.contains(link.name); });
    if (link.kind != LinkKind::Wall || used) {
        return false;
    }
    const SketchView view(project.lines);
    return std::ranges::all_of(link.on, [&](const std::string& piece) {
        const std::vector<Stretch> spans = spansIn(project.lines, {piece});
        return spans.empty()
                   ? named(project.bodies, piece) != nullptr
                   : std::ranges::all_of(spans, [&](Stretch span) { return isWallAnyway(project, view, span); });
    });
}

/// Numbers them in their order.
template <class Item>
void takeNamesAway(Project& project, std::vector<Item>& items, const char* key) {
    for (std::size_t index = 0; index < items.size(); ++index) {
        // No name that a user gives starts so.
        const std::string number = '\n' + std::to_string(index);
        followRename(project, key, 0, std::exchange(items[index].name, number), number);
    }
}

/// Removes the links that only name walls, unless the other project has the very same.
void dropWallNames(Project& project, const std::vector<Link>& others) {
    const Project whole = project;
    std::erase_if(project.links, [&](const Link& link) {
        return std::ranges::count(others, link) == 0 && onlyNamesWalls(whole, link);
    });
    dropOrphans(project);
    std::ranges::stable_sort(project.links, {}, &Link::on);
    takeNamesAway(project, project.links, "link");
    tidyBoundaries(project);
}

} // namespace

bool haveSameFlow(const Project& first, const std::string& firstCase, const Project& second,
                  const std::string& secondCase) {
    Project one = flowInputsOf(first, firstCase);
    Project other = flowInputsOf(second, secondCase);
    if (one == other) {
        return true;
    }
    const auto sameShape = [](const Line& own, const Line& twin) {
        return own.shape == twin.shape && own.points == twin.points;
    };
    if (one.cases.empty() || other.cases.empty() || !std::ranges::equal(one.lines, other.lines, sameShape) ||
        (one.links == other.links && one.lines == other.lines)) {
        return false;
    }
    takeNamesAway(one, one.lines, "line");
    takeNamesAway(other, other.lines, "line");
    const std::vector<Link> linksOfOne = one.links;
    dropWallNames(one, other.links);
    dropWallNames(other, linksOfOne);
    return one == other;
}

} // namespace floret
