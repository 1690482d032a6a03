#include "gui/panels/entry_form.h"

#include "core/base/unit_names.h"
#include "gui/figures/translation.h"

#include <QAbstractItemView>
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMetaProperty>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QToolButton>

namespace floret::gui {
namespace {

QString textIn(const QWidget* field) {
    if (const auto* box = qobject_cast<const QCheckBox*>(field)) {
        return box->isChecked() ? "true" : "false";
    }
    if (const auto* box = qobject_cast<const QComboBox*>(field); box != nullptr && !box->isEditable()) {
        return box->currentData().toString();
    }
    // A line edit, a text edit and a combo box each have a user property that is their text.
    return field->metaObject()->userProperty().read(field).toString();
}

void setTextIn(QWidget* field, const QString& text) {
    if (auto* box = qobject_cast<QComboBox*>(field); box != nullptr && !box->isEditable()) {
        box->setCurrentIndex(box->findData(text));
    } else if (textIn(field) != text) {
        field->metaObject()->userProperty().write(
            field, qobject_cast<QCheckBox*>(field) != nullptr ? QVariant(text == "true") : text);
        if (auto* line = qobject_cast<QLineEdit*>(field); line != nullptr && !line->hasFocus()) {
            line->setCursorPosition(0);
        }
    }
}

/// A long title must leave room for its field in a narrow panel. A form would clip one that wraps by itself.
QString brokenIfLong(QString title) {
    constexpr int longestUnbroken = 26;
    const qsizetype space = title.lastIndexOf(' ', longestUnbroken);
    return title.size() > longestUnbroken && space > 0 ? title.replace(space, 1, '\n') : title;
}

bool holdsFractions(const Entry& entry) {
    return std::string_view(entry.setting.key) == "fractions";
}

QString suffixOf(const Entry& entry) {
    if (const auto* fractions = std::get_if<Fractions*>(&entry.value);
        holdsFractions(entry) && !(*fractions)->empty()) {
        double sum = 0;
        std::ranges::for_each(**fractions, [&](const auto& part) { sum += part.second; });
        return EntryForm::tr("sum %1").arg(sum);
    }
    const Number* const* number = std::get_if<Number*>(&entry.value);
    const ShownUnit unit = shownUnit(entry.setting.unit, entry.workingUnits);
    // The field shows the formula, and this its value.
    const std::string value = number != nullptr && !entry.formulas().empty()
                                  ? "= " + plainNumber(unit.of((*number)->value_or(0)), 5) + ' '
                                  : "";
    return QString::fromStdString(value + unit.name)
        .replace("m2", "m²")
        .replace("m3", "m³")
        .replace("s2", "s²")
        .replace("s3", "s³")
        .replace("degree", "°");
}

QString exampleOf(const Entry& entry) {
    if (holdsFractions(entry)) {
        return EntryForm::tr("name = 0.7; name = 0.3");
    }
    if (const std::string_view key = entry.setting.key;
        key == "between" || (key.ends_with("range") && std::holds_alternative<std::vector<double>*>(entry.value))) {
        return key == "between" ? EntryForm::tr("lowest; highest") : EntryForm::tr("first; last; count");
    }
    if (std::holds_alternative<std::optional<Point>*>(entry.value)) {
        return std::string_view(entry.setting.key).ends_with("range") ? EntryForm::tr("lowest; highest") : "x; y";
    }
    if (const Number& value = entry.setting.byDefault; value) {
        return QString::fromStdString(plainNumber(shownUnit(entry.setting.unit, entry.workingUnits).of(*value)));
    }
    // Where the default is a rule, the help ends with it.
    const QString mark = EntryForm::tr("Default: ");
    return helpFrom(entry.setting.explanation())
        .section(mark, 1)
        .section(". ", 0, 0)
        .remove(QRegularExpression("\\.$"));
}

bool isGiven(const Entry& entry) {
    const auto* choice = std::get_if<ChoiceOf>(&entry.value);
    return choice != nullptr ? entry.text() != "auto" && choice->get() > 0
                             : !entry.text().empty() && entry.text() != "false";
}

void clear(QFormLayout& layout) {
    // A field may be in the middle of the signal that led here.
    while (layout.rowCount() > 0) {
        const QFormLayout::TakeRowResult row = layout.takeRow(0);
        for (QLayoutItem* item : {row.labelItem, row.fieldItem}) {
            std::ranges::for_each(item->widget()->findChildren<QWidget*>(),
                                  [](QWidget* part) { part->setObjectName({}); });
            item->widget()->hide();
            item->widget()->deleteLater();
            delete item;
        }
    }
}

} // namespace

QString titleOf(const std::string& key) {
    QString title = translatedWord(key).replace('_', ' ');
    return title.replace(0, 1, title.left(1).toUpper());
}

QString titleOf(const Setting& setting) {
    return setting.label != nullptr ? translatedWord(setting.label) : titleOf(setting.key);
}

std::vector<Entry> inUnits(std::vector<Entry> entries, const Words& workingUnits) {
    std::ranges::for_each(entries, [&](Entry& entry) { entry.workingUnits = workingUnits; });
    return entries;
}

EntryForm::EntryForm(std::function<QString(const std::string&, const std::string&)> commit)
    : commit_(std::move(commit)), layout_(new QFormLayout), advancedLayout_(new QFormLayout),
      advanced_(new QToolButton), error_(new QLabel) {
    error_->setWordWrap(true);
    error_->setTextFormat(Qt::PlainText);
    error_->setStyleSheet("color: #e03030");
    error_->hide();
    auto* folded = new QWidget;
    folded->setLayout(advancedLayout_);
    folded->hide();
    advanced_->setObjectName("advanced");
    advanced_->setText(tr("Advanced"));
    advanced_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    advanced_->setArrowType(Qt::RightArrow);
    advanced_->setAutoRaise(true);
    advanced_->setCheckable(true);
    advanced_->hide();
    connect(advanced_, &QToolButton::toggled, this, [this, folded](bool open) {
        folded->setVisible(open);
        advanced_->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
    });
    layout_->setVerticalSpacing(3);
    advancedLayout_->setVerticalSpacing(3);
    advancedLayout_->setContentsMargins({});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 2, 4, 2);
    column->addLayout(layout_);
    column->addWidget(advanced_);
    column->addWidget(folded);
    // Above the rows it would move them.
    column->addWidget(error_);
    column->addStretch();
}

