#include "core/edit/inputs.h"

#include "core/edit/cascade_template.h"
#include "core/edit/dimensions.h"
#include "core/edit/project_tree.h"
#include "core/edit/references.h"
#include "core/edit/sketch.h"

namespace floret {
namespace {

/// One number of an entry.
struct InputSlot {
    std::string name;
    Setting setting;
    NumberHolder holder;
    std::size_t index = 0;
};

/// What the path of each of its numbers ends in. A single value has one even while it is not given.
Words endingsOf(NumberHolder holder) {
    const std::size_t count = numbersOf(holder).size();
    Words endings;
    if (const auto* fractions = std::get_if<Fractions*>(&holder)) {
        std::ranges::for_each(**fractions, [&](const auto& entry) { endings.push_back('.' + entry.first); });
    } else if (std::holds_alternative<std::optional<Point>*>(holder)) {
        endings = count > 0 ? Words{".x", ".y"} : Words();
    } else if (std::holds_alternative<std::vector<Point>*>(holder)) {
        for (std::size_t index = 0; index < count; ++index) {
            endings.push_back(Text(".%1.%2", index / 2 + 1, index % 2 == 0 ? "x" : "y").render());
        }
    } else if (std::holds_alternative<std::vector<double>*>(holder)) {
        for (std::size_t index = 0; index < count; ++index) {
            endings.push_back('.' + std::to_string(index + 1));
        }
    } else if (count > 0 || !std::holds_alternative<SaturationPressure*>(holder)) {
        endings = {""};
    }
    return endings;
}

void addSlots(const Node& node, const std::string& path, const std::string& wanted, std::vector<InputSlot>& found) {
    constexpr std::size_t longestListed = 40;
    for (const Entry& entry : node.entries) {
        const std::optional<NumberHolder> holder = entry.numbers();
        const std::string name = node.key == "parameter" ? node.name : path + entry.setting.key;
        if (holder && (numbersOf(*holder).size() <= longestListed || wanted.starts_with(name))) {
            for (std::size_t index = 0; const std::string& ending : endingsOf(*holder)) {
                found.push_back({name + ending, entry.setting, *holder, index++});
            }
        }
    }
    for (const Node& child : node.children) {
        const bool ofTheFlow =
            std::ranges::count(Words{"case", "study", "sweep", "goal", "chart", "view", "tracing"}, child.key) == 0;
        if (ofTheFlow) {
            addSlots(child, path + (child.name.empty() ? child.key : child.name) + '.', wanted, found);
        }
    }
}

/// They point into the project.
std::vector<InputSlot> slotsOf(Project& project, const std::string& caseName, const std::string& wanted) {
    tidyBoundaries(project);
    const Node root = treeOf(project);
    std::vector<InputSlot> found;
    addSlots(root, {}, wanted, found);
    if (const Node* own = named(nodeAt(root, pathOf(root, {"case"}))->children, caseName)) {
        std::vector<InputSlot> ofCase;
        addSlots(*own, {}, wanted, ofCase);
        found.insert(found.begin() + std::ssize(project.parameters), ofCase.begin(), ofCase.end());
    }
    return found;
}

InputSlot slotOf(Project& project, const std::string& caseName, std::string name) {
    for (const std::string_view optional : {"case.", "parameter.", "parameters."}) {
        name.erase(0, name.starts_with(optional) ? optional.size() : 0);
    }
    const std::vector<InputSlot> all = slotsOf(project, caseName, name);
    if (const InputSlot* slot = named(all, name)) {
        return *slot;
    }
    throw Failure({}, {"There is no parameter or input '%1'.", name}, suggestionAmongPaths(name, namesOf(all)));
}

} // namespace

Words inputNames(Project project, const std::string& caseName) {
    return namesOf(slotsOf(project, caseName, {}));
}

Input inputOf(Project project, const std::string& caseName, const std::string& name) {
    const InputSlot slot = slotOf(project, caseName, name);
    const std::vector<double> numbers = numbersOf(slot.holder);
    return {slot.name, slot.setting.unit, numbers.empty() ? Number() : numbers[slot.index]};
}

void setInput(Project& project, const std::string& caseName, const std::string& name, double value) {
    const InputSlot slot = slotOf(project, caseName, name);
    Count* const* count = std::get_if<Count*>(&slot.holder);
    if (!slot.setting.range.contains(value) || (count != nullptr && value != std::round(value))) {
        throw Failure({}, {"'%1' cannot be %2.", name, value},
                      slot.setting.range.contains(value) ? Text("Give a whole number.")
                                                         : Text("Give a value %1.", slot.setting.range.words()));
    }
    if (count != nullptr) {
        (*count)->emplace();
    } else if (Number* const* number = std::get_if<Number*>(&slot.holder)) {
        (*number)->emplace();
    }
    std::vector<double> numbers = numbersOf(slot.holder);
    numbers[slot.index] = value;
    if (const auto* points = std::get_if<std::vector<Point>*>(&slot.holder);
        points != nullptr && slot.name.starts_with("line.")) {
        // Lines that meet there stay joined.
        const std::size_t first = slot.index / 2 * 2;
        moveCorners(project, {(**points)[first / 2]}, [&](Point) { return Point{numbers[first], numbers[first + 1]}; });
    } else {
        setNumbers(slot.holder, numbers);
    }
}

void followParameters(Project& project) {
    evaluateFormulas(project);
    redrawBladeRow(project);
    followDimensions(project);
}

} // namespace floret
