// The least that is needed to take each step back: 8 bytes a step, and 8 more where a value was overwritten.
// After makeRoom(), recording one step cannot fail. A disabled journal records nothing.
#pragma once

#include <utility>
#include <vector>

#include "core/growth.h"
#include "core/stack.h"
#include "core/types.h"

namespace slotscope {

class Journal {
 public:
  struct Entry {
    Outcome outcome;
    VirtualId page;
    Offset slot;
    PhysicalId from;
  };
  static_assert(sizeof(Entry) == 8);

  explicit Journal(bool enabled) : enabled_(enabled) {}

  void makeRoom() {
    if (!enabled_) return;
    entries_.makeRoom();
    values_.makeRoom();
    makeRoomForOne(compactions_);
  }
  void record(Entry entry) {
    if (enabled_) entries_.push(entry);
  }
  void record(Entry entry, Value overwritten) {
    record(entry);
    if (enabled_) values_.push(overwritten);
  }
  void recordCompaction(std::vector<Move> moves) {
    record({Outcome::Compacted, 0, 0, 0});
    if (enabled_) compactions_.push_back(std::move(moves));
  }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] Entry back(std::size_t depth = 0) const { return entries_.fromTop(depth); }
  [[nodiscard]] Value lastOverwritten() const { return values_.fromTop(0); }
  [[nodiscard]] const std::vector<Move>& lastCompaction() const { return compactions_.back(); }

  void pop() {
    const Outcome outcome = back().outcome;
    if (outcome == Outcome::Updated || outcome == Outcome::Freed) values_.pop();
    if (outcome == Outcome::Compacted) compactions_.pop_back();
    entries_.pop();
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t total = entries_.bytes() + values_.bytes();
    for (const auto& moves : compactions_) total += sizeof(std::vector<Move>) + moves.capacity() * sizeof(Move);
    return total;
  }

 private:
  bool enabled_;
  Stack<Entry> entries_;
  Stack<Value> values_;
  std::vector<std::vector<Move>> compactions_;
};

}  // namespace slotscope
