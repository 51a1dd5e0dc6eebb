// What macOS adds to POSIX. Its MADV_DONTNEED frees nothing: a page is given back by marking it reusable, and must be
// claimed again before its next use. The two advices are parameters so that a test can run this on another system.
#pragma once

#include "os/posix_os.h"

namespace slotscope {

template <int kReusable, int kReuse>
class MacOs final : public PosixOs {
 public:
  using PosixOs::PosixOs;

  void commit(Extent extent) override {
    advise(extent, kReuse, "MADV_FREE_REUSE");
    PosixOs::commit(extent);
  }

  void discard(Extent extent) override { advise(extent, kReusable, "MADV_FREE_REUSABLE"); }
};

}  // namespace slotscope
