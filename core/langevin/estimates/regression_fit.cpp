#include "langevin/estimates/regression_fit.hpp"

namespace langevin::detail {
namespace {

/// An interior-point method. A logarithmic barrier of strength μ rounds each kink off, and Newton's
/// method follows the minimiser as μ falls.
class BarrierPath {
 public:
  explicit BarrierPath(const StandardRegression& problem)
      : problem_(problem), weight_(problem.weight), theta_(problem.design.columns()) {}

  std::vector<double> finish(const Progress& progress) {
    const double first =
        1 + dot(problem_.y, problem_.y.data()) / static_cast<double>(problem_.y.size());
    constexpr double last = 1e-10;
    for (barrier_ = first; barrier_ > last; barrier_ /= 8) {
      for (int round = 0; round < 40; ++round) {
        report(progress, std::log(first / barrier_) / std::log(first / last));
        if (!(improve() > barrier_ / 100)) break;
      }
    }
    // A coefficient that belongs at 0 ends within a few thousand times the last barrier strength.
    for (std::size_t j = 1; j < theta_.size() && weight_ > 0; ++j) {
      if (std::abs(theta_[j]) * std::max(weight_, 1.0) < 1e-6) theta_[j] = 0;
    }
    return theta_;
  }

 private:
  /// The derivatives of the penalty on weight · |θⱼ|, by the chain rule. A concave φ counts as
  /// straight.
  [[nodiscard]] Derivatives ofPrior(double coefficient) const {
    if (weight_ == 0) return {};
    const double t = weight_ * coefficient;
    const Derivatives inner = smoothedAbs(t, barrier_ * std::min(weight_, 1.0));
    const Derivatives outer = problem_.penaltyAt(std::abs(t));
    const double curvature = outer.slope * inner.curvature + std::max(outer.curvature, 0.0);
    return {weight_ * (outer.slope * inner.slope), weight_ * weight_ * curvature};
  }

  /// One Newton step. Returns the squared Newton decrement, which is twice the expected fall of U.
  double improve() {
    const DenseMatrix& design = problem_.design;
    const LossArguments rows = problem_.lossArguments(theta_);
    std::vector<double> negativeSlopes(design.rows());
    std::vector<double> curvatures(design.rows());
    for (std::size_t i = 0; i < design.rows(); ++i) {
      const Derivatives ofLoss = problem_.loss.smoothed(rows.z[i], rows.y[i], barrier_);
      negativeSlopes[i] = -ofLoss.slope;
      curvatures[i] = ofLoss.curvature;
    }
    std::vector<double> downhill = design.transposeTimes(negativeSlopes);
    if (problem_.loss.info.isQuadratic) {
      system_.matrix() = design.gram();
    } else {
      weightedGram(design.values(), curvatures, system_.matrix());
    }
    for (std::size_t j = 1; j < theta_.size(); ++j) {
      downhill[j] -= ofPrior(theta_[j]).slope;
      system_.matrix()[j * theta_.size() + j] += ofPrior(theta_[j]).curvature;
    }
    system_.factor(theta_.size());
    std::vector<double> move = downhill;
    system_.solve(move);
    addMultiple(lineSearch(move, rows), move, theta_.data());
    return dot(move, downhill.data());
  }

  /// A step length along the Newton direction at which U is still falling, found by bisection.
  [[nodiscard]] double lineSearch(const std::vector<double>& move,
                                  const LossArguments& rows) const {
    const std::vector<double> change = problem_.design.times(move);
    const auto fallsAt = [&](double share) {
      double slope = 0;
      for (std::size_t i = 0; i < change.size(); ++i)
        slope += change[i] *
                 problem_.loss.smoothed(rows.z[i] + share * change[i], rows.y[i], barrier_).slope;
      for (std::size_t j = 1; j < move.size(); ++j)
        slope += move[j] * ofPrior(theta_[j] + share * move[j]).slope;
      return slope <= 0;
    };
    double share = 1;
    while (share > 1e-15 && !fallsAt(share)) share /= 2;
    double more = share;
    for (int round = 0; round < 4 && share < 1; ++round) {
      more /= 2;
      if (fallsAt(share + more)) share += more;
    }
    return share;
  }

  const StandardRegression& problem_;
  double weight_;
  double barrier_ = 0;
  std::vector<double> theta_;
  Cholesky system_;
};

}  // namespace

LeastSquares leastSquares(const StandardRegression& problem) {
  const DenseMatrix& design = problem.design;
  Cholesky system;
  system.matrix() = design.gram();
  LeastSquares fit{std::vector<double>(design.columns()),
                   std::min(system.factor(design.columns()), design.rows())};
  fit.spareRows = static_cast<double>(design.rows() - fit.rank);
  // Iterative refinement corrects the rounding of the normal equations.
  for (int round = 0; round < 3; ++round) {
    std::vector<double> move = design.transposeTimes(problem.residuals(fit.theta));
    system.solve(move);
    addMultiple(1, move, fit.theta.data());
  }
  return fit;
}

std::vector<double> regressionMode(const StandardRegression& problem, const Progress& progress) {
  return BarrierPath(problem).finish(progress);
}

}  // namespace langevin::detail
