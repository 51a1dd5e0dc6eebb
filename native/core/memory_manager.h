// Many virtual pages share one physical page for as long as they use different slot offsets.
//
// The words in the pages are the truth; every list and bitmap here is a cache of them. The manager owns its store.
// An operation that throws (std::out_of_range, SystemError, std::bad_alloc) leaves the manager exactly as it was, and
// usable. Not thread-safe.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/journal.h"
#include "core/occupancy.h"
#include "core/packing.h"
#include "core/page_table.h"
#include "core/types.h"

namespace slotscope {

// Throws std::out_of_range, naming the range.
void validate(const Settings& settings);
[[noreturn]] void throwOutOfRange(const char* what, std::uint64_t given, std::uint64_t most);

class MemoryManager {
 public:
  // The store must have been made for settings.pages virtual pages.
  MemoryManager(const Settings& settings, std::unique_ptr<PageStore> store);

  Event allocateSlot(std::uint32_t page, std::uint32_t slot, std::optional<Value> value = std::nullopt);
  Event setSlot(std::uint32_t page, std::uint32_t slot, Value value);
  Event freeSlot(std::uint32_t page, std::uint32_t slot);
  [[nodiscard]] std::optional<Value> getSlot(std::uint32_t page, std::uint32_t slot) const {
    const Word word = wordAt(page, slot);
    return belongsTo(word, static_cast<VirtualId>(page)) ? std::optional(valueOf(word)) : std::nullopt;
  }
  // The word that `page` sees at `slot`, whoever owns it.
  [[nodiscard]] Word wordAt(std::uint32_t page, std::uint32_t slot) const {
    checkAddress(page, slot);
    return table_.through(static_cast<VirtualId>(page))[slot];
  }

  // Hints, for a caller that knows its next steps. The page table entry must be fetched before the slot can be.
  void prefetchPage(VirtualId page) const {
    if (page >= settings_.pages) return;
    table_.prefetchEntry(page);
    prefetchAddress(&offsets_[page]);
  }
  void prefetchSlot(VirtualId page, Offset slot) const {
    if (page >= settings_.pages || slot >= kSlotsPerPage) return;
    prefetchAddress(table_.through(page) + slot);
    prefetchAddress(offsets_[page].data());
  }

  Event compact();
  [[nodiscard]] const std::vector<Move>& lastCompaction() const { return lastCompaction_; }

  // Journals a step that changed nothing, so that one undo() is always one step.
  void passStep();
  // False if the journal is empty or disabled.
  bool undo();

  // Really carries out a conflict up to `phase`, which must come before the last, and pauses there. The next change
  // to the manager, or abandonConflict(), first takes it back. Reads of the moving page are unreliable meanwhile.
  Event holdConflict(std::uint32_t page, std::uint32_t slot, Phase phase);
  void abandonConflict();

  void deferViews() { table_.deferViews(); }
  bool settleViews(std::size_t most) { return table_.settleViews(most); }

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const Stats& stats() const { return stats_; }
  [[nodiscard]] const PageTable& table() const { return table_; }
  [[nodiscard]] std::span<const Offset> offsetsOf(VirtualId page) const { return offsets_[page]; }
  [[nodiscard]] std::uint16_t usedSlots(PhysicalId page) const { return used_[page]; }
  [[nodiscard]] std::size_t journalBytes() const { return journal_.bytes(); }

 private:
  struct Conflict {
    VirtualId page;
    Offset slot;
    Event event;
    Phase reached = Phase::Detect;
  };

  void checkAddress(std::uint32_t page, std::uint32_t slot) const {
    if (page >= settings_.pages) [[unlikely]] {
      throwOutOfRange("page", page, settings_.pages - 1);
    }
    if (slot >= settings_.slots) [[unlikely]] {
      throwOutOfRange("slot", slot, settings_.slots - 1);
    }
  }
  void beginChange() {
    if (held_) [[unlikely]] {
      abandonConflict();
    }
    journal_.makeRoom();
  }

  // memory_manager.cpp
  Event unchanged(Outcome outcome, VirtualId page, Word found);
  Event replaceValue(VirtualId page, Offset slot, Value value);
  void occupy(VirtualId page, Offset slot, PhysicalId target, Value value);
  bool vacate(VirtualId page, Offset slot);
  void indexSlot(VirtualId page, Offset slot);
  void unindexSlot(VirtualId page, Offset slot, PhysicalId physical);
  void indexMove(std::span<const Offset> offsets, PhysicalId from, PhysicalId to);
  void allocatePhysicalPage(PhysicalId page);
  void releasePhysicalPage(PhysicalId page);
  void abandonPhysicalPage(PhysicalId page) noexcept;

  // conflict.cpp
  Event resolveConflict(VirtualId page, Offset slot, Value value);
  [[nodiscard]] Conflict detect(VirtualId page, Offset slot) const;
  void advance(Conflict& conflict, Phase until);
  void findPage(Conflict& conflict);
  void mapVirtualPageToPhysicalPage(VirtualId page, PhysicalId target) { table_.map(page, target); }
  void rollBack(const Conflict& conflict) noexcept;
  void undoConflict(const Journal::Entry& entry);

  // compaction.cpp
  [[nodiscard]] std::vector<Move> movesFor(const Packing& packing) const;
  void relocate(const std::vector<Move>& moves);
  void shuffle(const std::vector<Move>& moves, bool forwards, std::vector<Word>& scratch) noexcept;
  void allocatePhysicalPages(std::span<const PhysicalId> pages);
  void undoCompaction();

  Settings settings_;
  PageTable table_;
  Occupancy occupancy_;
  Journal journal_;
  Stats stats_;
  std::vector<std::vector<Offset>> offsets_;  // of each virtual page's slots, in no order
  std::vector<std::uint16_t> used_;           // slots on each physical page
  std::array<std::uint16_t, kSlotsPerPage> holders_{};
  std::optional<Conflict> held_;
  std::vector<Move> lastCompaction_;
};

}  // namespace slotscope
