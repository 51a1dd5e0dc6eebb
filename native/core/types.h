// What callers give the memory manager, and what it tells them.
#pragma once

#include <cstdint>

#include "core/slot_word.h"

namespace slotscope {

// The order of each enumeration here is repeated in common/model.ts.
enum class Policy : std::uint8_t { Fresh, FirstFit, BestFit };

enum class Outcome : std::uint8_t {
  Allocated,
  Kept,  // the page already owned the slot, and no value was given
  Updated,
  Read,
  Freed,
  Miss,
  Conflict,
  Compacted,
  Passed,
  Failed,
};

enum class Phase : std::uint8_t { Detect = 1, FindPage, Remap, Copy, UpdateMetadata };

struct Settings {
  std::uint32_t pages = 1024;
  std::uint32_t slots = kSlotsPerPage;
  Policy policy = Policy::Fresh;
  bool journal = false;
};

struct Event {
  Outcome outcome = Outcome::Miss;
  VirtualId blocker = kNone;  // the other virtual page that holds the slot
  PhysicalId from = 0;
  PhysicalId to = 0;
  std::uint16_t moved = 0;  // slots in a conflict, virtual pages in a compaction
  bool created = false;
  bool released = false;
};

struct Move {
  VirtualId page;
  PhysicalId from;
  PhysicalId to;
};

struct Stats {
  std::uint64_t slotsUsed = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t slotsMoved = 0;
  std::uint32_t virtualPagesUsed = 0;
  std::uint32_t physicalPages = 0;
  std::uint32_t lowerBound = 1;

  bool operator==(const Stats&) const = default;
};

}  // namespace slotscope