bool EntryForm::hasError() const {
    return !error_->isHidden();
}

QWidget* EntryForm::newField(const Entry& entry) {
    const auto* choice = std::get_if<ChoiceOf>(&entry.value);
    if (choice != nullptr || !entry.candidates.empty()) {
        auto* box = new QComboBox;
        box->setEditable(choice == nullptr);
        box->setInsertPolicy(QComboBox::NoInsert);
        box->setMinimumWidth(80);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMaxVisibleItems(24);
        for (const std::string& word : choice != nullptr ? choice->words : entry.candidates) {
            box->addItem(choice == nullptr        ? QString::fromStdString(word)
                         : choice->titles.empty() ? translatedWord(word).replace('_', ' ')
                                                  : translated(choice->titles[box->count()]),
                         QString::fromStdString(word));
        }
        box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 20); // Room for a scroll bar.
        connect(box, &QComboBox::activated, this, [this, box] { commit(box); });
        return box;
    }
    if (std::holds_alternative<bool*>(entry.value)) {
        auto* box = new QCheckBox;
        connect(box, &QCheckBox::clicked, this, [this, box] { commit(box); });
        return box;
    }
    const bool points = std::string_view(entry.setting.key) == "points";
    if (std::holds_alternative<std::vector<Point>*>(entry.value) || std::string_view(entry.setting.key) == "notes") {
        auto* edit = new QPlainTextEdit;
        edit->setTabChangesFocus(true);
        edit->setFixedHeight(fontMetrics().height() * (points ? 7 : 3) + 10);
        return edit;
    }
    return new QLineEdit;
}

void EntryForm::rebuild(const std::vector<Entry>& entries, bool helpAsLabel) {
    const auto focused = std::ranges::find_if(rows_, [](const Row& row) { return row.field->hasFocus(); });
    const std::string focusedKey = focused != rows_.end() ? focused->key : std::string();
    rows_.clear();
    clear(*layout_);
    clear(*advancedLayout_);
    advanced_->setChecked(false);
    advanced_->setVisible(std::ranges::any_of(entries, &Entry::advanced));
    for (const Entry& entry : entries) {
        const QString help = helpFrom(entry.setting.explanation());
        const QString title = helpAsLabel ? help : titleOf(entry.setting);
        const Row& row = rows_.emplace_back(Row{entry.setting.key, title, newField(entry), new QLabel, {}});
        auto* label = new QLabel(helpAsLabel ? title : brokenIfLong(title));
        auto* holder = new QWidget;
        holder->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        auto* line = new QHBoxLayout(holder);
        line->setContentsMargins(0, 0, 0, 0);
        line->addWidget(row.field, 1);
        line->addWidget(row.suffix);
        label->setBuddy(row.field);
        label->setToolTip(help);
        holder->setToolTip(help);
        row.field->setObjectName(entry.setting.key);
        row.field->installEventFilter(this);
        (entry.advanced ? advancedLayout_ : layout_)->addRow(label, holder);
        // A layout would show them only later, too late for the cursor.
        label->show();
        holder->show();
        if (row.key == focusedKey) {
            row.field->setFocus();
        }
    }
    QWidget* before = nullptr;
    for (const Row& row : rows_) {
        if (QWidget* earlier = std::exchange(before, row.field)) {
            setTabOrder(earlier, row.field);
        }
    }
}

