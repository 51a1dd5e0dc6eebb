// Writes POSIX calls as C would spell them, from the values that were really passed.
#pragma once

#include <sys/mman.h>

#include <initializer_list>
#include <string>
#include <utility>

#include "os/call_log.h"

namespace slotscope {

inline std::string spellFlags(int flags, std::initializer_list<std::pair<int, const char*>> names) {
  std::string text;
  for (const auto& [flag, name] : names) {
    if ((flags & flag) != 0) text += (text.empty() ? "" : " | ") + std::string(name);
  }
  return text;
}

inline std::string spellMmap(const void* address, std::size_t bytes, int protection, int flags, int descriptor,
                             std::uint64_t offset) {
  const std::string access = spellFlags(protection, {{PROT_READ, "PROT_READ"}, {PROT_WRITE, "PROT_WRITE"}});
  const std::string kind = spellFlags(flags, {{MAP_SHARED, "MAP_SHARED"},
                                              {MAP_PRIVATE, "MAP_PRIVATE"},
                                              {MAP_ANONYMOUS, "MAP_ANONYMOUS"},
                                              {MAP_FIXED, "MAP_FIXED"}});
  return "mmap(" + hex(address) + ", " + std::to_string(bytes) + ", " + (access.empty() ? "PROT_NONE" : access) + ", " +
         kind + ", " + std::to_string(descriptor) + ", " + std::to_string(offset) + ")";
}

}  // namespace slotscope
