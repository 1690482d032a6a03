#include "core/analysis/mean_quantities.h"

namespace floret {
namespace {

/// Finds a sample's value in a snapshot of means or of rms values. SI units.
using Lookup = std::function<double(const Snapshot&, const Sample&)>;

const LinkResult& linkUnder(const Snapshot& snapshot, const Sample& sample) {
    return sample.link < std::ssize(snapshot.links) ? snapshot.links[sample.link] : snapshot.otherWalls;
}

Lookup ofVariable(int variable) {
    return [variable](const Snapshot& snapshot, const Sample& sample) {
        return sample.link >= 0 ? linkUnder(snapshot, sample).faces[sample.face][variable]
                                : snapshot.cells[sample.cell][variable];
    };
}

/// That of a link if it has one, or else of the cells. It is zero off walls if only they have it.
Lookup ofLayer(const std::string& name) {
    return [name](const Snapshot& snapshot, const Sample& sample) {
        if (const Layer* layer = sample.link >= 0 ? named(linkUnder(snapshot, sample).layers, name) : nullptr) {
            return layer->values[sample.face];
        }
        const Layer* layer = named(snapshot.layers, name);
        return layer != nullptr ? layer->values[sample.cell] : 0;
    };
}

/// A quantity that is (value - offset) / scale.
struct Averaged {
    std::string name;
    Lookup value;
    double scale = 1, offset = 0;
};

std::vector<Averaged> averagedOnes(const Mixture& mixture, const Units& units, const Reference& reference) {
    std::vector<Averaged> list{
        {"density", ofLayer("density"), units.scaleOf("kg/m3")},
        {"u", ofVariable(VelocityX), units.scaleOf("m/s")},
        {"v", ofVariable(VelocityY), units.scaleOf("m/s")},
        {"pressure", ofVariable(Pressure), units.scaleOf("Pa")},
        {"temperature", ofVariable(Temperature), units.scaleOf("K")},
        {"mach", ofLayer("mach")},
        {"pressure_coefficient", ofVariable(Pressure), reference.dynamicPressure(), reference.pressure},
        {"void_fraction", ofLayer("void_fraction")},
        {"heat_release", ofLayer("heat_release"), units.scaleOf("W/m3")},
        {"eddy_viscosity", ofLayer("eddy_viscosity"), units.scaleOf("Pa s")},
        {"k", ofLayer("k"), units.scaleOf("m2/s2")},
        {"shear", ofLayer("shear"), units.scaleOf("Pa")},
        {"heat_flux", ofLayer("heat_flux"), units.scaleOf("W/m2")},
        {"skin_friction", ofLayer("shear"), reference.dynamicPressure()}};
    for (int component = 0; component < mixture.size() && mixture.size() > 1; ++component) {
        list.push_back({"Y_" + mixture.names[component], ofVariable(placeOfFraction(component))});
    }
    return list;
}

} // namespace

std::vector<Quantity> meanQuantitiesOf(const std::vector<Quantity>& plain, const Mixture& mixture,
                                       const Analysis* analysis) {
    const std::shared_ptr<const Means> means = analysis != nullptr ? analysis->means() : nullptr;
    std::vector<Quantity> quantities;
    for (const Averaged& one : averagedOnes(mixture, analysis != nullptr ? analysis->snapshot().units : Units(),
                                            analysis != nullptr ? analysis->reference() : Reference())) {
        const Quantity* base = named(plain, one.name);
        if (base == nullptr) {
            continue;
        }
        const auto mean = [one, means, mirrored = one.name == "v"](const Sample& sample) {
            return (mirrored ? sample.handedness : 1) * (one.value(*means->mean, sample) - one.offset) / one.scale;
        };
        const auto rms = [one, means](const Sample& sample) { return one.value(*means->rms, sample) / one.scale; };
        quantities.push_back(
            {"mean_" + one.name, {"%1, mean over time", base->title}, base->unit, mean, true, base->reach});
        quantities.push_back(
            {"rms_" + one.name, {"%1, rms over time", base->title}, base->unit, rms, true, base->reach});
    }
    return quantities;
}

} // namespace floret
