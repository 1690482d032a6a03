#pragma once

#include "gui/model/runner.h"

#include <QPlainTextEdit>

namespace floret::gui {

/// All that a run has to say, line by line.
class ReportPanel : public QPlainTextEdit {
    Q_OBJECT
public:
    explicit ReportPanel(Runner& runner);
};

} // namespace floret::gui
