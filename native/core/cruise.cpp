// Feeds a cruise the steps of the bank that took the last one.
#include "core/cruise.h"

#include "core/memory_manager.h"

namespace slotscope {

std::size_t MemoryManager::cruise(const Steps& steps, const KnownResults& known, std::size_t first,
                                  std::size_t end) noexcept {
  if (first == end || !active_->flying()) return 0;
  const std::size_t index = bankOf(steps.page[first]);
  if (index >= kMaxBanks || banks_[index].get() != active_) return 0;
  const PageNumber pages = active_->settings().pages;
  const auto pageAt = [&](std::size_t at) { return steps.page[at] - virtualNumber(index, 0); };
  const auto pageNear = [&](std::size_t at) { return static_cast<VirtualId>(std::min(pageAt(at), pages - 1)); };
  const std::span<std::uint16_t> room = steps_.room();
  const std::size_t last = std::min(end, first + room.size());
  Cruise cruise(*active_);
  std::size_t at = first;
  for (; at < last; ++at) {
    if (at + 2 * kFarAhead < end) cruise.prefetchRedo(pageNear(at + kFarAhead), pageNear(at + 2 * kFarAhead));
    const std::optional<Value> value = valueIn(steps.value[at]);
    if (pageAt(at) >= pages || steps.slot[at] >= settings_.slots || !value) break;
    const Value given = static_cast<Op>(steps.op[at]) == Op::AllocWithoutValue ? 0 : *value;
    if (!cruise.redo(static_cast<VirtualId>(pageAt(at)), steps.slot[at], given, static_cast<Outcome>(known.outcome[at]),
                     known.to[at] - physicalNumber(index, 0)))
      break;
  }
  std::fill_n(room.begin(), at - first, static_cast<std::uint16_t>(index));
  steps_.moveTop(static_cast<std::ptrdiff_t>(at - first));
  return at - first;
}

std::size_t MemoryManager::cruiseBack(std::size_t most) noexcept {
  const std::span<const std::uint16_t> steps = steps_.latest();
  if (steps.empty() || !active_->flying()) return 0;
  const std::uint16_t index = steps.back();
  if (index >= kMaxBanks || banks_[index].get() != active_) return 0;
  most = std::min(most, steps.size());
  Cruise cruise(*active_);
  std::size_t undone = 0;
  while (undone < most && steps[steps.size() - 1 - undone] == index && cruise.rewind()) ++undone;
  steps_.moveTop(-static_cast<std::ptrdiff_t>(undone));
  return undone;
}

}  // namespace slotscope
