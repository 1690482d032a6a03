#include "core/edit/project_tree.h"

#include "core/base/measure.h"
#include "core/base/name_index.h"
#include "core/edit/body_edits.h"
#include "core/edit/boundary_types.h"
#include "core/edit/inputs.h"
#include "core/edit/physics_edits.h"
#include "core/edit/presentation.h"
#include "core/edit/references.h"
#include "core/edit/sketch.h"
#include "core/flow/flow.h"
#include "core/flow/variations.h"
#include "core/project/parameters.h"
#include "core/topology/bodies.h"

namespace floret {
namespace {

/// Those of a grid.
Words keysUnusedBy(Meshing meshing) {
    switch (meshing) {
    case Meshing::Areas:
        return {"cell_height", "box", "fine_box", "growth", "link_sizes"};
    case Meshing::Outlines:
        return {"cell_height", "fine_box", "growth", "smooth", "wall_offset"};
    case Meshing::Cartesian:
        break;
    }
    return {"smooth", "wall_offset", "link_sizes"};
}

class TreeBuilder {
public:
    template <Table Item>
    static Node build(Project& project, const Case* flowCase, std::string key, Item& item) {
        if constexpr (std::is_same_v<Item, Case>) {
            flowCase = &item;
        }
        TreeBuilder builder(project, flowCase);
        builder.node_.key = std::move(key);
        builder.node_.line = item.origin.line;
        describe(item, builder);
        for (Entry& entry : builder.node_.entries) {
            entry.origin = &item.origin;
            entry.parameters = &project.parameters;
        }
        if constexpr (std::is_same_v<Item, Parameter>) {
            builder.node_.entries[1].setting.unit = item.unit.c_str();
        }
        if constexpr (std::is_same_v<Item, BladeDrawing>) {
            // Only the template can start a drawing, or change its profile.
            std::erase_if(builder.node_.entries, [&](const Entry& entry) {
                return item.profile.empty() || !std::holds_alternative<Number*>(entry.value);
            });
        }
        if constexpr (std::is_same_v<Item, Physics> || std::is_same_v<Item, Component> ||
                      std::is_same_v<Item, Initial>) {
            builder.dropUnread();
        }
        if constexpr (std::is_same_v<Item, FunctionOfTime>) {
            std::erase_if(builder.node_.entries, [&](const Entry& entry) {
                return !functionReads(item, entry.setting.key) &&
                       (entry.text().empty() || std::holds_alternative<ChoiceOf>(entry.value));
            });
        }
        if constexpr (std::is_same_v<Item, Vibration>) {
            // The cascade's own keys serve, so these are shown only if a file has set them.
            std::erase_if(builder.node_.entries, [&](const Entry& entry) {
                const std::string_view key = entry.setting.key;
                return entry.text().empty() &&
                       (key == "blade" || key == "chord" || (key == "direction" && item.mode == BladeMode::Torsion));
            });
        }
        if constexpr (std::is_same_v<Item, Grid>) {
            builder.dropUnset(keysUnusedBy(meshingOf(project, item)));
        }
        if constexpr (std::is_same_v<Item, GivenNodes>) {
            // There may be millions, which nobody edits as text.
            std::erase_if(builder.node_.entries,
                          [](const Entry& entry) { return entry.setting.key != std::string_view("area"); });
        }
        if constexpr (std::is_same_v<Item, Body>) {
            const bool plain = !item.box.empty() || !item.circle.empty();
            builder.dropUnset(plain ? Words{"leading_edge", "chord", "angle_of_attack"} : Words());
            builder.dropUnset(plain || !item.naca.empty() || !item.section.empty()
                                  ? Words{"box", "circle", "naca", "section"}
                                  : Words());
        }
        if constexpr (std::is_same_v<Item, Numerics>) {
            builder.dropUnset(item.scheme != Scheme::Blended
                                  ? Words{"blending", "beta", "beta_schedule", "beta_at_openings", "blend_at_nodes"}
                                  : Words());
        }
        if constexpr (std::is_same_v<Item, Stop>) {
            builder.dropUnset(!item.every && !item.change ? Words{"every", "change", "change_of", "change_by_cell"}
                                                          : Words());
        }
        if constexpr (std::is_same_v<Item, Physics>) {
            for (const ModelNames& names : modelNames()) {
                std::get<ChoiceOf>(builder.node_.entries.front().value).titles.emplace_back(names.title);
            }
        }
        if constexpr (std::is_same_v<Item, VariableRule>) {
            builder.dropUnset(item.kind != RuleKind::Mixed ? Words{"length"} : Words());
        }
        if constexpr (std::is_same_v<Item, Variation>) {
            std::erase_if(builder.node_.entries, [&](const Entry& entry) {
                return entry.setting.key == std::string_view("component") && item.quantity != "fraction";
            });
        }
        return std::move(builder.node_);
    }

