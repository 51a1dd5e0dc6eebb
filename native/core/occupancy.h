// For each offset, a bitmap over physical pages: a cache of the pages' words, arranged for finding room.
// Only makeRoomFor() allocates; nothing else can fail.
#pragma once

#include <bit>
#include <span>
#include <vector>

#include "core/fit_search.h"
#include "core/prefetch.h"

namespace slotscope {

class Occupancy {
 public:
  void makeRoomFor(PhysicalId page) {
    if (page / kPagesPerBlock >= blocks_.size()) blocks_.resize(page / kPagesPerBlock + 1);
  }

  // A page comes into or goes out of use.
  void togglePage(PhysicalId page) { flip(blocks_[page / kPagesPerBlock].live, page); }
  // A slot is taken or vacated.
  void toggleSlot(PhysicalId page, Offset offset) { column(page).toggle(offset); }
  void toggleSlots(PhysicalId page, std::span<const Offset> offsets) {
    const Column bits = column(page);
    for (const Offset offset : offsets) bits.toggle(offset);
  }

  [[nodiscard]] bool isTaken(PhysicalId page, Offset offset) const {
    return (blocks_[page / kPagesPerBlock].taken[offset].words[page % kPagesPerBlock / 64] >> (page % 64) & 1U) != 0;
  }

  void prefetch(PhysicalId page, Offset offset) const {
    prefetchAddress(&blocks_[page / kPagesPerBlock].taken[offset]);
  }

  // One page's bit at every offset, for a loop that toggles many.
  class Column {
   public:
    Column(Block& block, PhysicalId page)
        : block_(block), word_(page % kPagesPerBlock / 64), bit_(std::uint64_t{1} << (page % 64)) {}
    void toggle(Offset offset) const { block_.taken[offset].words[word_] ^= bit_; }

   private:
    Block& block_;
    std::size_t word_;
    std::uint64_t bit_;
  };
  [[nodiscard]] Column column(PhysicalId page) { return {blocks_[page / kPagesPerBlock], page}; }

  // The lowest-numbered live page on which every wanted offset is free, or kNone.
  [[nodiscard]] PhysicalId lowestFitting(std::span<const Offset> wanted) const {
    PageBits fitting;
    const std::size_t block = search_(blocks_, wanted, fitting);
    if (block == blocks_.size()) return kNone;
    unsigned nonEmpty = 0;
    for (std::size_t w = 0; w < fitting.words.size(); ++w) nonEmpty |= unsigned{fitting.words[w] != 0} << w;
    const auto w = static_cast<std::size_t>(std::countr_zero(nonEmpty));
    return idOf(block, w, fitting.words[w]);
  }

  // Visits each such page, in rising order.
  template <typename Visit>
  void forEachFitting(std::span<const Offset> wanted, Visit&& visit) const {
    PageBits fitting;
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      block += search_(std::span(blocks_).subspan(block), wanted, fitting);
      if (block == blocks_.size()) break;
      for (std::size_t w = 0; w < fitting.words.size(); ++w) {
        for (std::uint64_t bits = fitting.words[w]; bits != 0; bits &= bits - 1) visit(idOf(block, w, bits));
      }
    }
  }

  [[nodiscard]] PhysicalId lowestUnused() const {
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      const auto& words = blocks_[block].live.words;
      for (std::size_t w = 0; w < words.size(); ++w) {
        if (~words[w] != 0) return idOf(block, w, ~words[w]);
      }
    }
    return static_cast<PhysicalId>(blocks_.size() * kPagesPerBlock);
  }

 private:
  static void flip(PageBits& bits, PhysicalId page) {
    bits.words[page % kPagesPerBlock / 64] ^= std::uint64_t{1} << (page % 64);
  }
  static PhysicalId idOf(std::size_t block, std::size_t word, std::uint64_t bits) {
    return static_cast<PhysicalId>(block * kPagesPerBlock + word * 64 + static_cast<unsigned>(std::countr_zero(bits)));
  }

  std::vector<Block> blocks_;
  FitSearch search_ = fastestFitSearch();
};

}  // namespace slotscope
