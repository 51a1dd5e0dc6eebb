// Turns what the core reports into JavaScript values. Pages are copied: Electron forbids external buffers, and a copy
// cannot dangle.
#pragma once

#include <napi.h>

#include <span>

#include "core/memory_manager.h"

namespace slotscope {

Napi::Value toJs(Napi::Env env, const Event& event);
Napi::Value toJs(Napi::Env env, const Stats& stats);
Napi::Value toJs(Napi::Env env, std::span<const std::uint16_t> numbers);
// Three numbers a move: virtual page, from, to.
Napi::Value toJs(Napi::Env env, const std::vector<Move>& moves);
Napi::Value toJs(Napi::Env env, const CallLog::Recording& recording);
Napi::Value addressToJs(Napi::Env env, const void* address);

// The ids and used-slot counts of the physical pages, and the page table with each virtual page's slot count.
Napi::Value tablesToJs(Napi::Env env, const MemoryManager& manager);

}  // namespace slotscope
