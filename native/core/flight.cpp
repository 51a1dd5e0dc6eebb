// Crossing steps whose results are known, without searching for pages or copying slots between them again.
//
// The physical pages hold exactly what they would after real steps, less the slots of the virtual pages that are aloft,
// whose entries and lists are stale. So any page can be lifted or landed at any time, and one that is on the ground can
// take an ordinary step. The counts, the journal and the set of physical pages are kept as ordinary steps keep them.
#include <stdexcept>
#include <utility>

#include "core/bank.h"

namespace slotscope {

bool Bank::takeOff(std::size_t& most) {
  if (!aloft_) {
    try {
      aloft_ = std::make_unique<Aloft>(settings_.pages);
    } catch (const std::bad_alloc&) {
      return true;
    }
    aloft_->queue.refill([&](VirtualId page) { return table_.physicalOf(page); });
  }
  if (aloft_->landing) return true;
  for (PageQueue& queue = aloft_->queue; !queue.empty(); queue.pop(), --most) {
    if (most == 0) return false;
    prefetchEntries(queue.peek(kFarAhead));
    prefetchLists(queue.peek(kJustAhead), offsets_.count(queue.peek(kJustAhead)));
    prefetchLift(queue.peek(1));
    if (offsets_.count(queue.peek()) < Aloft::kRoom) liftPage(queue.peek());
  }
  return true;
}

bool Bank::land(std::size_t& most) {
  if (!aloft_) return true;
  Aloft& aloft = *aloft_;
  if (!std::exchange(aloft.landing, true)) aloft.queue.refill([&](VirtualId page) { return aloft[page].physical; });
  for (PageQueue& queue = aloft.queue; !queue.empty(); queue.pop()) {
    if (!aloft[queue.peek()].up) continue;
    if (most == 0) return false;
    prefetchEntries(queue.peek(kFarAhead));
    prefetchLists(queue.peek(kJustAhead), aloft[queue.peek(kJustAhead)].count);
    prefetchLanding(queue.peek(1));
    landPage(queue.peek());
    --most;
  }
  aloft_.reset();
  return true;
}

void Bank::redo(const KnownStep& step) {
  const auto [page, slot, outcome, to, value] = step;
  journal_.makeRoom();
  if (!staysUp(page)) return redoOnGround(step);
  Aloft& aloft = *aloft_;
  const Journal::Entry entry{outcome, page, slot, aloft[page].physical};
  if (allocates(outcome)) {
    // No processor can predict which of the two it is, so an allocation is a move that goes nowhere.
    const std::size_t moves = outcome == Outcome::Conflict ? 1 : 0;
    ensurePhysicalPage(to);
    moveAloft(page, to);
    stats_.conflicts += moves;
    stats_.slotsMoved += moves * aloft[page].count;
    addAloft(page, slot, value);
    return journal_.record(entry);
  }
  const std::size_t position = aloft.positionOf(page, slot);
  const Journal::Lost lost{valueOf(aloft.slot(page, position)), position};
  if (outcome == Outcome::Freed) {
    removeAloft(page, slot, aloft[page].count == 1 ? 0 : entry.from);
    aloft.slot(page, position) = aloft.slot(page, aloft[page].count);
  } else {
    aloft.slot(page, position) = Aloft::pack(slot, value);
  }
  journal_.record(entry, lost);
}

void Bank::redoOnGround(const KnownStep& step) {
  if (step.outcome == Outcome::Conflict) {
    offsets_.makeRoomForOne(step.page);
    resolveConflict(step.page, step.slot, step.value, step.to);
  } else if (step.outcome == Outcome::Freed) {
    freeSlot(step.page, step.slot);
  } else {
    allocateSlot(step.page, step.slot, step.value, true);
  }
}

void Bank::rewind() {
  prefetchUndoing();
  const auto [outcome, page, slot, from] = journal_.back();
  if (!changesSlots(outcome) || !staysUp(page)) return undoOnGround();
  Aloft& aloft = *aloft_;
  if (allocates(outcome)) {
    const std::size_t moves = outcome == Outcome::Conflict ? 1 : 0;
    removeAloft(page, slot, from);
    stats_.conflicts -= moves;
    stats_.slotsMoved -= moves * aloft[page].count;
  } else if (outcome == Outcome::Freed) {
    ensurePhysicalPage(from);
    moveAloft(page, from);
    addAloft(page, slot, journal_.lastLost().value);
    std::swap(aloft.slot(page, aloft[page].count - 1U), aloft.slot(page, journal_.lastLost().position));
  } else {
    aloft.slot(page, aloft.positionOf(page, slot)) = Aloft::pack(slot, journal_.lastLost().value);
  }
  journal_.pop();
}

void Bank::prefetchEntries(VirtualId page) const {
  prefetchAddress(&(*aloft_)[page]);
  table_.prefetchEntry(page);
  offsets_.prefetch(page);
}

void Bank::prefetchLists(VirtualId page, std::size_t slots) const {
  offsets_.prefetchSpill(page);
  for (std::size_t at = 0; at < std::min(slots, Aloft::kRoom); at += Aloft::kInALine)
    prefetchAddress(&aloft_->slot(page, at));
}

void Bank::prefetchLift(VirtualId page) {
  if (offsets_.count(page) < Aloft::kRoom)
    prefetchSlots(offsets_.read(page, moving_), table_.physical(table_.physicalOf(page)));
}

void Bank::prefetchLanding(VirtualId page) const {
  const Aloft::Page state = (*aloft_)[page];
  const Word* words = table_.physical(state.physical);
  for (std::size_t at = 0; state.up && at < state.count; ++at)
    prefetchAddress(words + Aloft::offsetOf(aloft_->slot(page, at)));
}

// A page that has run out of room is landed, for the rest of the flight.
bool Bank::staysUp(VirtualId page) {
  if (!isUp(page)) return false;
  if ((*aloft_)[page].count < Aloft::kRoom) [[likely]] {
    return true;
  }
  landPage(page);
  return false;
}

void Bank::liftPage(VirtualId page) {
  const std::span<const Offset> offsets = offsets_.read(page, moving_);
  const PhysicalId physical = table_.physicalOf(page);
  Word* words = table_.physical(physical);
  occupancy_.toggleSlots(physical, offsets);
  for (std::size_t at = 0; at < offsets.size(); ++at)
    aloft_->slot(page, at) = Aloft::pack(offsets[at], valueOf(std::exchange(words[offsets[at]], 0)));
  (*aloft_)[page] = {physical, static_cast<std::uint8_t>(offsets.size()), true};
}

void Bank::landPage(VirtualId page) {
  Aloft::Page& state = (*aloft_)[page];
  if (state.count == 0 && offsets_.count(page) == 0) return void(state.up = false);
  const std::span<Offset> offsets = std::span(moving_).first(state.count);
  Word* words = table_.physical(state.physical);
  Word inTheWay = 0;
  for (std::size_t at = 0; at < offsets.size(); ++at) {
    offsets[at] = Aloft::offsetOf(aloft_->slot(page, at));
    inTheWay |= words[offsets[at]];
  }
  if (inTheWay != 0) throw std::logic_error("the results given for these steps are not theirs");
  offsets_.assign(page, offsets);
  for (std::size_t at = 0; at < offsets.size(); ++at)
    words[offsets[at]] = makeWord(page, valueOf(aloft_->slot(page, at)));
  occupancy_.toggleSlots(state.physical, offsets);
  table_.mapLater(page, offsets.empty() ? kNone : state.physical);
  state.up = false;
}

// It is written to at once, so that the system supplies it now, and a landing never has thousands to wait for.
void Bank::ensurePhysicalPage(PhysicalId page) {
  if (page == 0 || (page < used_.size() && used_[page] != 0)) return;
  allocatePhysicalPage(page);
  *table_.physical(page) = 0;
}

void Bank::moveAloft(VirtualId page, PhysicalId to) {
  Aloft::Page& state = (*aloft_)[page];
  countMove(state.count, std::exchange(state.physical, to), to);
}

void Bank::addAloft(VirtualId page, Offset slot, Value value) {
  Aloft::Page& state = (*aloft_)[page];
  aloft_->slot(page, state.count) = Aloft::pack(slot, value);
  countSlot(page, slot, state.physical, state.count++ == 0);
}

// Counts the slot out, and takes the rest to `to`.
void Bank::removeAloft(VirtualId page, Offset slot, PhysicalId to) {
  Aloft::Page& state = (*aloft_)[page];
  const PhysicalId left = state.physical;
  if (used_[left] == state.count && left != 0 && left != to) releasePhysicalPage(left);
  uncountSlot(page, slot, left, --state.count == 0);
  moveAloft(page, to);
}

}  // namespace slotscope
