#pragma once

#include <cmath>

// The paper's bounds for a SplitTarget, whose smooth part has m = L = 1.
namespace langevin::detail {

/// The diffusion shrinks W₂² by at least exp(−2mt).
inline double diffusionContraction(double time) { return std::exp(-2 * time); }

/// The implicit scheme shrinks W₂² by at least (1 − 2τmL/(m + L))ᵏ, for τ < 2/(m + L).
inline double implicitContraction(double tau, double iterations) {
  return std::pow(1 - tau, iterations);
}

/// (E‖X₁‖² − ‖x‖²)/τ ≤ −m‖x‖² + η for the explicit scheme. The paper proves that some η will do.
/// For ½‖x‖² + weight · ‖x‖₁ and τ ≤ 1, expanding the square gives η = 4 + 2 · weight².
inline double driftBound(double weight, double squaredNorm) {
  return 4 + 2 * weight * weight - squaredNorm;
}

}  // namespace langevin::detail
