#include "gui/imports/side_table.h"

#include <QComboBox>
#include <QHeaderView>

namespace floret::gui {
namespace {

enum SideColumn : int { PlaceColumn, KindColumn, NameColumn };

} // namespace

SideTable::SideTable() : QTableWidget(0, 3) {
    setObjectName("sides");
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    connect(this, &QTableWidget::cellChanged, this, [this](int row, int column) {
        if (column == NameColumn) {
            giveRule(row);
        }
    });
}

void SideTable::display(const std::vector<NamedSide>& sides) {
    const QSignalBlocker quiet(this);
    // The boundaries of an unstructured mesh have names, and no ranges of nodes.
    const bool ofBlocks = !sides.empty() && sides.front().place.find(':') != std::string::npos;
    setHorizontalHeaderLabels({ofBlocks ? tr("Block, side and nodes") : tr("Boundary"), tr("Kind"), tr("Name")});
    setToolTip(ofBlocks ? tr("To name a part of a side, change its nodes first.") : QString());
    setRowCount(static_cast<int>(sides.size()));
    for (int row = 0; row < rowCount(); ++row) {
        setItem(row, PlaceColumn, new QTableWidgetItem(QString::fromStdString(sides[row].place)));
        setItem(row, NameColumn, new QTableWidgetItem(QString::fromStdString(sides[row].name)));
        auto* kinds = new QComboBox;
        for (const std::string& word : choices(LinkKind())) {
            kinds->addItem(QString::fromStdString(word));
        }
        kinds->setCurrentIndex(static_cast<int>(sides[row].kind));
        kinds->removeItem(static_cast<int>(LinkKind::Free));
        connect(kinds, &QComboBox::activated, this, [this, row] {
            // The name belonged to the kind before.
            QSignalBlocker untilCleared(this);
            item(row, NameColumn)->setText({});
            untilCleared.unblock();
            giveRule(row);
        });
        setCellWidget(row, KindColumn, kinds);
    }
}

void SideTable::giveRule(int row) {
    const QString name = item(row, NameColumn)->text().trimmed();
    emit ruleGiven(item(row, PlaceColumn)->text() + '=' +
                   qobject_cast<QComboBox*>(cellWidget(row, KindColumn))->currentText() +
                   (name.isEmpty() ? "" : ':' + name));
}

} // namespace floret::gui
