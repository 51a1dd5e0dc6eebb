#pragma once

#include "core/packing.h"

namespace slotscope {

// Greedy largest-first, improved by an eviction search. Effort is counted in work, never in time, so the result depends
// on nothing but which pages hold which offsets.
Packing pack(const OffsetLists& offsets, std::size_t lowerBound);

}  // namespace slotscope
