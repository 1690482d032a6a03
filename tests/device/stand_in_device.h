#pragma once

#include "solver/kernels/device.h"

#include <functional>
#include <map>

namespace floret::test {

/// Runs the passes of a GPU in a process of its own. That process shares only the
/// device's memory, so a pointer to the host's leads nowhere, as on a GPU.
class StandInDevice : public Device {
public:
    /// It must be made before anything that a pass could point to, and before any thread.
    StandInDevice();
    ~StandInDevice() override;

    std::string name() const override { return "stand-in"; }
    std::vector<Sums> run(AnyPass pass, int count, const CellPlace* places) override;
    std::pmr::memory_resource* hostMemory() override { return &host_; }

    /// The pages of its own memory that the host touches while it calls `work`.
    int pagesTouchedBy(const std::function<void()>& work) const;
    std::size_t bytesInUse() const;

private:
    struct Order;

    void* do_allocate(std::size_t bytes, std::size_t alignment) override;
    void do_deallocate(void* memory, std::size_t bytes, std::size_t alignment) override;
    [[noreturn]] void serve(int socket) const;

    char* memory_;
    /// The first part of that stands for memory on the host.
    std::pmr::monotonic_buffer_resource host_;
    std::size_t used_ = 0;
    /// With their sizes.
    std::map<char*, std::size_t> blocks_;
    int socket_ = -1, process_ = 0;
};

} // namespace floret::test
