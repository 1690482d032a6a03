#include "gui/results/cell_panel.h"

#include "core/analysis/quantities.h"
#include "core/analysis/tables.h"
#include "core/base/measure.h"
#include "gui/figures/translation.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>

namespace floret::gui {

CellPanel::CellPanel(Viewer& viewer) : viewer_(viewer), number_(new QSpinBox), facts_(new QTreeWidget) {
    auto* find = new QPushButton(tr("Find"));
    number_->setObjectName("cell_number");
    number_->setAccessibleName(tr("Cell number"));
    number_->setMinimum(1);
    facts_->setObjectName("cell_facts");
    facts_->setColumnCount(2);
    facts_->setHeaderHidden(true);
    facts_->setRootIsDecorated(false);
    facts_->header()->setStretchLastSection(false);
    facts_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    facts_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    auto* row = new QHBoxLayout;
    row->addWidget(new QLabel(tr("Click a cell, or give")));
    row->addWidget(number_, 1);
    row->addWidget(find);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->addLayout(row);
    layout->addWidget(facts_);

    const auto seek = [this] {
        if (viewer_.hasResult()) {
            choose(pane_, number_->value() - 1);
            emit wanted(viewer_.shown().illustrator->analyses()[pane_].mesh(), cell_);
        }
    };
    connect(find, &QPushButton::clicked, this, seek);
    connect(number_->findChild<QLineEdit*>(), &QLineEdit::returnPressed, this, seek);
    connect(&viewer, &Viewer::presented, this, [this] {
        if (!viewer_.hasResult() || pane_ >= viewer_.shown().illustrator->panes()) {
            choose(0, -1);
        }
        refresh();
    });
}

void CellPanel::choose(std::size_t pane, int cell) {
    pane_ = pane;
    cell_ = cell;
    refresh();
    number_->setValue(cell + 1);
    emit chosen(pane, cell);
}

void CellPanel::showEvent(QShowEvent*) {
    refresh();
}

void CellPanel::refresh() {
    int rows = 0;
    const auto add = [&](const QString& title, const std::string& value) {
        QTreeWidgetItem* item =
            rows < facts_->topLevelItemCount() ? facts_->topLevelItem(rows) : new QTreeWidgetItem(facts_);
        item->setText(0, title);
        item->setText(1, QString::fromStdString(value));
        item->setToolTip(0, title);
        ++rows;
    };
    const Analysis* analysis = viewer_.hasResult() ? &viewer_.shown().illustrator->analyses()[pane_] : nullptr;
    number_->setMaximum(analysis != nullptr ? analysis->mesh().cellCount() : 1);
    if (analysis != nullptr && cell_ >= 0 && cell_ < analysis->mesh().cellCount() && isVisible()) {
        const auto measure = [&](double value, const std::string& unit) {
            const ShownUnit shown = shownUnit(unit, analysis->project().view.units);
            return plainNumber(shown.of(value), 7) + (unit == "-" ? "" : ' ' + shown.name);
        };
        const CellIndex index = analysis->mesh().indexOf(cell_);
        const Block& block = analysis->mesh().blocks[index.block];
        const Sample sample = sampleOf(*analysis, cell_);
        add(tr("Cell"), std::to_string(cell_ + 1));
        const auto [column, row] = analysis->mesh().latticeIndexOf(index);
        const auto [columns, rows] = cellsOfArea(analysis->mesh(), block.name).value_or(block.cells);
        if (analysis->mesh().hasAreas()) {
            add(tr("Area"), block.name);
        }
        if (!analysis->mesh().fittedToOutlines()) {
            add(tr("Row"), Text("%1 of %2", row + 1, rows).render(translatePattern));
            add(tr("Column"), Text("%1 of %2", column + 1, columns).render(translatePattern));
        }
        if (analysis->mesh().hasAreas()) {
            add(tr("Cells of the area"),
                Text("%1 to %2", block.firstCell + 1, block.firstCell + block.cellCount()).render(translatePattern));
        }
        add("x", measure(sample.position.x, "m"));
        add("y", measure(sample.position.y, "m"));
        for (const Quantity& quantity : quantitiesOf(*analysis)) {
            try {
                add(translated(quantity.title), measure(quantity.of(sample), quantity.unit));
            } catch (const Failure&) {
                add(translated(quantity.title), tr("faulty").toStdString());
            }
        }
    }
    while (facts_->topLevelItemCount() > rows) {
        delete facts_->topLevelItem(rows);
    }
}

} // namespace floret::gui
