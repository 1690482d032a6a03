#pragma once

#include "solver/passes/report_passes.h"
#include "solver/space/domain.h"

namespace floret {

/// Reads a few cells without bringing their planes over from a device.
class Samples {
public:
    /// Of slots of this rank.
    Samples(const Domain& domain, const std::vector<int>& places)
        : domain_(domain), places_(places.begin(), places.end(), domain.backend().memory()),
          values_(domain.backend().hostMemory()) {}

    /// Of cells by the mesh's numbers, whichever ranks have them. The whole team then takes them.
    static Samples ofCells(const Domain& domain, const std::vector<int>& cells) {
        std::vector<int> places;
        for (const int number : cells) {
            const CellIndex cell = domain.mesh().indexOf(number);
            places.push_back(domain.partition().owns(cell) ? domain.layout().slotOf(cell) : -1);
        }
        Samples samples(domain, places);
        samples.pooled_ = !cells.empty();
        return samples;
    }

    int size() const { return static_cast<int>(places_.size()); }
    /// [sample][plane], until the next call.
    ConstPlanes take(ConstPlanes planes, int count) {
        values_.resize(places_.size() * count);
        domain_.backend().forItems(places_.size(), SamplePass{places_.data(), planes, {values_.data(), count}}, 4096);
        if (pooled_) {
            domain_.team().pool(values_);
        }
        return {values_.data(), count};
    }

private:
    const Domain& domain_;
    Array<int> places_;
    Array<double> values_;
    bool pooled_ = false;
};

} // namespace floret
