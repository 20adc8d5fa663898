#pragma once

#include <optional>

#include "langevin/image_model.hpp"
#include "langevin/potentials/concepts.hpp"
#include "langevin/potentials/separable_filter.hpp"
#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

void checkModel(const ImageModel& model);

/// The smooth part of an image posterior: F(x) = ‖kx − y‖²/(2 noise²) + ridge · ‖x − y‖².
class Likelihood {
 public:
  Likelihood(PictureView observed, const ImageModel& model);

  [[nodiscard]] Traits traits() const;
  void gradient(ConstBatch x, Batch out) {
    assignTerms({out.data(), out.size()}, gradientTerms(x, out));
  }
  /// ∇F as a sum that is still to be evaluated. One of its terms may lie in `scratch`.
  std::span<const Term> gradientTerms(ConstBatch x, Batch scratch);

  // ∇F(x) = ownCurvature · x − pull, where under a blur the pull depends on x.

  [[nodiscard]] double ownCurvature() const { return (blurTwice_ ? 0 : precision_) + 2 * ridge_; }
  /// The pull on one row of x. The result may lie in `scratch`, which has room for a row.
  const float* pullOnRow(const float* x, std::size_t row, float* scratch);

  [[nodiscard]] double precision() const { return precision_; }
  /// kᵀk, unless it is the identity.
  [[nodiscard]] const std::optional<SeparableFilter>& blurTwice() const { return blurTwice_; }

 private:
  std::size_t width_;
  double precision_;  ///< 1/noise²
  double ridge_;
  std::optional<SeparableFilter> blurTwice_;
  /// −∇F(0). F is quadratic, so its gradient is a linear map of x minus this.
  Buffer pull_;
  std::array<Term, 3> terms_;
  double magnitude_ = 0;
};

}  // namespace langevin::detail
