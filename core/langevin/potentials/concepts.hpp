#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "langevin/notes/notes.hpp"
#include "langevin/potentials/needs.hpp"
#include "langevin/random/random_stream.hpp"
#include "langevin/simd/batch.hpp"
#include "langevin/target.hpp"

// What a scheme may ask of a potential U = F + G. Each member works on a whole batch of chains,
// and its output never overlaps its input.
namespace langevin::detail {

/// What the theory needs to know of a potential.
struct Traits {
  /// F is m-strongly convex. 0 if unknown.
  double convexity = 0;
  /// ∇F is L-Lipschitz. 0 if unknown.
  double lipschitz = 0;
  /// How large the coordinates will be, roughly.
  double magnitude = 0;
  /// Warnings about the problem itself, which hold for every scheme.
  Notes notes{};
  /// What to blame if a chain diverges. If it is empty, the step is blamed.
  std::string causeOfDivergence{};
  /// Says which members of a user's potential have the wrong signature, if any.
  std::string misdeclared{};
  /// A bound on ‖K‖², where G is a penalty on Kx. 0 if it is not.
  double squaredNormOfK = 0;
  /// Members that its type has but its settings rule out, such as a prox under a prior without one.
  std::vector<UnmetNeed> unmetNeeds{};
  /// The run's burn-in, which a scheme may use to tune itself.
  std::int64_t burnIn = 0;
  /// About the least standard deviation of the target in any direction. 0 if unknown.
  double narrowestWidth = 0;
  /// A length that suits every coordinate, where one chain could not learn a length for each. 0 if
  /// the coordinates may differ in scale.
  double commonScale = 0;
  /// Why the theory of the unadjusted schemes does not apply, as when F is not strongly convex.
  std::string beyondTheory{};
  /// Whether its runs report divergent paths. Finding them takes extra steps.
  bool countsDivergences = false;
  /// Whether a DriftCheck watches its unadjusted runs, since its scale is not known beforehand.
  bool checksDrift = false;
  /// Those of a typed target, which a typed rule may use too.
  Parameters parameters{};
  /// Whether a typed target has inequalities.
  bool hasRegion = false;
  /// For a target on the plane, about the width of its bulk.
  double extent = 10;
  /// A sentence that ends the note on rounding, if there is more to say.
  std::string adviceOnRounding{};

  /// The first of these needs that the potential cannot meet, or null.
  [[nodiscard]] const UnmetNeed* firstUnmet(Needs needs) const {
    const auto found =
        std::find_if(unmetNeeds.begin(), unmetNeeds.end(),
                     [&](const UnmetNeed& each) { return needs.includes(each.need); });
    return found == unmetNeeds.end() ? nullptr : &*found;
  }
  [[nodiscard]] bool lacks(Need need) const { return firstUnmet({need}) != nullptr; }
};

template <class P>
concept Potential = requires(const P& potential) {
  { potential.traits() } -> std::same_as<Traits>;
};

/// out = a subgradient of U at x.
template <class P>
concept HasSubgradient = requires(P& potential, ConstBatch x, Batch out) {
  potential.subgradient(x, out);
};

/// out = ∇F(x), and out = prox of strength · G at x.
template <class P>
concept HasProx = requires(P& potential, ConstBatch x, double strength, Batch out) {
  potential.smoothGradient(x, out);
  potential.prox(x, strength, out);
};

/// out = ∇F(x), and out = a subgradient of G alone.
template <class P>
concept HasBothSlopes = requires(P& potential, ConstBatch x, Batch out) {
  potential.smoothGradient(x, out);
  potential.roughSubgradient(x, out);
};

/// For G(x) = g(Kx): dual = prox of strength · g* at dual + strength · Kx, and out = Kᵀ · dual.
/// `dual` has the shape of x, and starts as zeros.
template <class P>
concept HasDual = requires(P& potential, ConstBatch x, double strength, Batch dual, Batch out) {
  potential.smoothGradient(x, out);
  potential.ascendDual(x, strength, dual, out);
};

/// totals += U(to) − U(from), chain by chain. Asking for the difference lets a potential take it
/// term by term, where two large sums would cancel.
template <class P>
concept HasChange = requires(P& potential, ConstBatch from, ConstBatch to,
                             std::span<double> totals) {
  potential.addChange(from, to, totals);
};

/// For a quadratic F = ½‖x − center‖², and a G whose law, blurred or tilted by a Gaussian, is
/// known. Both members concern z ~ exp(−G(z) − ‖z − x‖²/(2 · variance)): a draw of it, and its
/// mean.
template <class P>
concept HasDenoiser = requires(P& potential, ConstBatch x, double variance, Batch out,
                               RandomStream& random) {
  potential.drawDenoised(x, variance, out, random);
  potential.denoise(x, variance, out);
};

/// out = U(x), as one coordinate. Only the plane's targets are small enough for single precision.
template <class P>
concept HasValues = requires(P& potential, ConstBatch x, Batch out) {
  potential.valuesAt(x, out);
};

}  // namespace langevin::detail
