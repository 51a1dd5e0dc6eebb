// Where a bank keeps the slots of virtual pages that are aloft: lifted off their physical pages for a flight, so that
// moving one is changing a number. Only the constructor allocates.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "core/page_queue.h"

namespace slotscope {

class Aloft {
 public:
  // A page with more slots stays on the ground. It seldom moves, and searching its slots here would be slow.
  static constexpr std::size_t kRoom = 64;
  static constexpr std::size_t kInALine = 8;

  struct Page {
    PhysicalId physical = 0;
    std::uint8_t count = 0;
    bool up = false;
  };

  // A value, with its offset where a slot word has its owner.
  using Slot = Word;
  static constexpr Slot pack(Offset offset, Value value) { return value << kMetadataBits | offset; }
  static constexpr Offset offsetOf(Slot slot) { return static_cast<Offset>(slot); }

  // The slots are left uninitialised, so that the rows which no page reaches are never touched.
  explicit Aloft(std::size_t pages) : queue(pages), pages_(pages), lines_(new Line[pages * kRoom / kInALine]) {}

  [[nodiscard]] Page& operator[](VirtualId page) { return pages_[page]; }
  // A page's slots are in the order of HeldOffsets.
  [[nodiscard]] Slot& slot(VirtualId page, std::size_t position) {
    return lines_[position / kInALine * pages_.size() + page].slots[position % kInALine];
  }
  // It must be there.
  [[nodiscard]] std::size_t positionOf(VirtualId page, Offset offset) {
    std::size_t position = pages_[page].count - 1U;
    while (position > 0 && offsetOf(slot(page, position)) != offset) --position;
    return position;
  }

  // Of the pages still to be lifted or, once that has begun, to be landed.
  PageQueue queue;
  bool landing = false;

 private:
  // A row has one cache line for each page. Pages grow at much the same pace, so few rows are in use at once.
  struct alignas(64) Line {
    std::array<Slot, kInALine> slots;
  };

  std::vector<Page> pages_;
  std::unique_ptr<Line[]> lines_;
};

}  // namespace slotscope
