#pragma once

#include <memory>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace floret {

/// For memory that has not been touched yet. The loops read some twenty large arrays at once, which in small pages
/// overflows the processor's table of addresses.
inline void askForLargePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t largePage = 2 << 20;
    if (std::align(largePage, largePage, start, bytes) != nullptr) {
        madvise(start, bytes / largePage * largePage, MADV_HUGEPAGE);
    }
#endif
}

} // namespace floret
