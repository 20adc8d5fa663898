#include "langevin/notes/sinogram.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "langevin/support/checks.hpp"
#include "langevin/support/cholesky.hpp"

namespace langevin::detail {

std::optional<Note> noteOnAxis(Shape shape, std::span<const float> sinogram,
                               std::span<const double> angles, double noise) {
  const auto detectors = static_cast<double>(shape.width);
  std::vector<double> regressors;
  std::vector<double> offset(3);
  double mass = 0;
  double atEnds = 0;
  for (std::size_t view = 0; view < shape.height; ++view) {
    const std::span<const float> row = sinogram.subspan(view * shape.width, shape.width);
    const double angle = angles[view] * std::numbers::pi / 180;
    const std::array waves{1.0, std::cos(angle), std::sin(angle)};
    regressors.insert(regressors.end(), waves.begin(), waves.end());
    for (std::size_t i = 0; i < row.size(); ++i) {
      addMultiple(row[i] * (static_cast<double>(i) - (detectors - 1) / 2), waves, offset.data());
      mass += row[i] / static_cast<double>(shape.height);
    }
    atEnds += (row.front() + row.back()) / static_cast<double>(2 * shape.height);
  }
  Cholesky system;
  weightedGram(regressors, std::vector<double>(shape.height, 1), system.matrix());
  // An object that reaches beyond the detectors loses some of its mass in some views.
  if (system.factor(3) < 3 || !(mass > 10 * detectors * std::abs(atEnds))) return std::nullopt;
  std::vector<double> variance{1, 0, 0};
  system.solve(offset);
  system.solve(variance);
  const double shift = std::abs(offset[0]) / mass;
  const double error = noise * std::sqrt(variance[0] * std::pow(detectors, 3) / 12) / mass;
  if (shift < 0.2 + 3 * error) return std::nullopt;
  return Note{NoteKind::Misfit,
              "The axis of rotation seems to lie " + show(std::round(10 * shift) / 10) +
                  " detectors from the middle of the sinogram, so the answer is smeared and its "
                  "intervals cannot be trusted. Crop the sinogram until the axis is in its middle. "
                  "If scikit-image made it with an even number of detectors, drop the first one."};
}

}  // namespace langevin::detail
