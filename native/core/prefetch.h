#pragma once

#include <cstddef>

namespace slotscope {

// How many steps ahead a page's entry is fetched, and then its slot.
inline constexpr std::size_t kFarAhead = 12;
inline constexpr std::size_t kJustAhead = 5;

inline void prefetchAddress([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
  // GCC otherwise decides that a function which only prefetches has no effect, and drops every call to it.
  asm volatile("");
#endif
}

}  // namespace slotscope
