#include <array>

#include "lab/memory_access.h"
#include "os/call_log.h"

namespace slotscope::lab {
namespace {

using Access = View::Access;
using Kind = File::Kind;

void twoViews() {
  const ScratchFile file(".....");
  const View first(file, 0, 5, Access::Shared);
  const View second(file, 0, 5, Access::Shared);
  observe("Address of the first view", hex(first.address()));
  observe("Address of the second view", hex(second.address()));
  store(first.address(), "hello");
  observe("Read through the first, after writing there", load(first.address(), 5));
  observe("Read through the second", load(second.address(), 5));
}

void badOffset() {
  ScratchFile file("data");
  file.resize(2 * granularity());
  observe("Granularity", std::to_string(granularity()));
  for (const auto& [label, offset] :
       {std::pair{"At offset 100", std::size_t{100}}, {"At one granule", granularity()}}) {
    try {
      const View view(file, offset, 16, Access::Shared);
      observe(label, "mapped");
    } catch (const Refused& refusal) {
      observe(label, std::string("refused: ") + refusal.what());
    }
  }
}

void pastTheLength() {
  ScratchFile file(std::string(1000, '.'));
  {
    View view(file, 0, 100, Access::Shared);
    store(view.address() + 500, "oops");
    observe("Read back from byte 500 of a 100-byte view", load(view.address() + 500, 4));
    view.flush();
  }
  observe("The file at byte 500", file.read(500, 4));
}

void readOnly() {
  const ScratchFile file("hello");
  const View view(file, 0, 5, Access::ReadOnly);
  observe("Read", load(view.address(), 5));
  store(view.address(), "J");
  observe("Read after writing", load(view.address(), 5));
}

void copyOnWrite() {
  ScratchFile file("before");
  const View view(file, 0, 6, Access::CopyOnWrite);
  store(view.address(), "after!");
  observe("The view, after writing to it", load(view.address(), 6));
  observe("The file", file.read(0, 6));
}

void flush() {
  const std::string name = uniqueName();
  File file(Kind::NewFile, name);
  file.write(0, "before");
  {
    View view(file, 0, 6, Access::Shared);
    store(view.address(), "after!");
    view.flush();
  }
  file.close();
  observe("The file, opened again", File(Kind::ExistingFile, name).read(0, 6));
}

void outlive() {
  const std::string name = uniqueName();
  File file(Kind::NewFile, name);
  file.write(0, "still here");
  const View view(file, 0, 10, Access::Shared);
  file.close();
  file.removeName();
  try {
    const File again(Kind::ExistingFile, name);
    observe("Opening it by name", "opened");
  } catch (const Refused& refusal) {
    observe("Opening it by name", std::string("refused: ") + refusal.what());
  }
  observe("The view", load(view.address(), 10));
}

void secondProcess() {
  const std::string name = uniqueName();
  const File memory(Kind::NewSharedMemory, name);
  const View view(memory, 0, 16, Access::Shared);
  store(view.address(), "ping");
  runSecondProcess(name);
  observe("The first process then read", load(view.address(), 4));
}

void scattered() {
  const std::size_t block = granularity();
  constexpr std::uint64_t kFourGiB = std::uint64_t{1} << 32;
  const std::array<std::uint64_t, 3> offsets{7 * block, kFourGiB + block, 2 * block};
  ScratchFile file("sparse");
  file.resize(kFourGiB + 2 * block);
  // Each word is split across the end of one block and the start of the next.
  file.write(offsets[0] + block - 3, "sea");
  file.write(offsets[1], "mless");
  file.write(offsets[1] + block - 3, "con");
  file.write(offsets[2], "tiguous");

  char* range = findRange(3 * block);
  const View first(file, offsets[0], block, Access::ReadOnly, range);
  const View second(file, offsets[1], block, Access::ReadOnly, range + block);
  const View third(file, offsets[2], block, Access::ReadOnly, range + 2 * block);
  observe("Offset of the middle block", std::to_string(offsets[1]));
  observe("Read across the first join", load(range + block - 3, 8));
  observe("Read across the second join", load(range + 2 * block - 3, 10));
}

}  // namespace

void readAsSecondProcess(const std::string& name) {
  const File memory(Kind::ExistingSharedMemory, name);
  const View view(memory, 0, 16, Access::Shared);
  observe("The second process read", load(view.address(), 4));
  store(view.address(), "pong");
}

Experiments portableExperiments() {
  return {{"two-views", twoViews}, {"bad-offset", badOffset},         {"past-the-length", pastTheLength},
          {"read-only", readOnly}, {"copy-on-write", copyOnWrite},    {"flush", flush},
          {"outlive", outlive},    {"second-process", secondProcess}, {"scattered", scattered}};
}

}  // namespace slotscope::lab
