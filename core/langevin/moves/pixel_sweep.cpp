#include "langevin/moves/pixel_sweep.hpp"

#include <algorithm>
#include <utility>

#include "langevin/moves/pixel_reflections.hpp"

namespace langevin::detail {
namespace {

constexpr std::size_t rowMargin = 16;
/// Draws are made for about this many pixels at a time, to stay in L1.
constexpr std::size_t pixelsPerDraw = 1024;

/// Gives each column a group, so that the columns of a group lie more than `range` apart.
std::vector<std::size_t> groupColumns(std::size_t width, std::size_t range, bool wraps) {
  const std::size_t period = range + 1;
  // With periodic edges, the columns after the last whole period would interact with the first
  // ones, so each gets a group of its own.
  const std::size_t regular = wraps ? width / period * period : width;
  std::vector<std::size_t> groups(width);
  for (std::size_t column = 0; column < width; ++column) {
    groups[column] =
        column < regular ? column % period : column - regular + std::min(period, regular);
  }
  return groups;
}

}  // namespace

PixelSweep::PixelSweep(const PixelModel& model)
    : model_(model),
      image_(model_.shape.pixels() + 2 * (model_.shape.width + rowMargin)),
      spareRow_(model_.shape.width + 2 * rowMargin),
      hasRight_(rowMargin + model_.shape.width),
      ones_(model_.shape.width, 1),
      zeros_(model_.shape.width),
      curvatures_(model_.shape.width, static_cast<float>(model_.quadratic.diagonal())),
      offsets_(model_.shape.width),
      reflections_(model_.shape.width),
      extraCosts_(model) {
  const std::size_t width = model_.shape.width;
  std::fill_n(&hasRight_[rowMargin], width - 1, 1.0F);
  const SeparableFilter* blur = model_.blur;
  const std::vector<std::size_t> groups =
      groupColumns(width, blur ? blur->radius() : 1, blur && blur->wraps());
  members_.assign(*std::max_element(groups.begin(), groups.end()) + 1, zeros_);
  reaches_ = members_;
  for (std::size_t column = 0; column < width; ++column) {
    members_[groups[column]][column] = 1;
    reaches_[groups[column]][column] = model_.reach;
  }
}

const float* PixelSweep::linearTermOfRow(const float* x, std::size_t row) {
  const std::size_t width = model_.shape.width;
  const ConstBatch fixedPart(&model_.quadratic.linearTerm()[row * width], width, 1);
  if (!model_.blur) return fixedPart.data();
  const Batch out(offsets_.data(), width, 1);
  model_.blur->applyToRows(x, row, 1, out.data());
  assign(out, fixedPart - model_.quadratic.precision() * out);
  return out.data();
}

void PixelSweep::moveRow(float* image, std::size_t row, const float* moves,
                         const float* allowances) {
  const auto [width, height] = model_.shape;
  float* const home = image + row * width;
  PixelGroup group = model_.blankGroup();
  group.curvature = curvatures_.data();
  group.count = width;
  group.present = {&hasRight_[rowMargin - 1], &hasRight_[rowMargin],
                   (row > 0 ? ones_ : zeros_).data(), (row + 1 < height ? ones_ : zeros_).data()};
  group.belowLeft = home + width - 1;
  group.aboveRight = home - width + 1;
  if (model_.blur) {
    group.blurCurvature =
        static_cast<float>(model_.quadratic.precision()) * model_.rowDiagonal[row];
    group.diagonal = model_.columnDiagonal.data();
  }

  float* from = home;
  float* to = &spareRow_[rowMargin];
  for (std::size_t k = 0; k < members_.size(); ++k) {
    group.values = from;
    group.near = {from - 1, from + 1, home - width, home + width};
    group.offset = linearTermOfRow(image, row);
    PixelProposals proposals{reaches_[k].data(), moves, allowances};
    if (!moves) {
      findReflections(group, reflections_.data());
      proposals = {members_[k].data(), reflections_.data(), allowances};
    }
    movePixels(group, extraCosts_.charge(group, proposals), to);
    // A blur reads the row from the image, so it must be copied back. Otherwise the two buffers
    // swap.
    if (model_.blur) {
      std::copy_n(to, width, home);
    } else {
      std::swap(from, to);
    }
  }
  if (from != home) std::copy_n(from, width, home);
}

ConstBatch PixelSweep::run(ConstBatch x, RandomStream& random, PixelMove move) {
  const auto [width, height] = model_.shape;
  float* const image = &image_[width + rowMargin];
  std::copy_n(x.data(), x.size(), image);
  extraCosts_.beginSweep(move, random);
  const std::size_t rowsPerDraw = std::max<std::size_t>(pixelsPerDraw / width, 1);
  for (std::size_t first = 0; first < height; first += rowsPerDraw) {
    RandomStream::Proposals draws;
    if (move == PixelMove::Random) {
      draws = random.proposals(rowsPerDraw * width);
    } else {
      draws.allowances = random.exponentials(rowsPerDraw * width).data();
    }
    for (std::size_t row = first; row < std::min(first + rowsPerDraw, height); ++row) {
      const std::size_t used = (row - first) * width;
      moveRow(image, row, draws.moves ? draws.moves + used : nullptr, draws.allowances + used);
    }
  }
  return {image, x.dimension(), 1};
}

}  // namespace langevin::detail
