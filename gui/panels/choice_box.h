#pragma once

#include <QComboBox>

namespace floret::gui {

/// A list of names that are shown by their titles.
class ChoiceBox : public QComboBox {
public:
    struct Item {
        std::string name;
        QString title;
        bool operator==(const Item&) const = default;
    };

    /// `choose` is told what the user chooses.
    ChoiceBox(const char* name, const QString& title, std::function<void(const std::string&)> choose = {});

    /// An open list stays open if its items are the same. With no such name the first is shown.
    void offer(const std::vector<Item>& items, const std::string& chosen);
    const std::vector<Item>& items() const { return items_; }
    std::string chosen() const { return currentIndex() >= 0 ? items_[currentIndex()].name : std::string(); }

    /// Users' names stand as they are, and keys of the project file are turned into words.
    static std::vector<Item> ofNames(const std::vector<std::string>& names, const QString& titleOfNone = {});
    static std::vector<Item> ofKeys(const std::vector<std::string>& keys);

private:
    std::vector<Item> items_;
};

} // namespace floret::gui
