#pragma once

#include <optional>
#include <vector>

namespace langevin::detail {

using Draws = std::vector<std::vector<double>>;

double meanOf(const std::vector<double>& values);
/// The sample variance, with the divisor n − 1.
double varianceOf(const std::vector<double>& values);

/// Splits each chain into its two halves, as split R-hat needs.
Draws halvesOf(const Draws& chains);

struct Spread {
  /// The average of the chains' own variances.
  double within = 0;
  /// The variance within the chains plus the variance between their means.
  double pooled = 0;
};

Spread spreadOfChains(const Draws& chains);

/// The autocorrelation at every lag, pooled over the chains. Empty if no chain varies.
std::vector<double> autocorrelation(const Draws& chains);

/// The effective sample size, by Geyer's initial monotone sequence. Empty if no chain varies.
std::optional<double> effectiveSize(const Draws& chains);

}  // namespace langevin::detail
