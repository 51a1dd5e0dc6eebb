// A flight must leave every byte, count and list as real steps do.
#include <numeric>

#include "core/batch.h"
#include "test/rig.h"

namespace slotscope::test {
namespace {

struct State {
  Snapshot snapshot;
  std::map<PageNumber, std::vector<Offset>> offsets;

  explicit State(const MemoryManager& manager) : snapshot(snapshotOf(manager)) {
    for (const auto& [page, physical] : snapshot.table) offsets[page] = manager.offsetsOf(page);
  }
  bool operator==(const State&) const = default;
};

// Random steps, with what each did when it was really taken, and the state at every `kStride`.
struct Itinerary {
  static constexpr std::size_t kStride = 20;
  std::vector<Operation> operations;
  std::vector<Event> events;
  std::vector<State> states;

  Itinerary(const Settings& settings, std::size_t steps, Random& random) {
    Rig rig({settings.policy, Backend::Anonymous}, settings.pages, settings.slots);
    for (std::size_t step = 0; step <= steps; ++step) {
      if (step % kStride == 0) states.emplace_back(rig.manager);
      Operation operation = Operation::draw(random, settings);
      if (operation.kind == Operation::Kind::Compact && random.below(8) != 0) operation.kind = Operation::Kind::Free;
      if (operation.kind == Operation::Kind::Touch) operation.value = 0;
      operations.push_back(operation);
      events.push_back(operation.applyTo(rig.manager));
    }
  }

  void flyOver(std::size_t step, MemoryManager& manager) const {
    const Operation& operation = operations[step];
    if (operation.kind != Operation::Kind::Compact)
      return manager.redo(operation.page, operation.slot, operation.value, events[step].outcome, events[step].to);
    manager.land(kMaxVirtualPages);
    manager.compact();
  }
};

void flyBack(MemoryManager& manager) {
  if (manager.rewind()) return;
  manager.land(kMaxVirtualPages);
  REQUIRE(manager.undo());
}

// To random places, with the odd call refused, and pages lifted and landed on the way.
void wander(Rig& rig, std::size_t steps, Random& random) {
  MemoryManager& manager = rig.manager;
  const Itinerary itinerary(manager.settings(), steps, random);
  std::size_t at = 0;
  for (int trip = 0; trip < 12; ++trip) {
    const std::size_t stop = trip == 0 ? itinerary.states.size() - 1 : random.below(itinerary.states.size());
    manager.deferAliases();
    while (at != stop * Itinerary::kStride) {
      const bool forwards = at < stop * Itinerary::kStride;
      if (random.below(4) == 0) manager.takeOff(random.below(2) == 0 ? kMaxVirtualPages : random.below(8));
      if (random.below(100) == 0) manager.land(random.below(3));
      if (random.below(3) == 0) rig.os.refuseAfter(0);
      try {
        forwards ? itinerary.flyOver(at, manager) : flyBack(manager);
        at = forwards ? at + 1 : at - 1;
      } catch (const SystemError&) {
        // The step is tried again.
      }
      rig.os.behave();
    }
    while (!manager.land(2)) CHECK(manager.flying());
    CHECK(!manager.flying());
    REQUIRE(manager.settleAliases(kMaxVirtualPages));
    REQUIRE(State(manager) == itinerary.states[stop]);
    checkCachesAgainstPages(manager);

    // Real steps rely on the journal and the bitmaps that the flight left.
    if (stop == 0) continue;
    for (std::size_t back = 0; back < Itinerary::kStride; ++back) manager.undo();
    REQUIRE(State(manager) == itinerary.states[stop - 1]);
    for (std::size_t step = at - Itinerary::kStride; step < at; ++step) itinerary.operations[step].applyTo(manager);
    REQUIRE(State(manager) == itinerary.states[stop]);
  }
}

// Mostly allocations, as columns, with the results of a real run.
struct Columns {
  std::vector<std::uint8_t> op, outcome;
  std::vector<std::uint32_t> page, to;
  std::vector<std::uint16_t> slot;
  std::vector<double> value;

  void add(Op what, const Operation& operation, Event event) {
    op.push_back(static_cast<std::uint8_t>(what));
    page.push_back(operation.page);
    slot.push_back(operation.slot);
    value.push_back(static_cast<double>(operation.value));
    outcome.push_back(static_cast<std::uint8_t>(event.outcome));
    to.push_back(event.to);
  }

  void addAndTake(MemoryManager& manager, Random& random) {
    const Operation drawn = Operation::draw(random, manager.settings());
    if (random.below(40) == 0) return add(Op::Free, drawn, manager.freeSlot(drawn.page, drawn.slot));
    if (random.below(10) == 0) return add(Op::AllocWithoutValue, drawn, manager.allocateSlot(drawn.page, drawn.slot));
    add(Op::Alloc, drawn, manager.allocateSlot(drawn.page, drawn.slot, drawn.value));
  }

