#include "core/fit_search.h"

#if defined(__x86_64__) && defined(__GNUC__)
#define SLOTSCOPE_AVX2
#include <immintrin.h>
#endif

namespace slotscope {
namespace {

PhysicalId firstIn(const PageBits& fitting, std::size_t block, unsigned nonEmptyWords) {
  const auto word = static_cast<std::size_t>(std::countr_zero(nonEmptyWords));
  return idOf(block, word, fitting.words[word]);
}

}  // namespace

PhysicalId portableFitSearch(std::span<const Block> blocks, std::span<const Offset> wanted, PageBits& fitting) {
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const Block& block = blocks[index];
    PageBits taken;
    for (const Offset offset : wanted) {
      for (std::size_t w = 0; w < taken.words.size(); ++w) taken.words[w] |= block.taken[offset].words[w];
    }
    unsigned nonEmpty = 0;
    for (std::size_t w = 0; w < taken.words.size(); ++w) {
      fitting.words[w] = block.live.words[w] & ~taken.words[w];
      nonEmpty |= unsigned{fitting.words[w] != 0} << w;
    }
    if (nonEmpty != 0) return firstIn(fitting, index, nonEmpty);
  }
  return kNone;
}

#ifdef SLOTSCOPE_AVX2
namespace {

[[gnu::target("avx2")]] unsigned emptyWordsOf(__m256i words) {
  return static_cast<unsigned>(
      _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(words, _mm256_setzero_si256()))));
}

[[gnu::target("avx2")]] PhysicalId avx2FitSearch(std::span<const Block> blocks, std::span<const Offset> wanted,
                                                 PageBits& fitting) {
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    const Block& block = blocks[index];
    __m256i low = _mm256_setzero_si256();
    __m256i high = low;
    for (const Offset offset : wanted) {
      const auto* taken = reinterpret_cast<const __m256i*>(&block.taken[offset]);
      low = _mm256_or_si256(low, taken[0]);
      high = _mm256_or_si256(high, taken[1]);
    }
    const auto* live = reinterpret_cast<const __m256i*>(&block.live);
    low = _mm256_andnot_si256(low, live[0]);
    high = _mm256_andnot_si256(high, live[1]);
    const unsigned nonEmpty = (emptyWordsOf(low) | emptyWordsOf(high) << 4U) ^ 0xffU;
    if (nonEmpty == 0) continue;
    auto* result = reinterpret_cast<__m256i_u*>(&fitting);
    _mm256_storeu_si256(result, low);
    _mm256_storeu_si256(result + 1, high);
    return firstIn(fitting, index, nonEmpty);
  }
  return kNone;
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
