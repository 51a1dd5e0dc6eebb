// The inner loop of placement: which of 512 physical pages have all the wanted offsets free?
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "core/slot_word.h"

namespace slotscope {

inline constexpr std::size_t kPagesPerBlock = 512;

// One bit for each page of a block, in one cache line.
struct alignas(64) PageBits {
  std::array<std::uint64_t, kPagesPerBlock / 64> words{};
};

struct Block {
  std::array<PageBits, kSlotsPerPage> taken;
  PageBits live;
};

// Returns the first block in which some live page fits, and sets `fitting` to those pages.
// Returns blocks.size() if there is none.
using FitSearch = std::size_t (*)(std::span<const Block> blocks, std::span<const Offset> wanted, PageBits& fitting);

std::size_t portableFitSearch(std::span<const Block> blocks, std::span<const Offset> wanted, PageBits& fitting);

// The widest version that this processor runs. All give the same answers.
FitSearch fastestFitSearch();

}  // namespace slotscope
