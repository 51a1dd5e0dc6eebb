#include "core/census.h"

#include <bit>

namespace slotscope {

PhysicalPages physicalPagesOf(const MemoryManager& manager) {
  PhysicalPages pages;
  pages.ids.reserve(manager.stats().physicalPages);
  pages.used.reserve(manager.stats().physicalPages);
  for (std::size_t index = 0; index < manager.bankCount(); ++index) {
    const Bank* bank = manager.bank(index);
    const std::size_t end = pages.ids.size() + (bank != nullptr ? bank->stats().physicalPages : 0);
    for (PhysicalId page = 0; bank != nullptr && pages.ids.size() < end; ++page) {
      if (bank->table().physical(page) == nullptr) continue;
      pages.ids.push_back(physicalNumber(index, page));
      pages.used.push_back(bank->usedSlots(page));
    }
  }
  return pages;
}

std::vector<PageNumber> pagesInUse(const MemoryManager& manager, std::size_t skipped, std::size_t count) {
  const auto skipsAll = [&](std::size_t pages) {
    if (pages > skipped) return false;
    skipped -= pages;
    return true;
  };
  std::vector<PageNumber> found;
  for (std::size_t index = 0; index < manager.bankCount() && found.size() < count; ++index) {
    const Bank* bank = manager.bank(index);
    if (bank == nullptr || skipsAll(bank->stats().virtualPagesUsed)) continue;
    for (std::size_t word = 0; word < bank->inUse().size(); ++word) {
      std::uint64_t bits = bank->inUse()[word];
      if (skipsAll(std::popcount(bits))) continue;
      for (; bits != 0 && found.size() < count; bits &= bits - 1) {
        if (!skipsAll(1))
          found.push_back(virtualNumber(index, static_cast<VirtualId>(word * 64 + std::countr_zero(bits))));
      }
    }
  }
  return found;
}

std::size_t pagesInUseBelow(const MemoryManager& manager, PageNumber page) {
  std::size_t count = 0;
  for (std::size_t index = 0; index < bankOf(page); ++index) {
    if (const Bank* bank = manager.bank(index)) count += bank->stats().virtualPagesUsed;
  }
  const Bank* own = manager.bank(bankOf(page));
  if (own == nullptr) return count;
  const VirtualId id = withinBank(page);
  for (const std::uint64_t bits : own->inUse().first(id / 64)) count += std::popcount(bits);
  return count + std::popcount(own->inUse()[id / 64] & ((std::uint64_t{1} << (id % 64)) - 1));
}

PageNumber firstUnusedPage(const MemoryManager& manager) {
  for (std::size_t index = 0; index < manager.bankCount(); ++index) {
    const Bank* bank = manager.bank(index);
    if (bank == nullptr) return virtualNumber(index, 0);
    if (bank->stats().virtualPagesUsed == bank->settings().pages) continue;
    std::size_t word = 0;
    while (~bank->inUse()[word] == 0) ++word;
    return virtualNumber(index, static_cast<VirtualId>(word * 64 + std::countr_one(bank->inUse()[word])));
  }
  return kNoPage;
}

}  // namespace slotscope
