#include "test/faulty_heap.h"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

namespace {

thread_local std::size_t allocationsAllowed = 0;
thread_local std::size_t allocationsRefused = 0;

void* allocateUnlessRefused(std::size_t bytes) {
  if (allocationsAllowed > 0) {
    --allocationsAllowed;
  } else if (allocationsRefused > 0) {
    --allocationsRefused;
    throw std::bad_alloc();
  }
  void* block = std::malloc(std::max<std::size_t>(bytes, 1));
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

}  // namespace

void* operator new(std::size_t bytes) { return allocateUnlessRefused(bytes); }
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  try {
    return allocateUnlessRefused(bytes);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }

// Windows has no aligned_alloc, so the real block's address is kept just below the aligned one.
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  std::size_t room = bytes + static_cast<std::size_t>(alignment);
  void* block = allocateUnlessRefused(sizeof(void*) + room);
  void* aligned = static_cast<void**>(block) + 1;
  std::align(static_cast<std::size_t>(alignment), bytes, aligned, room);
  static_cast<void**>(aligned)[-1] = block;
  return aligned;
}
void operator delete(void* aligned, std::align_val_t /*alignment*/) noexcept {
  if (aligned != nullptr) std::free(static_cast<void**>(aligned)[-1]);
}
void operator delete(void* aligned, std::size_t /*bytes*/, std::align_val_t alignment) noexcept {
  operator delete(aligned, alignment);
}

namespace slotscope::test {

FaultyHeap::FaultyHeap(std::size_t allowed, std::size_t refused) {
  allocationsAllowed = allowed;
  allocationsRefused = refused;
}

FaultyHeap::~FaultyHeap() { allocationsRefused = 0; }

}  // namespace slotscope::test
