#include "langevin/samplers/pixel_sweep.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/samplers/pixel_moves.hpp"

namespace langevin::detail {
namespace {

constexpr std::size_t rowMargin = 16;
/// Draws are made for about this many pixels at a time, to stay in L1.
constexpr std::size_t pixelsPerDraw = 1024;

/// Gives each column a group, so that the columns of a group lie more than `range` apart.
std::vector<std::size_t> groupColumns(std::size_t width, std::size_t range, bool wraps) {
  const std::size_t period = range + 1;
  // Around a ring, the columns after the last whole period come too close to the first ones.
  const std::size_t regular = wraps ? width / period * period : width;
  std::vector<std::size_t> groups(width);
  for (std::size_t column = 0; column < width; ++column) {
    groups[column] =
        column < regular ? column % period : column - regular + std::min(period, regular);
  }
  return groups;
}

template <class Kind, class Part>
const Kind& required(const Part& part, std::string_view kind) {
  const auto* found = dynamic_cast<const Kind*>(&part);
  if (!found)
    refuse("model", "one with " + std::string(kind) + ", for a sweep over the pixels", "another");
  return *found;
}

SeparableFilter* filterOf(LinearOperator* coupling) {
  if (!coupling) return nullptr;
  if (SeparableFilter* filter = coupling->separableNormal()) return filter;
  const std::string& name = coupling->field;
  refuse("model." + name, "left out for a sweep over the pixels", "a " + name);
}

}  // namespace

PixelSweep::PixelSweep(const ImagePotential& potential)
    : loss_(required<SquaredLoss>(potential.loss(), "a squared loss")),
      prior_(required<TotalVariationPrior>(potential.prior(), "total variation")),
      blur_(filterOf(loss_.coupling())),
      shape_(prior_.grid().shape),
      image_(shape_.pixels() + 2 * (shape_.width + rowMargin)),
      spareRow_(shape_.width + 2 * rowMargin),
      hasRight_(rowMargin + shape_.width),
      offsets_(shape_.width) {
  std::fill_n(&hasRight_[rowMargin], shape_.width - 1, 1.0F);

  double curvature = loss_.ownCurvature();
  if (blur_) {
    rowDiagonal_ = blur_->diagonal(shape_.height);
    columnDiagonal_ = blur_->diagonal(shape_.width);
    curvature +=
        loss_.precision() * rowDiagonal_[shape_.height / 2] * columnDiagonal_[shape_.width / 2];
  }
  // About 2.2 standard deviations of a pixel given its neighbours. Any length is exact.
  const double weight = shape_.pixels() > 1 ? prior_.weight() : 0;
  const auto reach = static_cast<float>(2.2 / std::sqrt(curvature + 2 * weight * weight));

  const std::vector<std::size_t> groups =
      groupColumns(shape_.width, blur_ ? blur_->radius() : 1, blur_ && blur_->wraps());
  reaches_.assign(*std::max_element(groups.begin(), groups.end()) + 1, Buffer(shape_.width));
  for (std::size_t column = 0; column < shape_.width; ++column) {
    reaches_[groups[column]][column] = reach;
  }
}

const float* PixelSweep::pullOnRow(const float* x, std::size_t row) {
  const ConstBatch fixedPull(&loss_.pull()[row * shape_.width], shape_.width, 1);
  if (!blur_) return fixedPull.data();
  const Batch out(offsets_.data(), shape_.width, 1);
  blur_->applyToRows(x, row, 1, out.data());
  assign(out, fixedPull - loss_.precision() * out);
  return out.data();
}

void PixelSweep::run(ConstBatch x, Batch next, RandomStream& random) {
  const std::size_t width = shape_.width;
  float* const image = &image_[width + rowMargin];
  std::copy_n(x.data(), x.size(), image);

  PixelMoves pass{.kind = prior_.grid().kind,
                  .width = width,
                  .weight = static_cast<float>(prior_.weight()),
                  .curvature = static_cast<float>(loss_.ownCurvature()),
                  .hasRight = &hasRight_[rowMargin]};
  const std::size_t rowsPerDraw = std::max<std::size_t>(pixelsPerDraw / width, 1);
  RandomStream::Proposals draws;
  for (std::size_t row = 0; row < shape_.height; ++row) {
    if (row % rowsPerDraw == 0) draws = random.proposals(rowsPerDraw * width);
    float* const home = image + row * width;
    pass.moves = draws.moves + row % rowsPerDraw * width;
    pass.allowances = draws.allowances + row % rowsPerDraw * width;
    pass.above = home - width;
    pass.below = home + width;
    pass.hasAbove = row > 0 ? 1 : 0;
    pass.hasBelow = row + 1 < shape_.height ? 1 : 0;
    if (blur_) {
      pass.blurCurvature = static_cast<float>(loss_.precision()) * rowDiagonal_[row];
      pass.diagonal = columnDiagonal_.data();
    }

    float* from = home;
    float* to = &spareRow_[rowMargin];
    for (const Buffer& reach : reaches_) {
      pass.reach = reach.data();
      pass.offset = pullOnRow(image, row);
      movePixels(pass, from, to);
      // A blur reads the image itself. Without one, the two groups can take turns.
      if (blur_) {
        std::copy_n(to, width, home);
      } else {
        std::swap(from, to);
      }
    }
    if (from != home) std::copy_n(from, width, home);
  }

  proposed_ += static_cast<std::int64_t>(x.size());
  accepted_ += static_cast<std::int64_t>(copyCountingChanges(x, image, next.data()));
}

double PixelSweep::acceptance() const {
  return proposed_ == 0 ? 0 : static_cast<double>(accepted_) / static_cast<double>(proposed_);
}

}  // namespace langevin::detail
