#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace langevin {

/// The law of the explicit scheme's noise. Both have the same variance.
enum class Kicks { Normal, Uniform };

/// A scheme and its settings. A setting that the scheme does not take is refused.
struct Sampler {
  /// "explicit" (or "ula"), "implicit", "myula", "metropolis" (or "mala"), "random-walk", "hmc",
  /// "nuts", "tempering", "prox-sub", "grad-sub", "pmala", "skrock", "kinetic", "primal-dual". For
  /// images and the plane, "gibbs"; for images, "overrelaxed"; on the plane, "rule"; on its
  /// built-in targets, "proximal", "split-gibbs" and "tweedie". "auto" is an exact scheme that
  /// tunes itself, and the only one whose samples may change between releases.
  std::string scheme = "explicit";
  /// The step size τ. Every scheme but "auto", "gibbs" and "overrelaxed" needs one.
  std::optional<double> step{};
  /// λ. For MYULA the default is τ/(1 − Lτ), the least that its theory allows; for SK-ROCK, 2τ/s².
  /// "tweedie" needs it, as the variance ε of its blur.
  std::optional<double> smoothing{};
  /// Makes the steps decrease: after k iterations the step is τ/(1 + k/halvedAfter). The steps
  /// tend to 0 and their sum does not stay bounded, which removes the bias in the limit.
  std::optional<double> halvedAfter{};
  /// SK-ROCK's s, from 2 to 100. The default is 5.
  std::optional<std::int64_t> stages{};
  /// The kinetic scheme's γ. The default is √L, or 1 if L is not known.
  std::optional<double> friction{};
  /// HMC's average number of leapfrog steps, from 1 to 1,000. The default is 10.
  std::optional<std::int64_t> leaps{};
  /// The primal–dual scheme's s. The default is 1/(τ‖K‖²), the largest that its theory allows.
  std::optional<double> dualStep{};
  /// The text of the scheme "rule", such as "x = x - tau*grad(x) + sqrt(2*tau)*normal()".
  std::optional<std::string> rule{};
  /// For "explicit". The default is normal noise, and uniform noise is faster to draw.
  std::optional<Kicks> kicks{};
  /// For "tempering", from 2 to 16. The default is 8.
  std::optional<std::int64_t> temperatures{};
};

}  // namespace langevin
