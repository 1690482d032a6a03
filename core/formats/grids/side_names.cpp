#include "core/formats/grids/side_names.h"

#include "core/formats/importing/text_scanning.h"

#include <QRegularExpression>

namespace floret {

const char* sideWord(Side side) {
    return std::array{"left", "right", "bottom", "top"}[side];
}

std::string plainName(std::string name) {
    std::ranges::replace_if(
        name, [](char letter) { return letter == ' ' || letter == ':'; }, '_');
    name.erase(
        std::unique(name.begin(), name.end(), [](char first, char second) { return first == '_' && second == '_'; }),
        name.end());
    return name;
}

LinkKind kindOfSide(const std::string& word, const Place& place) {
    Words kinds = choices(LinkKind());
    const auto kind = static_cast<LinkKind>(std::ranges::find(kinds, word) - kinds.begin());
    std::erase(kinds, wordFor(LinkKind::Free));
    if (std::ranges::count(kinds, word) == 0) {
        throw Failure(Problem{place, {"A side cannot be '%1'.", word}, suggestion(word, kinds)});
    }
    return kind;
}

void nameSide(std::vector<PlaneBlock>& blocks, const std::string& rule) {
    static const QRegularExpression form(
        R"(^\s*(?:(\d+)\.)?(left|right|bottom|top)(?::(\d+)-(\d+))?\s*=\s*(\w+)(?::(.+))?$)");
    const QRegularExpressionMatch parts = form.match(QString::fromStdString(rule));
    const auto refuse = [&](Text what, Text cure) {
        return Failure(Problem{{{"side '%1'", rule}}, std::move(what), std::move(cure)});
    };
    if (!parts.hasMatch()) {
        throw refuse({"It is not a place and a kind."},
                     {"Write the block, its left, right, bottom or top, perhaps some nodes, the kind and perhaps a "
                      "name, as in 1.left=inlet or 1.bottom:7-35=wall:plate."});
    }
    const int number = parts.captured(1).isEmpty() ? blocks.front().number : parts.captured(1).toInt();
    const auto block = std::ranges::find(blocks, number, &PlaneBlock::number);
    if (block == blocks.end()) {
        throw refuse({"Block %1 is not among those that are imported.", number}, {"Count the file's blocks from 1."});
    }
    const std::string word = parts.captured(5).toStdString();
    const LinkKind kind = kindOfSide(word, {{"side '%1'", rule}});
    const Side side = *std::ranges::find(allSides, parts.captured(2).toStdString(), sideWord);
    const int nodes = block->cells[axisAlong(side)] + 1;
    const bool whole = parts.captured(3).isEmpty();
    const int first = whole ? 1 : std::min(parts.captured(3).toInt(), parts.captured(4).toInt());
    const int last = whole ? nodes : std::max(parts.captured(3).toInt(), parts.captured(4).toInt());
    if (first < 1 || last > nodes || first == last) {
        throw refuse({"The side has no such stretch."}, {"Name two different nodes from 1 to %1.", nodes});
    }
    const FaceLabel label{kind, parts.captured(6).isEmpty() ? word : parts.captured(6).trimmed().toStdString(), {}};
    bool used = false;
    for (int face = first - 1; face < last - 1; ++face) {
        const std::optional<FaceMate>& mate = block->mates[side][face];
        if (mate && (whole || kind != LinkKind::Wall)) {
            continue;
        }
        used = true;
        block->labels[side][face] = label;
        if (mate) {
            blocks[mate->block].labels[mate->side][mate->index] = label;
        }
    }
    if (!used) {
        throw refuse({"All of it is joined to another side."}, {"Name an outer side, or the nodes of a thin wall."});
    }
}

void settleLabels(std::vector<PlaneBlock>& blocks) {
    for (PlaneBlock& block : blocks) {
        for (const Side side : allSides) {
            for (std::size_t face = 0; face < block.mates[side].size(); ++face) {
                if (const std::optional<FaceMate>& mate = block.mates[side][face]) {
                    FaceLabel& own = block.labels[side][face];
                    FaceLabel& other = blocks[mate->block].labels[mate->side][mate->index];
                    const auto isWall = [](const FaceLabel& label) {
                        return label.kind == LinkKind::Wall && !label.name.empty();
                    };
                    own = other = FaceLabel(isWall(own) ? own : isWall(other) ? other : FaceLabel());
                }
            }
        }
    }
}

std::vector<NamedSide> namedSidesOf(const std::vector<PlaneBlock>& blocks) {
    std::vector<NamedSide> sides;
    for (const PlaneBlock& block : blocks) {
        for (const Side side : allSides) {
            const std::vector<FaceLabel>& labels = block.labels[side];
            const auto joined = [&](std::size_t face) { return block.mates[side][face].has_value(); };
            for (std::size_t first = 0, end = 1; first < labels.size(); first = end++) {
                while (end < labels.size() && labels[end] == labels[first] && joined(end) == joined(first)) {
                    ++end;
                }
                if (!joined(first) || !labels[first].name.empty()) {
                    sides.push_back({Text("%1.%2:%3-%4", block.number, sideWord(side), first + 1, end + 1).render(),
                                     labels[first].kind, labels[first].name});
                }
            }
        }
    }
    return sides;
}

} // namespace floret
