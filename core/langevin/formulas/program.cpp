#include "langevin/formulas/program.hpp"

#include <algorithm>
#include <cmath>

namespace langevin::detail {

namespace {

void applyToDoubles(Op op, const double* first, const double* second, std::size_t count,
                    double* out) {
  const auto map = [=](auto function) {
    for (std::size_t i = 0; i < count; ++i) out[i] = function(first[i], second[i]);
  };
  switch (op) {
    case Op::Add:
      return map([](double a, double b) { return a + b; });
    case Op::Subtract:
      return map([](double a, double b) { return a - b; });
    case Op::Multiply:
      return map([](double a, double b) { return a * b; });
    case Op::Divide:
      return map([](double a, double b) { return a / b; });
    case Op::Max:
    case Op::FixedMax:
      return map([](double a, double b) { return a > b || std::isnan(a) ? a : b; });
    case Op::Abs:
      return map([](double a, double) { return std::abs(a); });
    case Op::Sqrt:
      return map([](double a, double) { return std::sqrt(a); });
    case Op::Exp:
      return map([](double a, double) { return std::exp(a); });
    case Op::Log:
      return map([](double a, double) { return std::log(a); });
    case Op::Sin:
      return map([](double a, double) { return std::sin(a); });
    case Op::Cos:
      return map([](double a, double) { return std::cos(a); });
    case Op::Atan:
      return map([](double a, double) { return std::atan(a); });
    case Op::Tanh:
      return map([](double a, double) { return std::tanh(a); });
    case Op::Sign:
      return map([](double a, double) { return (a > 0 ? 1 : 0) - (a < 0 ? 1 : 0); });
    case Op::DivideOrZero:
      return map([](double a, double b) { return b == 0 ? 0 : a / b; });
    case Op::MultiplyOrZero:
      return map([](double a, double b) { return a == 0 ? 0 : a * b; });
    case Op::Less:
      return map([](double a, double b) { return a < b ? 1 : 0; });
    case Op::LessOrEqual:
      return map([](double a, double b) { return a <= b ? 1 : 0; });
    default:
      // In double precision, KeepIfClose can always take its second operand.
      return map([](double, double b) { return b; });
  }
}

}  // namespace

double applyOp(Op op, double a, double b) {
  double result = 0;
  applyToDoubles(op, &a, &b, 1, &result);
  return result;
}

bool isUndefinedAt(const Program& program, double x, double y) {
  std::vector<double> results{x, y};
  for (std::size_t place = 2; place < program.instructions.size(); ++place) {
    const auto [op, a, b, constant] = program.instructions[place];
    results.push_back(op == Op::Constant ? constant : applyOp(op, results[a], results[b]));
    if (std::isnan(results[place]) && std::isfinite(results[a]) && std::isfinite(results[b]))
      return true;
  }
  return false;
}

PointRunner::PointRunner(Program program) : program_(std::move(program)) {
  for (const Instruction& each : program_.instructions) results_.push_back(each.constant);
}

void PointRunner::run(const Point& at) {
  std::copy(at.begin(), at.end(), results_.begin());
  for (std::size_t place = 2; place < results_.size(); ++place) {
    const auto& [op, a, b, constant] = program_.instructions[place];
    if (op != Op::Constant) results_[place] = applyOp(op, results_[a], results_[b]);
  }
}

std::vector<std::vector<double>> runExactly(const Program& program, const std::vector<double>& x,
                                            const std::vector<double>& y) {
  const std::size_t block = std::min<std::size_t>(x.size(), 128);
  const std::vector<Instruction>& instructions = program.instructions;
  std::vector<double> registers(instructions.size() * block);
  const auto row = [&](std::size_t place) { return &registers[place * block]; };
  std::vector<std::vector<double>> results(program.outputs.size(), std::vector<double>(x.size()));
  for (std::size_t first = 0; first < x.size(); first += block) {
    const std::size_t count = std::min(block, x.size() - first);
    std::copy_n(&x[first], count, row(0));
    std::copy_n(&y[first], count, row(1));
    for (std::size_t place = 2; place < instructions.size(); ++place) {
      const auto [op, a, b, constant] = instructions[place];
      if (op == Op::Constant) {
        std::fill_n(row(place), count, constant);
      } else {
        applyToDoubles(op, row(a), row(b), count, row(place));
      }
    }
    for (std::size_t k = 0; k < results.size(); ++k) {
      std::copy_n(row(program.outputs[k]), count, &results[k][first]);
    }
  }
  return results;
}

}  // namespace langevin::detail
