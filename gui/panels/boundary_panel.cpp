#include "gui/panels/boundary_panel.h"

#include "core/base/measure.h"
#include "core/edit/body_edits.h"
#include "core/edit/boundary_types.h"
#include "core/theory/expected_inflow.h"
#include "gui/figures/translation.h"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace floret::gui {
namespace {

NodePath boundariesIn(const Node& root, const Document& document) {
    return pathOf(root, {"case", document.caseIndex(), "boundary"});
}

ItemPanel::Branches branchesOf(const Document& document) {
    return [&document](const Node& root) {
        const NodePath path = boundariesIn(root, document);
        return std::vector<NodePath>(path.empty() ? 0 : 1, path);
    };
}

} // namespace

BoundaryPanel::BoundaryPanel(Document& document, const Checker& checker)
    : ItemPanel(document, branchesOf(document), 3), document_(document), checker_(checker), offer_(newOffer()),
      notes_(new QLabel) {
    notes_->setObjectName("boundary_notes");
    notes_->setWordWrap(true);
    notes_->setTextFormat(Qt::PlainText);
    setStandIn(offer_);
    addBelowForm(notes_);
    fixTree();
    connect(&document, &Document::changed, this, &BoundaryPanel::followSelection);
    connect(&document, &Document::selectionChanged, this, &BoundaryPanel::followSelection);
    connect(&checker, &Checker::checked, this, &BoundaryPanel::explain);
    connect(this, &ItemPanel::refreshed, this, &BoundaryPanel::explain);
}

QWidget* BoundaryPanel::newOffer() {
    auto* offer = new QWidget;
    auto* grid = new QGridLayout(offer);
    grid->addWidget(new QLabel(tr("Make the selected sides one boundary:")), 0, 0, 1, 2);
    const std::vector<BoundaryCard> cards = boundaryCards();
    for (int index = 0; index < std::ssize(cards); ++index) {
        const BoundaryCard& card = cards[index];
        auto* button = new QPushButton(translated(card.title));
        button->setObjectName(QString("make_") + card.word);
        button->setToolTip(translated(card.advice));
        grid->addWidget(button, 1 + index / 2, index % 2);
        connect(button, &QPushButton::clicked, this, [this, type = static_cast<BoundaryType>(index)] {
            Selection selection;
            const QString trouble = document_.edit(tr("Make a boundary"), [&](Project& project) {
                const std::string caseName = document_.caseIn(project).name;
                selection.link = setLinkOnAll(project, document_.selection().sides, cardOf(type).kind);
                setBoundaryType(project, caseName, selection.link, type);
            });
            if (trouble.isEmpty()) {
                document_.select(selection);
                startTyping();
            }
        });
    }
    offer->hide();
    return offer;
}

void BoundaryPanel::showEvent(QShowEvent* event) {
    ItemPanel::showEvent(event);
    followSelection();
}

std::string BoundaryPanel::shownLink() const {
    constexpr std::size_t levels = 4;
    if (chosen().size() < levels || !offer_->isHidden()) {
        return {};
    }
    Project project = document_.project();
    const Node root = treeOf(project);
    const Node* node = nodeAt(root, {chosen().begin(), chosen().begin() + levels});
    return node != nullptr ? node->name : std::string();
}

void BoundaryPanel::followSelection() {
    if (!isVisible()) {
        return;
    }
    const Selection selection = document_.selection();
    if (offer_->isHidden() != selection.sides.empty()) {
        offer_->setHidden(selection.sides.empty());
        refresh();
    }
    if (!selection.sides.empty() || selection.link == shownLink()) {
        return;
    }
    Project project = document_.project();
    const Node root = treeOf(project);
    NodePath path = boundariesIn(root, document_);
    const std::vector<Node>& links = nodeAt(root, path)->children;
    if (const Node* node = path.empty() ? nullptr : named(links, selection.link)) {
        path.push_back(static_cast<int>(node - links.data()));
        choose(path);
    } else if (!project.links.empty()) {
        document_.select({{}, {}, {}, shownLink()});
    }
}

void BoundaryPanel::explain() {
    if (!isVisible()) {
        return;
    }
    const Project& project = document_.project();
    const Link* link = named(project.links, shownLink());
    QStringList lines;
    if (link != nullptr) {
        lines.append(translated(cardOf(boundaryTypeOf(*link, project.cases[document_.caseIndex()])).advice) + '\n');
    } else if (offer_->isHidden()) {
        lines.append(tr("Click a side in the picture. One that you leave alone is a wall."));
    }
    if (const std::optional<PreparedCase>& prepared = checker_.latest().prepared; link != nullptr && prepared) {
        const std::vector<Reading> readings = expectedInflowOf(prepared->flow, *prepared->mesh, link->name);
        if (!readings.empty() && named(prepared->flow.links, link->name)->reservoir) {
            lines.append(tr("If it expands to the back pressure without loss:"));
        }
        for (const Reading& reading : readings) {
            lines.append(translated(reading.title) + ": " +
                         QString::fromStdString(measureIn(reading.value, reading.unit, document_.units(), 3)));
        }
    }
    notes_->setText(lines.join('\n'));
}

} // namespace floret::gui
