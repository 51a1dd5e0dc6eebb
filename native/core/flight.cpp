// Crossing steps whose results are known, without searching for pages or copying slots between them again.
//
// The physical pages hold exactly what they would after real steps, less the slots of the virtual pages that are aloft.
// So any page can be landed at any time, and one that is on the ground can take an ordinary step. The counts, the
// journal and the set of physical pages are kept as ordinary steps keep them.
#include <stdexcept>
#include <utility>

#include "core/bank.h"

namespace slotscope {
namespace {

// Well under the room, so that a page at the limit does not go up and down at every step.
constexpr std::size_t kMostSlotsLifted = Aloft::kRoom * 3 / 4;

}  // namespace

void Bank::takeOff() {
  try {
    aloft_ = std::make_unique<Aloft>(settings_.pages);
  } catch (const std::bad_alloc&) {
    aloft_ = nullptr;
  }
}

void Bank::redo(const KnownStep& step) {
  const auto [page, slot, outcome, to, value] = step;
  journal_.makeRoom();
  if (!isUpFor(page, outcome)) return redoOnGround(step);
  Aloft& aloft = *aloft_;
  const Journal::Entry entry{outcome, page, slot, aloft[page].physical};
  if (outcome == Outcome::Allocated || outcome == Outcome::Conflict) {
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
  if (!changesSlots(outcome) || !isUpFor(page, outcome)) return undoOnGround();
  Aloft& aloft = *aloft_;
  if (outcome == Outcome::Allocated || outcome == Outcome::Conflict) {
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

// Going back over an allocation does not look at the slots.
void Bank::prefetchAloft(VirtualId page, bool forwards) const {
  const Aloft::Page state = (*aloft_)[page];
  if (state.up) {
    if (forwards) prefetchAddress(&aloft_->slot(page, state.count % Aloft::kRoom));
    return;
  }
  offsets_.prefetch(page);
  table_.prefetchEntry(page);
  for (std::size_t at = 0; at < kMostSlotsLifted / 2; at += Aloft::kInALine) prefetchAddress(&aloft_->slot(page, at));
}

void Bank::prefetchLanding(VirtualId page) {
  const Aloft::Page state = (*aloft_)[page];
  const Word* words = table_.physical(state.physical);
  for (std::size_t at = 0; state.up && at < state.count; ++at) {
    const Offset offset = Aloft::offsetOf(aloft_->slot(page, at));
    prefetchAddress(words + offset);
  }
}

// Lifts or lands the page as the step needs. False if the step is to be taken on the ground.
bool Bank::isUpFor(VirtualId page, Outcome outcome) {
  if (!aloft_) return false;
  Aloft::Page& state = (*aloft_)[page];
  if (state.up && state.count < Aloft::kRoom) [[likely]] {
    return true;
  }
  if (state.up) {
    landPage(page);
    return false;
  }
  state.heavy = offsets_.count(page) > kMostSlotsLifted;
  if (!state.heavy && outcome != Outcome::Updated) liftPage(page);
  return state.up;
}

void Bank::liftPage(VirtualId page) {
  const std::span<const Offset> offsets = offsets_.read(page, moving_);
  const PhysicalId physical = table_.physicalOf(page);
  Word* words = table_.physical(physical);
  prefetchSlots(offsets, words);
  occupancy_.toggleSlots(physical, offsets);
  for (std::size_t at = 0; at < offsets.size(); ++at)
    aloft_->slot(page, at) = Aloft::pack(offsets[at], valueOf(std::exchange(words[offsets[at]], 0)));
  (*aloft_)[page] = {physical, static_cast<std::uint8_t>(offsets.size()), true};
  aloft_->landed = 0;
  table_.mapLater(page, kNone);
}

void Bank::landPage(VirtualId page) {
  Aloft::Page& state = (*aloft_)[page];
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

bool Bank::land(std::size_t& most) {
  if (!aloft_) return true;
  for (std::size_t& next = aloft_->landed; next < settings_.pages; ++next) {
    const auto page = static_cast<VirtualId>(next);
    if (!(*aloft_)[page].up) continue;
    if (most == 0) return false;
    if (next + 1 < settings_.pages) prefetchLanding(page + 1);
    landPage(page);
    --most;
  }
  aloft_.reset();
  return true;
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
