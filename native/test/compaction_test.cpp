#include <algorithm>
#include <bitset>

#include "test/rig.h"

namespace slotscope::test {
namespace {

void scatter(MemoryManager& manager, std::uint64_t seed) {
  Random random(seed);
  for (int step = 0; step < 200; ++step) manager.allocateSlot(random.below(40), random.below(32), random.below(1000));
}

std::size_t largestFirstPages(const Values& values) {
  using Slots = std::bitset<kSlotsPerPage>;
  std::vector<Slots> pages(values.rbegin()->first.first + 1);
  for (const auto& [key, value] : values) pages[key.first].set(key.second);
  std::stable_sort(pages.begin(), pages.end(), [](const Slots& a, const Slots& b) { return a.count() > b.count(); });
  std::vector<Slots> bins;
  for (const Slots& page : pages) {
    const auto bin = std::find_if(bins.begin(), bins.end(), [&](const Slots& used) { return (used & page).none(); });
    (bin == bins.end() ? bins.emplace_back() : *bin) |= page;
  }
  return bins.size();
}

}  // namespace

TEST_CASE("compact keeps every value, is deterministic, and does no worse than before or than largest-first") {
  forEverySetup([](Setup setup) {
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
      Rig rig(setup, 40, 32);
      Rig twin({setup.policy, Backend::Anonymous}, 40, 32);
      scatter(rig.manager, seed);
      scatter(twin.manager, seed);
      const Values values = valuesOf(rig.manager);
      const Snapshot before = snapshotOf(rig.manager);
      rig.manager.compact();
      twin.manager.compact();
      CHECK(valuesOf(rig.manager) == values);
      CHECK(snapshotOf(rig.manager) == snapshotOf(twin.manager));
      CHECK(rig.manager.stats().physicalPages <= std::min(before.pages.size(), largestFirstPages(values)));
      checkCachesAgainstPages(rig.manager);
      rig.manager.undo();
      CHECK(snapshotOf(rig.manager) == before);
    }
  });
}

TEST_CASE("compact fills an empty P0") {
  forEverySetup([](Setup setup) {
    Rig rig(setup, 4, 4);
    rig.manager.allocateSlot(0, 0);
    rig.manager.allocateSlot(1, 0, 9);
    rig.manager.freeSlot(0, 0);
    CHECK(rig.manager.compact().moved == 1);
    CHECK(snapshotOf(rig.manager).pages.size() == 1);
    CHECK(rig.manager.getSlot(1, 0) == 9);
    CHECK(rig.manager.compact().moved == 0);
  });
}

}  // namespace slotscope::test
