#include "langevin/moves/circulant_preconditioner.hpp"

#include <algorithm>
#include <limits>

namespace langevin::detail {

CirculantPreconditioner::CirculantPreconditioner(const ImagePotential& potential, bool isMirrored)
    : shape_(potential.shape()),
      extended_(isMirrored ? Shape{2 * shape_.width, 2 * shape_.height} : shape_),
      filter_(extended_),
      mirrored_(isMirrored ? extended_.pixels() : 0) {
  const DataFit& fit = potential.fit();
  dataGains_ =
      gainsOf([&](const float* x, float* out) { potential.data().op().applyNormal(x, out); });
  for (float& gain : dataGains_)
    gain = static_cast<float>(gain / (fit.noise * fit.noise) + 2 * fit.ridge);

  const FilterBank& bank = potential.prior().bank();
  priorGains_ = gainsOf([&](const float* x, float* out) {
    Buffer responses(bank.responses());
    bank.apply(x, responses.data());
    bank.addAdjoint(responses.data(), out);
  });
  // No picture but a flat one varies more slowly than this, so no gain need be smaller.
  const float least = 1 / static_cast<float>(shape_.pixels());
  for (float& gain : priorGains_) gain = std::max(gain, least);
}

Buffer CirculantPreconditioner::gainsOf(const std::function<void(const float*, float*)>& map) {
  Buffer gains = filter_.gainsOf([&](const float* /*impulse*/, float* out) {
    const auto [width, height] = shape_;
    Buffer impulse(shape_.pixels());
    Buffer response(impulse.size());
    impulse[height / 2 * width + width / 2] = 1;
    map(impulse.data(), response.data());
    float* corner = out + (extended_.height / 2 - height / 2) * extended_.width +
                    extended_.width / 2 - width / 2;
    for (std::size_t row = 0; row < height; ++row)
      std::copy_n(&response[row * width], width, corner + row * extended_.width);
  });
  // Gains below this are rounding errors.
  const double least = 4 * std::numeric_limits<float>::epsilon() * magnitudeOf(gains);
  for (float& gain : gains) gain = gain > least ? gain : 0;
  return gains;
}

void CirculantPreconditioner::setPrecision(double lambda) {
  Buffer gains(dataGains_.size());
  for (std::size_t i = 0; i < gains.size(); ++i)
    gains[i] = static_cast<float>(1 / (dataGains_[i] + lambda * priorGains_[i]));
  filter_.setGains(gains);
}

void CirculantPreconditioner::apply(const float* x, float* out) {
  if (mirrored_.empty()) return filter_.apply(x, out);
  const auto [width, height] = shape_;
  const auto rowAt = [&](std::size_t row) { return &mirrored_[row * extended_.width]; };
  for (std::size_t row = 0; row < height; ++row) {
    const float* from = x + row * width;
    std::reverse_copy(from, from + width, std::copy_n(from, width, rowAt(row)));
    std::copy_n(rowAt(row), 2 * width, rowAt(2 * height - 1 - row));
  }
  filter_.apply(mirrored_.data(), mirrored_.data());
  // Adding the four quarters is the adjoint of mirroring, which keeps the whole map symmetric.
  for (std::size_t row = 0; row < height; ++row) {
    const float* upper = rowAt(row);
    const float* lower = rowAt(2 * height - 1 - row);
    for (std::size_t i = 0, mirror = 2 * width - 1; i < width; ++i, --mirror)
      out[row * width + i] = upper[i] + upper[mirror] + lower[i] + lower[mirror];
  }
}

}  // namespace langevin::detail
