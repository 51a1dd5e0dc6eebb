#pragma once

#include <cstdio>
#include <stdexcept>

namespace slotscope {

// The operating system refused a resource.
class SystemError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// For destructors, which have no caller to tell.
template <typename Action>
void reportIfRefused(Action&& action) noexcept {
  try {
    action();
  } catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "slotscope: while releasing memory: %s\n", error.what()));
  }
}

}  // namespace slotscope
