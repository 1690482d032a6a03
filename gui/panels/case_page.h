#pragma once

#include "gui/model/checker.h"

#include <QScrollArea>

class QCheckBox;
class QLabel;
class QVBoxLayout;

namespace floret::gui {

class EntryForm;

/// A part of a case that few cases have, and the dock in which it is set up.
struct OptionalPhysics {
    const char* dock;
    QString title;
    std::function<bool(const Case&)> used;
    std::function<void(Case&, bool on)> turn;
};
std::vector<OptionalPhysics> optionalPhysics();

/// The few choices that every case needs, and the way to all the others.
class CasePage : public QScrollArea {
    Q_OBJECT
public:
    CasePage(Document& document, const Checker& checker);

    /// Ticks the switch of a dock that is open, though the case does not yet use it.
    void noteDock(const QString& dock, bool open);

signals:
    void dockWanted(const QString& dock, bool open);

private:
    void addSwitches(QVBoxLayout& column);
    void addButtons(QVBoxLayout& column);
    QString commit(const std::string& key, const std::string& text);
    void refresh();

    Document& document_;
    EntryForm* form_;
    QLabel* advice_;
    std::vector<QCheckBox*> switches_;
    std::set<QString> open_;
    /// That of the case before it was made steady.
    Number endTime_;
};

} // namespace floret::gui
