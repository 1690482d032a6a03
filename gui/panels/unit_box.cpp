#include "gui/panels/unit_box.h"

#include "core/base/unit_names.h"

#include <QMenu>
#include <QSettings>
#include <QToolButton>

namespace floret::gui {
namespace {

QString listOf(const Words& units) {
    return QString::fromStdString(
        joined({shownUnit("m", units).name, shownUnit("Pa", units).name, shownUnit("K", units).name}));
}

} // namespace

Words usualUnits() {
    Words units;
    for (const QString& name : QSettings().value("units").toString().split('\n', Qt::SkipEmptyParts)) {
        units.push_back(name.toStdString());
    }
    return units;
}

QWidget* newUnitBox(Document& document) {
    auto* button = new QToolButton;
    auto* menu = new QMenu(button);
    const auto offer = [&document](QMenu& within, const QString& title, const Words& names) {
        QAction* action = within.addAction(title);
        action->setObjectName("units_" + QString::fromStdString(joined(names, "_")));
        QObject::connect(action, &QAction::triggered, &document, [&document, names] {
            document.edit(Document::tr("Change the unit"), [&](Project& project) {
                std::ranges::for_each(names, [&](const std::string& name) { preferUnit(project.view.units, name); });
            });
            QSettings().setValue("units", QString::fromStdString(joined(document.units(), "\n")));
        });
    };
    for (const Words& set : {Words{"m", "Pa", "K"}, Words{"mm", "bar", "°C"}, Words{"in", "psi", "°F"}}) {
        offer(*menu, listOf(set), set);
    }
    menu->addSeparator();
    for (const auto& [title, unit] :
         {std::pair(Document::tr("Length"), "m"), std::pair(Document::tr("Pressure"), "Pa"),
          std::pair(Document::tr("Temperature"), "K"), std::pair(Document::tr("Speed"), "m/s"),
          std::pair(Document::tr("Time"), "s"), std::pair(Document::tr("Mass flow"), "kg/s")}) {
        QMenu* kind = menu->addMenu(title);
        for (const std::string& name : unitsLike(unit)) {
            if (shownUnit(unit, {name}).name == name) {
                offer(*kind, QString::fromStdString(name), {name});
            }
        }
    }
    button->setObjectName("working_units");
    button->setToolTip(Document::tr("The units of forms, rulers, pictures and charts"));
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setAutoRaise(true);
    const auto refresh = [button, &document] {
        button->setText(Document::tr("Units: %1").arg(listOf(document.units())) + "  ");
    };
    QObject::connect(&document, &Document::changed, button, refresh);
    refresh();
    return button;
}

} // namespace floret::gui
