#pragma once

#include <optional>
#include <vector>

namespace langevin::detail {

using Draws = std::vector<std::vector<double>>;

double meanOf(const std::vector<double>& values);
/// It divides by one less than their number.
double varianceOf(const std::vector<double>& values);

/// Each chain as two.
Draws halvesOf(const Draws& chains);

struct Spread {
  /// The average of the chains' own variances.
  double within = 0;
  /// An estimate of the variance that also counts how far their means lie apart.
  double pooled = 0;
};

Spread spreadOfChains(const Draws& chains);

/// At every lag, over all chains. Empty if no chain varies.
std::vector<double> autocorrelation(const Draws& chains);

/// By Geyer's initial monotone sequence. Empty if no chain varies.
std::optional<double> effectiveSize(const Draws& chains);

}  // namespace langevin::detail
