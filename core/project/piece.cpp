#include "core/project/piece.h"

#include "core/project/project.h"

#include <charconv>

namespace floret {
namespace {

std::optional<int> wholeNumber(std::string_view text) {
    while (text.starts_with(' ')) {
        text.remove_prefix(1);
    }
    int number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    const bool whole = error == std::errc() && text.find_first_not_of(' ', end - text.data()) == std::string_view::npos;
    return whole ? std::optional(number) : std::nullopt;
}

} // namespace

Stretch parsePiece(const std::vector<Line>& lines, const std::string& piece, const NameIndex<Line>* byName) {
    const auto lineCalled = [&](const std::string& name) {
        return byName != nullptr ? byName->find(name) : named(lines, name);
    };
    const std::size_t colon = lineCalled(piece) != nullptr ? std::string::npos : piece.rfind(':');
    const std::string name = piece.substr(0, colon);
    const Line* line = lineCalled(name);
    if (line == nullptr) {
        throw Failure({}, {"There is no line '%1'.", name}, suggestion(name, namesOf(lines)));
    }
    const int count = static_cast<int>(line->points.size());
    const int index = static_cast<int>(line - lines.data());
    if (colon == std::string::npos) {
        return {index, 0, std::max(count - 1, 0)};
    }
    const std::string_view range = std::string_view(piece).substr(colon + 1);
    const std::size_t dash = range.find('-');
    const std::optional<int> first = wholeNumber(range.substr(0, dash));
    const std::optional<int> last = dash == std::string_view::npos ? std::nullopt : wholeNumber(range.substr(dash + 1));
    if (!first || !last || *first == *last) {
        throw Failure({}, {"'%1' is not a piece of a line.", piece},
                      {"Name two different points, such as \"%1:1-2\".", name});
    }
    const auto [low, high] = std::minmax(*first, *last);
    if (low < 1 || high > count) {
        throw Failure({}, {"'%1' asks for point %2, which line '%3' does not have.", piece, low < 1 ? low : high, name},
                      {"Use points 1 to %1, or add the point to the line.", count});
    }
    return {index, low - 1, high - 1};
}

std::vector<Stretch> stretchesOf(const std::vector<Line>& lines, const Pieces& pieces, const NameIndex<Line>* byName) {
    std::vector<Stretch> stretches;
    for (const std::string& piece : pieces) {
        try {
            stretches.push_back(parsePiece(lines, piece, byName));
        } catch (const Failure&) {
            continue; // Checking the project reports it.
        }
    }
    return stretches;
}

Pieces piecesOf(const std::vector<Line>& lines, const std::vector<Stretch>& stretches) {
    std::vector<Stretch> joinedUp;
    for (const Stretch& stretch : stretches) {
        Stretch* last = joinedUp.empty() || joinedUp.back().line != stretch.line ? nullptr : &joinedUp.back();
        if (last != nullptr && (last->last == stretch.first || last->first == stretch.last)) {
            *last = {stretch.line, std::min(last->first, stretch.first), std::max(last->last, stretch.last)};
        } else {
            joinedUp.push_back(stretch);
        }
    }
    Pieces pieces;
    for (const Stretch& stretch : joinedUp) {
        const Line& line = lines[stretch.line];
        const bool whole = stretch.first == 0 && stretch.last + 1 >= std::ssize(line.points);
        pieces.push_back(whole ? line.name : Text("%1:%2-%3", line.name, stretch.first + 1, stretch.last + 1).render());
    }
    return pieces;
}

std::vector<Stretch> spansIn(const std::vector<Line>& lines, const Pieces& pieces) {
    std::vector<Stretch> spans;
    for (const Stretch& stretch : stretchesOf(lines, pieces)) {
        for (int first = stretch.first; first < stretch.last; ++first) {
            spans.push_back({stretch.line, first, first + 1});
        }
    }
    return spans;
}

Point pointCalled(const std::vector<Line>& lines, const std::string& name) {
    const std::size_t colon = name.rfind(':');
    const int number = colon != std::string::npos ? wholeNumber(name.substr(colon + 1)).value_or(0) : 0;
    const Line* line = named(lines, name.substr(0, colon));
    if (line == nullptr || number < 1 || number > std::ssize(line->points)) {
        throw Failure({}, {"There is no point '%1'.", name},
                      {"Name a line and the number of its point, such as wall:3."});
    }
    return line->points[number - 1];
}

std::string nameOfPoint(const std::vector<Line>& lines, Point place, double tolerance) {
    for (const Line& line : lines) {
        for (std::size_t index = 0; index < line.points.size(); ++index) {
            if (distance(line.points[index], place) <= tolerance) {
                return line.name + ':' + std::to_string(index + 1);
            }
        }
    }
    return {};
}

std::vector<Pieces*> allPieces(Project& project) {
    std::vector<Pieces*> lists;
    for (Area& area : project.areas) {
        lists.insert(lists.end(), {&area.left, &area.top, &area.right, &area.bottom});
    }
    for (Link& link : project.links) {
        lists.insert(lists.end(), {&link.on, &link.partner});
    }
    return lists;
}

} // namespace floret
