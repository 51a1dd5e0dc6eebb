// A bank's virtual pages in the order of their physical pages, in which visiting their slots misses the caches least.
// Only the constructor allocates.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/slot_word.h"

namespace slotscope {

class PageQueue {
 public:
  // There can be one more physical page than virtual ones.
  explicit PageQueue(std::size_t pages) : order_(pages), starts_(pages + 2) {}

  template <typename PhysicalOf>
  void refill(PhysicalOf physicalOf) {
    const auto pages = static_cast<VirtualId>(order_.size());
    std::fill(starts_.begin(), starts_.end(), 0);
    for (VirtualId page = 0; page < pages; ++page) ++starts_[physicalOf(page) + 1U];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (VirtualId page = 0; page < pages; ++page) order_[starts_[physicalOf(page)]++] = page;
    next_ = 0;
  }

  [[nodiscard]] bool empty() const { return next_ == order_.size(); }
  // Beyond the end, it is the last page.
  [[nodiscard]] VirtualId peek(std::size_t ahead = 0) const {
    return order_[std::min(next_ + ahead, order_.size() - 1)];
  }
  void pop() { ++next_; }

 private:
  std::vector<VirtualId> order_;
  std::vector<std::uint16_t> starts_;
  std::size_t next_ = 0;
};

}  // namespace slotscope
