#pragma once

#include "solver/kernels/device.h"
#include "solver/team/team.h"

#include <functional>
#include <vector>

namespace floret {

/// The kernels that this processor can run, the fastest first.
std::vector<const Kernels*> availableKernels();

int availableThreads();

/// Where the loops run. Only this knows about OpenMP.
class Backend {
public:
    /// The team and the device, which may be null, must outlive this.
    Backend(const Kernels& kernels, int threads, const Team& team = Team::alone(), Device* device = nullptr)
        : kernels_(&kernels), threads_(threads), team_(&team), device_(device) {}

    const Kernels& kernels() const { return *kernels_; }
    int threads() const { return threads_; }
    const Team& team() const { return *team_; }
    Device* device() const { return device_; }
    /// For all that passes read or write.
    std::pmr::memory_resource* memory() const { return device_ != nullptr ? device_ : std::pmr::new_delete_resource(); }
    /// For the few of those that the host uses at each step too.
    std::pmr::memory_resource* hostMemory() const { return device_ != nullptr ? device_->hostMemory() : memory(); }

    /// With no more threads than pay off on a grid of that size.
    Backend limitedTo(int cells) const;

    /// Calls `work(item, thread)` for each of `count` items, in no fixed order. `work` must not throw, and its
    /// result must not depend on which thread runs it.
    void forEach(int count, const std::function<void(int item, int thread)>& work) const;

    /// Calls `work(begin, end)` for runs of `run` items that cover 0 to `count`.
    void forRuns(int count, int run, const std::function<void(int begin, int end)>& work) const;

    /// Calls a pass for `count` items, on the device if there is one. A thread takes `run` of them at a time.
    template <class Pass>
    void forItems(std::size_t count, const Pass& pass, int run = 128) const {
        if (device_ != nullptr) {
            device_->run(&pass, static_cast<int>(count), nullptr);
            return;
        }
        forRuns(static_cast<int>(count), run, [&](int begin, int end) {
            for (int item = begin; item < end; ++item) {
                pass(item);
            }
        });
    }

    /// This rank's sums of each term of a light pass over `count` items.
    template <class Pass>
    std::vector<Sums> sumsOverItems(std::size_t count, const Pass& pass) const {
        return device_ != nullptr ? device_->run(&pass, static_cast<int>(count), nullptr)
                                  : runInTurn(pass, static_cast<int>(count), nullptr);
    }

    /// This rank's sum of `work(begin, end)` over runs, added in an order that the threads do not change.
    double sumOverRuns(int count, int run, const std::function<double(int begin, int end)>& work) const;

private:
    const Kernels* kernels_;
    int threads_;
    const Team* team_;
    Device* device_;
    /// The seconds that threads have lately saved, and the time until which they are rested because they lost some.
    mutable double credit_ = 0, restUntil_ = 0;
};

} // namespace floret
