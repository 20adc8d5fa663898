#pragma once

#include <vector>

#include "langevin/random/random_stream.hpp"
#include "langevin/target.hpp"

namespace langevin::detail {

/// The law of z ~ exp(−weight · penalty(z)) given t = z + N(0, variance), for one number.
class DenoisingLaw {
 public:
  DenoisingLaw(Penalty penalty, double weight, double variance)
      : penalty_(penalty), weight_(weight), variance_(variance) {}

  [[nodiscard]] double variance() const { return variance_; }
  /// Exact draws, by rejection. `out` may be `t`, here and below.
  void draw(std::span<const float> t, float* out, RandomStream& random) const;
  /// E[z | t]. The first call tabulates it by quadrature.
  void mean(std::span<const float> t, float* out);

 private:
  class Given;

  [[nodiscard]] double modeAt(double t) const;

  Penalty penalty_;
  double weight_;
  double variance_;
  /// The mean less the mode, which vanishes far from the kink.
  std::vector<double> offsets_;
};

}  // namespace langevin::detail
