#include "gui/panels/item_panel.h"

#include "core/physics/gas/species.h"
#include "gui/model/typed_units.h"
#include "gui/panels/entry_form.h"

#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace floret::gui {
namespace {

QString labelOf(const Node& node) {
    const std::map<std::string, QString> lists{{"line", ItemPanel::tr("Lines")},
                                               {"area", ItemPanel::tr("Areas")},
                                               {"parameter", ItemPanel::tr("Parameters")},
                                               {"body", ItemPanel::tr("Bodies")},
                                               {"region", ItemPanel::tr("Regions")},
                                               {"link", ItemPanel::tr("Links")},
                                               {"grid", ItemPanel::tr("Grids")},
                                               {"case", ItemPanel::tr("Cases")},
                                               {"boundary", ItemPanel::tr("Boundaries")},
                                               {"dimension", ItemPanel::tr("Dimensions")},
                                               {"curve", ItemPanel::tr("Further curves")},
                                               {"physics", ItemPanel::tr("Model")},
                                               {"profile", ItemPanel::tr("Profiles")},
                                               {"vary", ItemPanel::tr("Values in time")},
                                               {"function", ItemPanel::tr("Functions")},
                                               {"source", ItemPanel::tr("Sources")},
                                               {"nasa", ItemPanel::tr("NASA polynomials")},
                                               {"probe", ItemPanel::tr("Probes")},
                                               {"monitor", ItemPanel::tr("Monitors")},
                                               {"stop", ItemPanel::tr("Stop rules")},
                                               {"formula", ItemPanel::tr("Formulas")},
                                               {"cut", ItemPanel::tr("Cuts")},
                                               {"chart", ItemPanel::tr("Charts")},
                                               {"reference", ItemPanel::tr("Reference values")}};
    if (!node.name.empty()) {
        return QString::fromStdString(node.name);
    }
    return lists.contains(node.key) ? lists.at(node.key) : titleOf(node.key);
}

NodePath parentOf(NodePath path) {
    path.resize(path.empty() ? 0 : path.size() - 1);
    return path;
}

/// The list that Add works on: the node itself, the list that it is in, or the first that it holds.
std::optional<NodePath> listFor(const Node& root, const NodePath& path) {
    NodePath inner = path;
    inner.push_back(0);

    for (const NodePath& candidate : {path, parentOf(path), inner}) {
        if (const Node* node = nodeAt(root, candidate); node != nullptr && node->add && !path.empty()) {
            return candidate;
        }
    }
    return std::nullopt;
}

} // namespace

ItemPanel::ItemPanel(Document& document, Branches branches, int depth)
    : document_(document), branches_(std::move(branches)), depth_(depth), layout_(new QVBoxLayout(this)),
      tree_(new QTreeWidget), buttons_(new QWidget), add_(new QPushButton(tr("Add"))),
      duplicate_(new QPushButton(tr("Duplicate"))), remove_(new QPushButton(tr("Delete"))),
      form_(new EntryForm([this](const std::string& key, const std::string& text) { return commit(key, text); })) {
    tree_->setHeaderHidden(true);
    tree_->setIndentation(14);
    tree_->setMinimumHeight(70);
    auto* row = new QHBoxLayout(buttons_);
    row->setContentsMargins(0, 0, 0, 0);
    for (QPushButton* button : {add_, duplicate_, remove_}) {
        button->setMinimumWidth(50);
        row->addWidget(button);
    }
    add_->setObjectName("add");
    auto* scroll = new QScrollArea;
    scroll->setWidget(form_);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    layout_->setContentsMargins(2, 2, 2, 2);
    layout_->setSpacing(3);
    layout_->addWidget(tree_, 2);
    layout_->addWidget(buttons_);
    layout_->addWidget(scroll, 3);

    connect(&document, &Document::changed, this, &ItemPanel::refresh);
    connect(tree_, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* item) {
        if (const auto found = std::ranges::find(items_, item, &decltype(items_)::value_type::second);
            found != items_.end()) {
            choose(NodePath(found->first));
            announce();
        }
    });
    connect(add_, &QPushButton::clicked, this, [this] { act(&Node::add, tr("Add")); });
    connect(duplicate_, &QPushButton::clicked, this, [this] { act(&Node::duplicate, tr("Duplicate")); });
    connect(remove_, &QPushButton::clicked, this, [this] { act(&Node::remove, tr("Delete")); });
}

QString ItemPanel::commit(const std::string& key, const std::string& text) {
    return document_.edit(tr("Set %1").arg(titleOf(key).toLower()), [&](Project& project) {
        for (const Entry& entry : entriesAt(project, treeOf(project), chosen_, {})) {
            if (entry.setting.key == key && std::holds_alternative<Number*>(entry.value)) {
                adoptTypedUnit(project.view.units, text, entry.setting.unit);
            }
        }
        setEntry(project, chosen_, key, text, Words(project.view.units));
    });
}

void ItemPanel::setStandIn(QWidget* control) {
    standIn_ = control;
    addControl(control);
}

void ItemPanel::addControl(QWidget* control) {
    layout_->insertWidget(layout_->count() - 1, control);
}

void ItemPanel::addBelowForm(QWidget* control) {
    // The form ends with a stretch.
    auto* column = static_cast<QBoxLayout*>(form_->layout());
    column->insertWidget(column->count() - 1, control);
}

