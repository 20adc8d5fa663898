#include "langevin/formulas/program.hpp"

#include <algorithm>
#include <cmath>

namespace langevin::detail {

double applyOp(Op op, double a, double b) {
  switch (op) {
    case Op::Add:
      return a + b;
    case Op::Subtract:
      return a - b;
    case Op::Multiply:
      return a * b;
    case Op::Divide:
      return a / b;
    case Op::Max:
      return a > b || std::isnan(a) ? a : b;
    case Op::Abs:
      return std::abs(a);
    case Op::Sqrt:
      return std::sqrt(a);
    case Op::Exp:
      return std::exp(a);
    case Op::Log:
      return std::log(a);
    case Op::Sin:
      return std::sin(a);
    case Op::Cos:
      return std::cos(a);
    case Op::Atan:
      return std::atan(a);
    case Op::Tanh:
      return std::tanh(a);
    case Op::Sign:
      return (a > 0 ? 1 : 0) - (a < 0 ? 1 : 0);
    case Op::DivideOrZero:
      return b == 0 ? 0 : a / b;
    case Op::MultiplyOrZero:
      return a == 0 ? 0 : a * b;
    default:
      return a;
  }
}

std::vector<std::vector<double>> runExactly(const Program& program, const std::vector<double>& x,
                                            const std::vector<double>& y) {
  constexpr std::size_t block = 128;
  const std::vector<Instruction>& instructions = program.instructions;
  std::vector<double> registers(instructions.size() * block);
  std::vector<std::vector<double>> results(program.outputs.size(), std::vector<double>(x.size()));
  for (std::size_t first = 0; first < x.size(); first += block) {
    const std::size_t count = std::min(block, x.size() - first);
    std::copy_n(&x[first], count, registers.data());
    std::copy_n(&y[first], count, &registers[block]);
    for (std::size_t place = 2; place < instructions.size(); ++place) {
      const auto [op, a, b, constant] = instructions[place];
      for (std::size_t i = 0; i < count; ++i) {
        registers[place * block + i] =
            op == Op::Constant ? constant
                               : applyOp(op, registers[a * block + i], registers[b * block + i]);
      }
    }
    for (std::size_t k = 0; k < results.size(); ++k) {
      std::copy_n(&registers[program.outputs[k] * block], count, &results[k][first]);
    }
  }
  return results;
}

}  // namespace langevin::detail