    template <class Value>
    void operator()(Setting setting, Value& value) {
        if (case_ != nullptr && case_->dimensionless.criticalSpeed && node_.key != "dimensionless" &&
            node_.key != "components" && node_.key != "nasa" && Units{true, 2, 3, 5}.scaleOf(setting.unit) != 1) {
            setting.unit = "";
        }
        if (node_.key == "source" && !project_.axisymmetric && setting.unit == std::string_view("kg/s")) {
            setting.unit = "kg/(s m)";
        }
        if constexpr (std::is_same_v<Value, Boundaries>) {
            addBoundaries(setting, value);
        } else if constexpr (Table<Value>) {
            node_.children.push_back(build(project_, case_, setting.key, value));
        } else if constexpr (requires { value.front().origin; }) {
            addList(setting, value);
        } else if constexpr (std::is_enum_v<Value>) {
            node_.entries.push_back({setting,
                                     ChoiceOf{choices(value), [&value] { return static_cast<std::size_t>(value); },
                                              [&value](std::size_t index) { value = static_cast<Value>(index); }},
                                     {}});
        } else if constexpr (std::is_same_v<Value, std::optional<bool>>) {
            node_.entries.push_back(
                {setting,
                 ChoiceOf{{"auto", "true", "false"},
                          [&value] { return std::size_t(!value   ? 0
                                                        : *value ? 1
                                                                 : 2); },
                          [&value](std::size_t index) { value = index == 0 ? Value() : index == 1; }},
                 {}});
        } else if (std::string_view(setting.key) != "format") {
            node_.entries.push_back({setting, &value, candidatesFor(setting.key)});
        }
    }

private:
    TreeBuilder(Project& project, const Case* flowCase) : project_(project), case_(flowCase) {}

    /// Values that the model does not read stay in the project, for when another is chosen. Those that could be
    /// refused are shown if they are set, so that they can be cleared.
    void dropUnread() {
        std::erase_if(node_.entries, [&](const Entry& entry) {
            const std::string_view key = entry.setting.key;
            const bool set = !entry.text().empty() && entry.text() != "auto";
            const bool refusable = key == "constants" || key == "wall_functions" || key == "laminar_areas";
            const bool written = key == "constants" || key == "y_plus_corrections"; // Other controls set these.
            return !(set && refusable) && (!modelReads(*case_, key) || (written && !set));
        });
    }

    /// Keys that mean nothing here are shown only while they hold a value, so that it can be cleared.
    void dropUnset(const Words& keys) {
        std::erase_if(node_.entries, [&](const Entry& entry) {
            return std::ranges::count(keys, entry.setting.key) > 0 &&
                   (entry.text().empty() || entry.text() == "false" || std::holds_alternative<ChoiceOf>(entry.value));
        });
    }

    Words candidatesFor(std::string_view key) const {
        if (key == "nozzle_cut") {
            return namesOf(project_.cuts);
        }
        if (key == "name") {
            return node_.key == "components" ? libraryGasNames() : Words();
        }
        if (key.ends_with("function")) {
            return namesOf(case_->functions);
        }
        if (key == "liquid" || key == "vapour" || key == "fuel" || key == "oxidiser" || key == "products" ||
            key == "component") {
            return namesOf(case_->components);
        }
        if (key == "saturation_pressure") {
            return {SaturationPressure::word};
        }
        if (key == "compare") {
            return namesOf(project_.cases);
        }
        return key == "grid" && node_.key == "case"        ? namesOf(project_.grids)
               : key == "area" && node_.key != "reference" ? namesOf(project_.areas)
               : key == "link" || key == "blade"           ? namesOf(project_.links)
                                                           : Words();
    }

