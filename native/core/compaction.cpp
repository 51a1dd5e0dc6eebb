// Carries out a packing: moves many virtual pages at once, and takes that back.
#include <algorithm>
#include <limits>
#include <utility>

#include "core/memory_manager.h"
#include "core/packer.h"

namespace slotscope {

Event MemoryManager::compact() {
  beginChange();
  std::vector<Move> moves;
  if (stats_.physicalPages > stats_.lowerBound) {
    const Packing packing = pack(offsets_, stats_.lowerBound);
    if (packing.bins < stats_.physicalPages) moves = movesFor(packing);
  }
  std::vector<Move> journalled = moves;
  relocate(moves);
  journal_.recordCompaction(std::move(journalled));
  lastCompaction_ = std::move(moves);
  return {.outcome = Outcome::Compacted,
          .moved = static_cast<std::uint16_t>(lastCompaction_.size()),
          .released = !lastCompaction_.empty()};
}

// The bins go onto the lowest-numbered pages that exist, so that compacting never has to ask for memory.
std::vector<Move> MemoryManager::movesFor(const Packing& packing) const {
  std::vector<PhysicalId> pageOfBin;
  for (PhysicalId page = 0; pageOfBin.size() < packing.bins; ++page) {
    if (table_.physical(page) != nullptr) pageOfBin.push_back(page);
  }
  std::vector<Move> moves;
  for (std::size_t index = 0; index < offsets_.size(); ++index) {
    if (offsets_[index].empty()) continue;
    const auto page = static_cast<VirtualId>(index);
    const Move move{page, table_.physicalOf(page), pageOfBin[packing.binOf[page]]};
    if (move.from != move.to) moves.push_back(move);
  }
  return moves;
}

void MemoryManager::undoCompaction() {
  std::vector<Move> moves = journal_.lastCompaction();
  for (Move& move : moves) std::swap(move.from, move.to);
  relocate(moves);
}

void MemoryManager::relocate(const std::vector<Move>& moves) {
  if (moves.empty()) return;
  std::vector<PhysicalId> missing;
  std::vector<bool> listed(used_.size());
  std::size_t slots = 0;
  for (const Move& move : moves) {
    slots += offsets_[move.page].size();
    if (table_.physical(move.to) == nullptr && !listed[move.to]) missing.push_back(move.to);
    listed[move.to] = true;
  }
  std::vector<Word> scratch(slots);
  std::vector<PhysicalId> released;
  released.reserve(stats_.physicalPages);

  allocatePhysicalPages(missing);
  shuffle(moves, true, scratch);
  const auto isEmptied = [&](PhysicalId page) { return page != 0 && used_[page] == 0 && table_.physical(page); };
  try {
    if (!table_.deferring()) table_.settleViews(std::numeric_limits<std::size_t>::max());
    for (const Move& move : moves) {
      if (!isEmptied(move.from)) continue;
      releasePhysicalPage(move.from);
      released.push_back(move.from);
    }
  } catch (...) {
    try {
      allocatePhysicalPages(released);
    } catch (const std::exception&) {
      // The way back is refused too. Every value is safe where it now is, so the move stands.
      for (const Move& move : moves) {
        if (isEmptied(move.from)) abandonPhysicalPage(move.from);
      }
      return;
    }
    shuffle(moves, false, scratch);
    for (const Move& move : moves) table_.restore(move.page, move.from);
    for (const PhysicalId page : missing) abandonPhysicalPage(page);
    throw;
  }
}

// All or none.
void MemoryManager::allocatePhysicalPages(std::span<const PhysicalId> pages) {
  for (std::size_t done = 0; done < pages.size(); ++done) {
    try {
      allocatePhysicalPage(pages[done]);
    } catch (...) {
      for (const PhysicalId page : pages.first(done)) abandonPhysicalPage(page);
      throw;
    }
  }
}

// Every word is lifted before any is put down, since virtual pages may be swapping places.
void MemoryManager::shuffle(const std::vector<Move>& moves, bool forwards, std::vector<Word>& scratch) noexcept {
  auto lifted = scratch.begin();
  for (const Move& move : moves) {
    Word* source = table_.physical(forwards ? move.from : move.to);
    for (const Offset offset : offsets_[move.page]) *lifted++ = std::exchange(source[offset], 0);
  }
  lifted = scratch.begin();
  for (const Move& move : moves) {
    const PhysicalId target = forwards ? move.to : move.from;
    for (const Offset offset : offsets_[move.page]) table_.physical(target)[offset] = *lifted++;
    indexMove(offsets_[move.page], table_.physicalOf(move.page), target);
    table_.mapLater(move.page, target);
  }
}

}  // namespace slotscope
