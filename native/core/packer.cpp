#include "core/packer.h"

#include <algorithm>

namespace slotscope {
namespace {

// A unit of work is roughly a nanosecond.
constexpr std::size_t kMostWork = 120'000'000;
constexpr std::size_t kWorkPerSlice = 2'000'000;
// Keeps a lesson that compacts a dozen pages from searching as long as a large run.
constexpr std::size_t kWorkPerPagePair = 4'000;

}  // namespace

Packer::Packer(const OffsetLists& offsets, std::size_t lowerBound) : offsets_(offsets), lowerBound_(lowerBound) {
  for (std::size_t page = 0; page < offsets.size(); ++page) {
    if (!offsets[page].empty()) largestFirst_.push_back(static_cast<VirtualId>(page));
  }
  std::sort(largestFirst_.begin(), largestFirst_.end(), [&](VirtualId a, VirtualId b) {
    return std::pair(offsets[b].size(), a) < std::pair(offsets[a].size(), b);
  });
  budget_ = std::min(kMostWork / kWorkPerPagePair, largestFirst_.size() * largestFirst_.size()) * kWorkPerPagePair;
  best_.binOf.assign(offsets.size(), kNone);
}

bool Packer::advance() {
  const std::size_t pause = work_ + kWorkPerSlice;
  while (!finished() && work_ < pause) placed_ < largestFirst_.size() ? placeNext() : searchByEviction();
  return finished();
}

// The greedy pass always ends, whatever it costs.
bool Packer::finished() const {
  return placed_ == largestFirst_.size() && (best_.bins <= lowerBound_ || work_ >= budget_);
}

void Packer::placeNext() {
  const VirtualId page = largestFirst_[placed_++];
  PhysicalId bin = occupancy_.firstFit(offsets_[page]);
  if (bin == kNone) {
    bin = static_cast<PhysicalId>(best_.bins++);
    occupancy_.makeRoomFor(bin);
    occupancy_.togglePage(bin);
  }
  occupancy_.toggleSlots(bin, offsets_[page]);
  best_.binOf[page] = bin;
  work_ += 30 + offsets_[page].size() * (2 + bin / kPagesPerBlock);
}

void Packer::searchByEviction() {
  EvictionSearch& search = eviction_ ? *eviction_ : eviction_.emplace(offsets_, best_);
  work_ += search.complete() ? search.dropBin() : 30 + search.houseOne();
  if (search.complete()) best_ = search.packing();
}

}  // namespace slotscope
