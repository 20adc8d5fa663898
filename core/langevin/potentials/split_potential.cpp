#include "langevin/potentials/split_potential.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/potentials/penalty.hpp"
#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

template <class Float>
BasicBatch<Float> axis(BasicBatch<Float> batch, std::size_t index) {
  return {batch.coordinate(index), 1, batch.chains()};
}

/// x₂ − x₁
Batch difference(ConstBatch x, Scratch& scratch) {
  const Batch out = scratch.like(axis(x, 0));
  assign(out, axis(x, 1) - axis(x, 0));
  return out;
}

/// The points with the midpoint of x's coordinates, and this difference.
void withDifference(ConstBatch x, ConstBatch gap, Batch out) {
  assign(axis(out, 0), -0.5 * gap + 0.5 * axis(x, 0) + 0.5 * axis(x, 1));
  assign(axis(out, 1), 0.5 * gap + 0.5 * axis(x, 0) + 0.5 * axis(x, 1));
}

}  // namespace

Fields<SplitTarget> targetSettings() {
  using Kind = Setting::Kind;
  return {field<&SplitTarget::penalty>({.name = "penalty",

                                        .kind = Kind::Word,
                                        .words = {"mixed", "l1"},
                                        .required = true}),
          field<&SplitTarget::weight>(
              {.name = "weight", .label = "Weight", .kind = Kind::Number, .required = true}),
          field<&SplitTarget::op>({.name = "operator",

                                   .kind = Kind::Word,
                                   .words = {"identity", "difference"},
                                   .required = true})};
}

void checkTarget(const SplitTarget& target) {
  checkValues("target.center", target.center);
  checkFields("target", targetSettings(), target);
}

std::span<const Point> rowsOf(Operator op) {
  static constexpr std::array<Point, 2> identity{{{1, 0}, {0, 1}}};
  static constexpr std::array<Point, 1> secondMinusFirst{{{-1, 1}}};
  if (op == Operator::Identity) return identity;
  return secondMinusFirst;
}

SplitPotential::SplitPotential(const SplitTarget& target) : target_(target) { checkTarget(target); }

Traits SplitPotential::traits() const {
  return {.convexity = 1,
          .lipschitz = 1,
          .magnitude = std::max(std::abs(target_.center[0]), std::abs(target_.center[1])),
          .squaredNormOfK = target_.op == Operator::Identity ? 1.0 : 2.0};
}

ConstBatch SplitPotential::centerLike(ConstBatch x) {
  if (centers_.size() != x.size()) {
    centers_.assign(x.chains(), static_cast<float>(target_.center[0]));
    centers_.resize(x.size(), static_cast<float>(target_.center[1]));
  }
  return {centers_.data(), 2, x.chains()};
}

void SplitPotential::smoothGradient(ConstBatch x, Batch out) { assign(out, x - centerLike(x)); }

void SplitPotential::subgradient(ConstBatch x, Batch out) {
  if (target_.op == Operator::Identity) {
    for (std::size_t i = 0; i < 2; ++i) {
      penalisedSlopes(target_.penalty, static_cast<float>(target_.weight),
                      static_cast<float>(target_.center[i]), x.coordinate(i), x.chains(),
                      out.coordinate(i));
    }
    return;
  }
  const ConstBatch center = centerLike(x);
  const Batch slope = difference(x, first_);
  penaltySlopes(target_.penalty, slope.data(), slope.size(), slope.data());
  assign(axis(out, 0), -target_.weight * slope + axis(x, 0) - axis(center, 0));
  assign(axis(out, 1), target_.weight * slope + axis(x, 1) - axis(center, 1));
}

void SplitPotential::roughSubgradient(ConstBatch x, Batch out) {
  subgradient(x, out);
  assign(out, out - x + centerLike(x));
}

