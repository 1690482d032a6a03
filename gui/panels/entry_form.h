#pragma once

#include "core/edit/entry.h"

#include <QWidget>

// gui/panels holds the forms for setting up a case, which are made from its settings.

class QFormLayout;
class QLabel;
class QToolButton;

namespace floret::gui {

/// A key of the project file as a label: "total_pressure" becomes "Total pressure".
QString titleOf(const std::string& key);
QString titleOf(const Setting& setting);

/// The same entries, shown and typed in those units.
std::vector<Entry> inUnits(std::vector<Entry> entries, const Words& workingUnits);

/// One field for each entry, made from its setting. Each field is named by its key. Advanced ones are folded away
/// while they are empty.
class EntryForm : public QWidget {
    Q_OBJECT
public:
    /// `commit` takes a key and its new text, and returns why that was refused, if it was.
    explicit EntryForm(std::function<QString(const std::string& key, const std::string& text)> commit);

    /// Keeps the fields, and the cursor in them, if they are for the same settings as before. With `helpAsLabel`
    /// the settings' help is short enough to be their labels.
    void display(const std::vector<Entry>& entries, bool helpAsLabel = false);
    bool hasError() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Row {
        std::string key;
        QString title;
        QWidget* field;
        QLabel* suffix;
        QString shown;
    };

    QWidget* newField(const Entry& entry);
    void rebuild(const std::vector<Entry>& entries, bool helpAsLabel);
    void commit(QWidget* field);

    std::function<QString(const std::string&, const std::string&)> commit_;
    QFormLayout *layout_, *advancedLayout_;
    QToolButton* advanced_;
    QLabel* error_;
    std::vector<Row> rows_;
    std::string shape_;
};

/// Asks for some values in a dialog, which closes once `accept` has thrown no Failure. The entries must stay valid
/// until this returns. `changed` is told the key of each new value, and may set the others. The dialog takes
/// over any `preview`.
void askFor(QWidget* parent, const QString& title, const std::vector<Entry>& entries,
            const std::function<void()>& accept, const std::function<void(const std::string&)>& changed = {},
            QWidget* preview = nullptr);

} // namespace floret::gui
