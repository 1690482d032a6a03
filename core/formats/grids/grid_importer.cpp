#include "core/formats/grids/grid_importer.h"

#include "core/base/files.h"
#include "core/edit/references.h"
#include "core/edit/templates.h"
#include "core/formats/grids/block_joins.h"
#include "core/formats/grids/grid_project.h"
#include "core/formats/grids/neutral_map.h"
#include "core/formats/grids/side_names.h"
#include "core/formats/importing/shape_checks.h"
#include "core/formats/importing/starting_project.h"
#include "core/formats/importing/text_scanning.h"

namespace floret {
namespace {

class GridImporter : public Importer {
public:
    GridImporter(GridFile file, const std::filesystem::path& path) : title_(excerptOf(path.stem().string())) {
        if (const auto map =
                file.patches.empty() ? fileCalled(folderOf(path), path.stem().string() + ".nmf") : std::nullopt) {
            applyNeutralMap(readTextFile(*map), map->filename().string(), file);
        }
        notes_ = file.notes;
        grid_ = planeOf(file, notes_);
        format_ = file.format;
        metresPerUnit_ = file.metresPerUnit;
    }

    Text description() const override {
        std::size_t nodes = 0;
        std::ranges::for_each(grid_.blocks, [&](const PlaneBlock& block) { nodes += block.nodes.size(); });
        return {"%1 Blocks: %2. Nodes in the plane: %3.", format_, grid_.blocks.size(), nodes};
    }

    Words keys(const ImportOptions&, bool adding) const override {
        Words keys{"unit", "blocks", "shift"};
        if (!adding) {
            const Words stream = streamKeys();
            keys.insert(keys.end(), {"axisymmetric", "sides"});
            keys.insert(keys.end(), stream.begin(), stream.end());
        }
        return keys;
    }

    Imported make(const ImportOptions& options) const override {
        Imported imported{emptyProject(), notes_};
        std::vector<PlaneBlock> blocks = chosenBlocks(options, imported.notes);
        joinBlocks(blocks);
        for (const std::string& rule : options.sides) {
            nameSide(blocks, rule);
        }
        settleLabels(blocks);
        imported.sides = namedSidesOf(blocks);
        Project& project = imported.project;
        project.title = title_;
        project.axisymmetric = grid_.axisymmetric || options.axisymmetric;
        project.grids.front().name = project.cases.front().grid = "imported";
        addCaseOfGrid(imported, addBlocks(project, blocks), options);
        Words unnamed;
        for (const NamedSide& side : imported.sides) {
            if (side.name.empty()) {
                unnamed.push_back(side.place);
            }
        }
        if (!unnamed.empty()) {
            imported.notes.warning({},
                                   {"Nothing names these sides, so they are walls or the axis: %1.", joined(unnamed)},
                                   {"Name the others, as in 1.left=inlet, or add links to the project."});
        }
        return imported;
    }

private:
    /// In metres.
    std::vector<PlaneBlock> chosenBlocks(const ImportOptions& options, Problems& notes) const {
        for (const double number : options.blocks) {
            if (number != std::floor(number) || number > static_cast<double>(grid_.blocks.size())) {
                throw Failure({}, {"There is no block %1.", number}, {"Choose from 1 to %1.", grid_.blocks.size()});
            }
        }
        std::vector<PlaneBlock> blocks;
        std::ranges::copy_if(grid_.blocks, std::back_inserter(blocks), [&](const PlaneBlock& block) {
            return options.blocks.empty() || std::ranges::count(options.blocks, static_cast<double>(block.number)) > 0;
        });
        const double scale = options.metresPerUnit(metresPerUnit_);
        std::vector<Point> nodes;
        for (PlaneBlock& block : blocks) {
            std::ranges::for_each(block.nodes, [&](Point& node) { node = placedPoint(node, scale, options); });
            nodes.insert(nodes.end(), block.nodes.begin(), block.nodes.end());
        }
        refuseFarPoint(nodes);
        refuseFlatShape(nodes);
        removeCoveredBlocks(blocks, notes);
        return blocks;
    }

    std::string title_;
    Text format_;
    PlaneGrid grid_;
    double metresPerUnit_ = 1;
    Problems notes_;
};

} // namespace

void addCaseOfGrid(Imported& imported, const std::vector<FaceLabel>& labels, const ImportOptions& options) {
    Project& project = imported.project;
    if (std::ranges::none_of(labels, [](const FaceLabel& label) {
            return label.kind == LinkKind::Inlet || label.kind == LinkKind::Farfield;
        })) {
        addStream(project, options, 1, Model::Euler);
        addStillAir(project);
        return;
    }
    const bool viscous = options.reynolds || std::ranges::count(labels, std::optional(true), &FaceLabel::sticks) > 0;
    addStream(project, options, 1, viscous ? Model::SpalartAllmaras : Model::Euler);
    Case& flowCase = project.cases.front();
    // Floret's own inviscid exports have no other walls, and choosing a viscous model for them means that gas sticks.
    const bool mixed = std::ranges::count(labels, std::optional(true), &FaceLabel::sticks) > 0;
    for (std::size_t index = 0; index < labels.size(); ++index) {
        const auto boundary = std::ranges::find(flowCase.boundaries, project.links[index].name, &Boundary::name);
        if (mixed && !labels[index].sticks.value_or(true) && boundary != flowCase.boundaries.end()) {
            boundary->slip = true;
        }
    }
}

std::unique_ptr<Importer> gridImporter(GridFile file, const std::filesystem::path& path) {
    return std::make_unique<GridImporter>(std::move(file), path);
}

} // namespace floret
