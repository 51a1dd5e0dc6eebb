#pragma once

#include <cstddef>
#include <span>

#include "core/slot_word.h"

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

inline void prefetchSlots(std::span<const Offset> offsets, const Word* page) {
  for (const Offset offset : offsets) prefetchAddress(page + offset);
}

}  // namespace slotscope
