#pragma once

#include <optional>
#include <string>
#include <vector>

namespace langevin {

/// Rank-normalised and split, as in Vehtari et al. (2021). A value is empty where it is undefined.
struct Diagnosis {
  /// Effective sample sizes for the middle of the distribution, and for its 5% and 95% quantiles.
  std::optional<double> essBulk{};
  std::optional<double> essTail{};
  /// Near 1 once the chains, and the halves of each, agree.
  std::optional<double> rhat{};
  /// The Monte Carlo standard error of the mean.
  std::optional<double> mcseMean{};
  /// Why a value is undefined, if one is.
  std::string reason{};
};

/// One number per draw, for one or more chains of equal length.
Diagnosis diagnose(const std::vector<std::vector<double>>& chains);

/// What the draws of one number say about it, and how far they can be trusted.
struct Summary : Diagnosis {
  double mean = 0;
  double sd = 0;
  /// 90% of the draws lie between `q05` and `q95`.
  double q05 = 0;
  double median = 0;
  double q95 = 0;
  /// Of the coordinate, if its run was given names.
  std::string name{};
};

/// Of the same chains as `diagnose` takes.
Summary summarise(const std::vector<std::vector<double>>& chains);

}  // namespace langevin
