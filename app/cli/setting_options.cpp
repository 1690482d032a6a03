#include "app/cli/setting_options.h"

#include "core/edit/project_tree.h"

namespace floret::cli {
namespace {

Node nodeOf(Project& project, std::string_view key) {
    const Node root = treeOf(project);
    return *std::ranges::find(root.children, key, &Node::key);
}

} // namespace

std::string optionFor(std::string key) {
    std::ranges::replace(key, '_', '-');
    return "--" + key;
}

std::vector<Entry> viewEntries(Project& project) {
    return nodeOf(project, "view").entries;
}

std::vector<Entry> chartEntries(Project& project) {
    std::vector<Entry> entries = nodeOf(project, "chart").children.back().entries;
    // --chart gives the name, and --measured a file of points.
    std::erase_if(entries, [](const Entry& entry) {
        const std::string_view key = entry.setting.key;
        return key == "name" || key == "measured";
    });
    return entries;
}

void takeSettings(const std::vector<Entry>& entries, std::map<std::string, std::string>& given) {
    for (const Entry& entry : entries) {
        if (auto setting = given.extract(entry.setting.key)) {
            if (std::holds_alternative<Pieces*>(entry.value)) {
                std::ranges::replace(setting.mapped(), ',', ';');
            }
            if (std::holds_alternative<std::vector<Point>*>(entry.value)) {
                std::ranges::replace(setting.mapped(), ';', '\n');
            }
            try {
                entry.assign(setting.mapped());
            } catch (const Failure& failure) {
                throw Failure(optionFor(setting.key()), failure.problem().what, failure.problem().cure);
            }
        }
    }
}

} // namespace floret::cli
