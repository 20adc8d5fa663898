#include "langevin/estimates/regression_draws.hpp"

#include <array>
#include <numeric>
#include <utility>

#include "langevin/statistics/quantile.hpp"

namespace langevin::detail {
namespace {

/// An interval uses at most about so many draws, evenly spread, to keep long lists of rows quick.
constexpr std::size_t mostForInterval = 8000;

double medianOf(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return quantileOfSorted(values, 0.5);
}

/// Where a rising function is 0, to about a millionth of `width`, which is its scale.
double rootOf(auto function, double guess, double width) {
  std::array ends{guess - width, guess + width};
  std::array values{function(ends[0]), function(ends[1])};
  for (double step = width; values[0] > 0 || values[1] < 0; step *= 2) {
    const std::size_t side = values[0] > 0 ? 0 : 1;
    ends[side] += side == 0 ? -step : step;
    values[side] = function(ends[side]);
  }
  // This is the Illinois method: false position, which halves the value of an end that stays twice.
  std::size_t last = 2;
  for (int round = 0; round < 60 && ends[1] - ends[0] > 1e-6 * width; ++round) {
    const double middle = std::lerp(ends[0], ends[1], values[0] / (values[0] - values[1]));
    const double value = function(middle);
    if (value == 0) return middle;
    const std::size_t side = value < 0 ? 0 : 1;
    ends[side] = middle;
    values[side] = value;
    if (std::exchange(last, side) == side) values[1 - side] /= 2;
  }
  return std::midpoint(ends[0], ends[1]);
}

void checkNewRows(const std::vector<std::vector<double>>& features, std::size_t expected) {
  if (features.size() != expected) {
    refuse("features", "one column for each of the " + std::to_string(expected) + " features",
           std::to_string(features.size()) + " columns");
  }
  for (std::size_t j = 0; j < features.size(); ++j) {
    const std::string field = "features[" + std::to_string(j) + "]";
    if (features[j].size() != features[0].size()) {
      refuse(field, "a column as long as features[0], " + std::to_string(features[0].size()),
             std::to_string(features[j].size()));
    }
    checkColumn(field, features[j]);
  }
}

}  // namespace

RegressionDraws::RegressionDraws(const RegressionPosterior& posterior, const KeptDraws& kept)
    : posterior_(posterior) {
  for (std::size_t chain = 0; chain < kept.chains(); ++chain) {
    for (std::size_t draw = 0; draw < kept.count(); ++draw) draws_.push_back(kept.at(draw, chain));
  }
}

double RegressionDraws::scaleOf(const float* draw, std::size_t which) const {
  return posterior_.sampled.any() ? draw[posterior_.centre.size() + which] : 1;
}

std::vector<double> RegressionDraws::noises() const {
  std::vector<double> values(draws_.size(), posterior_.problem.noise);
  for (std::size_t k = 0; k < values.size(); ++k) values[k] *= scaleOf(draws_[k], 0);
  return values;
}

std::vector<double> RegressionDraws::weights() const {
  std::vector<double> values(draws_.size(), posterior_.problem.weight / posterior_.problem.noise);
  for (std::size_t k = 0; k < values.size(); ++k) values[k] *= scaleOf(draws_[k], 1);
  return values;
}

double RegressionDraws::medianNoise() const { return medianOf(noises()); }
double RegressionDraws::medianWeight() const { return medianOf(weights()); }

std::vector<double> RegressionDraws::meanTheta() const {
  std::vector<double> mean(posterior_.centre.size());
  for (const float* draw : draws_) {
    for (std::size_t j = 0; j < mean.size(); ++j)
      mean[j] += draw[j] / static_cast<double>(draws_.size());
  }
  addMultiple(1, posterior_.centre, mean.data());
  return mean;
}

double RegressionDraws::expectedResponse(double z) const {
  const StandardRegression& problem = posterior_.problem;
  // Otherwise the loss is b(z) − yz, and the mean of y is b′(z).
  return problem.loss.info.residualSizes ? problem.means[0] + problem.noise * z
                                         : problem.loss.slope(z, 0);
}

std::vector<double> RegressionDraws::fitted() const {
  std::vector<double> values = posterior_.problem.design.times(meanTheta());
  for (double& value : values) value = expectedResponse(value);
  return values;
}

std::vector<Prediction> RegressionDraws::predict(const std::vector<std::vector<double>>& features,
                                                 double level) const {
  const StandardRegression& problem = posterior_.problem;
  if (!(level > 0 && level < 1)) refuse("level", "between 0 and 1, such as 0.9", show(level));
  checkNewRows(features, posterior_.centre.size() - 1);
  const std::vector<double> theta = meanTheta();
  std::vector<Prediction> predictions;
  std::vector<double> row(theta.size(), 1);
  for (std::size_t i = 0; i < features[0].size(); ++i) {
    for (std::size_t j = 1; j < row.size(); ++j)
      row[j] = (features[j - 1][i] - problem.means[j]) / problem.deviations[j];
    predictions.push_back(predictRow(row, dot(row, theta.data()), level));
  }
  return predictions;
}

Prediction RegressionDraws::predictRow(std::span<const double> row, double meanZ,
                                       double level) const {
  const Loss& loss = posterior_.problem.loss;
  const double atCentre = dot(row, posterior_.centre.data());
  std::vector<double> z;
  std::vector<double> noises;
  for (std::size_t k = 0; k < draws_.size(); k += 1 + (draws_.size() - 1) / mostForInterval) {
    z.push_back(std::inner_product(row.begin(), row.end(), draws_[k], atCentre));
    noises.push_back(scaleOf(draws_[k], 0));
  }
  const auto count = static_cast<double>(z.size());
  const double tail = (1 - level) / 2;
  if (!loss.info.residualSizes) {
    for (double& value : z) value = expectedResponse(value);
    std::sort(z.begin(), z.end());
    return {sizeOf(z) / count, quantileOfSorted(z, tail), quantileOfSorted(z, 1 - tail)};
  }
  // A new response is a mixture over the draws, each of which adds its own noise to its z.
  double width = 0;
  for (std::size_t k = 0; k < z.size(); ++k) width += (noises[k] + std::abs(z[k] - meanZ)) / count;
  const auto endOf = [&](double side) {
    const auto excess = [&](double distance) {
      double beyond = 0;
      for (std::size_t k = 0; k < z.size(); ++k)
        beyond += loss.chanceBelow((side * (z[k] - meanZ) - distance) / noises[k]) / count;
      return tail - beyond;
    };
    return expectedResponse(meanZ + side * rootOf(excess, 1.5 * width, width / 2));
  };
  return {expectedResponse(meanZ), endOf(-1), endOf(1)};
}

}  // namespace langevin::detail
