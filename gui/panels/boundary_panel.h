#pragma once

#include "gui/model/checker.h"
#include "gui/panels/item_panel.h"

class QLabel;

namespace floret::gui {

/// The form of the link that is selected in the picture, or the offer to make one of the selected sides.
class BoundaryPanel : public ItemPanel {
    Q_OBJECT
public:
    BoundaryPanel(Document& document, const Checker& checker);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* newOffer();
    /// The name of the link whose form is shown; empty if there is none.
    std::string shownLink() const;
    void followSelection();
    void explain();

    Document& document_;
    const Checker& checker_;
    QWidget* offer_;
    QLabel* notes_;
};

} // namespace floret::gui
