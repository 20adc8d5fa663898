#include "langevin/potentials/denoising_law.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "langevin/potentials/penalty.hpp"

namespace langevin::detail {

/// The law for one t. It is log-concave, which both the draws and the quadrature rest on.
class DenoisingLaw::Given {
 public:
  Given(const DenoisingLaw& law, double t)
      : law_(law), t_(t), mode_(law.modeAt(t)), penaltyAtMode_(penaltyValue(law.penalty_, mode_)) {}

  /// By rejection from an envelope that is flat around the mode, and has exponential tails
  /// (Devroye). At least about a third of the trials are accepted.
  double draw(const std::function<double()>& uniform) const {
    const std::array reach{reachOf(1, -1), reachOf(1, 1)};
    const std::array rise{riseAt(reach[0]), riseAt(reach[1])};
    const auto tailMass = [&](std::size_t side) {
      return std::abs(reach[side]) * std::exp(-rise[side]) / rise[side];
    };
    const std::array tail{tailMass(0), tailMass(1)};
    const double flat = reach[1] - reach[0];
    for (;;) {
      const double pick = uniform() * (flat + tail[0] + tail[1]);
      double offset = reach[0] + pick;
      double bound = 0;
      if (pick >= flat) {
        const std::size_t side = pick - flat < tail[0] ? 0 : 1;
        bound = rise[side] - std::log(uniform());
        offset = reach[side] * bound / rise[side];
      }
      // NaN ends the loop too, and then shows as a divergence.
      if (!(uniform() > std::exp(bound - riseAt(offset)))) return mode_ + offset;
    }
  }

  /// The mean less the mode, by Simpson's rule on each smooth piece.
  [[nodiscard]] double meanOffset() const {
    constexpr int intervals = 96;
    std::array ends{reachOf(20, -1), 0.0, 0.0, reachOf(20, 1)};
    ends[1] = std::clamp(-mode_, ends[0], ends[3]);
    std::sort(ends.begin(), ends.end());
    double mass = 0;
    double moment = 0;
    for (std::size_t piece = 0; piece < 3; ++piece) {
      const double width = (ends[piece + 1] - ends[piece]) / intervals;
      for (int i = 0; width > 0 && i <= intervals; ++i) {
        const double offset = ends[piece] + i * width;
        const double factor = i % intervals == 0 ? 1 : 2 + 2 * (i % 2);
        const double share = factor * width * std::exp(-riseAt(offset));
        mass += share;
        moment += share * offset;
      }
    }
    return moment / mass;
  }

 private:
  /// −log of the density at mode + offset, less its value at the mode.
  [[nodiscard]] double riseAt(double offset) const {
    return law_.weight_ * (penaltyValue(law_.penalty_, mode_ + offset) - penaltyAtMode_) +
           offset * (mode_ - t_ + offset / 2) / law_.variance_;
  }

  /// An offset on one side at which the rise is at least `level`, but at half of which it is not.
  [[nodiscard]] double reachOf(double level, double side) const {
    // The Gaussian alone rises so far.
    double offset = side * std::sqrt(2 * level * law_.variance_);
    while (riseAt(offset / 2) > level) offset /= 2;
    return offset;
  }

  const DenoisingLaw& law_;
  double t_;
  double mode_;
  double penaltyAtMode_;
};

double DenoisingLaw::modeAt(double t) const {
  return penaltyProx(penalty_, weight_ * variance_, t);
}

void DenoisingLaw::draw(std::span<const float> t, float* out, RandomStream& random) const {
  std::vector<double> unused;
  const std::function<double()> uniform = [&] {
    if (unused.empty()) unused = random.uniforms(t.size() + 8);
    const double value = unused.back();
    unused.pop_back();
    return value;
  };
  for (std::size_t i = 0; i < t.size(); ++i)
    out[i] = static_cast<float>(Given(*this, t[i]).draw(uniform));
}

void DenoisingLaw::mean(std::span<const float> t, float* out) {
  // The nodes are evenly spaced in t/(scale + |t|), so they are densest where the kink is felt.
  constexpr std::size_t half = 1024;
  const double scale = 2 * std::sqrt(variance_) + weight_ * variance_;
  if (offsets_.empty()) {
    offsets_.resize(2 * half + 2);
    for (std::size_t node = 1; node < 2 * half; ++node) {
      const double share = static_cast<double>(node) / half - 1;
      offsets_[node] = Given(*this, scale * share / (1 - std::abs(share))).meanOffset();
    }
  }
  for (std::size_t i = 0; i < t.size(); ++i) {
    const double place = half * (1 + t[i] / (scale + std::abs(t[i])));
    const std::size_t node = std::isfinite(place) ? static_cast<std::size_t>(place) : 0;
    const double past = place - static_cast<double>(node);
    out[i] =
        static_cast<float>(modeAt(t[i]) + (1 - past) * offsets_[node] + past * offsets_[node + 1]);
  }
}

}  // namespace langevin::detail
