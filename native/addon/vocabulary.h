// What C++ and TypeScript must agree on, as C++ has it. These switches have no default, so that a member which is
// added to an enumeration and not named here fails to compile.
#pragma once

#include <napi.h>

#include <string>

#include "core/batch.h"
#include "core/policies/all.h"

namespace slotscope {

constexpr const char* nameOf(Op op) {
  switch (op) {
    case Op::Alloc: return "Alloc";
    case Op::AllocWithoutValue: return "AllocWithoutValue";
    case Op::Get: return "Get";
    case Op::Set: return "Set";
    case Op::Free: return "Free";
    case Op::Compact: return "Compact";
    case Op::ExpectValue: return "ExpectValue";
    case Op::ExpectEmpty: return "ExpectEmpty";
    case Op::ExpectPhysical: return "ExpectPhysical";
    case Op::AllocBlock: return "AllocBlock";
    case Op::AllocBlockWithoutValue: return "AllocBlockWithoutValue";
    case Op::FreeBlock: return "FreeBlock";
  }
  return nullptr;
}

constexpr const char* nameOf(Outcome outcome) {
  switch (outcome) {
    case Outcome::Allocated: return "allocated";
    case Outcome::Kept: return "kept";
    case Outcome::Updated: return "updated";
    case Outcome::Read: return "read";
    case Outcome::Freed: return "freed";
    case Outcome::Miss: return "miss";
    case Outcome::Conflict: return "conflict";
    case Outcome::Compacted: return "compacted";
    case Outcome::Passed: return "passed";
    case Outcome::Failed: return "failed";
  }
  return nullptr;
}

constexpr const char* nameOf(Phase phase) {
  switch (phase) {
    case Phase::Detect: return "Detect";
    case Phase::FindPage: return "FindPage";
    case Phase::Remap: return "Remap";
    case Phase::Copy: return "Copy";
    case Phase::UpdateMetadata: return "UpdateMetadata";
  }
  return nullptr;
}

constexpr const char* nameOf(Backend backend) {
  switch (backend) {
    case Backend::Anonymous: return "anonymous";
    case Backend::Aliased: return "aliased";
  }
  return nullptr;
}

template <typename Enumeration>
Napi::Object codesOf(Napi::Env env) {
  auto codes = Napi::Object::New(env);
  for (int code = 0; code <= UINT8_MAX; ++code) {
    if (const char* name = nameOf(static_cast<Enumeration>(code))) codes[name] = code;
  }
  return codes;
}

inline Napi::Object vocabulary(Napi::Env env) {
  auto policies = Napi::Array::New(env);
  for (const Policy& policy : kPolicies) policies[policies.Length()] = std::string(policy.name);
  auto object = Napi::Object::New(env);
  object["policies"] = policies;
  object["backends"] = codesOf<Backend>(env);
  object["ops"] = codesOf<Op>(env);
  object["outcomes"] = codesOf<Outcome>(env);
  object["phases"] = codesOf<Phase>(env);
  object["pageBytes"] = static_cast<double>(kPageBytes);
  object["maxSlots"] = static_cast<double>(kSlotsPerPage);
  object["maxPages"] = static_cast<double>(kMaxVirtualPages);
  object["maxValue"] = static_cast<double>(kMaxValue);
  object["occupied"] = static_cast<double>(kOccupied);
  object["noPage"] = kNoPage;
  object["bankPages"] = static_cast<double>(kPagesPerBank);
  object["physicalPerBank"] = kPhysicalPerBank;
  object["maxPhysicalPages"] = static_cast<double>(kMaxPhysicalPages);
  return object;
}

}  // namespace slotscope
