// macOS, and any other POSIX system that is not Linux.
#include "os/posix_os.h"

namespace slotscope {

std::unique_ptr<Os> makeOs(std::size_t leastGranularity) { return std::make_unique<PosixOs>(leastGranularity); }

}  // namespace slotscope
