#include "gui/frame/setup_report.h"

#include "core/analysis/tables.h"
#include "core/base/files.h"
#include "core/edit/physics_edits.h"
#include "core/edit/project_tree.h"
#include "gui/canvas/drawing_painter.h"
#include "gui/panels/entry_form.h"
#include "gui/translation.h"
#include "solver/run/wall_spacing.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QTextDocument>

namespace floret::gui {
namespace {

QString escaped(const std::string& text) {
    return QString::fromStdString(text).toHtmlEscaped().replace('\n', "<br>");
}

QString rowOf(const QString& label, const QString& value) {
    return "<tr><td width='170'>" + label + "</td><td>" + value + "</td></tr>";
}

QString sectionOf(const Node& node) {
    QString rows;
    for (const Entry& entry : node.entries) {
        if (!entry.text().empty() && std::string_view(entry.setting.key) != "name") {
            const QString unit = *entry.setting.unit != 0 ? QString(" [%1]").arg(entry.setting.unit) : QString();
            rows += rowOf(titleOf(entry.setting.key) + unit, escaped(entry.text()));
        }
    }
    QString html = rows.isEmpty() && node.name.empty()
                       ? QString()
                       : "<h3>" + titleOf(node.key) + ' ' + escaped(node.name) + "</h3><table>" + rows + "</table>\n";
    for (const Node& child : node.children) {
        html += sectionOf(child);
    }
    return html;
}

/// What the case's keys leave to be worked out.
QString modelSectionOf(const PreparedCase& prepared) {
    QString rows;
    if (const WallSpacing spacing(prepared.flow, *prepared.mesh); spacing.applies()) {
        rows = rowOf(Checker::tr("Estimated y+"), escaped(plainNumber(spacing.estimated(), 2))) +
               rowOf(Checker::tr("Suggested y+"), QString::number(spacing.suggested()));
    }
    for (const auto& [name, published, value] : constantsOf(prepared.flow.settings.physics)) {
        rows += rowOf(escaped(name), value == published ? QString::number(value)
                                                        : Checker::tr("%1 (published: %2)").arg(value).arg(published));
    }
    return rows.isEmpty() ? rows
                          : "<h3>" + Checker::tr("Walls and model constants") + "</h3><table>" + rows + "</table>\n";
}

QString htmlOf(const Checked& checked, const std::string& caseName) {
    Project project = checked.project;
    std::erase_if(project.cases, [&](const Case& flowCase) { return flowCase.name != caseName; });
    QBuffer picture;
    pictureOfProject(project, &checked, {620, 340}, 2).save(&picture, "PNG");
    QString html = "<!DOCTYPE html>\n<html><head><meta charset='utf-8'><title>" + escaped(project.title) +
                   "</title></head><body style='font-family: sans-serif'><h1>" + escaped(project.title) +
                   "</h1><img width='620' src='data:image/png;base64," + picture.data().toBase64() + "'>\n";
    if (checked.mesh) {
        html += "<h3>" + Checker::tr("Mesh") + "</h3><table>" +
                rowOf(Checker::tr("Cells"), QString::number(checked.mesh->cellCount()));
        for (const std::string& area : areaNames(*checked.mesh)) {
            const auto [columns, rows] = cellsOfArea(*checked.mesh, area).value_or(std::array{0, 0});
            html += rowOf(escaped(area), QString("%1 × %2").arg(columns).arg(rows));
        }
        const std::array measures{Checker::tr("Worst skewness [°]"), Checker::tr("Worst aspect ratio"),
                                  Checker::tr("Worst size jump")};
        for (const QualityMeasure measure : {Skew, AspectRatio, SizeJump}) {
            html += rowOf(measures[measure], QString::number(checked.worstCells[measure].value, 'f', 2));
        }
        html += "</table>\n";
    }
    html += checked.prepared ? modelSectionOf(*checked.prepared) : QString();
    return html + "<p>" + escaped(translated(checked.problems).toStdString()) + "</p>" + sectionOf(treeOf(project)) +
           "</body></html>\n";
}

} // namespace

void writeSetupReport(const Checked& checked, const std::string& caseName, const QString& path) {
    QByteArray bytes = htmlOf(checked, caseName).toUtf8();
    if (path.endsWith(".pdf", Qt::CaseInsensitive)) {
        QTextDocument document;
        document.setHtml(QString::fromUtf8(bytes));
        QBuffer buffer(&bytes);
        buffer.open(QIODevice::WriteOnly | QIODevice::Truncate);
        QPdfWriter writer(&buffer);
        writer.setPageSize(QPageSize::A4);
        writer.setResolution(96);
        document.print(&writer);
    }
    writeAtomically(path.toStdString(), [&](std::ostream& file) { file.write(bytes.constData(), bytes.size()); });
}

} // namespace floret::gui
