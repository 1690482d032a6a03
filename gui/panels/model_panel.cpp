#include "gui/panels/model_panel.h"

#include "core/edit/physics_edits.h"
#include "gui/panels/entry_form.h"
#include "solver/run/wall_spacing.h"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include <deque>

namespace floret::gui {
namespace {

QWidget* newConstants(Document& document) {
    auto* form = new EntryForm([&document](const std::string& name, const std::string& text) {
        return document.edit(ItemPanel::tr("Set a constant"), [&](Project& project) {
            Number value;
            Entry{{"", "", "", notNegative}, &value, {}}.assign(text);
            setConstant(document.caseIn(project).physics, name, value);
        });
    });
    auto* heading = new QLabel(ItemPanel::tr("<b>Constants</b> (empty: as published)"));
    static_cast<QBoxLayout*>(form->layout())->insertWidget(0, heading);
    form->layout()->setContentsMargins(0, 6, 0, 0);
    QObject::connect(&document, &Document::changed, form, [form, &document] {
        const std::vector<ConstantInUse> constants =
            constantsOf(document.caseIndex() >= 0 ? document.project().cases[document.caseIndex()].physics : Physics());
        // The entries point into these.
        std::deque<Number> values;
        std::deque<std::string> notes;
        std::vector<Entry> entries;
        for (const auto& [name, published, value] : constants) {
            notes.push_back(ItemPanel::tr("published: %1").arg(published).toStdString());
            values.push_back(value != published ? Number(value) : std::nullopt);
            entries.push_back({{name.c_str(), name.c_str(), notes.back().c_str()}, &values.back(), {}});
        }
        form->display(entries, true);
        form->setVisible(!entries.empty());
    });
    form->hide();
    return form;
}

} // namespace

QWidget* newSpacingOffer(Document& document, const Checker& checker) {
    auto* offer = new QWidget;
    auto* state = new QLabel;
    auto* accept = new QPushButton;
    state->setObjectName("wall_spacing");
    state->setWordWrap(true);
    accept->setObjectName("accept_spacing");
    accept->setToolTip(ItemPanel::tr("Add layers of thin cells at the walls, for this case only"));
    auto* layout = new QVBoxLayout(offer);
    layout->setContentsMargins(4, 2, 4, 2);
    layout->addWidget(state);
    layout->addWidget(accept);
    const auto suggested = std::make_shared<Number>();
    QObject::connect(&document, &Document::changed, offer, [=, &checker] { accept->setEnabled(!checker.busy()); });
    QObject::connect(&checker, &Checker::checked, offer, [=, &checker] {
        const std::optional<PreparedCase>& prepared = checker.latest().prepared;
        suggested->reset();
        if (prepared) {
            if (const WallSpacing spacing(prepared->flow, *prepared->mesh); spacing.applies()) {
                *suggested = spacing.suggested();
                state->setText(ItemPanel::tr("The first cells on the walls lie at about y+ = %1.")
                                   .arg(QString::fromStdString(plainNumber(spacing.estimated(), 2))));
                accept->setText(ItemPanel::tr("Use the suggested wall spacing, y+ = %1").arg(spacing.suggested()));
                accept->setVisible(spacing.target() != *suggested && !prepared->mesh->cartesian());
            }
        }
        accept->setEnabled(!checker.busy());
        offer->setVisible(suggested->has_value());
    });
    QObject::connect(accept, &QPushButton::clicked, offer, [suggested, &document] {
        document.edit(ItemPanel::tr("Use the suggested wall spacing"),
                      [&](Project& project) { document.caseIn(project).physics.yPlus = *suggested; });
    });
    offer->hide();
    return offer;
}

ItemPanel* newModelPanel(Document& document) {
    auto* panel = new ItemPanel(
        document,
        [&document](const Node& root) {
            const NodePath path = pathOf(root, {"case", document.caseIndex(), "physics"});
            return path.empty() ? std::vector<NodePath>() : std::vector<NodePath>(1, path);
        },
        0);
    panel->hideTree();
    panel->addBelowForm(newConstants(document));
    return panel;
}

} // namespace floret::gui
