#pragma once

#include <cstddef>
#include <vector>

#include "langevin/belief_propagation.hpp"

namespace langevin::detail {

/// Sum-product belief propagation, one sweep at a time.
///
/// A sweep solves every row exactly, given the messages from above and below, and then every
/// column, given those from the left and right.
class LabelBeliefs {
 public:
  LabelBeliefs(const Picture& observed, const ImageModel& model, const BeliefOptions& options);

  /// Returns the share of `options.sweeps` that is done.
  double sweep();

  [[nodiscard]] const std::vector<double>& labels() const { return labels_; }
  /// One pixel's probability of each label. Needs a sweep.
  [[nodiscard]] std::vector<double> marginal(std::size_t pixel) const;
  [[nodiscard]] PictureMoments moments() const;

 private:
  using Volume = xt::xtensor<double, 2, xt::layout_type::row_major, std::allocator<double>>;

  /// Passes messages both ways along the pixels first, first + stride, and so on.
  void solveLine(std::size_t first, std::size_t stride, std::size_t length, bool keepBeliefs);

  Picture::shape_type shape_;
  std::size_t sweeps_;
  std::size_t swept_ = 0;
  std::vector<double> labels_;
  /// exp(−weight · the distance between neighbouring labels)
  double decay_;
  // Each is indexed (pixel, label).
  Volume likelihood_;
  /// The likelihood times the two messages across the lines that are solved next.
  Volume evidence_;
  xt::xtensor<float, 2, xt::layout_type::row_major, std::allocator<float>> beliefs_;
  /// The messages that arrive along one line, from either end.
  Volume forward_;
  Volume backward_;
};

}  // namespace langevin::detail
