#pragma once

#include <optional>
#include <string>

namespace langevin {

/// A scheme and its settings. A setting that the scheme does not take is refused.
struct Sampler {
  /// "explicit", "implicit", "myula", "metropolis" or, for images, "gibbs".
  std::string scheme = "explicit";
  /// The step size τ. Every scheme but "gibbs" needs one.
  std::optional<double> step{};
  /// MYULA's λ. The default is τ/(1 − Lτ), the least that its theory allows.
  std::optional<double> smoothing{};
  /// Makes the steps decrease: after k iterations the step is τ/(1 + k/halvedAfter). The steps
  /// tend to 0 and their sum does not stay bounded, which removes the bias in the limit.
  std::optional<double> halvedAfter{};
};

}  // namespace langevin