void ItemPanel::hideTree() {
    tree_->hide();
    depth_ = 0;
}

void ItemPanel::shortenTree() {
    tree_->setMaximumHeight(5 * fontMetrics().height() + 10);
}

void ItemPanel::fixTree() {
    tree_->setFixedHeight(7 * fontMetrics().height() + 10);
    QSizePolicy policy = buttons_->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    buttons_->setSizePolicy(policy);
}

void ItemPanel::startTyping() {
    QList<QLineEdit*> fields = form_->findChildren<QLineEdit*>();
    fields.removeIf(
        [this](const QLineEdit* field) { return field->objectName().isEmpty() || !field->isVisibleTo(form_); });
    const auto empty = std::ranges::find_if(fields, [](const QLineEdit* field) { return field->text().isEmpty(); });
    if (!fields.empty()) {
        (empty != fields.end() ? *empty : fields.front())->setFocus(Qt::TabFocusReason);
    }
}

void ItemPanel::suggest(const Words& keys, const Words& names) {
    bool changed = false;
    for (const std::string& key : keys) {
        changed = std::exchange(suggestions_[key], names) != names || changed;
    }
    if (changed) {
        refresh();
    }
}

void ItemPanel::showEvent(QShowEvent*) {
    refresh();
}

void ItemPanel::announce() {
    Project project = document_.project();
    const Node root = treeOf(project);
    if (const Node* node = nodeAt(root, chosen_); node != nullptr && !chosen_.empty()) {
        emit picked(QString::fromStdString(node->key), QString::fromStdString(node->name), chosen_.back());
    }
}

bool ItemPanel::choose(const NodePath& path) {
    Project project = document_.project();
    rebuildTree(treeOf(project));
    if (!items_.contains(path)) {
        return false;
    }
    chosen_ = path;
    refresh();
    return true;
}

void ItemPanel::act(std::function<void()> Node::*action, const QString& label) {
    Project before = document_.project();
    const Node root = treeOf(before);
    const NodePath target = action == &Node::add ? listFor(root, chosen_).value_or(NodePath()) : chosen_;
    NodePath next = action == &Node::add ? target : parentOf(target);
    const int count = static_cast<int>(nodeAt(root, next)->children.size());
    next.push_back(action == &Node::remove ? std::min(target.back(), count - 2) : count);
    document_.edit(label, [&](Project& project) { applyTo(project, target, action); });
    choose(next.back() >= 0 ? next : parentOf(next));
    announce();
}

void ItemPanel::rebuildTree(const Node& root) {
    std::vector<std::pair<NodePath, QString>> listed;
    const std::function<void(NodePath, int)> list = [&](NodePath path, int depth) {
        const Node& node = *nodeAt(root, path);
        listed.emplace_back(path, labelOf(node));
        path.push_back(0);
        for (; depth > 0 && path.size() > 1 && path.back() < std::ssize(node.children); ++path.back()) {
            // Few gases have polynomials, so their list is offered only for a gas that is not in the library.
            if (const Node& child = node.children[path.back()];
                child.key != "nasa" || !child.children.empty() || !librarySpecies(node.name, false)) {
                list(path, depth - 1);
            }
        }
    };
    for (const NodePath& branch : branches_(root)) {
        list(branch, depth_);
    }
    if (listed == listed_) {
        return;
    }
    listed_ = listed;
    const QSignalBlocker quiet(tree_);
    items_.clear();
    tree_->clear();
    for (const auto& [path, label] : listed) {
        const auto parent = path.size() > 1 ? items_.find(parentOf(path)) : items_.end();
        items_[path] =
            new QTreeWidgetItem(parent != items_.end() ? parent->second : tree_->invisibleRootItem(), {label});
    }
    tree_->expandAll();
}

void ItemPanel::refresh() {
    if (!isVisible()) {
        return;
    }
    Project project = document_.project();
    const Node root = treeOf(project);
    rebuildTree(root);
    const auto hasForm = [&](const auto& item) { return !nodeAt(root, item.first)->entries.empty(); };
    if (!items_.contains(chosen_) || (nodeAt(root, chosen_)->entries.empty() && !nodeAt(root, chosen_)->add)) {
        const auto first = std::ranges::find_if(listed_, hasForm);
        chosen_ = first != listed_.end() ? first->first : listed_.empty() ? NodePath() : listed_.front().first;
    }
    const bool any = items_.contains(chosen_) && (standIn_ == nullptr || standIn_->isHidden());
    const Node& node = *nodeAt(root, chosen_);
    const QSignalBlocker quiet(tree_);
    tree_->setCurrentItem(any ? items_[chosen_] : nullptr);
    buttons_->setVisible(std::ranges::any_of(
        listed_, [&](const auto& item) { return static_cast<bool>(nodeAt(root, item.first)->add); }));
    add_->setEnabled(listFor(root, chosen_).has_value());
    duplicate_->setEnabled(static_cast<bool>(node.duplicate));
    remove_->setEnabled(static_cast<bool>(node.remove));
    std::vector<Entry> entries = any ? entriesAt(project, root, chosen_, document_.units()) : std::vector<Entry>();
    for (Entry& entry : entries) {
        if (const auto found = suggestions_.find(entry.setting.key); found != suggestions_.end()) {
            entry.candidates = found->second;
        }
    }
    form_->display(entries);
    emit refreshed();
}

} // namespace floret::gui
