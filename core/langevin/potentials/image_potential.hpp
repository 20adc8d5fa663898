#pragma once

#include <span>

#include "langevin/potentials/likelihood.hpp"
#include "langevin/potentials/tv_prox.hpp"

namespace langevin::detail {

/// An ImageModel on batches of one chain: F is the likelihood and G = weight · TV.
class ImagePotential {
 public:
  ImagePotential(PictureView observed, const ImageModel& model);

  [[nodiscard]] Traits traits() const { return likelihood_.traits(); }
  void subgradient(ConstBatch x, Batch out);
  void smoothGradient(ConstBatch x, Batch out) { likelihood_.gradient(x, out); }
  void roughSubgradient(ConstBatch x, Batch out);
  void forgetWarmStart() { prox_.forget(); }
  void prox(ConstBatch x, double strength, Batch out) {
    prox_.apply(grid_, x.data(), strength * weight_, out.data());
  }
  void addChange(ConstBatch from, ConstBatch to, std::span<double> totals);

  [[nodiscard]] const Likelihood& likelihood() const { return likelihood_; }
  Likelihood& likelihood() { return likelihood_; }
  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] const TvGrid& grid() const { return grid_; }

 private:
  Likelihood likelihood_;
  double weight_;
  TvGrid grid_;
  EdgeField slopes_;
  TvProx prox_;
  Scratch first_;
  Scratch second_;
};

}  // namespace langevin::detail
