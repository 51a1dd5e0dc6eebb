#include "test/rig.h"

#include <algorithm>
#include <string>

namespace slotscope::test {

void forEverySetup(const std::function<void(Setup)>& body) {
  constexpr std::array kPolicies{"fresh", "first-fit", "best-fit"};
  constexpr std::array kBackends{"anonymous", "aliased"};
  for (std::size_t policy = 0; policy < kPolicies.size(); ++policy) {
    for (std::size_t backend = 0; backend < kBackends.size(); ++backend) {
      const std::string name = std::string(kPolicies[policy]) + ", " + kBackends[backend];
      SUBCASE(name.c_str()) { body({static_cast<Policy>(policy), static_cast<Backend>(backend)}); }
    }
  }
}

Snapshot snapshotOf(const MemoryManager& manager) {
  Snapshot snapshot{{}, {}, manager.stats()};
  for (std::uint32_t id = 0; id <= manager.settings().pages; ++id) {
    const auto page = static_cast<PhysicalId>(id);
    if (const Word* words = manager.table().physical(page)) snapshot.pages[page].assign(words, words + kSlotsPerPage);
    if (id < manager.settings().pages) snapshot.table.push_back(manager.table().physicalOf(page));
  }
  return snapshot;
}

Values valuesOf(const MemoryManager& manager) {
  Values values;
  for (std::uint32_t page = 0; page < manager.settings().pages; ++page) {
    for (std::uint32_t slot = 0; slot < manager.settings().slots; ++slot) {
      if (const auto value = manager.getSlot(page, slot)) values[{page, slot}] = *value;
    }
  }
  return values;
}

void checkCachesAgainstPages(const MemoryManager& manager) {
  const Snapshot snapshot = snapshotOf(manager);
  Stats expected{.conflicts = snapshot.stats.conflicts, .slotsMoved = snapshot.stats.slotsMoved};
  std::vector<std::size_t> owned(snapshot.table.size());
  std::vector<std::uint32_t> holders(kSlotsPerPage);
  bool consistent = true;
  for (const auto& [id, words] : snapshot.pages) {
    std::size_t used = 0;
    for (std::size_t slot = 0; slot < manager.settings().slots; ++slot) {
      if (words[slot] == 0) continue;
      ++used;
      ++owned[ownerOf(words[slot])];
      expected.lowerBound = std::max(expected.lowerBound, ++holders[slot]);
      consistent = consistent && snapshot.table[ownerOf(words[slot])] == id;
    }
    consistent = consistent && used == manager.usedSlots(id) && (used > 0 || id == 0);
    expected.slotsUsed += used;
    ++expected.physicalPages;
  }
  for (std::size_t page = 0; page < owned.size(); ++page) {
    consistent = consistent && owned[page] == manager.offsetsOf(static_cast<VirtualId>(page)).size() &&
                 (owned[page] > 0 || snapshot.table[page] == 0);
    expected.virtualPagesUsed += owned[page] > 0 ? 1 : 0;
  }
  REQUIRE(consistent);
  REQUIRE(expected == snapshot.stats);
}

Operation Operation::draw(Random& random, const Settings& settings) {
  const std::uint64_t roll = random.below(100);
  Kind kind = Kind::Free;
  if (roll < 46) kind = Kind::Compact;
  if (roll < 44) kind = Kind::Set;
  if (roll < 35) kind = Kind::Touch;
  if (roll < 28) kind = Kind::Allocate;
  return {kind, static_cast<VirtualId>(random.below(settings.pages)), static_cast<Offset>(random.below(settings.slots)),
          random.below(kMaxValue + 1)};
}

void Operation::applyTo(MemoryManager& manager) const {
  switch (kind) {
    case Kind::Allocate: manager.allocateSlot(page, slot, value); break;
    case Kind::Touch: manager.allocateSlot(page, slot); break;
    case Kind::Set: manager.setSlot(page, slot, value); break;
    case Kind::Free: manager.freeSlot(page, slot); break;
    case Kind::Compact: manager.compact(); break;
  }
}

void Operation::applyTo(Values& model) const {
  const std::pair key{page, slot};
  if (kind == Kind::Allocate || (kind == Kind::Set && model.contains(key))) model[key] = value;
  if (kind == Kind::Touch) model.try_emplace(key, 0);
  if (kind == Kind::Free) model.erase(key);
}

}  // namespace slotscope::test
