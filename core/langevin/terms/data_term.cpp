#include "langevin/terms/data_term.hpp"

#include <cmath>
#include <limits>

#include "langevin/operators/identity.hpp"

namespace langevin::detail {
namespace {

/// ridge · ‖x − y‖² is the quadratic of a denoising problem with infinite noise.
std::unique_ptr<QuadraticTerm> ridgeAlone(const Observations& data, double ridge) {
  const Shape shape = data.op->input();
  // Where x and y differ in shape there is no ridge, so any y of the right size will do.
  std::vector<float> y = data.y;
  y.resize(data.y.size() / data.op->output().pixels() * shape.pixels());
  return std::make_unique<QuadraticTerm>(
      std::make_unique<Identity>(shape), y,
      QuadraticTerm::Scales{std::numeric_limits<double>::infinity(), ridge});
}

}  // namespace

DataTerm::DataTerm(const Loss& loss, Observations data, double ridge) : loss_(loss) {
  if (loss.info.isQuadratic) {
    quadratic_ = std::make_unique<QuadraticTerm>(std::move(data.op), data.y,
                                                 QuadraticTerm::Scales{data.noise, ridge});
  } else {
    quadratic_ = ridgeAlone(data, ridge);
    rest_ = std::make_unique<LossTerm>(loss, std::move(data));
  }
}

std::span<const Term> DataTerm::subgradientTerms(ConstBatch x, Batch scratch) {
  if (!rest_) return quadratic_->gradientTerms(x, scratch);
  rest_->subgradient(x, scratch);
  terms_ = (scratch + quadratic_->diagonal() * x - asBatch(quadratic_->linearTerm())).terms;
  return terms_;
}

void DataTerm::addChange(ConstBatch from, ConstBatch to, std::span<double> totals) {
  quadratic_->addChange(from, to, totals);
  if (rest_) rest_->addChange(from, to, totals);
}

double DataTerm::lipschitz() const {
  if (!rest_) return quadratic_->lipschitz();
  if (!loss_.info.largestCurvature) return 0;
  const double gain = op().norm() / rest_->noise();
  return quadratic_->lipschitz() + *loss_.info.largestCurvature * gain * gain;
}

double DataTerm::resolution() const {
  const double gain = rest_ ? op().norm() / rest_->noise() : 0;
  return 1 / std::sqrt(quadratic_->lipschitz() + gain * gain);
}

}  // namespace langevin::detail
