#pragma once

#include "gui/model/viewer.h"

#include <QTextBrowser>

namespace floret::gui {

/// How the run ended, its key numbers beside those of any compared case, and what casts doubt on them.
class OutcomeCard : public QTextBrowser {
    Q_OBJECT
public:
    OutcomeCard(Runner& runner, const Viewer& viewer);

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    QString heading() const;
    QString progress() const;
    QString numbers() const;
    QString doubts() const;
    /// A paragraph on a tint that suits the paper.
    QString banner(const QString& html, QColor tint) const;

    const Runner& runner_;
    const Viewer& viewer_;
    /// Those that no result holds: of the run in progress, or of one that could not start.
    QStringList messages_;
    QString html_;
};

} // namespace floret::gui