void EntryForm::display(const std::vector<Entry>& entries, bool helpAsLabel) {
    std::string shape;
    for (const Entry& entry : entries) {
        const auto* choice = std::get_if<ChoiceOf>(&entry.value);
        shape +=
            joined({entry.setting.key, entry.setting.help, joined(choice != nullptr ? choice->words : entry.candidates),
                    entry.advanced ? "advanced" : "", ""},
                   "\n");
    }
    if (std::exchange(shape_, shape) != shape) {
        rebuild(entries, helpAsLabel);
    }
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        Row& row = rows_[index];
        const QString text = QString::fromStdString(entries[index].text());
        // What is being typed stays, unless the value has changed under it.
        if (text != row.shown || !row.field->hasFocus()) {
            setTextIn(row.field, text);
        }
        if (auto* line = qobject_cast<QLineEdit*>(row.field)) {
            line->setPlaceholderText(exampleOf(entries[index]));
        }
        if (std::exchange(row.shown, text) != text && entries[index].advanced && isGiven(entries[index])) {
            advanced_->setChecked(true);
        }
        row.suffix->setText(suffixOf(entries[index]));
        row.suffix->setHidden(row.suffix->text().isEmpty());
    }
    error_->hide();
}

void EntryForm::commit(QWidget* field) {
    const auto row = std::ranges::find(rows_, field, &Row::field);
    if (row == rows_.end()) {
        return;
    }
    if (textIn(field) == row->shown) {
        // A slip that has been taken back is no longer one.
        error_->setHidden(error_->isHidden() || error_->text().startsWith(row->title + ": "));
        return;
    }
    // Committing may build the rows anew.
    const std::string key = row->key;
    const QString title = row->title;
    const QString trouble = commit_(key, textIn(field).toStdString());
    error_->setText(title + ": " + trouble);
    error_->setHidden(trouble.isEmpty());
    if (const auto after = std::ranges::find(rows_, field, &Row::field); after != rows_.end() && trouble.isEmpty()) {
        setTextIn(field, after->shown);
    }
}

bool EntryForm::eventFilter(QObject* watched, QEvent* event) {
    const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
    const bool enter =
        key != nullptr && (key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter) &&
        (qobject_cast<QPlainTextEdit*>(watched) == nullptr || key->modifiers().testFlag(Qt::ControlModifier));
    if (enter ||
        (event->type() == QEvent::FocusOut && static_cast<QFocusEvent*>(event)->reason() != Qt::PopupFocusReason)) {
        commit(static_cast<QWidget*>(watched));
    }
    return false;
}

void askFor(QWidget* parent, const QString& title, const std::vector<Entry>& entries,
            const std::function<void()>& accept, const std::function<void(const std::string&)>& changed,
            QWidget* preview) {
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    dialog.setMinimumWidth(360);
    EntryForm* form = nullptr;
    form = new EntryForm([&](const std::string& key, const std::string& text) {
        try {
            std::ranges::find(entries, key, [](const Entry& entry) { return entry.setting.key; })->assign(text);
        } catch (const Failure& failure) {
            return messageOf(failure);
        }
        if (changed) {
            changed(key);
        }
        form->display(entries, true);
        return QString();
    });
    form->display(entries, true);
    auto* trouble = new QLabel;
    trouble->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(&dialog);
    if (preview != nullptr) {
        layout->addWidget(preview, 1);
    }
    for (QWidget* part : std::initializer_list<QWidget*>{form, trouble, buttons}) {
        layout->addWidget(part);
    }
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&] {
        try {
            if (std::ranges::any_of(entries, [](const Entry& entry) { return entry.text().empty(); })) {
                throw Failure({}, {"A value is missing."}, {"Fill in every field."});
            }
            if (!form->hasError()) {
                accept();
                dialog.accept();
            }
        } catch (const Failure& failure) {
            trouble->setText(messageOf(failure));
        }
    });
    dialog.exec();
}

} // namespace floret::gui
