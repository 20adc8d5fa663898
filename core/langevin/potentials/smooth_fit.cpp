#include "langevin/potentials/smooth_fit.hpp"

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {
namespace {

constexpr int fitSteps = 30;

/// out += λKᵀKx
void addRoughness(Shape shape, float lambda, const float* x, float* out) {
  const auto join = [&](std::size_t i, std::size_t j) {
    const float difference = lambda * (x[i] - x[j]);
    out[i] += difference;
    out[j] -= difference;
  };
  for (std::size_t row = 0; row < shape.pixels(); row += shape.width) {
    for (std::size_t i = row + 1; i < row + shape.width; ++i) join(i - 1, i);
  }
  for (std::size_t i = shape.width; i < shape.pixels(); ++i) join(i - shape.width, i);
}

/// The level of the flat picture that explains y best.
double bestLevel(LinearOperator& op, std::span<const float> y) {
  Buffer response(y.size());
  op.apply(Buffer(op.input().pixels(), 1).data(), response.data());
  const double square = innerProduct(response, response);
  const bool isSeen = square > 1e-9 * sumOf(op.normalBound());
  return isSeen ? innerProduct(response, y) / square : sumOf(y) / static_cast<double>(y.size());
}

void fitChannel(LinearOperator& op, std::span<const float> y, Batch x) {
  const auto lambda =
      static_cast<float>(0.1 * sumOf(op.normalBound()) / static_cast<double>(x.size()));
  std::array<Scratch, 3> room;
  const Batch residual = room[0].like(x);
  const Batch direction = room[1].like(x);
  const Batch response = room[2].like(x);
  std::fill_n(x.data(), x.size(), static_cast<float>(bestLevel(op, y)));
  op.adjoint(y.data(), residual.data());
  op.applyNormal(x.data(), response.data());
  assign(residual, residual - response);
  const double first = innerProduct(residual, residual);
  double last = first;
  for (int step = 0; step < fitSteps; ++step) {
    const double square = innerProduct(residual, residual);
    if (square <= 1e-10 * first) return;
    assign(direction, residual + square / last * direction);
    last = square;
    op.applyNormal(direction.data(), response.data());
    addRoughness(op.input(), lambda, direction.data(), response.data());
    const double curvature = innerProduct(direction, response);
    if (!(curvature > 1e-7 * lambda * innerProduct(direction, direction))) return;
    assign(x, x + square / curvature * direction);
    assign(residual, residual - square / curvature * response);
  }
}

}  // namespace

std::vector<float> smoothFit(LinearOperator& op, std::span<const float> observed) {
  const std::size_t in = op.input().pixels();
  const std::size_t out = op.output().pixels();
  std::vector<float> x(observed.size() / out * in);
  for (std::size_t channel = 0; channel * in < x.size(); ++channel)
    fitChannel(op, observed.subspan(channel * out, out), {&x[channel * in], in, 1});
  return x;
}

}  // namespace langevin::detail
