// native-bench FILE CONTENDER measures one contender, once, in a process of its own, and prints JSON.
// FILE holds pairs of 16-bit numbers: page, slot. CONTENDER is array, std, absl, or a policy and a backend as two
// digits.
#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

#include "bench/contenders.h"
#include "core/policies/all.h"

namespace slotscope::bench {
namespace {

struct Place {
  VirtualId page;
  Offset slot;
};

std::vector<Place> readPlaces(const std::string& path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  if (!file || file.tellg() == 0) throw std::runtime_error("cannot read " + path);
  const std::streamsize bytes = file.tellg();
  std::vector<Place> places(static_cast<std::size_t>(bytes) / sizeof(Place));
  if (!file.seekg(0).read(reinterpret_cast<char*>(places.data()), bytes)) throw std::runtime_error("short read");
  return places;
}

// Proportional set size, which counts an aliased page once. Heap, indexes and pages are all in it.
double residentBytes() {
  std::ifstream file("/proc/self/smaps_rollup");
  double kibibytes = 0;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("Pss_Anon:") || line.starts_with("Pss_Shmem:"))
      kibibytes += std::stod(line.substr(line.find(' ')));
  }
  if (kibibytes == 0) throw std::runtime_error("cannot read /proc/self/smaps_rollup");
  return kibibytes * 1024;
}

template <typename Work>
double nanoseconds(Work&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count();
}

Value valueFor(Place place) { return Value{place.page} * 7 + place.slot + 1; }

template <typename Contender, typename... Arguments>
void measure(const std::vector<Place>& places, Arguments... arguments) {
  constexpr std::size_t kLeastReads = 10'000'000;
  std::vector<Place> lookups = places;
  Random(1).shuffle(lookups);
  const std::size_t rounds = kLeastReads / places.size() + 1;
  const auto count = static_cast<double>(places.size());

  const double before = residentBytes();
  std::optional<Contender> made;
  const double writing = nanoseconds([&] {
    Contender& fresh = made.emplace(arguments...);
    for (const Place place : places) fresh.write(place.page, place.slot, valueFor(place));
  });
  Contender& contender = made.value();
  const double resident = residentBytes() - before;

  Value wrong = 0;
  const double reading = nanoseconds([&] {
    for (std::size_t round = 0; round < rounds; ++round) {
      for (const Place place : lookups) wrong |= contender.read(place.page, place.slot) ^ valueFor(place);
    }
  });
  if (wrong != 0) throw std::runtime_error("a value was read back wrongly");

  std::cout << "{\"allocateNs\":" << writing / count << ",\"readNs\":" << reading / count / static_cast<double>(rounds)
            << ",\"bytes\":" << resident;
  if constexpr (std::is_same_v<Contender, Shared>) {
    MemoryManager& manager = contender.manager();
    std::cout << ",\"pages\":" << manager.stats().physicalPages;
    manager.compact();
    std::cout << ",\"compactedPages\":" << manager.stats().physicalPages;
  }
  std::cout << "}\n";
}

void run(const std::vector<std::string>& arguments) {
  const std::vector<Place> places = readPlaces(arguments.at(0));
  const std::string& name = arguments.at(1);
  const std::uint32_t pages = std::ranges::max(places, {}, &Place::page).page + 1;
  if (name == "array") return measure<PlainArray>(places, pages);
  if (name == "std") return measure<StandardMap>(places);
  if (name == "absl") return measure<AbseilMap>(places);
  measure<Shared>(places, pages, kPolicies.at(name.at(0) - '0'), static_cast<Backend>(name.at(1) - '0'));
}

}  // namespace
}  // namespace slotscope::bench

int main(int argc, char** argv) {
  try {
    slotscope::bench::run({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "native-bench: " << error.what() << '\n';
    return 1;
  }
}
