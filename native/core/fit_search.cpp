#include "core/fit_search.h"

#if defined(__x86_64__) && defined(__GNUC__)
#define SLOTSCOPE_AVX2
#include <immintrin.h>
#endif

namespace slotscope {

std::size_t portableFitSearch(std::span<const Block> blocks, std::span<const Offset> wanted, PageBits& fitting) {
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const Block& block = blocks[index];
    PageBits taken;
    for (const Offset offset : wanted) {
      for (std::size_t w = 0; w < taken.words.size(); ++w) taken.words[w] |= block.taken[offset].words[w];
    }
    std::uint64_t any = 0;
    for (std::size_t w = 0; w < taken.words.size(); ++w) {
      fitting.words[w] = block.live.words[w] & ~taken.words[w];
      any |= fitting.words[w];
    }
    if (any != 0) return index;
  }
  return blocks.size();
}

#ifdef SLOTSCOPE_AVX2
namespace {

[[gnu::target("avx2")]] std::size_t avx2FitSearch(std::span<const Block> blocks, std::span<const Offset> wanted,
                                                  PageBits& fitting) {
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const Block& block = blocks[index];
    const auto* live = reinterpret_cast<const __m256i*>(&block.live);
    __m256i low = live[0];
    __m256i high = live[1];
    for (const Offset offset : wanted) {
      const auto* taken = reinterpret_cast<const __m256i*>(&block.taken[offset]);
      low = _mm256_andnot_si256(taken[0], low);
      high = _mm256_andnot_si256(taken[1], high);
    }
    const __m256i any = _mm256_or_si256(low, high);
    if (_mm256_testz_si256(any, any) == 0) {
      auto* result = reinterpret_cast<__m256i_u*>(&fitting);
      _mm256_storeu_si256(result, low);
      _mm256_storeu_si256(result + 1, high);
      return index;
    }
  }
  return blocks.size();
}

}  // namespace
#endif

FitSearch fastestFitSearch() {
#ifdef SLOTSCOPE_AVX2
  if (__builtin_cpu_supports("avx2")) return avx2FitSearch;
#endif
  return portableFitSearch;
}

}  // namespace slotscope
