#pragma once

#include <cstdint>

namespace langevin::detail {

/// Finds the weight w of a prior w · g(x) that maximises the marginal likelihood, inside one
/// running chain (after Vidal, De Bortoli, Pereyra and Durmus, 2020).
///
/// If g(cx) = c · g(x), the maximum lies where w · E[g] equals the prior's number of dimensions.
/// Each round is a step of stochastic approximation towards that root. The rounds come in stages of
/// doubling length and falling gain, and the search ends when the averages of two stages agree.
class WeightSearch {
 public:
  struct Effort {
    /// Rounds before which no agreement counts, and after which the search gives up.
    std::int64_t fewest = 0;
    std::int64_t most = 0;
    /// It also gives up when the weight keeps above this.
    double highest = 0;
    /// About how much log w must change for the prior's statistic to change by as large a share. It
    /// is 1 where g(cx) = c · g(x).
    double leverage = 1;
    /// Two stages agree if their averages differ by less than this share.
    double tolerance = 0.005;
  };

  WeightSearch(double start, double dimensions, Effort effort)
      : weight_(start), dimensions_(dimensions), effort_(effort) {}

  /// The weight for the next round or, once the search is done, the result.
  [[nodiscard]] double weight() const { return weight_; }
  [[nodiscard]] bool isDone() const { return isDone_; }
  /// If it is done but has not settled, it has given up, and `weight` is its last average.
  [[nodiscard]] bool hasSettled() const { return hasSettled_; }
  /// A guess at how much of the search is done. It never falls.
  [[nodiscard]] double share() const {
    return static_cast<double>(2 * rounds_) / static_cast<double>(2 * rounds_ + effort_.fewest);
  }

  /// `prior` is w · g(x) after a round.
  void observe(double prior);

 private:
  void endStage();

  double weight_;
  double dimensions_;
  Effort effort_;
  double gain_ = 1;
  std::int64_t rounds_ = 0;
  std::int64_t stageStart_ = 0;
  std::int64_t stageEnd_ = 16;
  double total_ = 0;
  double lastAverage_ = 0;
  bool isDone_ = false;
  bool hasSettled_ = false;
};

}  // namespace langevin::detail
