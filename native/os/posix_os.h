// The system calls of any POSIX system. Linux and macOS each refine it.
#pragma once

#include <cerrno>
#include <string>
#include <system_error>

#include "os/os.h"
#include "os/system_error.h"

namespace slotscope {

class PosixOs : public Os {
 public:
  explicit PosixOs(std::size_t leastGranularity);

  [[nodiscard]] Capabilities capabilities() const override;
  void* allocatePage() override;
  void freePage(void* page) override;
  Handle createObject(std::uint64_t bytes) override;
  void closeObject(Handle object) override;
  std::byte* mapObject(Handle object, std::size_t bytes) override;
  void unmapObject(std::byte* address, std::size_t bytes) override;
  void commit(Extent extent) override;
  void discard(Extent extent) override;
  std::byte* reserveAliases(std::size_t count) override;
  void releaseAliases(std::byte* base, std::size_t count) override;
  void mapAlias(std::byte* address, Handle object, std::uint64_t offset) override;
  void unmapAlias(std::byte* address) override;

 protected:
  virtual int openNamelessObject();
  void advise(Extent extent, int advice, const char* adviceName);
  [[nodiscard]] std::size_t granularity() const { return granularity_; }

  // Logs a call that has just returned, and throws if it failed. `describe` spells the call.
  template <typename Describe>
  int checked(int result, Describe&& describe) {
    if (result == -1) refuse(errno, describe);
    log().add([&] { return Call{describe(), std::to_string(result)}; });
    return result;
  }

 private:
  template <typename Describe>
  [[noreturn]] void refuse(int error, Describe&& describe) {
    const std::string reason = std::generic_category().message(error);
    log().add([&] { return Call{describe(), "failed: " + reason}; });
    throw SystemError(describe() + " failed: " + reason);
  }

  std::byte* map(void* address, std::size_t bytes, int protection, int flags, int descriptor, std::uint64_t offset);
  void unmap(void* address, std::size_t bytes);

  std::size_t granularity_;
};

}  // namespace slotscope
