// Searches for a packing with few bins, in slices: greedy largest-first, and then an eviction search. Effort is counted
// in work, never in time, so the result depends on nothing but which pages hold which offsets.
#pragma once

#include <optional>

#include "core/eviction_search.h"
#include "core/occupancy.h"
#include "core/packing.h"

namespace slotscope {

class Packer {
 public:
  // `offsets` must outlive the packer, and not change.
  Packer(const OffsetLists& offsets, std::size_t lowerBound);

  // Does a few milliseconds of work. True once the search is over, and only then is best() complete.
  bool advance();
  [[nodiscard]] const Packing& best() const { return best_; }

 private:
  [[nodiscard]] bool finished() const;
  void placeNext();
  void searchByEviction();

  const OffsetLists& offsets_;
  std::size_t lowerBound_;
  std::size_t budget_;
  std::size_t work_ = 0;
  std::vector<VirtualId> largestFirst_;
  std::size_t placed_ = 0;
  Occupancy occupancy_;
  Packing best_;
  std::optional<EvictionSearch> eviction_;
};

}  // namespace slotscope
