#include "langevin/notes/residuals.hpp"

#include <cmath>

#include "langevin/support/checks.hpp"

namespace langevin::detail {

std::optional<Note> noteOnResiduals(const Loss& loss, LinearOperator& op, ConstBatch x,
                                    std::span<const float> y, double noise) {
  if (loss.info.isRobust) return std::nullopt;
  Buffer z(y.size());
  op.applyToChannels(x, z.data());
  double count = 0;
  double squares = 0;
  double outliers = 0;
  for (std::size_t i = 0; i < y.size(); ++i) {
    if (op.hides(i % op.output().pixels())) continue;
    // Under the Poisson loss the variance grows with the value, so take the larger of the two.
    const double residual = (double{y[i]} - z[i]) / noise;
    const double square =
        residual * residual * loss.approximation(std::max(y[i], z[i]) / noise).precision;
    ++count;
    squares += square;
    if (square > 25) ++outliers;
  }
  // A prior that is somewhat too strong also leaves some of the picture in the residuals.
  const double ratio = std::sqrt(squares / count);
  const bool areLarge = ratio > 1.4 + 4 / std::sqrt(count);
  const bool haveOutliers = outliers > 3 + count / 200;
  if (!areLarge && !haveOutliers) return std::nullopt;
  const std::string finding = areLarge ? "The residuals are " + show(std::round(10 * ratio) / 10) +
                                             " times as large as the noise allows"
                                       : show(std::round(1000 * outliers / count) / 10) +
                                             "% of the residuals exceed five times the noise";
  return Note{NoteKind::Misfit,
              finding + ", so the model does not fit and its intervals cannot be trusted. " +
                  (areLarge ? "Try a larger noise, or another weight or prior. " : "") +
                  "If some values are outliers, try the absolute loss." +
                  (op.isDiagonal() ? "" : " Under a blur, check the kernel and try open edges.")};
}

}  // namespace langevin::detail
