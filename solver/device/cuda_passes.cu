#include "solver/device/all_passes.h"
#include "solver/device/cuda_passes.h"

namespace floret {
namespace {

constexpr int threadsOfWarp = 32;

/// The first lane gets the sums of all. Like each sum here they have a fixed order, so a run repeats bit for bit.
__device__ Sums overWarp(Sums sums) {
    for (int offset = threadsOfWarp / 2; offset > 0; offset /= 2) {
        const auto fromAbove = [=](double value) { return __shfl_down_sync(~0U, value, offset); };
        sums = sums + Sums{fromAbove(sums.sum), fromAbove(sums.squares), fromAbove(sums.largest)};
    }
    return sums;
}

/// A constant argument is read where it lies. Otherwise each thread would copy it, to take its address.
template <class Pass>
__global__ __launch_bounds__(threadsOfBlock) void runPass(const __grid_constant__ Pass pass, int count,
                                                          const CellPlace* places, Sums* partial) {
    extern __shared__ double termsOfBlock[];
    const Planes terms{termsOfBlock, threadsOfBlock};
    if (const int item = blockIdx.x * threadsOfBlock + threadIdx.x; item < count) {
        callPass(pass, item, places, terms.at(threadIdx.x));
    } else {
        clearTerms(pass, terms.at(threadIdx.x));
    }
    if (termCountOf(pass) == 0) {
        return;
    }
    __syncthreads();
    const int lane = threadIdx.x % threadsOfWarp;
    for (int term = threadIdx.x / threadsOfWarp; term < termCountOf(pass); term += threadsOfBlock / threadsOfWarp) {
        Sums sums;
        for (int thread = lane; thread < threadsOfBlock; thread += threadsOfWarp) {
            sums.add(terms[term][thread]);
        }
        if (sums = overWarp(sums); lane == 0) {
            partial[term * gridDim.x + blockIdx.x] = sums;
        }
    }
}

/// One block for each term, with as many warps as a warp has lanes.
__global__ void addBlocks(const Sums* partial, int blocks, Sums* sums) {
    __shared__ double ofWarps[3][threadsOfWarp];
    const int warp = threadIdx.x / threadsOfWarp;
    Sums own;
    for (int block = threadIdx.x; block < blocks; block += blockDim.x) {
        own = own + partial[blockIdx.x * blocks + block];
    }
    if (own = overWarp(own); threadIdx.x % threadsOfWarp == 0) {
        ofWarps[0][warp] = own.sum;
        ofWarps[1][warp] = own.squares;
        ofWarps[2][warp] = own.largest;
    }
    __syncthreads();
    if (warp == 0) {
        own = overWarp({ofWarps[0][threadIdx.x], ofWarps[1][threadIdx.x], ofWarps[2][threadIdx.x]});
    }
    if (threadIdx.x == 0) {
        sums[blockIdx.x] = own;
    }
}

} // namespace

cudaError_t launchPass(AnyPass pass, int count, const CellPlace* places, Sums* partial, Sums* sums) {
    const int terms = termCountOf(pass);
    std::visit(
        [&]<class Pass>(const Pass* given) {
            static_assert(std::is_trivially_copyable_v<Pass>, "A pass reaches the device as its bytes.");
            runPass<<<blocksFor(count), threadsOfBlock, terms * threadsOfBlock * sizeof(double)>>>(*given, count,
                                                                                                   places, partial);
        },
        pass);
    if (terms > 0) {
        addBlocks<<<terms, threadsOfWarp * threadsOfWarp>>>(partial, blocksFor(count), sums);
    }
    return cudaGetLastError();
}

} // namespace floret
