#pragma once

#include <span>

#include "langevin/potentials/likelihood.hpp"
#include "langevin/potentials/total_variation.hpp"

namespace langevin::detail {

/// An ImageModel on batches of one chain: F is the likelihood and G = weight · TV.
class ImagePotential {
 public:
  ImagePotential(PictureView observed, const ImageModel& model);

  [[nodiscard]] Traits traits() const { return likelihood_.traits(); }
  void subgradient(ConstBatch x, Batch out);
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);

 private:
  Likelihood likelihood_;
  double weight_;
  TvGrid grid_;
  EdgeField slopes_;
  Scratch first_;
  Scratch second_;
};

}  // namespace langevin::detail
