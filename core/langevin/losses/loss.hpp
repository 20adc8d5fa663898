#pragma once

#include <cmath>
#include <numbers>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "langevin/random/random_stream.hpp"
#include "langevin/support/derivatives.hpp"

namespace langevin::detail {

/// The mean and the median of |t| under the density proportional to exp(−ℓ(t, 0)).
struct ResidualSizes {
  double mean = 1;
  double median = 1;
};

struct LossInfo {
  /// Its word in `model.loss`.
  std::string_view name;
  /// Whether ℓ = (z − y)²/2, for which there are faster methods.
  bool isQuadratic = false;
  /// A bound on ∂²ℓ/∂z². A loss with a kink has none.
  std::optional<double> largestCurvature{};
  /// Given if ℓ depends on z − y alone. A regression then centres its response and estimates its
  /// noise. Otherwise it takes the response as it is, and the noise counts as 1.
  std::optional<ResidualSizes> residualSizes{};
  /// Whether z must not be negative. A picture then gets the lower bound 0.
  bool needsPositive = false;
  /// Whether it is meant for data with outliers, so that large residuals do not contradict it.
  bool isRobust = false;
};

/// The likelihood exp(−precision · (z − centre)²/2).
struct GaussianLikelihood {
  double centre = 0;
  double precision = 1;
};

/// A likelihood that is a mixture of Gaussians in z:
/// exp(−ℓ(z, y)) = ∫ exp(−ω (z − centre(y, ω))²/2) dμ(ω). A Gibbs sampler draws ω and x in turn.
class GaussianMixture {
 public:
  virtual ~GaussianMixture() = default;

  /// Draws each observation's precision ω, given its z and y.
  virtual std::vector<double> drawPrecisions(std::span<const double> z, std::span<const double> y,
                                             RandomStream& random) const = 0;
  [[nodiscard]] virtual double centre(double y, double precision) const = 0;
  /// The ω of one Gaussian that resembles the whole mixture.
  [[nodiscard]] virtual double typicalPrecision() const = 0;
  /// The multiplications in one draw, if they are many. The search for a weight budgets by them.
  [[nodiscard]] virtual double costOfDraw() const { return 0; }
};

/// ℓ(z, y): the negative log-likelihood of one observation y whose prediction is z = (Ax)ᵢ. Both
/// are measured in units of the noise, and ℓ is convex in z.
class Loss {
 public:
  explicit Loss(const LossInfo& declared) : info(declared) {}
  virtual ~Loss() = default;

  [[nodiscard]] virtual double value(double z, double y) const = 0;
  /// A subgradient in z.
  [[nodiscard]] virtual double slope(double z, double y) const = 0;
  /// The derivatives in z for Newton's method, with each kink rounded off over about `width`.
  [[nodiscard]] virtual Derivatives smoothed(double z, double y, double width) const = 0;

  // A loss may leave out the members below.

  /// The u that minimises strength · ℓ(u, y) + (u − z)²/2. The default finds it by bisection.
  [[nodiscard]] virtual double prox(double z, double y, double strength) const;
  [[nodiscard]] virtual const GaussianMixture* mixture() const { return nullptr; }
  /// A Gaussian that resembles exp(−ℓ(·, y)). It only guides proposals, so any will do.
  [[nodiscard]] virtual GaussianLikelihood approximation(double y) const {
    return {y, info.largestCurvature.value_or(0.5)};
  }
  /// Replaces each prediction by a made-up observation. The default adds standard normal noise.
  virtual void simulate(Batch z, double noise, RandomStream& random) const {
    assign(z, z + noise * random.normalsLike(z));
  }
  /// For a loss of the residual, the chance that one is below t. The default is the normal law's.
  [[nodiscard]] virtual double chanceBelow(double t) const {
    return std::erfc(-t / std::numbers::sqrt2) / 2;
  }
  /// Refuses observations that the likelihood cannot produce. `field` names them.
  virtual void checkObserved(std::string_view /*field*/, std::span<const double> /*y*/) const {}

  const LossInfo info;
};

}  // namespace langevin::detail
