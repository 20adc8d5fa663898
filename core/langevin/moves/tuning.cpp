#include "langevin/moves/tuning.hpp"

#include <algorithm>
#include <array>
#include <cmath>

// No exp, log or pow here: maths libraries round them differently.
namespace langevin::detail {
namespace {

constexpr double wantedAcceptance = 0.75;
/// After these rounds the metric is fitted anew. The first windows are many and short, since a fit
/// can only see as much of the target as the chains have crossed.
constexpr std::array<std::int64_t, 8> windowEnds{20, 40, 60, 80, 100, 130, 170, 250};
constexpr double mostLeaps = 64;

/// A rational approximation of the acceptance probability min(1, exp(−cost)). It is 0 for NaN.
double acceptanceOf(double cost) {
  if (cost <= 0) return 1;
  return cost < 30 ? 1 / (1 + cost * (1 + cost / 2 * (1 + cost / 3))) : 0;
}

}  // namespace

Leapfrog Tuning::drawPath(RandomStream& random) const {
  const std::vector<double> draws = random.uniforms(2);
  // Now and then a far shorter step frees a chain from where the target is steeper than usual.
  const double share = draws[0] < 0.1 ? 100 * draws[0] * draws[0] : 0.5 + draws[0];
  // On a standard Gaussian, a path of duration π/2 ends independently of its start. So durations
  // are drawn up to 3, and have about that mean.
  const double fewest = round_ < windowEnds[5] ? 16 : 2;
  const double most = std::clamp(3 / step_, fewest, mostLeaps);
  return {step_ * std::max(share, 1e-3), 1 + static_cast<std::int64_t>(draws[1] * most)};
}

std::optional<CoordinateMove> Tuning::finestMove() const {
  if (!isDone()) return std::nullopt;
  CoordinateMove move = metric_->finestMove();
  move.size *= step_;
  return move;
}

void Tuning::observe(ConstBatch points, std::span<const double> costs) {
  if (isDone()) return;
  if (round_ < windowEnds.back()) metric_->observe(points);
  for (const double cost : costs) acceptances_ += acceptanceOf(cost);
  proposals_ += static_cast<double>(costs.size());
}

bool Tuning::restartsOutliersNow() const { return round_ < windowEnds[6] && round_ % 10 == 9; }

void Tuning::restartOutliers(Batch points, std::span<const double> values) {
  std::vector<double> sorted(values.begin(), values.end());
  if (std::any_of(sorted.begin(), sorted.end(), [](double u) { return std::isnan(u); })) return;
  std::sort(sorted.begin(), sorted.end());
  const double median = sorted[(sorted.size() - 1) / 2];
  const auto typical = std::find(values.begin(), values.end(), median) - values.begin();
  // Under a convex U, a settled chain lies no more than about the dimension above the minimum.
  const double limit = median + 30 + 2 * static_cast<double>(points.dimension());
  for (std::size_t i = 0; i < points.dimension(); ++i) {
    for (std::size_t chain = 0; chain < values.size(); ++chain) {
      if (values[chain] > limit) points.coordinate(i)[chain] = points.coordinate(i)[typical];
    }
  }
}

void Tuning::endIteration() {
  if (isDone() || ++iteration_ % perRound_ != 0) return;
  adaptStep(acceptances_ / proposals_);
  acceptances_ = 0;
  proposals_ = 0;
  ++round_;
  if (std::find(windowEnds.begin(), windowEnds.end(), round_) == windowEnds.end()) return;
  if (metric_->refit()) step_ = 0.5;
  reversals_ = 0;
}

/// Robbins–Monro with Kesten's rule: the gain falls only when the error changes its sign, so a step
/// size that is far off is corrected fast.
void Tuning::adaptStep(double acceptance) {
  const double error = acceptance - wantedAcceptance;
  if (error * lastError_ < 0) ++reversals_;
  lastError_ = error;
  const double change = 3 * std::abs(error) / (1 + reversals_);
  step_ = std::clamp(error > 0 ? step_ * (1 + change) : step_ / (1 + change), 1e-12, 1e12);
}

}  // namespace langevin::detail
