#include "langevin/potentials/regression_problem.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "langevin/losses/registry.hpp"
#include "langevin/priors/registry.hpp"

namespace langevin::detail {
namespace {

constexpr double largestDatum = 1e30;

/// Checks a column, and returns its mean and its standard deviation.
std::pair<double, double> meanAndDeviation(const std::string& field,
                                           std::span<const double> values) {
  const auto count = static_cast<double>(values.size());
  checkColumn(field, values);
  double offset = 0;
  for (const double value : values) offset += value - values[0];
  const double mean = values[0] + offset / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {mean, std::sqrt(squares / count)};
}

/// Whether the values differ by more than a few dozen roundings, unlike 0.3 and 0.1 + 0.2.
bool variesBeyondRounding(std::span<const double> values) {
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  const double size = std::max(std::abs(*low), std::abs(*high));
  return *high - *low > 64 * std::numeric_limits<double>::epsilon() * size;
}

DenseMatrix standardised(const std::vector<std::vector<double>>& features,
                         std::span<const double> response, std::vector<double>& means,
                         std::vector<double>& deviations) {
  const std::size_t rows =
      checkCount("The number of rows, response.length,", std::ssize(response), 2, 100'000);
  const std::size_t columns =
      1 + checkCount("The number of columns, features.length,", std::ssize(features), 1, 500);
  checkCount("rows × columns", std::int64_t{1} * std::ssize(response) * std::ssize(features), 1,
             5'000'000);
  means.resize(columns);
  deviations.resize(columns);
  std::tie(means[0], deviations[0]) = meanAndDeviation("response", response);
  std::vector<double> values(rows * columns, 1);
  for (std::size_t j = 1; j < columns; ++j) {
    const std::vector<double>& feature = features[j - 1];
    const std::string field = "features[" + std::to_string(j - 1) + "]";
    if (feature.size() != rows)
      refuse(field, "a column as long as response, " + std::to_string(rows),
             std::to_string(feature.size()));
    std::tie(means[j], deviations[j]) = meanAndDeviation(field, feature);
    if (deviations[j] < 1 / largestDatum || !variesBeyondRounding(feature))
      refuse(field, "a column that varies, since the intercept stands for a constant one",
             "always " + show(means[j]) + (deviations[j] > 0 ? ", up to rounding" : ""));
    for (std::size_t i = 0; i < rows; ++i)
      values[i * columns + j] = (feature[i] - means[j]) / deviations[j];
  }
  return {std::move(values), columns};
}

}  // namespace

void checkColumn(const std::string& field, std::span<const double> values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i]) <= largestDatum))
      refuse(field + "[" + std::to_string(i) + "]", "a finite number, at most 1e30 in size",
             show(values[i]));
  }
}

Fields<RegressionModel> regressionSettings() {
  using Kind = Setting::Kind;
  return {field<&RegressionModel::loss>({.name = "loss",
                                         .label = "Loss",
                                         .kind = Kind::Word,
                                         .words = regressionLosses().words()}),
          field<&RegressionModel::noise>(
              {"noise", "Noise", Kind::Number, 1e-30, largestDatum, {}, false, "estimated"}),
          field<&RegressionModel::weight>(
              {"weight", "Weight", Kind::Number, 0, largestDatum, {}, false, "estimated"}),
          field<&RegressionModel::prior>({.name = "prior",
                                          .label = "Prior",
                                          .kind = Kind::Word,
                                          .words = regressionPriors().words()}),
          field<&RegressionModel::estimates>({.name = "estimates",
                                              .label = "Estimates",
                                              .kind = Kind::Word,
                                              .words = {"fixed", "sampled"}})};
}

StandardRegression::StandardRegression(const std::vector<std::vector<double>>& features,
                                       std::span<const double> response, const Loss& rowLoss,
                                       const Prior& coefficientPrior)
    : design(standardised(features, response, means, deviations)),
      y(response.begin(), response.end()),
      loss(rowLoss),
      prior(coefficientPrior) {
  loss.checkObserved("response", response);
  if (!loss.info.residualSizes) means[0] = 0;
  for (double& value : y) value -= means[0];
}

void StandardRegression::setNoise(double value) {
  for (double& each : y) each *= noise / value;
  noise = value;
}

Derivatives StandardRegression::penaltyAt(double t) const {
  const double alpha = prior.info.alphaFor(1);
  const auto [slope, curvature] = prior.derivatives(t / alpha);
  return {slope, curvature / alpha};
}

std::vector<double> StandardRegression::residuals(std::span<const double> theta) const {
  std::vector<double> result = design.times(theta);
  for (std::size_t i = 0; i < y.size(); ++i) result[i] = y[i] - result[i];
  return result;
}

LossArguments StandardRegression::lossArguments(std::span<const double> theta) const {
  if (loss.info.residualSizes) return {std::vector<double>(y.size()), residuals(theta)};
  return {design.times(theta), y};
}

void StandardRegression::toOwnUnits(std::span<double> theta) const {
  theta[0] = means[0] + noise * theta[0];
  for (std::size_t j = 1; j < theta.size(); ++j) {
    theta[j] *= noise / deviations[j];
    theta[0] -= theta[j] * means[j];
  }
}

}  // namespace langevin::detail
