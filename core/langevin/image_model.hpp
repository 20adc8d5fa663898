#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "langevin/image_enums.hpp"
#include "langevin/image_operators.hpp"

namespace langevin {

/// A Gaussian kernel of size × size taps that sum to 1.
struct Blur {
  std::int64_t size = 5;  ///< odd
  double sigma = 1;       ///< in pixels
  Boundary boundary = Boundary::Reflect;
};

/// U(x) = Σᵢ loss((Ax)ᵢ, yᵢ) + ridge · ‖x − y‖² + prior(x), for the observed y. A is the
/// blur, and then the operators in order. The defaults are the paper's denoising model.
struct ImageModel {
  double noise = 0.05;
  double weight = 30;
  TotalVariation tv = TotalVariation::Anisotropic;
  std::optional<Blur> blur{};
  /// Only where x and y have one shape. Under a last mask, y counts as the mean of the seen pixels.
  double ridge = 0;
  std::vector<ImageOperator> operators{};
  ImageLoss loss = ImageLoss::Squared;
  ImagePrior prior = ImagePrior::TotalVariation;
  /// Bounds on every value of x.
  std::optional<double> lower{};
  std::optional<double> upper{};
};

}  // namespace langevin
