#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace slotscope {

// Lets an operation run out of memory before it has changed anything: the next push_back cannot throw.
template <typename T>
void makeRoomForOne(std::vector<T>& items) {
  constexpr std::size_t kFirstCapacity = 20;
  if (items.size() == items.capacity()) [[unlikely]] {
    items.reserve(std::max(kFirstCapacity, items.size() + items.size() / 2));
  }
}

}  // namespace slotscope
