#include "core/base/problem.h"
#include "solver/device/all_passes.h"
#include "solver/device/cuda_passes.h"
#include "solver/device/devices.h"

namespace floret {
namespace {

/// Memory of the host that a device can reach.
class PinnedMemory : public std::pmr::memory_resource {
    void* do_allocate(std::size_t bytes, std::size_t /*alignment*/) override {
        void* memory = nullptr;
        if (cudaMallocHost(&memory, std::max<std::size_t>(bytes, 1)) != cudaSuccess) {
            throw std::bad_alloc();
        }
        return memory;
    }
    void do_deallocate(void* memory, std::size_t /*bytes*/, std::size_t /*alignment*/) override {
        cudaFreeHost(memory);
    }
    bool do_is_equal(const std::pmr::memory_resource& other) const noexcept override { return this == &other; }
};

class CudaDevice : public Device {
public:
    CudaDevice(DeviceInfo info, double bytes) : info_(std::move(info)) {
        check(cudaSetDevice(info_.number));
        std::size_t free = 0;
        std::size_t total = 0;
        check(cudaMemGetInfo(&free, &total));
        // Managed memory would not refuse, but swap to the host at a fraction of the speed.
        if (bytes > static_cast<double>(free)) {
            throw Failure(info_.name,
                          {"The case needs about %1 GB of its memory, and %2 GB are free.",
                           roundedNumber(bytes / 1e9, 3), roundedNumber(static_cast<double>(free) / 1e9, 3)},
                          {"End other programs that use it, or use a coarser grid or the backend cpu."});
        }
        probe();
    }

    std::string name() const override { return "cuda-" + info_.name; }
    std::pmr::memory_resource* hostMemory() override { return &pinned_; }

    std::vector<Sums> run(AnyPass pass, int count, const CellPlace* places) override {
        const std::size_t terms = termCountOf(pass);
        if (count == 0) {
            return std::vector<Sums>(terms);
        }
        if (terms * blocksFor(count) > roomForPartial_) {
            roomForPartial_ = terms * blocksFor(count);
            void* memory = nullptr;
            check(cudaMalloc(&memory, roomForPartial_ * sizeof(Sums)));
            partial_.reset(static_cast<Sums*>(memory));
        }
        sums_.resize(terms);
        check(launchPass(pass, count, places, partial_.get(), sums_.data()));
        check(cudaDeviceSynchronize());
        return {sums_.begin(), sums_.end()};
    }

private:
    /// A driver may list a device that cannot run this program's code, as when it is too old.
    void probe() {
        const Array<double> temperature(1, 300, this);
        const Array<CellPlace> place(1, this);
        const TemperaturePass pass{temperature.data(), nullptr, false};
        if (run(&pass, 1, place.data()).front().sum != temperature.front()) {
            check(cudaErrorLaunchFailure);
        }
    }

    void check(cudaError_t status) const {
        if (status != cudaSuccess) {
            throw Failure(info_.name, {"CUDA reports an error (%1).", std::string(cudaGetErrorString(status))},
                          {"Resume the case with the backend cpu."});
        }
    }

    /// CUDA aligns it for any type.
    void* do_allocate(std::size_t bytes, std::size_t /*alignment*/) override {
        void* memory = nullptr;
        check(cudaMallocManaged(&memory, std::max<std::size_t>(bytes, 1)));
        check(cudaMemset(memory, 0, bytes));
        check(cudaDeviceSynchronize());
        return memory;
    }
    void do_deallocate(void* memory, std::size_t /*bytes*/, std::size_t /*alignment*/) override { cudaFree(memory); }

    DeviceInfo info_;
    PinnedMemory pinned_;
    Array<Sums> sums_{&pinned_};
    std::unique_ptr<Sums, cudaError_t (*)(void*)> partial_{nullptr, cudaFree};
    std::size_t roomForPartial_ = 0;
};

double attributeOf(int device, cudaDeviceAttr attribute) {
    int value = 0;
    cudaDeviceGetAttribute(&value, attribute, device);
    return value;
}

} // namespace

DeviceList findDevices() {
    int driver = 0;
    int count = 0;
    if (cudaDriverGetVersion(&driver) != cudaSuccess || driver == 0) {
        return {{}, {"No NVIDIA driver is installed."}};
    }
    if (const cudaError_t status = cudaGetDeviceCount(&count); status != cudaSuccess) {
        return {{}, {"CUDA reports: %1.", std::string(cudaGetErrorString(status))}};
    }
    DeviceList list{{}, {"No GPU has managed memory and a compute capability of 7.5 or more."}};
    for (int number = 0; number < count; ++number) {
        cudaDeviceProp properties{};
        if (cudaGetDeviceProperties(&properties, number) != cudaSuccess || properties.managedMemory == 0 ||
            10 * properties.major + properties.minor < 75) {
            continue;
        }
        // A multiprocessor has at least this many lanes in single precision, each of which multiplies and adds. Clocks
        // are in kHz.
        constexpr double lanes = 64;
        const double single =
            2 * lanes * properties.multiProcessorCount * 1e3 * attributeOf(number, cudaDevAttrClockRate);
        list.devices.push_back(
            {number, properties.name, static_cast<double>(properties.totalGlobalMem),
             single / std::max(attributeOf(number, cudaDevAttrSingleToDoublePrecisionPerfRatio), 1.0),
             2e3 * attributeOf(number, cudaDevAttrMemoryClockRate) * properties.memoryBusWidth / 8});
    }
    return list;
}

std::shared_ptr<Device> openDevice(const DeviceInfo& info, double bytes) {
    return std::make_shared<CudaDevice>(info, bytes);
}

} // namespace floret
