// Any text must either compile and run, or be refused with a FormulaError that points into it. Each
// text is tried as a formula, as a region and as a rule.
#include <algorithm>
#include <cstdlib>

#include "langevin/formulas/block_runner.hpp"
#include "langevin/formulas/compiler.hpp"
#include "langevin/formulas/rule_runner.hpp"
#include "langevin/formulas/splitting.hpp"

namespace langevin::detail {
namespace {

const Parameters fuzzedParameters{{"a", 3}, {"σ", 0.5}};
const std::vector<float> fuzzedPoints{0, 0.7F, 0, -1.3F};

void tryTarget(const std::string& text, const std::string& within) {
  Formula target(text);
  target.parameters = fuzzedParameters;
  target.within = within;
  const ParsedTarget parsed = parseTarget(target);
  compile(ParsedTarget{splitAtKinks(parsed.formula).kinked});
  const CompiledFormula formula = compile(parsed);
  runExactly(formula.value, {0, 0.7}, {0, -1.3});
  std::vector<float> gradients(fuzzedPoints.size());
  BlockRunner(formula.gradient).run({fuzzedPoints.data(), 2, 2}, {gradients.data(), 2, 2});
}

void tryAsFormula(const std::string& text) { tryTarget(text, ""); }
void tryAsRegion(const std::string& text) { tryTarget("x", text); }

void tryAsRule(const std::string& text) {
  const CompiledRule rule = compileRule(text, 0.1, fuzzedParameters);
  for (const RuleStep& step : {rule.first, rule.later}) {
    if (step.program.outputs.size() != 1 + rule.keptValues + step.points.size()) std::abort();
    RuleRunner(step).run({fuzzedPoints.data(), 2, 2},
                         [](const RuleCall& /*call*/, ConstBatch a, ConstBatch b, Batch out) {
                           if (out.data() == a.data() || out.data() == b.data()) std::abort();
                           std::copy_n(a.data(), out.size(), out.data());
                         });
  }
}

}  // namespace
}  // namespace langevin::detail

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses this name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace langevin::detail;
  for (const auto attempt : {tryAsFormula, tryAsRegion, tryAsRule}) {
    try {
      attempt({data, size});
    } catch (const FormulaError& error) {
      if (error.span().first + error.span().length > size) std::abort();
    }
  }
  return 0;
}
