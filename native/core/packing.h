// Packing virtual pages into bins is graph colouring: two pages that hold the same offset need different bins.
#pragma once

#include <cstdint>
#include <vector>

#include "core/slot_word.h"

namespace slotscope {

// For each virtual page, the offsets that it holds.
using OffsetLists = std::vector<std::vector<Offset>>;

struct Packing {
  std::vector<std::uint16_t> binOf;  // by virtual page; kNone for one that holds nothing
  std::size_t bins = 0;
};

// SplitMix64. The standard library's distributions differ between platforms, and a packing must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t below(std::uint64_t bound) {
    std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return (mixed ^ mixed >> 31) % bound;
  }

  template <typename T>
  void shuffle(std::vector<T>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace slotscope
