#pragma once

// Apart from the model, so that they can be used without xtensor, which is slow to compile.
namespace langevin {

/// The cost of predicting z = (Ax)ᵢ where yᵢ was observed.
enum class ImageLoss {
  Squared,   ///< (z − y)²/(2 noise²), where the noise is a standard deviation
  Absolute,  ///< |z − y|/noise, where the noise is the mean size of an error
  Poisson,  ///< (z − y log z)/noise, where the noise is the value of one count. It implies x ≥ 0.
};

enum class ImagePrior {
  TotalVariation,  ///< weight · TV(x)
  Log,             ///< α log(1 + weight · t/α) for each term t of TV, which keeps edges sharper
  SecondOrder,     ///< like Log, but on second differences too, which suits smooth shading
};

/// In colour, a difference's size is its length over the three channels, so edges line up.
enum class TotalVariation {
  Anisotropic,  ///< Σ |∂₁x| + |∂₂x|
  Isotropic,    ///< Σ √((∂₁x)² + (∂₂x)²)
};

enum class Boundary {
  Reflect,   ///< c b a | a b c
  Periodic,  ///< a b c | a b c
  Open,      ///< No rule is assumed: x is larger than y by the kernel's side less 1.
};

}  // namespace langevin
