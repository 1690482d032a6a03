#include "core/import/deck_importers.h"

#include "core/hyperflow/deck_import.h"
#include "core/import/radioss_inlet.h"

namespace floret {
namespace {

class RadiossImporter : public Importer {
public:
    explicit RadiossImporter(const std::filesystem::path& path) : deck_(radioss::readDeck(path, notes_)) {
        for (const radioss::Card* card : radioss::boundaryMaterials(deck_)) {
            materials_.push_back(std::to_string(card->number(2)));
        }
    }

    Text description() const override { return {"A Radioss deck. Boundary materials: %1.", joined(materials_)}; }
    Words keys(const ImportOptions&, bool adding) const override {
        return adding ? Words{"material", "case", "link"} : Words{"material"};
    }
    Words candidates(std::string_view key) const override { return key == "material" ? materials_ : Words(); }

    Imported make(const ImportOptions& options) const override {
        Imported imported{{}, notes_};
        imported.project =
            radioss::channelWithInlet(deck_, radioss::boundaryMaterial(deck_, options.material), imported.notes);
        return imported;
    }

    Imported addTo(const Project& project, const ImportOptions& options) const override {
        Imported imported{project, notes_};
        const radioss::Card& material = radioss::boundaryMaterial(deck_, options.material);
        radioss::applyInlet(deck_, material, imported.project, options.caseName, chosenInlet(project, options.link),
                            imported.notes);
        return imported;
    }

private:
    Problems notes_;
    radioss::Deck deck_;
    Words materials_;
};

class HyperflowImporter : public Importer {
public:
    explicit HyperflowImporter(std::filesystem::path path) : path_(std::move(path)) {}

    Text description() const override { return {"An OpenHyperFLOW2D deck."}; }
    Words keys(const ImportOptions&, bool) const override { return {"original_scheme"}; }

    Imported make(const ImportOptions& options) const override {
        using hyperflow::SchemeChoice;
        Imported imported;
        imported.project = hyperflow::importDeck(
            path_, options.originalScheme ? SchemeChoice::Original : SchemeChoice::Best, imported.notes);
        return imported;
    }

    bool canAdd() const override { return false; }
    Imported addTo(const Project&, const ImportOptions&) const override {
        throw Failure({}, {"A deck is a whole project, and cannot be added to another."}, {"Import it on its own."});
    }

private:
    std::filesystem::path path_;
};

} // namespace

std::unique_ptr<Importer> radiossImporter(const std::filesystem::path& path) {
    return std::make_unique<RadiossImporter>(path);
}

std::unique_ptr<Importer> hyperflowImporter(const std::filesystem::path& path) {
    return std::make_unique<HyperflowImporter>(path);
}

std::string chosenInlet(const Project& project, const std::string& asked) {
    if (asked.empty() && std::ranges::count(project.links, LinkKind::Inlet, &Link::kind) != 1) {
        throw Failure({}, {"The project does not have exactly one inlet."},
                      {"Choose a link with --link: %1.", joined(namesOf(project.links))});
    }
    return asked.empty() ? std::ranges::find(project.links, LinkKind::Inlet, &Link::kind)->name : asked;
}

} // namespace floret
