// slotscope-lab NAME runs one experiment. main/lab reads its report.
#include <cstdlib>
#include <vector>

#include "lab/platform.h"
#include "lab/report.h"

namespace slotscope::lab {
namespace {

void run(const std::vector<std::string>& arguments) {
  prepareToCrash();
  if (arguments.size() == 2 && arguments[0] == kSecondProcessFlag) return readAsSecondProcess(arguments[1]);
  if (arguments.size() != 1) throw std::invalid_argument("usage: slotscope-lab NAME");
  Experiments experiments = portableExperiments();
  experiments.merge(platformExperiments());
  const auto experiment = experiments.find(arguments[0]);
  if (experiment == experiments.end()) return observe("Not run", "this platform has no counterpart");
  experiment->second();
}

}  // namespace
}  // namespace slotscope::lab

int main(int argc, char** argv) {
  try {
    slotscope::lab::run({argv + 1, argv + argc});
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    slotscope::lab::observe("Could not finish", error.what());
    return EXIT_FAILURE;
  }
}
