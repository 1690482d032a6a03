#include "gui/model/ribbons.h"

#include "core/edit/project_tree.h"
#include "core/edit/ribbon_edits.h"

namespace floret::gui {

std::vector<int> ribbonCounts(const Checked& checked) {
    if (!checked.plainMesh || !checked.topology) {
        return {};
    }
    std::vector<int> counts(checked.topology->ribbons.size());
    for (std::size_t area = 0; area < checked.plainMesh->blocks.size(); ++area) {
        for (const int axis : {0, 1}) {
            const std::vector<Band>& bands = checked.plainMesh->blocks[area].bands[axis];
            for (std::size_t band = 0; band < bands.size(); ++band) {
                counts[checked.topology->areas[area].strips[axis][band].ribbon] = bands[band].end - bands[band].begin;
            }
        }
    }
    return counts;
}

void setRibbon(Document& document, const Checker& checker, int ribbon, const std::string& key,
               const std::string& text) {
    const Topology* topology = checker.topology();
    const int grid = document.gridIndex();
    if (topology == nullptr || grid < 0 || ribbon < 0 || ribbon >= std::ssize(topology->ribbons)) {
        return;
    }
    document.edit(Document::tr("Set ribbon"), [&](Project& project) {
        const int index = ensureSetting(project, grid, *topology, ribbon);
        setEntry(project, pathOf(treeOf(project), {"grid", grid, "ribbons", index}), key, text, document.units());
        std::vector<RibbonSetting>& settings = project.grids[grid].ribbons;
        RibbonSetting& setting = settings[index];
        // The two ways of grading exclude each other, and the later one wins.
        if (key == "ratio" && setting.ratio) {
            setting.first = setting.last = std::nullopt;
        } else if (setting.first || setting.last) {
            setting.ratio.reset();
        }
        if (!setting.cells && !setting.first && !setting.last && !setting.ratio) {
            settings.erase(settings.begin() + index);
        }
    });
}

} // namespace floret::gui
