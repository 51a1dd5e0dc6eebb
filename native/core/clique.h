// Virtual pages of which every two share an offset. No placement needs fewer physical pages than there are of them.
#pragma once

#include "core/packing.h"

namespace slotscope {

// The largest that a fixed count of work finds, in rising order, and never smaller than the holders of any one offset.
// The search ends early at `enough`.
std::vector<VirtualId> findClique(const OffsetLists& offsets, std::size_t enough);

}  // namespace slotscope
