// Why a bank has as many physical pages as it does.
#pragma once

#include "core/bank.h"

namespace slotscope {

struct Account {
  std::vector<std::uint16_t> holders;  // how many virtual pages hold each offset
  std::size_t compacted = 1;
  // Virtual pages: those that hold the hottest offset, and a clique;
  std::vector<VirtualId> hot;
  std::vector<VirtualId> proof;
  // those that, once compacted, share a physical page with no member of the clique;
  std::vector<VirtualId> unproved;
  // and those on the physical pages that compaction would give back.
  std::vector<VirtualId> lost;
};

// A copy of what the account depends on, so that the bank can go on while another thread works it out.
class Accountant {
 public:
  explicit Accountant(const Bank& bank);

  [[nodiscard]] Account account() const;

 private:
  HeldOffsets held_;
  std::vector<PhysicalId> physicalOf_;
  std::vector<PhysicalId> existing_;
  std::size_t lowerBound_;
};

}  // namespace slotscope
