#pragma once

#include <cstdint>
#include <optional>

namespace langevin {

enum class TotalVariation {
  Anisotropic,  ///< Σ |∂₁x| + |∂₂x|
  Isotropic,    ///< Σ √((∂₁x)² + (∂₂x)²)
};

enum class Boundary {
  Reflect,   ///< c b a | a b c
  Periodic,  ///< a b c | a b c
};

/// A Gaussian kernel of size × size taps that sum to 1.
struct Blur {
  std::int64_t size = 5;  ///< odd
  double sigma = 1;       ///< in pixels
  Boundary boundary = Boundary::Reflect;
};

/// U(x) = ‖blur(x) − y‖²/(2 noise²) + ridge · ‖x − y‖² + weight · TV(x), for the observed y.
/// The defaults are the paper's denoising model.
struct ImageModel {
  double noise = 0.05;
  double weight = 30;
  TotalVariation tv = TotalVariation::Anisotropic;
  std::optional<Blur> blur{};
  double ridge = 0;
};

}  // namespace langevin
