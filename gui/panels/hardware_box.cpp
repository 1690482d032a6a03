#include "gui/panels/hardware_box.h"

#include "gui/translation.h"
#include "solver/run/hardware_choice.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QStandardItemModel>

namespace floret::gui {

HardwareBox::HardwareBox(Document& document, const Runner& runner) {
    auto* list = new QComboBox;
    auto* picked = new QLabel;
    list->setObjectName("hardware");
    list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    picked->setObjectName("hardware_picked");
    picked->setWordWrap(true);
    picked->setTextFormat(Qt::PlainText);
    auto* layout = new QFormLayout(this);
    layout->setContentsMargins({});
    layout->addRow(tr("Compute on"), list);
    layout->addRow(picked);

    const DeviceList found = findDevices();
    std::vector<Hardware> choices{{}, {Origin(), BackendKind::Cpu, {}}};
    for (const DeviceInfo& device : found.devices) {
        choices.push_back({Origin(), BackendKind::Cuda, device.number});
    }
    list->addItem(tr("Whatever is fastest"));
    std::ranges::for_each(hardwareLines(found), [&](const Text& line) { list->addItem(translated(line)); });
    if (found.devices.empty()) {
        qobject_cast<QStandardItemModel*>(list->model())->item(list->count() - 1)->setEnabled(false);
    }
    list->setPlaceholderText(tr("A GPU, as the project says"));

    const auto refresh = [list, choices, &document] {
        const Hardware asked =
            document.caseIndex() >= 0 ? document.project().cases[document.caseIndex()].hardware : Hardware();
        const auto match = std::ranges::find_if(choices, [&](const Hardware& choice) {
            return choice.backend == asked.backend &&
                   (asked.backend != BackendKind::Cuda || choice.device == asked.device);
        });
        list->setEnabled(document.caseIndex() >= 0);
        list->setCurrentIndex(match != choices.end() ? static_cast<int>(match - choices.begin()) : -1);
    };
    connect(&document, &Document::changed, this, refresh);
    connect(&document, &Document::caseChanged, this, refresh);
    connect(list, &QComboBox::activated, this, [choices, &document](int index) {
        document.edit(tr("Choose the hardware"),
                      [&](Project& project) { project.cases[document.caseIndex()].hardware = choices[index]; });
    });
    connect(&runner, &Runner::started, picked, &QLabel::clear);
    connect(&runner, &Runner::informed, picked, &QLabel::setText);
    refresh();
}

} // namespace floret::gui
