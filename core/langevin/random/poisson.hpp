#pragma once

#include <cmath>

#include "langevin/random/gamma.hpp"

namespace langevin::detail {

/// How many arrivals of a Poisson process of rate 1 fall before the time `mean`.
inline double drawPoisson(double mean, RandomStream& random) {
  double count = 0;
  while (mean > 100) {
    // The n-th arrival comes at a time of the law Gamma(n). This n is so far below the mean that
    // the time exceeds it with a probability under 1e-15.
    const double arrivals = std::floor(mean - 8 * std::sqrt(mean));
    mean -= drawGammas(arrivals, 1, random)[0];
    count += arrivals;
  }
  for (;;) {
    for (const float wait : random.exponentials(RandomStream::group)) {
      mean -= wait;
      if (mean <= 0) return count;
      ++count;
    }
  }
}

}  // namespace langevin::detail
