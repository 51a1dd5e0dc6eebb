#include "core/page_table.h"

#include <algorithm>
#include <exception>

namespace slotscope {

PageTable::PageTable(std::unique_ptr<PageStore> store, std::size_t virtualPages)
    : store_(std::move(store)), aliases_(store_->aliases()), targets_(virtualPages, kNone) {
  acquire(0);
  addresses_.assign(virtualPages, pages_[0]);
  if (aliases_ != nullptr) {
    stale_.reserve(virtualPages);
    listedAsStale_.resize(virtualPages);
  }
}

void PageTable::abandon(PhysicalId page) noexcept {
  try {
    release(page);
  } catch (const std::exception&) {
    pages_[page] = nullptr;
  }
}

void PageTable::mapLater(VirtualId page, PhysicalId target) noexcept {
  setEntry(page, target);
  if (aliases_ == nullptr || listedAsStale_[page]) return;
  listedAsStale_[page] = true;
  stale_.push_back(page);
}

void PageTable::restore(VirtualId page, PhysicalId target) noexcept {
  if (aliases_ == nullptr || deferring_) return mapLater(page, target);
  try {
    setEntry(page, target);
    refreshAlias(page);
  } catch (const std::exception&) {
    mapLater(page, target);
  }
}

void PageTable::mapWithAlias(VirtualId page, PhysicalId target) {
  if (deferring_) return mapLater(page, target);
  const PhysicalId previous = targets_[page];
  try {
    setEntry(page, target);
    refreshAlias(page);
  } catch (...) {
    restore(page, previous);
    throw;
  }
}

void PageTable::refreshAlias(VirtualId page) {
  aliases_->point(page, targets_[page]);
  if (targets_[page] != kNone) addresses_[page] = aliases_->addressOf(page);
}

bool PageTable::settleAliases(std::size_t& most, bool unneededOnly) {
  deferring_ = false;
  // Aliases that are no longer needed go first, to free their share of the budget.
  std::partition(stale_.begin(), stale_.end(), [&](VirtualId page) { return targets_[page] != kNone; });
  const auto done = [&] { return stale_.empty() || (unneededOnly && targets_[stale_.back()] != kNone); };
  for (; most > 0 && !done(); --most) {
    const VirtualId page = stale_.back();
    setEntry(page, targets_[page]);
    refreshAlias(page);
    listedAsStale_[page] = false;
    stale_.pop_back();
  }
  return done();
}

}  // namespace slotscope
