#include "core/formats/unstructured/boundary_links.h"

#include "core/base/names.h"
#include "core/formats/grids/side_names.h"

#include <QRegularExpression>

namespace floret {
namespace {

/// Whether a line is a shifted copy of another, with the gas on its other hand.
bool arePartners(const std::vector<Point>& first, const std::vector<Point>& second) {
    const double tolerance = 1e-5 * boundsOfPoints(first).diagonal();
    const Point shift = second.back() - first.front();
    return std::equal(first.begin(), first.end(), second.rbegin(), second.rend(),
                      [&](Point own, Point other) { return distance(own + shift, other) <= tolerance; });
}

class BoundaryLinker {
public:
    explicit BoundaryLinker(Imported& imported) : links_(imported.project.links), notes_(imported.notes) {}

    void add(const FaceLabel& label, const Line& line) {
        if (label.kind != LinkKind::Periodic) {
            addToLink(label, line);
            return;
        }
        const auto partner = std::ranges::find_if(
            single_, [&](const auto& other) { return arePartners(other.second->points, line.points); });
        if (partner == single_.end()) {
            single_.emplace_back(label, &line);
            return;
        }
        labels_.push_back(partner->first);
        links_.push_back(
            {Origin(), names_.claim(partner->first.name), LinkKind::Periodic, {partner->second->name}, {line.name}});
        single_.erase(partner);
    }

    std::vector<FaceLabel> finish() {
        Words walls;
        for (const auto& [label, line] : single_) {
            addToLink({LinkKind::Wall, label.name, {}}, *line);
            walls.push_back(line->name);
        }
        if (!walls.empty()) {
            notes_.warning({}, {"No periodic line is a shifted copy of these, so they are walls: %1.", joined(walls)},
                           {"Make their partners periodic too, or choose another kind."});
        }
        return labels_;
    }

private:
    void addToLink(const FaceLabel& label, const Line& line) {
        const auto [known, fresh] = indices_.try_emplace({label.name, label.kind}, links_.size());
        if (fresh) {
            labels_.push_back(label);
            links_.push_back({Origin(), names_.claim(label.name), label.kind, {}, {}});
        }
        links_[known->second].on.push_back(line.name);
    }

    std::vector<Link>& links_;
    Problems& notes_;
    std::vector<FaceLabel> labels_;
    std::map<std::pair<std::string, LinkKind>, std::size_t> indices_;
    /// Periodic lines that have no partner yet.
    std::vector<std::pair<FaceLabel, const Line*>> single_;
    UniqueNames names_;
};

} // namespace

MeshBoundary boundaryCalled(const std::string& name) {
    if (const std::optional<FilePatch> patch = patchOfType(name)) {
        return {name, {patch->kind, name, patch->sticks}, {}};
    }
    // People's names, beside the types of other programs. A short word counts only if it stands alone.
    static const auto meanings = std::to_array<std::pair<QRegularExpression, LinkKind>>({
        {QRegularExpression("periodic|cyclic"), LinkKind::Periodic},
        {QRegularExpression("inlet|(?<![a-z])in(?![a-z])"), LinkKind::Inlet},
        {QRegularExpression("outlet|exit|(?<![a-z])out(?![a-z])"), LinkKind::Exit},
        {QRegularExpression("free.stream|(?<![a-z])far(?![a-z])"), LinkKind::Farfield},
        {QRegularExpression("(?<![a-z])symm?(?![a-z])"), LinkKind::Symmetry},
    });
    for (const auto& [words, kind] : meanings) {
        if (QString::fromStdString(name).toLower().contains(words)) {
            return {name, {kind, name, {}}, {}};
        }
    }
    return {name, {LinkKind::Wall, name, {}}, {}, true};
}

void nameBoundary(std::vector<MeshBoundary>& boundaries, const std::string& rule) {
    static const QRegularExpression form(R"(^\s*(.+?)\s*=\s*(\w+)\s*(?::\s*(\S.*?))?\s*$)");
    const QRegularExpressionMatch parts = form.match(QString::fromStdString(rule));
    const Place place{{"side '%1'", rule}};
    if (!parts.hasMatch()) {
        throw Failure(Problem{place,
                              {"It is not a place and a kind."},
                              {"Write the boundary's name, the kind and perhaps a new name, as in left=inlet:feed."}});
    }
    const std::string name = parts.captured(1).toStdString();
    const auto boundary = std::ranges::find(boundaries, name, &MeshBoundary::place);
    if (boundary == boundaries.end()) {
        Words names;
        std::ranges::transform(boundaries, std::back_inserter(names), &MeshBoundary::place);
        throw Failure(Problem{place, {"The mesh has no boundary '%1'.", name}, suggestion(name, names)});
    }
    boundary->label = {kindOfSide(parts.captured(2).toStdString(), place),
                       parts.captured(3).isEmpty() ? name : parts.captured(3).toStdString(),
                       {}};
    boundary->assumed = false;
}

std::vector<FaceLabel> addBoundaryLinks(Imported& imported, const std::vector<MeshBoundary>& boundaries) {
    BoundaryLinker linker(imported);
    Words unnamed, assumed;
    const Text otherKind("Give any other kind among the sides, as in NAME=inlet.");
    for (const MeshBoundary& boundary : boundaries) {
        imported.sides.push_back({boundary.place, boundary.label.kind, boundary.label.name});
        if (boundary.label.name.empty()) {
            unnamed.push_back(boundary.place);
            continue;
        }
        if (boundary.assumed) {
            assumed.push_back(boundary.place);
        }
        for (const Line& line : boundary.lines) {
            linker.add(boundary.label, line);
        }
    }
    if (!assumed.empty()) {
        imported.notes.note({}, {"These names suggest no kind of link, so they are walls: %1.", joined(assumed)},
                            otherKind);
    }
    if (!unnamed.empty()) {
        imported.notes.warning({}, {"Nothing names these sides, so they are walls or the axis: %1.", joined(unnamed)},
                               otherKind);
    }
    return linker.finish();
}

} // namespace floret
