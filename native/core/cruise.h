// The commonest steps of a flight, without the bookkeeping that a run of them can share: allocations by a page that is
// aloft, which neither create nor release anything. Any other step is declined, and changes nothing. Nothing can fail.
// A cruise goes one way only. The bank must be flying, and be left alone for as long as the cruise exists.
#pragma once

#include "core/bank.h"

namespace slotscope {

class Cruise {
 public:
  explicit Cruise(Bank& bank)
      : bank_(bank),
        aloft_(*bank.aloft_),
        used_(bank.used_),
        done_(bank.journal_.latest()),
        room_(bank.journal_.room()),
        lowerBound_(bank.stats_.lowerBound) {}
  Cruise(const Cruise&) = delete;
  Cruise& operator=(const Cruise&) = delete;

  ~Cruise() {
    bank_.journal_.moveTop(steps_);
    bank_.stats_.slotsUsed += static_cast<std::uint64_t>(steps_);
    bank_.stats_.conflicts += conflicts_;
    bank_.stats_.slotsMoved += slotsMoved_;
    bank_.stats_.lowerBound = lowerBound_;
    if (boundInDoubt_) bank_.recountLowerBound();
  }

  void prefetchRedo(VirtualId soon, VirtualId later) {
    prefetchAddress(&aloft_[later]);
    prefetchAddress(&aloft_.slot(soon, aloft_[soon].count % Aloft::kRoom));
  }

  bool redo(VirtualId page, Offset slot, Value value, Outcome outcome, PageNumber to) {
    const Aloft::Page state = aloft_[page];
    const auto at = static_cast<std::size_t>(steps_);
    if (!allocates(outcome) || !state.up || state.count == 0 || state.count == Aloft::kRoom) return false;
    if (at == room_.size() || to >= used_.size() || used_[to] == 0) return false;
    room_[at] = {outcome, page, slot, state.physical};
    aloft_.slot(page, state.count) = Aloft::pack(slot, value);
    move(page, state, static_cast<PhysicalId>(to), state.count + 1U);
    lowerBound_ = std::max<std::uint32_t>(lowerBound_, ++bank_.holders_[slot]);
    const std::uint64_t moves = outcome == Outcome::Conflict ? 1 : 0;
    conflicts_ += moves;
    slotsMoved_ += moves * state.count;
    ++steps_;
    return true;
  }

  bool rewind() {
    const std::size_t left = done_.size() - static_cast<std::size_t>(-steps_);
    if (left == 0) return false;
    if (left > kFarAhead) prefetchAddress(&aloft_[done_[left - kFarAhead].page]);
    const auto [outcome, page, slot, from] = done_[left - 1];
    const Aloft::Page state = aloft_[page];
    if (!allocates(outcome) || !state.up || state.count == 1) return false;
    const std::uint64_t moves = outcome == Outcome::Conflict ? 1 : 0;
    if (used_[state.physical] == moves * state.count) return false;
    move(page, state, from, state.count - 1U);
    boundInDoubt_ |= bank_.holders_[slot]-- == lowerBound_;
    conflicts_ -= moves;
    slotsMoved_ -= moves * (state.count - 1U);
    --steps_;
    return true;
  }

 private:
  void move(VirtualId page, Aloft::Page state, PhysicalId to, std::size_t count) {
    used_[state.physical] = static_cast<std::uint16_t>(used_[state.physical] - state.count);
    used_[to] = static_cast<std::uint16_t>(used_[to] + count);
    aloft_[page] = {to, static_cast<std::uint8_t>(count), true};
  }

  Bank& bank_;
  Aloft& aloft_;
  std::span<std::uint16_t> used_;
  std::span<const Journal::Entry> done_;
  std::span<Journal::Entry> room_;
  std::ptrdiff_t steps_ = 0;
  // Changes, which wrap round on the way back.
  std::uint64_t conflicts_ = 0;
  std::uint64_t slotsMoved_ = 0;
  std::uint32_t lowerBound_;
  bool boundInDoubt_ = false;
};

}  // namespace slotscope
