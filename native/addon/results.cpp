#include "addon/results.h"

#include <algorithm>

namespace slotscope {

Napi::Value toJs(Napi::Env env, const Event& event) {
  auto object = Napi::Object::New(env);
  object["outcome"] = static_cast<int>(event.outcome);
  object["blocker"] = event.blocker == kNone ? env.Null() : Napi::Number::New(env, event.blocker);
  object["from"] = event.from;
  object["to"] = event.to;
  object["moved"] = event.moved;
  object["created"] = event.created;
  object["released"] = event.released;
  return object;
}

Napi::Value toJs(Napi::Env env, const Stats& stats) {
  auto object = Napi::Object::New(env);
  object["slotsUsed"] = static_cast<double>(stats.slotsUsed);
  object["virtualPagesUsed"] = stats.virtualPagesUsed;
  object["physicalPages"] = stats.physicalPages;
  object["lowerBound"] = stats.lowerBound;
  object["conflicts"] = static_cast<double>(stats.conflicts);
  object["slotsMoved"] = static_cast<double>(stats.slotsMoved);
  return object;
}

Napi::Value toJs(Napi::Env env, std::span<const std::uint16_t> numbers) {
  auto array = Napi::Uint16Array::New(env, numbers.size());
  std::copy(numbers.begin(), numbers.end(), array.Data());
  return array;
}

Napi::Value toJs(Napi::Env env, const std::vector<Move>& moves) {
  std::vector<std::uint16_t> numbers;
  for (const Move& move : moves) numbers.insert(numbers.end(), {move.page, move.from, move.to});
  return toJs(env, numbers);
}

Napi::Value toJs(Napi::Env env, const CallLog::Recording& recording) {
  auto calls = Napi::Array::New(env);
  for (const Call& call : recording.calls) {
    auto entry = Napi::Object::New(env);
    entry["call"] = call.text;
    entry["result"] = call.result;
    calls[calls.Length()] = entry;
  }
  auto object = Napi::Object::New(env);
  object["calls"] = calls;
  object["omitted"] = static_cast<double>(recording.omitted);
  return object;
}

Napi::Value addressToJs(Napi::Env env, const void* address) {
  if (address == nullptr) return env.Null();
  return Napi::BigInt::New(env, static_cast<std::uint64_t>(reinterpret_cast<std::uintptr_t>(address)));
}

Napi::Value tablesToJs(Napi::Env env, const MemoryManager& manager) {
  std::vector<std::uint16_t> ids;
  std::vector<std::uint16_t> used;
  for (PhysicalId page = 0; ids.size() < manager.stats().physicalPages; ++page) {
    if (manager.table().physical(page) == nullptr) continue;
    ids.push_back(page);
    used.push_back(manager.usedSlots(page));
  }
  std::vector<std::uint16_t> physicalOf(manager.settings().pages);
  std::vector<std::uint16_t> slotsOf(manager.settings().pages);
  for (std::size_t page = 0; page < physicalOf.size(); ++page) {
    physicalOf[page] = manager.table().physicalOf(static_cast<VirtualId>(page));
    slotsOf[page] = static_cast<std::uint16_t>(manager.offsetsOf(static_cast<VirtualId>(page)).size());
  }
  auto object = Napi::Object::New(env);
  object["ids"] = toJs(env, ids);
  object["used"] = toJs(env, used);
  object["physicalOf"] = toJs(env, physicalOf);
  object["slotsOf"] = toJs(env, slotsOf);
  return object;
}

}  // namespace slotscope
