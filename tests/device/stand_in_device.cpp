#include "tests/device/stand_in_device.h"

#include "core/base/problem.h"
#include "solver/device/all_passes.h"

#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

namespace floret::test {
namespace {

constexpr std::size_t room = std::size_t{16} << 30;
constexpr std::size_t roomOnHost = std::size_t{1} << 30;
constexpr std::size_t page = 4096;

std::size_t inPages(std::size_t bytes) {
    return (bytes / page + 1) * page;
}

volatile std::sig_atomic_t touches = 0;

void noteTouch(int /*signal*/, siginfo_t* info, void* /*context*/) {
    char* address = static_cast<char*>(info->si_addr);
    touches = touches + 1;
    if (mprotect(address - reinterpret_cast<std::uintptr_t>(address) % page, page, PROT_READ | PROT_WRITE) != 0) {
        std::abort();
    }
}

} // namespace

struct StandInDevice::Order {
    AnyPass kind;
    int count;
    const CellPlace* places;
    /// The most that CUDA passes to a kernel.
    alignas(std::max_align_t) char bytes[4096];
};

StandInDevice::StandInDevice()
    : memory_(static_cast<char*>(
          mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0))),
      host_(memory_, roomOnHost, std::pmr::null_memory_resource()) {
    std::array<int, 2> ends{};
    if (memory_ == MAP_FAILED || socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends.data()) != 0) {
        throw std::runtime_error("The stand-in device cannot start.");
    }
    process_ = fork();
    close(ends[process_ == 0 ? 0 : 1]);
    if (process_ == 0) {
        serve(ends[1]);
    }
    socket_ = ends[0];
}

StandInDevice::~StandInDevice() {
    shutdown(socket_, SHUT_RDWR);
    close(socket_);
    waitpid(process_, nullptr, 0);
    munmap(memory_, room);
}

void StandInDevice::serve(int socket) const {
    std::signal(SIGSEGV, SIG_DFL);
    Order order{};
    while (recv(socket, &order, sizeof order, 0) > 0) {
        std::vector<Sums> sums = std::visit(
            [&]<class Pass>(const Pass*) {
                return runInTurn(*reinterpret_cast<const Pass*>(order.bytes), order.count, order.places);
            },
            order.kind);
        // An empty message would look like the end.
        sums.emplace_back();
        send(socket, sums.data(), sums.size() * sizeof(Sums), MSG_NOSIGNAL);
    }
    _exit(0);
}

std::vector<Sums> StandInDevice::run(AnyPass pass, int count, const CellPlace* places) {
    Order order{pass, count, places, {}};
    std::visit(
        [&]<class Pass>(const Pass* given) {
            static_assert(sizeof(Pass) <= sizeof order.bytes);
            std::memcpy(order.bytes, given, sizeof(Pass));
        },
        pass);
    std::vector<Sums> sums(termCountOf(pass) + 1);
    if (count > 0 && (send(socket_, &order, sizeof order, MSG_NOSIGNAL) < 0 ||
                      recv(socket_, sums.data(), sums.size() * sizeof(Sums), 0) <= 0)) {
        throw Failure(name(), {"Pass %1 has crashed the device.", pass.index()}, {"Look for a pointer to the host."});
    }
    sums.pop_back();
    return sums;
}

void* StandInDevice::do_allocate(std::size_t bytes, std::size_t /*alignment*/) {
    if (blocks_.empty()) {
        used_ = roomOnHost;
    }
    char* block = memory_ + used_;
    used_ += inPages(bytes);
    if (used_ > room) {
        throw std::bad_alloc();
    }
    blocks_[block] = bytes;
    return block;
}

void StandInDevice::do_deallocate(void* memory, std::size_t bytes, std::size_t /*alignment*/) {
    // That also makes it zero again.
    madvise(memory, inPages(bytes), MADV_REMOVE);
    blocks_.erase(static_cast<char*>(memory));
}

std::size_t StandInDevice::bytesInUse() const {
    std::size_t sum = 0;
    std::ranges::for_each(blocks_, [&](const auto& block) { sum += block.second; });
    return sum;
}

int StandInDevice::pagesTouchedBy(const std::function<void()>& work) const {
    struct sigaction action {};
    struct sigaction before {};
    action.sa_sigaction = noteTouch;
    action.sa_flags = SA_SIGINFO;
    sigaction(SIGSEGV, &action, &before);
    touches = 0;
    for (const auto& [block, bytes] : blocks_) {
        mprotect(block, inPages(bytes), PROT_NONE);
    }
    work();
    mprotect(memory_, room, PROT_READ | PROT_WRITE);
    sigaction(SIGSEGV, &before, nullptr);
    return touches;
}

} // namespace floret::test
