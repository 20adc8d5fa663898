// Any text must either compile and run, or be refused with a FormulaError that points into it.
#include <cstdlib>

#include "langevin/formulas/block_runner.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses this name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace langevin::detail;
  try {
    const CompiledFormula formula = compile(parseFormula({data, size}));
    runExactly(formula.value, {0, 0.7}, {0, -1.3});
    const std::vector<float> points{0, 0.7F, 0, -1.3F};
    std::vector<float> gradients(points.size());
    BlockRunner(formula.gradient).run({points.data(), 2, 2}, {gradients.data(), 2, 2});
  } catch (const FormulaError& error) {
    if (error.span().first + error.span().length > size) std::abort();
  }
  return 0;
}
