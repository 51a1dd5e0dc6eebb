#pragma once

#include <vector>

namespace slotscope {

// Lets an operation run out of memory before it has changed anything: the next push_back cannot throw.
template <typename T>
void makeRoomForOne(std::vector<T>& items) {
  if (items.size() == items.capacity()) [[unlikely]] {
    items.reserve(2 * items.size() + 1);
  }
}

}  // namespace slotscope
