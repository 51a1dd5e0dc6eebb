// The four operations, undo, and the caches that they keep in step with the pages.
#include "core/bank.h"

#include <algorithm>

namespace slotscope {

Bank::Bank(const Settings& settings, std::unique_ptr<PageStore> store, PageBudget& budget)
    : settings_(settings),
      budget_(budget),
      table_(std::move(store), settings.pages),
      journal_(settings.journal),
      offsets_(settings.pages),
      inUse_((settings.pages + 63) / 64) {
  occupancy_.makeRoomFor(0);
  occupancy_.togglePage(0);
  stats_.physicalPages = 1;
  budget_.takeOne();
}

BankEvent Bank::allocateSlot(VirtualId page, Offset slot, Value value, bool given) {
  const PhysicalId physical = table_.physicalOf(page);
  Word* word = table_.through(page) + slot;
  prefetchAddress(word);
  journal_.makeRoom();
  offsets_.makeRoomForOne(page);
  // No processor can predict this branch, so it asks the bitmap, which is in a nearer cache than the word.
  if (!occupancy_.column(physical).isSet(slot)) {
    if (offsets_.count(page) == 0) [[unlikely]] {
      occupy(page, slot, physical, value);
    } else {
      *word = makeWord(page, value);
      indexSlot(page, slot, physical);
    }
    journal_.record({Outcome::Allocated, page, slot, physical});
    return {Outcome::Allocated, physical, physical};
  }
  if (!belongsTo(*word, page)) return resolveConflict(page, slot, value);
  return given ? replaceValue(page, slot, value) : unchanged(Outcome::Kept, page, 0);
}

BankEvent Bank::setSlot(VirtualId page, Offset slot, Value value) {
  journal_.makeRoom();
  const Word found = table_.through(page)[slot];
  if (!belongsTo(found, page)) return unchanged(Outcome::Miss, page, found);
  return replaceValue(page, slot, value);
}

BankEvent Bank::freeSlot(VirtualId page, Offset slot) {
  journal_.makeRoom();
  const Word found = table_.through(page)[slot];
  if (!belongsTo(found, page)) return unchanged(Outcome::Miss, page, found);
  const PhysicalId from = table_.physicalOf(page);
  const auto [released, position] = vacate(page, slot);
  journal_.record({Outcome::Freed, page, slot, from}, {valueOf(found), position});
  BankEvent event(Outcome::Freed, from, table_.physicalOf(page));
  event.released = released;
  return event;
}

void Bank::undo() {
  if (journal_.size() > kFarAhead) {
    prefetchPage(journal_.back(kFarAhead).page);
    prefetchSlot(journal_.back(kJustAhead).page, journal_.back(kJustAhead).slot);
  }
  const Journal::Entry entry = journal_.back();
  switch (entry.outcome) {
    case Outcome::Allocated: vacate(entry.page, entry.slot); break;
    case Outcome::Freed:
      occupy(entry.page, entry.slot, entry.from, journal_.lastLost().value);
      offsets_.swapLastWith(entry.page, journal_.lastLost().position);
      break;
    case Outcome::Updated:
      table_.through(entry.page)[entry.slot] = makeWord(entry.page, journal_.lastLost().value);
      break;
    case Outcome::Conflict: undoConflict(entry); break;
    default: break;
  }
  journal_.pop();
}

BankEvent Bank::unchanged(Outcome outcome, VirtualId page, Word found) {
  const PhysicalId physical = table_.physicalOf(page);
  journal_.record({outcome, page, 0, physical});
  return {outcome, physical, physical, ownerOf(found)};
}

BankEvent Bank::replaceValue(VirtualId page, Offset slot, Value value) {
  const PhysicalId physical = table_.physicalOf(page);
  Word& word = table_.through(page)[slot];
  journal_.record({Outcome::Updated, page, slot, physical}, {valueOf(word), 0});
  word = makeWord(page, value);
  return {Outcome::Updated, physical, physical};
}

// `target` is where the virtual page already is, unless it holds nothing yet.
void Bank::occupy(VirtualId page, Offset slot, PhysicalId target, Value value) {
  if (offsets_.count(page) == 0) {
    const bool created = table_.physical(target) == nullptr;
    if (created) allocatePhysicalPage(target);
    try {
      mapVirtualPageToPhysicalPage(page, target);
    } catch (...) {
      if (created) abandonPhysicalPage(target);
      throw;
    }
  }
  table_.through(page)[slot] = makeWord(page, value);
  indexSlot(page, slot, target);
}

// The calls that can fail come before the word is lost.
Bank::Vacated Bank::vacate(VirtualId page, Offset slot) {
  const PhysicalId physical = table_.physicalOf(page);
  const bool releases = physical != 0 && used_[physical] == 1;
  const bool wasLast = offsets_.count(page) == 1;
  if (wasLast) mapVirtualPageToPhysicalPage(page, kNone);
  if (releases) {
    try {
      releasePhysicalPage(physical);
    } catch (...) {
      table_.restore(page, physical);
      throw;
    }
  } else {
    (wasLast ? table_.physical(physical) : table_.through(page))[slot] = 0;
  }
  return {releases, unindexSlot(page, slot, physical)};
}

// The list is last, since after a store of bytes the compiler must load every pointer again.
void Bank::indexSlot(VirtualId page, Offset slot, PhysicalId physical) {
  occupancy_.toggleSlot(physical, slot);
  if (offsets_.count(page) == 0) {
    ++stats_.virtualPagesUsed;
    toggleInUse(page);
  }
  ++used_[physical];
  ++stats_.slotsUsed;
  stats_.lowerBound = std::max<std::uint32_t>(stats_.lowerBound, ++holders_[slot]);
  offsets_.add(page, slot);
}

std::size_t Bank::unindexSlot(VirtualId page, Offset slot, PhysicalId physical) {
  const std::size_t position = offsets_.remove(page, slot);
  occupancy_.toggleSlot(physical, slot);
  if (offsets_.count(page) == 0) {
    --stats_.virtualPagesUsed;
    toggleInUse(page);
  }
  --used_[physical];
  --stats_.slotsUsed;
  if (holders_[slot]-- == stats_.lowerBound) {
    std::uint16_t most = 1;
    for (const std::uint16_t count : std::span(holders_).first(settings_.slots)) most = std::max(most, count);
    stats_.lowerBound = most;
  }
  return position;
}

void Bank::indexMove(std::span<const Offset> offsets, PhysicalId from, PhysicalId to) {
  occupancy_.toggleSlots(from, offsets);
  occupancy_.toggleSlots(to, offsets);
  countMove(offsets.size(), from, to);
}

void Bank::countMove(std::size_t slots, PhysicalId from, PhysicalId to) {
  used_[from] = static_cast<std::uint16_t>(used_[from] - slots);
  used_[to] = static_cast<std::uint16_t>(used_[to] + slots);
}

void Bank::allocatePhysicalPage(PhysicalId page) {
  budget_.checkForOne();
  occupancy_.makeRoomFor(page);
  if (page >= used_.size()) used_.resize(page + 1U);
  table_.acquire(page);
  occupancy_.togglePage(page);
  ++stats_.physicalPages;
  budget_.takeOne();
}

void Bank::releasePhysicalPage(PhysicalId page) {
  table_.release(page);
  occupancy_.togglePage(page);
  --stats_.physicalPages;
  budget_.giveBack(1);
}

void Bank::abandonPhysicalPage(PhysicalId page) noexcept {
  table_.abandon(page);
  occupancy_.togglePage(page);
  --stats_.physicalPages;
  budget_.giveBack(1);
}

}  // namespace slotscope
