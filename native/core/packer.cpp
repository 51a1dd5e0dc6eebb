#include "core/packer.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace slotscope {
namespace {

// A unit of work is roughly a nanosecond.
constexpr std::size_t kMostWork = 80'000'000;
constexpr std::size_t kWorkPerSlice = 2'000'000;
// Keeps a lesson that compacts a dozen pages from searching as long as a large run.
constexpr std::size_t kWorkPerPagePair = 4'000;

}  // namespace

Packer::Packer(const OffsetLists& offsets, std::size_t lowerBound) : offsets_(offsets), lowerBound_(lowerBound) {
  for (std::size_t page = 0; page < offsets.size(); ++page) {
    if (!offsets[page].empty()) order_.push_back(static_cast<VirtualId>(page));
  }
  std::stable_sort(order_.begin(), order_.end(),
                   [&](VirtualId a, VirtualId b) { return offsets[a].size() > offsets[b].size(); });
  budget_ = std::min(kMostWork, kWorkPerPagePair * order_.size() * order_.size());
  current_.binOf.assign(offsets.size(), kNone);
}

bool Packer::advance() {
  const std::size_t pause = work_ + kWorkPerSlice;
  while (!finished() && work_ < pause) {
    if (eviction_) {
      searchByEviction();
    } else if (placed_ < order_.size()) {
      placeNext();
    } else {
      finishPass();
    }
  }
  return finished();
}

// The first pass always ends, whatever it costs.
bool Packer::finished() const { return passes_ > 0 && (best_.bins <= lowerBound_ || work_ >= budget_); }

void Packer::placeNext() {
  const VirtualId page = order_[placed_++];
  PhysicalId bin = occupancy_.firstFit(offsets_[page]);
  if (bin == kNone) {
    bin = static_cast<PhysicalId>(current_.bins++);
    occupancy_.makeRoomFor(bin);
    occupancy_.togglePage(bin);
  }
  occupancy_.toggleSlots(bin, offsets_[page]);
  current_.binOf[page] = bin;
  work_ += 30 + offsets_[page].size() * (2 + bin / kPagesPerBlock);
}

void Packer::finishPass() {
  // A pass over whole bins, in any order, never needs more bins than the pass before it.
  best_ = current_;
  ++passes_;
  work_ += 2000 + offsets_.size();
  if (finished()) return;
  if (work_ >= budget_ / 3) {
    eviction_.emplace(offsets_, best_);
    return;
  }
  reorderByBin();
  occupancy_.clear();
  current_.bins = 0;
  placed_ = 0;
}

void Packer::reorderByBin() {
  std::vector<std::size_t> bins(current_.bins);
  std::iota(bins.rbegin(), bins.rend(), 0);
  if (passes_ % 3 == 0) random_.shuffle(bins);

  std::vector<std::size_t> starts(current_.bins);
  for (const VirtualId page : order_) ++starts[current_.binOf[page]];
  std::size_t next = 0;
  for (const std::size_t bin : bins) next += std::exchange(starts[bin], next);
  std::vector<VirtualId> reordered(order_.size());
  for (const VirtualId page : order_) reordered[starts[current_.binOf[page]]++] = page;
  order_ = std::move(reordered);
}

void Packer::searchByEviction() {
  EvictionSearch& search = eviction_.value();
  work_ += search.complete() ? search.dropBin() : 30 + search.houseOne();
  if (search.complete()) best_ = search.packing();
}

}  // namespace slotscope
