#include "core/page_table.h"

#include <algorithm>
#include <exception>

namespace slotscope {

PageTable::PageTable(std::unique_ptr<PageStore> store, std::size_t virtualPages)
    : store_(std::move(store)), views_(store_->views()), pages_(virtualPages + 1), targets_(virtualPages, kNone) {
  acquire(0);
  addresses_.assign(virtualPages, pages_[0]);
  if (views_ != nullptr) {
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
  if (views_ == nullptr || listedAsStale_[page]) return;
  listedAsStale_[page] = true;
  stale_.push_back(page);
}

void PageTable::restore(VirtualId page, PhysicalId target) noexcept {
  if (views_ == nullptr || deferring_) return mapLater(page, target);
  try {
    setEntry(page, target);
    refreshView(page);
  } catch (const std::exception&) {
    mapLater(page, target);
  }
}

void PageTable::mapWithView(VirtualId page, PhysicalId target) {
  if (deferring_) return mapLater(page, target);
  const PhysicalId previous = targets_[page];
  try {
    setEntry(page, target);
    refreshView(page);
  } catch (...) {
    restore(page, previous);
    throw;
  }
}

void PageTable::refreshView(VirtualId page) {
  views_->point(page, targets_[page]);
  if (targets_[page] != kNone) addresses_[page] = views_->addressOf(page);
}

bool PageTable::settleViews(std::size_t most) {
  deferring_ = false;
  // Views that are no longer needed go first, to free their share of the budget.
  std::partition(stale_.begin(), stale_.end(), [&](VirtualId page) { return targets_[page] != kNone; });
  for (; most > 0 && !stale_.empty(); --most) {
    const VirtualId page = stale_.back();
    setEntry(page, targets_[page]);
    refreshView(page);
    listedAsStale_[page] = false;
    stale_.pop_back();
  }
  return stale_.empty();
}

}  // namespace slotscope
