#include "langevin/formulas/rule_runner.hpp"

#include <algorithm>

#include "langevin/formulas/block_runner.hpp"

namespace langevin::detail {

RuleRunner::RuleRunner(RuleStep step) : step_(std::move(step)) {
  const std::vector<Instruction>& instructions = step_.program.instructions;
  std::vector<std::size_t> lastUse(instructions.size());
  for (std::size_t place = 0; place < instructions.size(); ++place)
    lastUse[instructions[place].a] = lastUse[instructions[place].b] = place;
  for (const std::size_t output : step_.program.outputs) lastUse[output] = instructions.size();

  std::vector<std::size_t> spare;
  for (std::size_t place = 0; place < instructions.size(); ++place) {
    if (spare.empty()) spare.push_back(rowCount_++);
    rows_.push_back(spare.back());
    spare.pop_back();
    const auto [op, a, b, constant] = instructions[place];
    if (place < 2) continue;
    if (lastUse[a] == place) spare.push_back(rows_[a]);
    if (lastUse[b] == place && b != a) spare.push_back(rows_[b]);
  }
}

void RuleRunner::run(ConstBatch x, const Caller& caller) {
  rowLength_ = paddedLength(x.size());
  if (registers_.size() < rowCount_ * rowLength_) registers_.resize(rowCount_ * rowLength_);
  const auto row = [&](std::size_t place) { return &registers_[rows_[place] * rowLength_]; };
  const auto batch = [&](std::size_t place) {
    return Batch(row(place), x.dimension(), x.chains());
  };

  std::copy_n(x.data(), x.size(), row(0));
  const std::vector<Instruction>& instructions = step_.program.instructions;
  for (std::size_t place = 2; place < instructions.size(); ++place) {
    const auto [op, a, b, constant] = instructions[place];
    if (op == Op::Constant) {
      std::fill_n(row(place), rowLength_, static_cast<float>(constant));
    } else if (op == Op::Call) {
      caller(step_.calls[static_cast<std::size_t>(constant)], batch(a), batch(b), batch(place));
    } else {
      applyToFloats(op, row(a), row(b), rowLength_, row(place));
    }
  }
}

ConstBatch RuleRunner::output(std::size_t index, ConstBatch shape) const {
  return {&registers_[rows_[step_.program.outputs[index]] * rowLength_], shape.dimension(),
          shape.chains()};
}

}  // namespace langevin::detail
