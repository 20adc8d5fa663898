#pragma once

#include <cstddef>
#include <vector>

namespace langevin::detail {

/// A finite Markov chain whose steps span at most `reach` states.
///
/// Eigen's SparseLU could solve for its law too, but links in the C++ streams, which would make the
/// WebAssembly half as large again.
class BandChain {
 public:
  BandChain(std::size_t states, std::size_t reach)
      : states_(states), reach_(reach), chances_(states * (2 * reach + 1)) {}

  double& chance(std::size_t from, std::size_t to) {
    return chances_[from * 2 * reach_ + reach_ + to];
  }

  /// By the elimination of Grassmann, Taksar and Heyman, which never subtracts, and so stays
  /// accurate in the tails. It overwrites the transition probabilities.
  std::vector<double> stationaryLaw() &&;

 private:
  std::size_t states_;
  std::size_t reach_;
  std::vector<double> chances_;
};

}  // namespace langevin::detail
