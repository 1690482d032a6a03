#pragma once

#include "gui/model/runner.h"

#include <QWidget>

namespace floret::gui {

/// Lists the processor and the GPUs, chooses one for the case, and says what a run has picked.
class HardwareBox : public QWidget {
    Q_OBJECT
public:
    HardwareBox(Document& document, const Runner& runner);
};

} // namespace floret::gui
