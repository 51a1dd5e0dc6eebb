// Searches for a packing with few bins, in slices. It starts from greedy largest-first, repeats the greedy pass with
// the bins in other orders, and ends with an eviction search. Effort is counted in work, never in time, so the result
// depends on nothing but which pages hold which offsets.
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

  // Does a few milliseconds of work. True once the search is over.
  bool advance();
  [[nodiscard]] const Packing& best() const { return best_; }

 private:
  [[nodiscard]] bool finished() const;
  void placeNext();
  void finishPass();
  void reorderByBin();
  void searchByEviction();

  const OffsetLists& offsets_;
  std::size_t lowerBound_;
  std::size_t budget_;
  std::size_t work_ = 0;
  std::size_t passes_ = 0;
  std::vector<VirtualId> order_;
  std::size_t placed_ = 0;
  Occupancy occupancy_;
  Packing current_;
  Packing best_;
  std::optional<EvictionSearch> eviction_;
  Random random_{0};
};

}  // namespace slotscope
