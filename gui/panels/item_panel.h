#pragma once

#include "core/edit/project_tree.h"
#include "gui/model/document.h"

#include <QWidget>

class QPushButton;
class QTreeWidget;
class QTreeWidgetItem;
class QVBoxLayout;

namespace floret::gui {

class EntryForm;

/// Some branches of the project's tree, with a form for the chosen item and buttons to add, duplicate and delete.
class ItemPanel : public QWidget {
    Q_OBJECT
public:
    using Branches = std::function<std::vector<NodePath>(const Node& root)>;

    /// `depth` is the number of levels to show below each branch.
    ItemPanel(Document& document, Branches branches, int depth);

    /// Says whether the panel shows that item.
    bool choose(const NodePath& path);
    const NodePath& chosen() const { return chosen_; }
    /// Puts a further control between the buttons and the form.
    void addControl(QWidget* control);
    /// Puts one below the form, to scroll with it.
    void addBelowForm(QWidget* control);
    void hideTree();
    /// Leaves the room to other controls.
    void shortenTree();
    /// Gives it one height, so that nothing below it moves.
    void fixTree();
    /// Puts the cursor into the form's first empty field, or else into its first.
    void startTyping();
    /// Offers these names in the fields with those keys.
    void suggest(const Words& keys, const Words& names);
    /// Shows `control` in place of the form and of the choice in the tree, for as long as it is not hidden.
    void setStandIn(QWidget* control);
    void refresh();

signals:
    /// The user has chosen an item; `key` and `name` are those of its node.
    void picked(const QString& key, const QString& name, int index);

    /// The form shows the chosen item as it now is.
    void refreshed();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QString commit(const std::string& key, const std::string& text);
    void rebuildTree(const Node& root);
    void act(std::function<void()> Node::*action, const QString& label);
    void announce();

    Document& document_;
    Branches branches_;
    int depth_;
    std::map<std::string, Words> suggestions_;
    QWidget* standIn_ = nullptr;
    NodePath chosen_;
    std::vector<std::pair<NodePath, QString>> listed_;
    std::map<NodePath, QTreeWidgetItem*> items_;
    QVBoxLayout* layout_;
    QTreeWidget* tree_;
    QWidget* buttons_;
    QPushButton *add_, *duplicate_, *remove_;
    EntryForm* form_;
};

} // namespace floret::gui
