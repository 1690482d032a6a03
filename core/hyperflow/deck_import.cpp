#include "core/hyperflow/deck_import.h"

namespace floret::hyperflow {

bool isDeck(std::string_view text) {
    return text.find("<start/") != std::string_view::npos;
}

Project importDeck(const std::filesystem::path& file, SchemeChoice, Problems&) {
    throw Failure(file.string(), {"Decks cannot be read yet."}, {"Use another format."});
}

} // namespace floret::hyperflow