void SplitPotential::prox(ConstBatch x, double strength, Batch out) {
  const auto threshold = static_cast<float>(strength * target_.weight);
  if (target_.op == Operator::Identity) {
    penaltyProxes(target_.penalty, threshold, x.data(), x.size(), out.data());
    return;
  }
  // KKᵀ = 2, so the prox keeps the midpoint and shrinks the difference at twice the strength.
  // Building both coordinates from the midpoint puts a chain exactly on the kink.
  const Batch gap = difference(x, first_);
  penaltyProxes(target_.penalty, 2 * threshold, gap.data(), gap.size(), gap.data());
  withDifference(x, gap, out);
}

DenoisingLaw& SplitPotential::denoisingLaw(double variance) {
  const double alongRow = target_.op == Operator::Identity ? variance : 2 * variance;
  if (!denoisingLaw_ || denoisingLaw_->variance() != alongRow)
    denoisingLaw_.emplace(target_.penalty, target_.weight, alongRow);
  return *denoisingLaw_;
}

void SplitPotential::denoise(ConstBatch x, double variance, Batch out) {
  if (target_.op == Operator::Identity) return denoisingLaw(variance).mean(x, out.data());
  const Batch gap = difference(x, first_);
  denoisingLaw(variance).mean(gap, gap.data());
  withDifference(x, gap, out);
}

void SplitPotential::drawDenoised(ConstBatch x, double variance, Batch out, RandomStream& random) {
  if (target_.op == Operator::Identity) return denoisingLaw(variance).draw(x, out.data(), random);
  const Batch gap = difference(x, first_);
  denoisingLaw(variance).draw(gap, gap.data(), random);
  withDifference(x, gap, out);
  // G is flat along the diagonal, so the midpoint is Gaussian.
  const ConstBatch shift = random.normalsLike(gap);
  for (std::size_t i = 0; i < 2; ++i)
    assign(axis(out, i), axis(out, i) + std::sqrt(variance / 2) * shift);
}

void SplitPotential::ascendDual(ConstBatch x, double strength, Batch dual, Batch out) {
  const bool isIdentity = target_.op == Operator::Identity;
  const Batch p = isIdentity ? dual : axis(dual, 0);
  const Batch near = second_.like(p);
  // Moreau's identity: prox_{sg*}(v) = v − s · prox_{g/s}(v/s).
  assign(p, (isIdentity ? x : ConstBatch(difference(x, first_))) + (1 / strength) * p);
  penaltyProxes(target_.penalty, static_cast<float>(target_.weight / strength), p.data(), p.size(),
                near.data());
  assign(p, p - near);
  assign(p, strength * p);
  if (isIdentity) return assign(out, p);
  assign(axis(out, 0), -1 * p);
  assign(axis(out, 1), p);
}

ConstBatch SplitPotential::penalties(ConstBatch x, Scratch& scratch) const {
  const ConstBatch t = target_.op == Operator::Identity ? x : ConstBatch(difference(x, scratch));
  const Batch out = scratch.like(t);
  penaltyValues(target_.penalty, t.data(), t.size(), out.data());
  return out;
}

void SplitPotential::valuesAt(ConstBatch x, Batch out) {
  const Batch squares = second_.like(x);
  smoothGradient(x, squares);
  multiply(squares, squares.data(), squares.data());
  assign(out, 0.5 * axis(squares, 0) + 0.5 * axis(squares, 1));
  const ConstBatch terms = penalties(x, first_);
  for (std::size_t i = 0; i < terms.dimension(); ++i)
    assign(out, out + target_.weight * axis(terms, i));
}

void SplitPotential::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  // F is quadratic, so its change is the move times its gradient at the midpoint.
  const Batch move = first_.like(from);
  const Batch gradient = second_.like(from);
  assign(move, to - from);
  assign(gradient, 0.5 * move + from - centerLike(from));
  addInnerProducts(move, gradient, totals);

  addSums(target_.weight, penalties(to, first_), totals);
  addSums(-target_.weight, penalties(from, first_), totals);
}

}  // namespace langevin::detail
