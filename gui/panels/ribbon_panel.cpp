#include "gui/panels/ribbon_panel.h"

#include "core/base/unit_names.h"
#include "core/edit/ribbon_edits.h"
#include "core/project/settings.h"
#include "gui/model/ribbons.h"

#include <QHeaderView>

namespace floret::gui {
namespace {

constexpr std::array keys{"cells", "first", "last", "ratio"};

} // namespace

RibbonPanel::RibbonPanel(Document& document, const Checker& checker)
    : QTableWidget(0, keys.size()), document_(document), checker_(checker) {
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setToolTip(tr(
        "A count in italics follows from the cell size. Grade by the size of the first or last cell, or by a ratio."));
    connect(&checker, &Checker::checked, this, &RibbonPanel::refresh);
    connect(this, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* item) {
        setRibbon(document_, checker_, item->row(), keys[item->column()], item->text().toStdString());
        if (!checker_.busy()) {
            QMetaObject::invokeMethod(this, &RibbonPanel::refresh, Qt::QueuedConnection);
        }
    });
    connect(this, &QTableWidget::currentCellChanged, this, [this](int row) {
        if (hasFocus()) {
            document_.select({{}, {}, {}, {}, row});
        }
    });
    connect(&document, &Document::selectionChanged, this, [this] {
        if (document_.selection().ribbon != currentRow()) {
            setCurrentCell(document_.selection().ribbon, 0);
        }
    });
}

void RibbonPanel::refresh() {
    const Topology* topology = checker_.topology();
    if (checker_.busy()) {
        return;
    }
    const QSignalBlocker quiet(this);
    const Project& project = document_.project();
    const ShownUnit unit = shownUnit("m", document_.units());
    const QString inUnit = QString(" [%1]").arg(unit.name.c_str());
    const auto shown = [&](Number size) { return size ? Number(unit.of(*size)) : size; };
    setHorizontalHeaderLabels({tr("Cells"), tr("First") + inUnit, tr("Last") + inUnit, tr("Ratio")});
    const std::vector<int> counts = ribbonCounts(checker_.latest());
    setRowCount(topology != nullptr && document_.gridIndex() >= 0 ? static_cast<int>(topology->ribbons.size()) : 0);
    QStringList names;
    for (int ribbon = 0; ribbon < rowCount(); ++ribbon) {
        const Ribbon& found = topology->ribbons[ribbon];
        names.append(
            QString::fromStdString(project.areas[found.area].name + ' ' + wordFor(static_cast<Along>(found.axis))));
        const AreaTopology& area = topology->areas[found.area];
        if (const std::vector<Strip>& strips = area.strips[found.axis]; strips.size() > 1) {
            const auto index = std::ranges::find(strips, ribbon, &Strip::ribbon) - strips.begin();
            names.back() +=
                ' ' + QString::number(area.outline.flipped && found.axis == 1 ? std::ssize(strips) - index : index + 1);
        }
        const RibbonSetting* given = settingOf(project, project.grids[document_.gridIndex()], *topology, ribbon);
        const RibbonSetting setting = given != nullptr ? *given : RibbonSetting();
        const Number derived = counts.empty() ? Number() : counts[ribbon];
        const std::array values{setting.cells ? Number(*setting.cells) : derived, shown(setting.first),
                                shown(setting.last), setting.ratio};
        for (int column = 0; column < columnCount(); ++column) {
            if (item(ribbon, column) == nullptr) {
                setItem(ribbon, column, new QTableWidgetItem);
            }
            QFont style = font();
            style.setItalic(column == 0 && !setting.cells);
            item(ribbon, column)->setFont(style);
            const Number& value = values[column];
            item(ribbon, column)->setText(value ? QString::number(*value, 'g', 12) : QString());
        }
    }
    setVerticalHeaderLabels(names);
}

} // namespace floret::gui