  void fly(MemoryManager& manager, std::size_t at, std::size_t stop) const {
    manager.takeOff(kMaxVirtualPages);
    while (at < stop) redoSteps(manager, {op, page, slot, value}, {outcome, to}, at, stop);
    for (std::size_t undone = 0; at - undone > stop;) rewindSteps(manager, undone, at - stop);
    manager.land(kMaxVirtualPages);
  }
};

}  // namespace

TEST_CASE("a flight in batches, most of which is a cruise, ends in the state that real steps reach") {
  // Two have pages that outgrow their room aloft, and two cross the chunks of the journal.
  for (const auto& [pages, slots, stride] :
       {std::tuple(300U, 64U, 1500U), {100U, 512U, 1400U}, {kThreeBanks, 128U, 250U}, {9U, 8U, 10U}}) {
    for (const Policy& policy : {kFirstFit, kFresh}) {
      Random random(pages);
      Rig real({policy, Backend::Anonymous}, pages, slots);
      Columns columns;
      std::vector states{State(real.manager)};
      while (states.size() < 7) {
        for (std::size_t step = 0; step < stride; ++step) columns.addAndTake(real.manager, random);
        states.emplace_back(real.manager);
      }
      Rig rig({policy, Backend::Anonymous}, pages, slots);
      std::size_t at = 0;
      for (const std::size_t stop : {6U, 2U, 5U, 4U, 0U, 3U}) {
        columns.fly(rig.manager, std::exchange(at, stop * stride), stop * stride);
        REQUIRE(State(rig.manager) == states[stop]);
        checkCachesAgainstPages(rig.manager);
      }
      while (rig.manager.undo()) --at;
      CHECK(at == 0);
      CHECK(State(rig.manager) == states[0]);
    }
  }
}

TEST_CASE("a flight, either way, ends in the state that real steps reach") {
  forEverySetup([](Setup setup) {
    Random random(5);
    // The last has pages that outgrow their room aloft.
    for (const auto& shape :
         {std::tuple(12U, 4U, 600U), {40U, 16U, 1000U}, {kThreeBanks, 8U, 300U}, {4U, 256U, 2000U}}) {
      CAPTURE(std::get<0>(shape));
      const auto [pages, slots, steps] = shape;
      Rig rig(setup, pages, slots);
      wander(rig, steps, random);
    }
  });
}

TEST_CASE("after a compaction that stood only in part, a flight does not trust what a whole one led to") {
  int partial = 0;
  for (std::size_t allowed = 0; allowed < 4; ++allowed) {
    Rig whole({kFresh, Backend::Anonymous}, kThreeBanks, 4);
    Rig refused({kFresh, Backend::Anonymous}, kThreeBanks, 4);
    for (Rig* rig : {&whole, &refused}) {
      // Each bank has two pages that would fit on one.
      for (const PageNumber first : {0U, 32768U}) {
        for (const PageNumber page : {first, first + 1}) rig->manager.allocateSlot(page, 0);
        rig->manager.allocateSlot(first + 1, 1);
        rig->manager.freeSlot(first + 1, 0);
      }
    }
    whole.manager.compact();
    refused.os.refuseAfter(allowed, 1000);
    try {
      refused.manager.compact();
    } catch (const SystemError&) {
      refused.os.behave();
      continue;
    }
    refused.os.behave();
    partial += refused.manager.stats() != whole.manager.stats() ? 1 : 0;
    const Event event = whole.manager.allocateSlot(32769, 2, 9);
    refused.manager.takeOff(kMaxVirtualPages);
    refused.manager.redo(32769, 2, 9, event.outcome, event.to);
    refused.manager.land(kMaxVirtualPages);
    CHECK(valuesOf(refused.manager) == valuesOf(whole.manager));
    checkCachesAgainstPages(refused.manager);
  }
  CHECK(partial > 0);
}

TEST_CASE("frees can be undone on a page whose list was at its longest only in flight") {
  Rig rig({kFirstFit, Backend::Anonymous}, 2, 64);
  std::vector<Offset> offsets(40);
  std::iota(offsets.begin(), offsets.end(), 0);
  rig.manager.takeOff(2);
  for (const Offset slot : offsets) rig.manager.redo(0, slot, 7, Outcome::Allocated, 0);
  for (const Offset slot : offsets) rig.manager.redo(0, slot, 0, Outcome::Freed, 0);
  rig.manager.land(2);
  for (std::size_t step = 0; step < offsets.size(); ++step) rig.manager.undo();
  CHECK(rig.manager.offsetsOf(0) == offsets);
  checkCachesAgainstPages(rig.manager);
}

TEST_CASE("a page is not landed on another's slot") {
  Rig rig({kFirstFit, Backend::Anonymous}, 2, 4);
  rig.manager.takeOff(2);
  rig.manager.redo(0, 1, 7, Outcome::Allocated, 0);
  rig.manager.redo(1, 1, 8, Outcome::Allocated, 0);
  CHECK_THROWS_AS(rig.manager.land(2), std::logic_error);
  CHECK_THROWS_AS(rig.manager.redo(1, 2, 8, Outcome::Conflict, 3), std::out_of_range);
}

}  // namespace slotscope::test
