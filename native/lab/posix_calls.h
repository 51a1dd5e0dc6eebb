// Makes a POSIX call's result part of the report.
#pragma once

#include <cerrno>
#include <system_error>

#include "lab/report.h"
#include "os/posix_spelling.h"

namespace slotscope::lab {

// The call is spelled first and made last, so that nothing can disturb errno.
template <typename Make>
auto checked(const std::string& call, Make&& make) {
  const auto result = make();
  if (result == -1) reportRefusal(call, std::generic_category().message(errno));
  reportCall(call, std::to_string(result));
  return result;
}

inline char* checkedMmap(void* at, std::size_t bytes, int protection, int flags, int descriptor, std::uint64_t offset) {
  const std::string call = spellMmap(at, bytes, protection, flags, descriptor, offset);
  void* address = mmap(at, bytes, protection, flags, descriptor, static_cast<off_t>(offset));
  if (address == MAP_FAILED) reportRefusal(call, std::generic_category().message(errno));
  reportCall(call, hex(address));
  return static_cast<char*>(address);
}

inline void checkedMunmap(void* address, std::size_t bytes) {
  checked("munmap(" + hex(address) + ", " + std::to_string(bytes) + ")", [&] { return munmap(address, bytes); });
}

}  // namespace slotscope::lab
