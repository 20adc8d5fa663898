#pragma once

#include <algorithm>
#include <vector>

namespace langevin::detail {

/// The mean and the variance of each entry, over so many samples of a chain.
struct CountedMoments {
  double samples = 0;
  std::vector<float> mean;
  std::vector<float> variance;
};

/// The moments of the samples that `all` holds beyond its first ones, `early`. So a burn-in can be
/// chosen after the run. Both have one length, and `all` has more samples.
inline CountedMoments laterMoments(const CountedMoments& early, CountedMoments all) {
  // The pairwise update of Chan, Golub and LeVeque, solved for its second part.
  const double ratio = early.samples / (all.samples - early.samples);
  for (std::size_t i = 0; i < all.mean.size(); ++i) {
    const double gap = static_cast<double>(all.mean[i]) - early.mean[i];
    const double variance =
        (1 + ratio) * (all.variance[i] - ratio * gap * gap) - ratio * early.variance[i];
    all.mean[i] = static_cast<float>(all.mean[i] + ratio * gap);
    all.variance[i] = static_cast<float>(std::max(variance, 0.0));
  }
  all.samples -= early.samples;
  return all;
}

}  // namespace langevin::detail
