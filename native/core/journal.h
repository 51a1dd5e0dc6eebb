// The least that is needed to take each of a bank's steps back: 8 bytes a step, and 8 more where a value was
// overwritten. After makeRoom(), recording one step cannot fail. A disabled journal records nothing.
#pragma once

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

  // What a step overwrote or freed, and where a freed offset was in its page's list.
  struct Lost {
    Value value;
    std::size_t position;
  };

  explicit Journal(bool enabled) : enabled_(enabled) {}

  void makeRoom() {
    if (!enabled_) return;
    entries_.makeRoom();
    values_.makeRoom();
  }
  void record(Entry entry) {
    if (enabled_) entries_.push(entry);
  }
  void record(Entry entry, Lost lost) {
    record(entry);
    if (enabled_) values_.push(lost.value | Value{lost.position} << kValueBits);
  }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] Entry back(std::size_t depth = 0) const { return entries_.fromTop(depth); }
  [[nodiscard]] Lost lastLost() const {
    return {values_.fromTop(0) & kMaxValue, static_cast<std::size_t>(values_.fromTop(0) >> kValueBits)};
  }

  void pop() {
    const Outcome outcome = back().outcome;
    if (outcome == Outcome::Updated || outcome == Outcome::Freed) values_.pop();
    entries_.pop();
  }

  [[nodiscard]] std::size_t bytes() const { return entries_.bytes() + values_.bytes(); }

 private:
  bool enabled_;
  Stack<Entry> entries_;
  Stack<Value> values_;
};

}  // namespace slotscope
