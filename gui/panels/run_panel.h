#pragma once

#include "gui/model/checker.h"
#include "gui/model/runner.h"

#include <QWidget>

namespace floret::gui {

/// The cases of the project, to be ticked and queued, and the way on from a run that has diverged.
class RunPanel : public QWidget {
    Q_OBJECT
public:
    RunPanel(Document& document, const Checker& checker, Runner& runner);
};

} // namespace floret::gui
