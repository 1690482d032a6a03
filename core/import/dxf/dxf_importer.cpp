#include "core/import/dxf/dxf_importer.h"

#include "core/base/files.h"
#include "core/import/dxf/curve_joining.h"
#include "core/import/dxf/dxf_curves.h"
#include "core/import/starting_project.h"
#include "core/import/text_scanning.h"

namespace floret {
namespace {

/// For a value of $INSUNITS.
Number metresOfUnitCode(double code) {
    const std::map<double, double> metres{
        {1, 0.0254},  {2, 0.3048},  {3, 1609.344}, {4, 1e-3},  {5, 1e-2},  {6, 1},    {7, 1e3}, {8, 2.54e-8},
        {9, 2.54e-5}, {10, 0.9144}, {11, 1e-10},   {12, 1e-9}, {13, 1e-6}, {14, 0.1}, {15, 10}, {16, 100}};
    return metres.contains(code) ? Number(metres.at(code)) : std::nullopt;
}

bool holdsLayer(const Words& layers, const std::string& layer) {
    return std::ranges::find(layers, lowerCase(layer), lowerCase) != layers.end();
}

class DxfImporter : public Importer {
public:
    explicit DxfImporter(const std::filesystem::path& path) : title_(excerptOf(path.stem().string())) {
        const dxf::File file = dxf::readFile(readTextFile(path));
        curves_ = dxf::curvesOf(file, notes_);
        metresPerUnit_ = metresOfUnitCode(file.unitCode);
        std::map<std::string, std::string> spellings;
        for (Line& curve : curves_) {
            curve.name = spellings.try_emplace(lowerCase(curve.name), curve.name).first->second;
        }
        for (const auto& [lower, layer] : spellings) {
            layers_.push_back(layer);
            // Defpoints holds the helpers of dimensions, and is never plotted.
            (file.hiddenLayers.contains(lower) || lower == "defpoints" ? hidden_ : visible_).push_back(layer);
        }
        if (curves_.empty()) {
            throw Failure({}, {"The drawing's model space has no line, arc or spline in the x-y plane."},
                          {"Export a flat sketch, or explode its solids and regions."});
        }
    }

    Text description() const override {
        return {"A DXF drawing. Curves: %1. Layers: %2.", curves_.size(), joined(layers_)};
    }
    Words keys(const ImportOptions&, bool adding) const override {
        return adding ? Words{"unit", "layers", "gap", "shift"}
                      : Words{"unit", "layers", "gap", "shift", "axisymmetric"};
    }
    Words candidates(std::string_view key) const override { return key == "layers" ? layers_ : Words(); }
    Words defaults(std::string_view key) const override { return key == "layers" ? visible_ : Words(); }

    Imported make(const ImportOptions& options) const override {
        constexpr std::size_t mostLines = 10'000;
        Problems notes = notes_;
        if (!metresPerUnit_ && options.unit == "auto") {
            notes.warning({}, {"The drawing names no unit, so its lengths are taken as metres."},
                          {"Choose the unit if that is wrong."});
        }
        if (options.layers.empty() && !hidden_.empty()) {
            notes.warning({}, {"These layers are hidden, and are left out: %1.", joined(hidden_)},
                          {"Choose the layers to include them."});
        }
        std::vector<Line> lines = joinedCurves(chosenCurves(options), options.gap, notes);
        if (lines.empty() || lines.size() > mostLines) {
            throw Failure({},
                          {"The chosen layers give %1 lines, and a project takes 1 to %2.", lines.size(), mostLines},
                          {"Choose among: %1.", joined(layers_)});
        }
        for (std::size_t index = 0; index < lines.size(); ++index) {
            lines[index].name = Text("line%1", index + 1).render();
        }
        return projectOfLines(std::move(lines), title_, options, notes);
    }

private:
    std::vector<Line> chosenCurves(const ImportOptions& options) const {
        for (const std::string& layer : options.layers) {
            if (!holdsLayer(layers_, layer)) {
                throw Failure({}, {"No curve is on a layer '%1'.", layer}, suggestion(layer, layers_));
            }
        }
        std::set<std::string> wanted;
        std::ranges::transform(options.layers.empty() ? visible_ : options.layers, std::inserter(wanted, wanted.end()),
                               lowerCase);
        const double scale = options.metresPerUnit(metresPerUnit_.value_or(1));
        std::vector<Line> chosen;
        for (const Line& curve : curves_) {
            if (wanted.contains(lowerCase(curve.name))) {
                std::ranges::for_each(chosen.emplace_back(curve).points,
                                      [&](Point& point) { point = placedPoint(point, scale, options); });
            }
        }
        return chosen;
    }

    std::string title_;
    std::vector<Line> curves_;
    Number metresPerUnit_;
    Words layers_, visible_, hidden_;
    Problems notes_;
};

} // namespace

std::unique_ptr<Importer> dxfImporter(const std::filesystem::path& path) {
    return std::make_unique<DxfImporter>(path);
}

} // namespace floret
