#include "langevin/terms/closed_prox.hpp"

#include <algorithm>

namespace langevin::detail {
namespace {

/// Coefficients that differ by less than this share count as equal.
constexpr double coefficientTolerance = 1e-13;

/// xx · x² + xy · xy + yy · y² + rest
struct Quadratic {
  Affine rest{};
  double xx = 0;
  double xy = 0;
  double yy = 0;

  [[nodiscard]] bool isAffine() const { return xx == 0 && xy == 0 && yy == 0; }
  [[nodiscard]] Quadratic plus(double factor, const Quadratic& other) const {
    return {rest.plus(factor, other.rest), xx + factor * other.xx, xy + factor * other.xy,
            yy + factor * other.yy};
  }
};

Quadratic productOf(const Affine& a, const Affine& b) {
  return {{plus(times(a.offset, b.slope), b.offset, a.slope), a.offset * b.offset},
          a.slope[0] * b.slope[0],
          a.slope[0] * b.slope[1] + a.slope[1] * b.slope[0],
          a.slope[1] * b.slope[1]};
}

std::optional<Quadratic> quadraticOf(Value value) {
  if (const auto constant = value.constant()) return Quadratic{{{}, *constant}};
  const auto [op, a, b] = value.parts();
  if (op == Op::X) return Quadratic{{{1, 0}}};
  if (op == Op::Y) return Quadratic{{{0, 1}}};
  if (op != Op::Add && op != Op::Subtract && op != Op::Multiply) return std::nullopt;
  const std::optional<Quadratic> left = quadraticOf(a);
  // A high power is a tower of squares, which must not be walked twice at each level.
  const std::optional<Quadratic> right = !left || a.place == b.place ? left : quadraticOf(b);
  if (!right) return std::nullopt;
  if (op != Op::Multiply) return left->plus(op == Op::Add ? 1 : -1, *right);
  if (const auto factor = a.constant()) return Quadratic{}.plus(*factor, *right);
  if (!left->isAffine() || !right->isAffine()) return std::nullopt;
  return productOf(left->rest, right->rest);
}

std::optional<Affine> affineOf(Value value) {
  const std::optional<Quadratic> quadratic = quadraticOf(value);
  if (!quadratic || !quadratic->isAffine()) return std::nullopt;
  return quadratic->rest;
}

}  // namespace

std::optional<ClosedProx> ClosedProx::of(Value kinked) {
  ClosedProx prox;
  if (!prox.add(1, kinked)) return std::nullopt;
  const std::vector<Ridge>& ridges = prox.ridges_;
  if (prox.cone_) return ridges.empty() ? std::optional(prox) : std::nullopt;
  const auto isConvex = [](const Ridge& ridge) { return ridge.weight >= 0; };
  if (ridges.size() > 2 || !std::all_of(ridges.begin(), ridges.end(), isConvex))
    return std::nullopt;
  if (ridges.size() < 2) return prox;
  const double cosine = inner(ridges[0].distance.slope, ridges[1].distance.slope);
  return std::abs(cosine) < coefficientTolerance ? std::optional(prox) : std::nullopt;
}

bool ClosedProx::add(double factor, Value term) {
  if (const auto affine = affineOf(term)) {
    linear_ = plus(linear_, factor, affine->slope);
    return true;
  }
  const auto [op, a, b] = term.parts();
  if (op == Op::Add || op == Op::Subtract)
    return add(factor, a) && add(op == Op::Add ? factor : -factor, b);
  if (const auto scale = a.constant(); scale && op == Op::Multiply) return add(factor * *scale, b);
  if (op == Op::Sqrt) return addRoot(factor, a);
  const std::optional<Affine> first = affineOf(a);
  const std::optional<Affine> second = affineOf(b);
  if (!first || !second) return false;
  if (op == Op::Abs) return addAbsolute(factor, *first);
  // max(a, b) = (a + b)/2 + |a − b|/2
  return op == Op::Max && add(factor / 2, a) && add(factor / 2, b) &&
         addAbsolute(factor / 2, first->plus(-1, *second));
}

bool ClosedProx::addAbsolute(double factor, const Affine& argument) {
  const double weight = factor * lengthOf(argument.slope);
  if (weight == 0) return true;
  const Affine distance = argument.normalised();
  for (Ridge& ridge : ridges_) {
    const double side = inner(ridge.distance.slope, distance.slope) < 0 ? -1 : 1;
    const Affine gap = ridge.distance.plus(-side, distance);
    if (lengthOf(gap.slope) + std::abs(gap.offset) > coefficientTolerance) continue;
    ridge.weight += weight;
    return true;
  }
  ridges_.push_back({distance, weight});
  return true;
}

bool ClosedProx::addRoot(double factor, Value argument) {
  const std::optional<Quadratic> square = quadraticOf(argument);
  if (cone_ || factor < 0 || !square || !(square->xx > 0)) return false;
  // It must be xx · ‖z − tip‖².
  const Point tip = times(-0.5 / square->xx, square->rest.slope);
  const double offset = square->xx * inner(tip, tip);
  cone_ = {tip, factor * std::sqrt(square->xx)};
  return std::abs(square->xy) + std::abs(square->yy - square->xx) <=
             coefficientTolerance * square->xx &&
         std::abs(square->rest.offset - offset) <= coefficientTolerance * offset;
}

Point ClosedProx::at(const Point& x, double strength) const {
  Point z = plus(x, -strength, linear_);
  // Soft thresholding, of the distance from each line or from the tip.
  for (const auto& [distance, weight] : ridges_) {
    const double move = std::clamp(distance.at(z), -strength * weight, strength * weight);
    z = plus(z, -move, distance.slope);
  }
  if (!cone_) return z;
  const double distance = lengthOf(minus(z, cone_->tip));
  const double threshold = strength * cone_->weight;
  return distance <= threshold ? cone_->tip : between(z, cone_->tip, threshold / distance);
}

}  // namespace langevin::detail
