// Runs a program held as columns, and writes what each step did into more columns.
#pragma once

#include <span>

#include "core/memory_manager.h"

namespace slotscope {

// Each has a record in common/operations.ts.
enum class Op : std::uint8_t {
  Alloc,
  AllocWithoutValue,
  Get,
  Set,
  Free,
  Compact,
  ExpectValue,
  ExpectEmpty,
  ExpectPhysical,
};

struct Steps {
  std::span<const std::uint8_t> op;
  std::span<const std::uint32_t> page;
  std::span<const std::uint16_t> slot;
  std::span<const double> value;
};

struct Results {
  std::span<std::uint8_t> outcome;
  std::span<std::uint32_t> blocker;
  std::span<std::uint32_t> from;
  std::span<std::uint32_t> to;
  std::span<std::uint16_t> held;  // the slots that the step's page has afterwards
  std::span<std::uint32_t> physicalPages;
  std::span<std::uint32_t> lowerBound;
};

// Creating or releasing a page can wait milliseconds for another thread's munmap, so a batch ends after a few.
inline constexpr int kMostPageChangesInABatch = 4;

// Runs steps from `next` towards `end`, advancing `next`, which is right even if a step throws. Every column must
// reach `end`. It stops before a compaction, which takes long enough that the caller may want another thread for it.
void runSteps(MemoryManager& manager, const Steps& steps, const Results& results, std::size_t& next, std::size_t end);

// Undoes steps until `undone` reaches `count`, the journal is empty, or the batch has changed enough pages.
void undoSteps(MemoryManager& manager, std::size_t& undone, std::size_t count);

// The same two in flight, for steps whose results have been written already. They too stop at a compaction.
struct KnownResults {
  std::span<const std::uint8_t> outcome;
  std::span<const std::uint32_t> to;
};
void redoSteps(MemoryManager& manager, const Steps& steps, const KnownResults& known, std::size_t& next,
               std::size_t end);
void rewindSteps(MemoryManager& manager, std::size_t& undone, std::size_t count);

}  // namespace slotscope
