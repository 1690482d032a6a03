#include "gui/frame/setup_report.h"

#include "core/analysis/tables.h"
#include "core/edit/physics_edits.h"
#include "core/edit/project_tree.h"
#include "gui/canvas/drawing_painter.h"
#include "gui/figures/page.h"
#include "gui/figures/translation.h"
#include "gui/panels/entry_form.h"
#include "solver/run/wall_spacing.h"

namespace floret::gui {
namespace {

void addRow(TextTable& table, const QString& label, const QString& value) {
    table.rows.push_back({Text::verbatim(label.toStdString()), Text::verbatim(value.toStdString())});
}

void addSettings(Page& page, const Node& node) {
    TextTable table;
    for (const Entry& entry : node.entries) {
        if (!entry.text().empty() && std::string_view(entry.setting.key) != "name") {
            const QString unit = *entry.setting.unit != 0 ? QString(" [%1]").arg(entry.setting.unit) : QString();
            addRow(table, titleOf(entry.setting) + unit, QString::fromStdString(entry.text()));
        }
    }
    if (!table.rows.empty() || !node.name.empty()) {
        page.addHeading(Text::verbatim(titleOf(node.key).toStdString() + ' ' + node.name));
        page.addTable(table);
    }
    for (const Node& child : node.children) {
        addSettings(page, child);
    }
}

void addMesh(Page& page, const Checked& checked) {
    TextTable table;
    addRow(table, Checker::tr("Cells"), QString::number(checked.mesh->cellCount()));
    for (const std::string& area :
         checked.mesh->fittedToOutlines() ? std::vector<std::string>() : areaNames(*checked.mesh)) {
        const auto [columns, rows] = cellsOfArea(*checked.mesh, area).value_or(std::array{0, 0});
        addRow(table, QString::fromStdString(area), QString("%1 × %2").arg(columns).arg(rows));
    }
    const std::array measures{Checker::tr("Worst skewness [°]"), Checker::tr("Worst aspect ratio"),
                              Checker::tr("Worst size jump")};
    for (const QualityMeasure measure : {Skew, AspectRatio, SizeJump}) {
        addRow(table, measures[measure], QString::number(checked.worstCells[measure].value, 'f', 2));
    }
    page.addHeading(Text("Mesh"));
    page.addTable(table);
}

/// What the case's keys leave to be worked out.
void addModel(Page& page, const PreparedCase& prepared) {
    TextTable table;
    if (const WallSpacing spacing(prepared.flow, *prepared.mesh); spacing.applies()) {
        addRow(table, Checker::tr("Estimated y+"), QString::fromStdString(plainNumber(spacing.estimated(), 2)));
        addRow(table, Checker::tr("Suggested y+"), QString::number(spacing.suggested()));
    }
    for (const auto& [name, published, value] : constantsOf(prepared.flow.settings.physics)) {
        addRow(table, QString::fromStdString(name),
               value == published ? QString::number(value)
                                  : Checker::tr("%1 (published: %2)").arg(value).arg(published));
    }
    if (!table.rows.empty()) {
        page.addHeading(Text("Walls and model constants"));
        page.addTable(table);
    }
}

} // namespace

void writeSetupReport(const Checked& checked, const std::string& caseName, const QString& path) {
    Project project = checked.project;
    std::erase_if(project.cases, [&](const Case& flowCase) { return flowCase.name != caseName; });
    Page page(Text::verbatim(project.title));
    page.addImage(pictureOfProject(project, &checked, {Page::figureWidth, 340}, 2), {});
    if (checked.mesh) {
        addMesh(page, checked);
    }
    if (checked.prepared) {
        addModel(page, *checked.prepared);
    }
    page.addParagraph(Text::verbatim(adviceFrom(checked.problems).toStdString()));
    addSettings(page, treeOf(project));
    page.write(path.toStdString());
}

} // namespace floret::gui
