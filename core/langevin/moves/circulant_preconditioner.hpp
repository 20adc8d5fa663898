#pragma once

#include "langevin/operators/fourier_filter.hpp"
#include "langevin/potentials/image_potential.hpp"

namespace langevin::detail {

/// The inverse of AᵀA/noise² + 2 · ridge + λKᵀK, if A and K acted everywhere as they do on the
/// middle pixel. That is exact for a periodic blur and for a Fourier mask, apart from K's border.
/// For a blur with reflecting edges, it works on the picture together with its mirror images.
class CirculantPreconditioner {
 public:
  CirculantPreconditioner(const ImagePotential& potential, bool isMirrored);

  /// λ, the precision of a typical term of the prior.
  void setPrecision(double lambda);
  void apply(const float* x, float* out);

 private:
  /// The gains of a symmetric map on the picture, none of them negative.
  Buffer gainsOf(const std::function<void(const float* x, float* out)>& map);

  Shape shape_;
  /// Twice as wide and as high if it is mirrored.
  Shape extended_;
  FourierFilter filter_;
  Buffer dataGains_;
  Buffer priorGains_;
  Buffer mirrored_;
};

}  // namespace langevin::detail
