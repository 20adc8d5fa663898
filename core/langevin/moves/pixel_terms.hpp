#pragma once

#include <span>

#include "langevin/terms/filter_term.hpp"

namespace langevin::detail {

/// For each pixel of a group, the terms of the prior that it enters, as functions of its move δ.
///
/// Lengths are measured in units of α/weight, so that a term of the length u costs α log(1 + u), or
/// u under the Laplace prior. A term that is one response has u = |t + aδ|, and keeps t and a. Any
/// other has u² = T + 2Bδ + Aδ², and keeps T, B and A.
struct PixelTerms {
  /// Few enough for the arrays of all terms to stay in L1.
  static constexpr std::size_t groupSize = 128;

  /// `termCount` is the number of terms that one pixel enters.
  PixelTerms(const FilterTerm& prior, std::size_t termCount);

  /// One response of a term: `present` times the sum of the taps. The pixel's own tap has the
  /// factor `own`.
  struct Response {
    std::size_t term = 0;
    bool isFirstOfTerm = true;
    std::span<const Term> taps;
    const float* present = nullptr;
    float own = 0;
  };
  void add(const Response& response);

  /// A Gaussian that resembles each pixel's law given all others, where F adds
  /// slope · δ + curvature · δ²/2. It does not depend on the pixel's own value, up to rounding.
  struct Approximation {
    const float* slopes;
    const float* curvatures;
    /// These two are written. A centre is given as the move that leads to it.
    float* centres;
    float* precisions;
  };
  void approximate(const Approximation& law) const;

  /// costs = how much each move raises the prior, for `some` pixels from `first` on.
  void price(std::size_t first, std::size_t some, const float* moves, float* costs) const;

  std::size_t terms;
  bool areSingle;
  /// 0 under the Laplace prior.
  float alpha;
  /// In `approximate`, no length counts as less than this.
  float shortest;
  /// The pixels in the group.
  std::size_t count = 0;
  Buffer arrays;
};

}  // namespace langevin::detail
