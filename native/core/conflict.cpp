// The five phases of a conflict, forwards and back.
#include <algorithm>
#include <cstring>

#include "core/bank.h"
#include "core/growth.h"

namespace slotscope {
namespace {

void copySlots(std::span<const Offset> offsets, const Word* from, Word* to) {
  for (const Offset offset : offsets) std::memcpy(to + offset, from + offset, sizeof(Word));
}

void zeroSlots(std::span<const Offset> offsets, Word* page) {
  for (const Offset offset : offsets) page[offset] = 0;
}

}  // namespace

BankEvent Bank::resolveConflict(VirtualId page, Offset slot, Value value) {
  Conflict conflict = detect(page, slot);
  advance(conflict, Phase::Copy);

  const BankEvent& event = conflict.event;
  zeroSlots(offsets_[page], table_.physical(event.from));
  table_.through(page)[slot] = makeWord(page, value);
  indexMove(offsets_[page], event.from, event.to);
  indexSlot(page, slot);
  ++stats_.conflicts;
  stats_.slotsMoved += event.moved;
  journal_.record({Outcome::Conflict, page, slot, event.from});
  return event;
}

Bank::Conflict Bank::detect(VirtualId page, Offset slot) const {
  const PhysicalId from = table_.physicalOf(page);
  return {page,
          slot,
          {.outcome = Outcome::Conflict,
           .blocker = ownerOf(table_.through(page)[slot]),
           .from = from,
           .to = from,
           .moved = static_cast<std::uint16_t>(offsets_[page].size())}};
}

void Bank::advance(Conflict& conflict, Phase until) {
  try {
    if (until < Phase::FindPage) return;
    findPage(conflict);
    conflict.reached = Phase::FindPage;
    if (until < Phase::Remap) return;
    mapVirtualPageToPhysicalPage(conflict.page, conflict.event.to);
    conflict.reached = Phase::Remap;
    if (until < Phase::Copy) return;
    copySlots(offsets_[conflict.page], table_.physical(conflict.event.from), table_.through(conflict.page));
    conflict.reached = Phase::Copy;
  } catch (...) {
    rollBack(conflict);
    throw;
  }
}

void Bank::findPage(Conflict& conflict) {
  auto& wanted = offsets_[conflict.page];
  wanted.push_back(conflict.slot);
  PhysicalId found = settings_.policy.search(occupancy_, wanted, used_);
  wanted.pop_back();
  if (found == kNone) {
    found = occupancy_.lowestUnused();
    allocatePhysicalPage(found);
    conflict.event.created = true;
  }
  conflict.event.to = found;
}

void Bank::rollBack(const Conflict& conflict) noexcept {
  const BankEvent& event = conflict.event;
  if (conflict.reached >= Phase::Copy) zeroSlots(offsets_[conflict.page], table_.physical(event.to));
  if (conflict.reached >= Phase::Remap) table_.restore(conflict.page, event.moved == 0 ? kNone : event.from);
  if (event.created) abandonPhysicalPage(event.to);
}

BankEvent Bank::holdConflict(VirtualId page, Offset slot, Phase phase) {
  Conflict conflict = detect(page, slot);
  makeRoomForOne(offsets_[page]);
  advance(conflict, phase);
  held_ = conflict;
  return conflict.event;
}

void Bank::abandonConflict() {
  if (held_) rollBack(*held_);
  held_.reset();
}

void Bank::undoConflict(const Journal::Entry& entry) {
  auto& offsets = offsets_[entry.page];
  std::iter_swap(std::find(offsets.rbegin(), offsets.rend(), entry.slot), offsets.rbegin());
  const auto returning = std::span(offsets).first(offsets.size() - 1);
  const PhysicalId leaving = table_.physicalOf(entry.page);

  mapVirtualPageToPhysicalPage(entry.page, returning.empty() ? kNone : entry.from);
  copySlots(returning, table_.physical(leaving), table_.physical(entry.from));
  if (leaving != 0 && used_[leaving] == offsets.size()) {
    try {
      releasePhysicalPage(leaving);
    } catch (...) {
      zeroSlots(returning, table_.physical(entry.from));
      table_.restore(entry.page, leaving);
      throw;
    }
  } else {
    zeroSlots(offsets, table_.physical(leaving));
  }
  indexMove(returning, leaving, entry.from);
  --stats_.conflicts;
  stats_.slotsMoved -= returning.size();
  unindexSlot(entry.page, entry.slot, leaving);
}

}  // namespace slotscope
