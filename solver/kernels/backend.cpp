#include "solver/kernels/backend.h"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <numeric>

#ifdef __SSE2__
#include <immintrin.h>
#endif

namespace floret {
namespace {

/// The tail of a mass fraction decays through the subnormal numbers, on which processors are many times slower.
class SubnormalsAsZero {
#ifdef __SSE2__
public:
    SubnormalsAsZero() {
        _mm_setcsr(saved_ | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
    }
    ~SubnormalsAsZero() {
        _mm_setcsr(saved_);
    }

private:
    unsigned saved_ = _mm_getcsr();
#endif
};

} // namespace

std::vector<const Kernels*> availableKernels() {
    std::vector<const Kernels*> kernels;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) {
        kernels.push_back(&avx512Kernels);
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        kernels.push_back(&avx2Kernels);
    }
#endif
    kernels.insert(kernels.end(), {&baselineKernels, &scalarKernels});
    return kernels;
}

int availableThreads() {
    return omp_get_max_threads();
}

Backend Backend::limitedTo(int cells) const {
    constexpr int cellsWorthAThread = 10'000;
    return {*kernels_, std::clamp(cells / cellsWorthAThread, 1, threads_), *team_, device_};
}

void Backend::forEach(int count, const std::function<void(int, int)>& work) const {
    const double start = threads_ > 1 ? omp_get_wtime() : 0;
    if (threads_ == 1 || count <= 1 || start < restUntil_) {
        [[maybe_unused]] const SubnormalsAsZero mode;
        for (int item = 0; item < count; ++item) {
            work(item, 0);
        }
        return;
    }
    // Each thread has the same share of the items in every loop, which keeps their data in its cache. When that
    // is done it helps with the shares of the others.
    struct alignas(64) Cursor {
        std::atomic<int> taken = 0;
    };
    std::vector<Cursor> cursors(threads_);
    double worked = 0;
#pragma omp parallel num_threads(threads_) reduction(+ : worked)
    {
        [[maybe_unused]] const SubnormalsAsZero mode;
        const double begun = omp_get_wtime();
        const int thread = omp_get_thread_num();
        for (int turn = 0; turn < threads_; ++turn) {
            const std::int64_t share = (thread + turn) % threads_;
            const auto first = static_cast<int>(count * share / threads_);
            const auto end = static_cast<int>(count * (share + 1) / threads_);
            for (int item = first + cursors[share].taken++; item < end; item = first + cursors[share].taken++) {
                work(item, thread);
            }
        }
        worked += omp_get_wtime() - begun;
    }
    // When other programs hold the cores, every loop waits a whole time slice for some thread, and a run can be
    // twenty times slower than on one. So threads that keep losing time are rested for a while.
    constexpr double largestCredit = 0.3;
    constexpr double largestDebt = 0.02;
    constexpr double rest = 0.3;
    const double end = omp_get_wtime();
    credit_ = std::min(credit_ + worked - (end - start), largestCredit);
    if (credit_ < -largestDebt) {
        credit_ = 0;
        restUntil_ = end + rest;
    }
}

void Backend::forRuns(int count, int run, const std::function<void(int, int)>& work) const {
    forEach((count + run - 1) / run, [&](int item, int) { work(item * run, std::min(count, (item + 1) * run)); });
}

double Backend::sumOverRuns(int count, int run, const std::function<double(int, int)>& work) const {
    std::vector<double> sums((count + run - 1) / run);
    forRuns(count, run, [&](int begin, int end) { sums[begin / run] = work(begin, end); });
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

} // namespace floret
