// The least that is needed to take each step back: 8 bytes a step, and 8 more where a value was overwritten.
// After makeRoom(), recording one step cannot fail. A disabled journal records nothing.
#pragma once

#include <utility>
#include <vector>

#include "core/growth.h"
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
    makeRoomForOne(entries_);
    makeRoomForOne(values_);
    makeRoomForOne(compactions_);
  }
  void record(Entry entry) {
    if (enabled_) entries_.push_back(entry);
  }
  void record(Entry entry, Value overwritten) {
    record(entry);
    if (enabled_) values_.push_back(overwritten);
  }
  void recordCompaction(std::vector<Move> moves) {
    record({Outcome::Compacted, 0, 0, 0});
    if (enabled_) compactions_.push_back(std::move(moves));
  }

  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] Entry last() const { return entries_.back(); }
  [[nodiscard]] Value lastOverwritten() const { return values_.back(); }
  [[nodiscard]] const std::vector<Move>& lastCompaction() const { return compactions_.back(); }

  void pop() {
    const Outcome outcome = last().outcome;
    if (outcome == Outcome::Updated || outcome == Outcome::Freed) values_.pop_back();
    if (outcome == Outcome::Compacted) compactions_.pop_back();
    entries_.pop_back();
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t total = entries_.capacity() * sizeof(Entry) + values_.capacity() * sizeof(Value);
    for (const auto& moves : compactions_) total += sizeof(std::vector<Move>) + moves.capacity() * sizeof(Move);
    return total;
  }

 private:
  bool enabled_;
  std::vector<Entry> entries_;
  std::vector<Value> values_;
  std::vector<std::vector<Move>> compactions_;
};

}  // namespace slotscope
