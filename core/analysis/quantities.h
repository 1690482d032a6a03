#pragma once

#include "core/analysis/analysis.h"

#include <functional>

namespace floret {

struct Flow;

/// What a viscous case has on each face of a link. SI units, and zero off walls.
struct WallValues {
    double shear = 0, heatFlux = 0, yPlus = 0;
};

/// Where quantities are wanted. Links have those of the field, and those of walls.
enum class Reach { Field, Links };

/// A place whose quantities are wanted.
struct Sample {
    /// Indexed by Variable.
    const double* values = nullptr;
    Point position;
    /// The cell that holds the place, or lies beside it.
    int cell = 0;
    /// -1 in a mirror image.
    double handedness = 1;
    WallValues wall = {};
    /// On a link: its index, which is one past the last for the walls that have none; and the face's index in it.
    int link = -1, face = 0;
};

/// Something that can be shown, charted, recorded or exported.
struct Quantity {
    /// The name in tables, formulas and scripts.
    std::string name;
    Text title;
    /// The unit of what `of` returns: the case's own.
    std::string unit;
    /// Not to be called from two threads at once.
    std::function<double(const Sample&)> of;
    /// Whether it reads the field round the place, and not only the sample's values.
    bool needsField = false;
    Reach reach = Reach::Field;
    /// A formula that cannot be read.
    bool faulty = false;
};

/// Every quantity, in the order of exported tables. A faulty formula throws Failure when it is asked for a value.
std::vector<Quantity> quantitiesOf(const Analysis& analysis, Reach reach = Reach::Field);
/// Throws Failure if there is none of that name.
Quantity quantityOf(const Analysis& analysis, const std::string& name, Reach reach = Reach::Field);

/// The names and SI units of the quantities that a case's results will have. Reports the faulty formulas.
std::vector<Column> quantityColumns(const Project& project, const Flow& flow, const Mesh& mesh, Problems& problems,
                                    Reach reach = Reach::Field);
/// The names of the means over time that a case's results may have.
std::vector<std::string> meanQuantityNames(const Flow& flow, const Mesh& mesh, Reach reach);

inline Sample sampleOf(const Analysis& analysis, int cell) {
    return {analysis.snapshot().cells[cell], analysis.interpolator().centre(cell), cell};
}
std::vector<double> cellValues(const Analysis& analysis, const Quantity& quantity);

} // namespace floret
