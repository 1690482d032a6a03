#pragma once

#include "core/edit/entry.h"

// core/edit holds the changes that users make to a project, as functions on that value. The window and the command
// line share them.

namespace floret {

/// An item, a table or a list of a project, with what can be done to it. It points into that project, and is
/// spoilt by any change but to an entry's value.
struct Node {
    /// The key of its table, and the item's name or number. A list or a single table has no name.
    std::string key, name;
    /// Its line in the text that the project was read from.
    int line = 0;
    std::vector<Entry> entries;
    std::vector<Node> children;
    /// Those that apply are set: a list has `add`, and its items have the other two.
    std::function<void()> add, duplicate, remove;
};

/// The index of a child at each level below the root.
using NodePath = std::vector<int>;

Node treeOf(Project& project);

/// Null if there is no such node.
const Node* nodeAt(const Node& root, const NodePath& path);

/// The path that some keys and indices spell, such as {"case", 0, "numerics"}. Empty if it leads nowhere.
NodePath pathOf(const Node& root, const std::vector<std::variant<const char*, int>>& steps);

/// The node that a line of the project's text belongs to.
NodePath pathOfLine(const Node& root, int line);

/// Those of a node of the project's tree, to be shown and typed in some units. Throws Failure if there is no such node.
std::vector<Entry> entriesAt(const Project& project, const Node& root, const NodePath& path, const Words& workingUnits);

// These change a project through its tree, and keep its references whole. They throw Failure for a value that
// cannot be, and then change nothing.
void setEntry(Project& project, const NodePath& path, std::string_view key, std::string_view text,
              const Words& workingUnits = {});
void applyTo(Project& project, const NodePath& path, std::function<void()> Node::*action);

/// `stem` and the lowest number that makes it a new name.
template <class Item>
std::string freshName(const std::vector<Item>& items, const std::string& stem) {
    for (int number = 1;; ++number) {
        if (std::string name = stem + std::to_string(number); named(items, name) == nullptr) {
            return name;
        }
    }
}

} // namespace floret