    template <class Item>
    void addList(const Setting& setting, std::vector<Item>& items) {
        const auto append = [&items, stem = std::string(setting.key)](Item item) {
            if constexpr (requires { item.name; }) {
                if (item.name.empty() || named(items, item.name) != nullptr) {
                    item.name = freshName(items, item.name.empty() ? stem : item.name + '_');
                }
            }
            items.push_back(std::move(item));
        };
        Node& list = node_.children.emplace_back();
        list.key = setting.key;
        list.add = [append] {
            Item item;
            if constexpr (std::is_same_v<Item, Component>) {
                item.name = "air";
            }
            if constexpr (std::is_same_v<Item, Parameter>) {
                item.value = 1;
            }
            append(item);
        };
        for (std::size_t index = 0; index < items.size(); ++index) {
            Node& node = list.children.emplace_back(build(project_, case_, setting.key, items[index]));
            if constexpr (requires { items[index].name; }) {
                node.name = items[index].name;
            } else if constexpr (std::is_same_v<Item, Variation>) {
                node.name = items[index].quantity.empty() ? std::to_string(index + 1) : items[index].quantity;
            } else {
                node.name = std::to_string(index + 1);
            }
            node.duplicate = [&items, append, index] { append(items[index]); };
            node.remove = [&items, index] { items.erase(items.begin() + static_cast<std::ptrdiff_t>(index)); };
        }
    }

    /// Every link has a node, though only some have values.
    void addBoundaries(const Setting& setting, Boundaries& boundaries) {
        Node& list = node_.children.emplace_back();
        list.key = setting.key;
        const NameIndex links(project_.links);
        const NameIndex valued(boundaries);
        for (Boundary& boundary : boundaries) {
            Node& node = list.children.emplace_back(build(project_, case_, setting.key, boundary));
            node.name = boundary.name;
            const Link* link = links.find(boundary.name);
            keepUsable(node, link, boundary);
            if (link != nullptr) {
                addNameAndType(node, project_.links[link - project_.links.data()]);
            }
        }
        for (Link& link : project_.links) {
            if (valued.find(link.name) == nullptr) {
                Node& node = list.children.emplace_back();
                node.key = setting.key;
                node.name = link.name;
                addNameAndType(node, link);
            }
        }
    }

    /// A boundary shows the keys that its type can use, and any other that is set, so that it can be cleared.
    void keepUsable(Node& node, const Link* link, Boundary boundary) const {
        const BoundaryType type = link != nullptr ? boundaryTypeOf(*link, *case_) : BoundaryType::FreeLine;
        // What is typed must not change the rows, so an inlet counts as filled in.
        (type == BoundaryType::Reservoir ? boundary.totalPressure : boundary.state.pressure) = 1;
        const Words usable = link != nullptr ? boundaryKeys(link->kind, boundary, case_->physics.model) : Words();
        std::erase_if(node.children, [&](const Node& inner) {
            return std::ranges::count(usable, inner.key) == 0 && inner.children.empty();
        });
        for (Node& inner : node.children) {
            for (std::size_t index = 0; inner.key == "vary" && index < inner.children.size(); ++index) {
                inner.children[index].entries.front().candidates = variableQuantities(usable);
            }
        }
        std::erase_if(node.entries, [&](const Entry& entry) {
            return std::ranges::find(usable, entry.setting.key) == usable.end() &&
                   (entry.text().empty() || entry.text() == "auto");
        });
        Words main = cards_[static_cast<std::size_t>(type)].mainKeys;
        if (case_->components.size() > 1 && type != BoundaryType::BackPressure) {
            main.emplace_back("fractions");
        }
        const auto rankOf = [&](const Entry& entry) {
            return std::ranges::find(main, entry.setting.key) - main.begin();
        };
        std::ranges::stable_sort(node.entries, {}, rankOf);
        std::ranges::for_each(node.entries, [&](Entry& entry) { entry.advanced = rankOf(entry) == std::ssize(main); });
    }

    void addNameAndType(Node& node, Link& link) const {
        ChoiceOf type{{},
                      [&link, flowCase = case_] { return static_cast<std::size_t>(boundaryTypeOf(link, *flowCase)); },
                      [&project = project_, &link, flowCase = case_](std::size_t index) {
                          setBoundaryType(project, flowCase->name, link.name, static_cast<BoundaryType>(index));
                      }};
        for (const BoundaryCard& card : cards_) {
            type.words.emplace_back(card.word);
            type.titles.push_back(card.title);
        }
        node.entries.insert(node.entries.begin(),
                            {{nameSetting, &link.name, {}},
                             {labelled("Type", {"type", "What the gas meets there."}), std::move(type), {}}});
    }

