// Every policy. Each has a record in common/policies.ts, which a test holds to this list.
#pragma once

#include <array>

#include "core/policies/best_fit.h"
#include "core/policies/first_fit.h"
#include "core/policies/fresh.h"

namespace slotscope {

inline constexpr std::array kPolicies{kFresh, kFirstFit, kBestFit};

}  // namespace slotscope
