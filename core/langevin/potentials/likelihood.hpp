#pragma once

#include <optional>

#include "langevin/image_model.hpp"
#include "langevin/potentials/concepts.hpp"
#include "langevin/potentials/separable_filter.hpp"

namespace langevin::detail {

void checkModel(const ImageModel& model);

/// The smooth part of an image posterior: F(x) = ‖kx − y‖²/(2 noise²) + ridge · ‖x − y‖².
class Likelihood {
 public:
  Likelihood(PictureView observed, const ImageModel& model);

  [[nodiscard]] Traits traits() const;
  void gradient(ConstBatch x, Batch out);

 private:
  double precision_;  ///< 1/noise²
  double ridge_;
  std::optional<SeparableFilter> blurTwice_;
  /// −∇F(0). F is quadratic, so its gradient is a linear map of x minus this.
  Buffer pull_;
  double magnitude_ = 0;
};

}  // namespace langevin::detail