    static inline const std::vector<BoundaryCard> cards_ = boundaryCards();
    Project& project_;
    const Case* case_;
    Node node_;
};

const Node& existingNode(const Node& root, const NodePath& path) {
    const Node* node = nodeAt(root, path);
    if (node == nullptr) {
        throw Failure({}, {"The item is no longer there."}, {"Choose it again."});
    }
    return *node;
}

/// The values of a sweep or a search have the unit of its input. Empty for any other key.
std::string_view unitOfVaried(const Project& project, const NodePath& path, std::string_view table,
                              std::string_view key) {
    if ((table != "sweep" && table != "goal") ||
        !(key.ends_with("values") || key.ends_with("range") || key == "between")) {
        return {};
    }
    const Case& flowCase = project.cases[path[1]];
    const Varied& varied = key.starts_with("second") ? flowCase.sweep.second : flowCase.sweep.first;
    try {
        const std::string unit =
            inputOf(project, flowCase.name, table == "goal" ? flowCase.goal.input : varied.input).unit;
        // A setting does not own the name of its unit.
        const auto known = std::ranges::find(offeredUnits(), unit, &NamedUnit::of);
        return known != offeredUnits().end() ? known->of : std::string_view();
    } catch (const Failure&) {
        return {}; // Starting the series reports it.
    }
}

} // namespace

std::vector<Entry> entriesAt(const Project& project, const Node& root, const NodePath& path,
                             const Words& workingUnits) {
    const Node& node = existingNode(root, path);
    std::vector<Entry> entries = node.entries;
    for (Entry& entry : entries) {
        entry.workingUnits = workingUnits;
        if (const std::string_view unit = unitOfVaried(project, path, node.key, entry.setting.key); !unit.empty()) {
            entry.setting.unit = unit.data();
            entry.countAt = std::string_view(entry.setting.key).ends_with("range") ? std::optional(2) : std::nullopt;
        }
    }
    return entries;
}

Node treeOf(Project& project) {
    return TreeBuilder::build(project, nullptr, "project", project);
}

const Node* nodeAt(const Node& root, const NodePath& path) {
    const Node* node = &root;
    for (const int index : path) {
        node = node != nullptr && index < std::ssize(node->children) ? &node->children[index] : nullptr;
    }
    return node;
}

NodePath pathOf(const Node& root, const std::vector<std::variant<const char*, int>>& steps) {
    NodePath path;
    for (const auto& step : steps) {
        const std::vector<Node>& children = nodeAt(root, path)->children;
        const char* const* key = std::get_if<const char*>(&step);
        const auto index =
            key != nullptr ? std::ranges::find(children, *key, &Node::key) - children.begin() : std::get<int>(step);
        if (index < 0 || index >= std::ssize(children)) {
            return {};
        }
        path.push_back(static_cast<int>(index));
    }
    return path;
}

NodePath pathOfLine(const Node& root, int line) {
    NodePath best;
    int bestLine = root.line;
    for (int index = 0; index < std::ssize(root.children); ++index) {
        NodePath path = pathOfLine(root.children[index], line);
        path.insert(path.begin(), index);
        if (const int found = nodeAt(root, path)->line; found <= line && found > bestLine) {
            best = path;
            bestLine = found;
        }
    }
    return best;
}

void setEntry(Project& project, const NodePath& path, std::string_view key, std::string_view text,
              const Words& workingUnits) {
    Project changed = project;
    const Node root = treeOf(changed);
    const Node& node = existingNode(root, path);
    for (const Entry& entry : entriesAt(project, root, path, workingUnits)) {
        if (entry.setting.key != key) {
            continue;
        }
        entry.assign(text);
        if (key == "field" && changed.view.field != project.view.field) {
            forgetLevels(changed.view);
        }
        if (key == "model") {
            fitToModel(changed.cases[path[1]].physics);
        }
        if (key == "name" && entry.text() != node.name) {
            const NodePath listPath(path.begin(), path.end() - 1);
            if (entry.text().empty() || named(existingNode(root, listPath).children, entry.text()) != nullptr) {
                throw Failure({}, {"The name is empty or already taken."},
                              {"Give each %1 a name of its own.", node.key});
            }
            if (node.key == "parameter") {
                checkParameterName(entry.text());
            }
            followRename(changed, node.key == "boundary" ? "link" : node.key,
                         node.key == "components" || node.key == "function" ? path[1] : 0, node.name, entry.text());
        }
    }
    tidyBoundaries(changed);
    project = std::move(changed);
}

void applyTo(Project& project, const NodePath& path, std::function<void()> Node::*action) {
    const Node root = treeOf(project);
    if (const Node& node = existingNode(root, path); node.key == "line" && action == &Node::remove && node.remove) {
        removeLines(project, {node.name});
    } else if (node.key == "body" && action == &Node::remove && node.remove) {
        removeBody(project, node.name);
    } else if (const std::function<void()>& change = existingNode(root, path).*action) {
        change();
        dropOrphans(project);
        tidyBoundaries(project);
    }
}

} // namespace floret
