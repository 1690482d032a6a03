#include "app/cli/commands.h"
#include "solver/run/hardware_choice.h"

#include <iostream>

namespace floret::cli {

ExitStatus listDevices() {
    for (const Text& line : hardwareLines(findDevices())) {
        std::cout << line.render() << '\n';
    }
    return Done;
}

} // namespace floret::cli
