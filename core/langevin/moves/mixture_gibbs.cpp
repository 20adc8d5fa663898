#include "langevin/moves/mixture_gibbs.hpp"

#include <stdexcept>

#include "langevin/random/gamma.hpp"
#include "langevin/random/inverse_gaussian.hpp"

namespace langevin::detail {
namespace {

void addNormals(std::span<double> values, double deviation, RandomStream& random) {
  const std::span<const float> normals = random.normals(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] += deviation * normals[i];
}

}  // namespace

MixtureGibbs::MixtureGibbs(const StandardRegression& problem)
    : problem_(problem),
      mixture_(problem.loss.mixture()),
      rowPrecisions_(problem.design.rows(), 1),
      rowCentres_(problem.y),
      priorPrecisions_(problem.design.columns()),
      linearTerm_(problem.design.transposeTimes(problem.y)) {}

double MixtureGibbs::cost() const {
  const auto fewer = static_cast<double>(std::min(rowPrecisions_.size(), priorPrecisions_.size()));
  const auto more = static_cast<double>(std::max(rowPrecisions_.size(), priorPrecisions_.size()));
  const bool readsRows = mixture_ || priorPrecisions_.size() > rowPrecisions_.size();
  const double draws =
      mixture_ ? mixture_->costOfDraw() * static_cast<double>(rowPrecisions_.size()) : 0;
  return (fewer + 8) * (fewer + 8) * (fewer / 6 + (readsRows ? more / 2 : 0)) + draws;
}

void MixtureGibbs::step(std::span<double> theta, RandomStream& random) {
  drawPrecisions(theta, {}, random);
  drawCoefficients(theta, {}, random);
}

void MixtureGibbs::drawPrecisions(std::span<const double> theta, Scales scales,
                                  RandomStream& random) {
  const double weight = scales.weight * problem_.weight;
  // The log penalty is a Laplace law whose rate, given t, is Gamma(α, α + |t|).
  std::vector<double> rates(theta.size(), 1);
  if (!problem_.prior.info.isLaplace) {
    const double alpha = problem_.prior.info.alphaFor(1);
    rates = drawGammas(alpha, theta.size(), random);
    for (std::size_t j = 0; j < theta.size(); ++j) rates[j] /= alpha + weight * std::abs(theta[j]);
  }
  for (std::size_t j = 0; j < theta.size(); ++j) priorPrecisions_[j] = rates[j] * weight * theta[j];
  priorPrecisions_ = drawInverseGaussians(priorPrecisions_, random);
  for (std::size_t j = 0; j < theta.size(); ++j) priorPrecisions_[j] *= rates[j] * rates[j];
  if (mixture_) {
    // Only a loss of the residual has a noise other than 1, and its z is 0.
    auto [z, y] = problem_.lossArguments(theta);
    for (double& value : y) value /= scales.noise;
    rowPrecisions_ = mixture_->drawPrecisions(z, y, random);
  }
}

void MixtureGibbs::guess(std::span<double> theta, RandomStream& random) {
  // The Laplace law has the variance 2.
  std::fill(priorPrecisions_.begin(), priorPrecisions_.end(), 0.5);
  if (mixture_)
    std::fill(rowPrecisions_.begin(), rowPrecisions_.end(), mixture_->typicalPrecision());
  drawCoefficients(theta, {}, random);
}

void MixtureGibbs::drawCoefficients(std::span<double> theta, Scales scales, RandomStream& random) {
  for (std::size_t i = 0; mixture_ && i < rowCentres_.size(); ++i)
    rowCentres_[i] = mixture_->centre(problem_.y[i], rowPrecisions_[i]);
  const double lambda = scales.noise * scales.weight * problem_.weight;
  if (theta.size() > rowPrecisions_.size()) {
    drawByRows(theta, scales.noise, lambda, random);
  } else {
    drawByColumns(theta, scales.noise, lambda, random);
  }
}

void MixtureGibbs::factor(std::size_t size) {
  if (system_.factor(size) == size) return;
  throw Refused<std::runtime_error>(
      {RefusalKind::Collinear, "features"},
      "The features or the rows are too nearly collinear for so little noise and weight. Leave out "
      "those that repeat others, or give a larger model.noise or model.weight.");
}

void MixtureGibbs::drawByColumns(std::span<double> theta, double noise, double lambda,
                                 RandomStream& random) {
  const DenseMatrix& design = problem_.design;
  std::vector<double>& precision = system_.matrix();
  if (mixture_) {
    weightedGram(design.values(), rowPrecisions_, precision);
    std::vector<double> weighted = rowCentres_;
    for (std::size_t i = 0; i < weighted.size(); ++i) weighted[i] *= rowPrecisions_[i];
    linearTerm_ = design.transposeTimes(weighted);
  } else {
    precision = design.gram();
  }
  for (std::size_t j = 1; j < theta.size(); ++j)
    precision[j * theta.size() + j] += lambda * lambda * priorPrecisions_[j];
  factor(theta.size());
  std::copy(linearTerm_.begin(), linearTerm_.end(), theta.begin());
  system_.solveLower(theta);
  addNormals(theta, noise, random);
  system_.solveUpper(theta);
}

void MixtureGibbs::drawByRows(std::span<double> theta, double noise, double lambda,
                              RandomStream& random) {
  const DenseMatrix& design = problem_.design;
  const std::size_t rows = design.rows();
  // Centring under the rows' precisions integrates the intercept out.
  std::vector<double> columnMeans = design.transposeTimes(rowPrecisions_);
  const double total = columnMeans[0];
  for (double& mean : columnMeans) mean /= total;
  const double level = dot(rowPrecisions_, rowCentres_.data()) / total;
  std::vector<double> columns(theta.size() * rows);
  std::vector<double> misfit(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    const double root = std::sqrt(rowPrecisions_[i]);
    // The first column is orthogonal to the rest, and only keeps the system well conditioned.
    for (std::size_t j = 0; j < theta.size(); ++j)
      columns[j * rows + i] = root * (design.row(i)[j] - (j > 0 ? columnMeans[j] : 0));
    misfit[i] = root * (rowCentres_[i] - level);
  }
  const auto column = [&](std::size_t j) {
    return std::span<const double>(&columns[j * rows], rows);
  };

  // Matheron's rule: draw θ from the prior and simulate data from it, and then correct θ by the
  // difference from the real data.
  std::vector<double> variances(theta.size());
  const std::span<const float> normals = random.normals(theta.size());
  for (std::size_t j = 0; j < theta.size(); ++j) {
    variances[j] = 1 / (lambda * lambda * (j > 0 ? priorPrecisions_[j] : 1));
    theta[j] = noise * normals[j] * std::sqrt(j > 0 ? variances[j] : 1 / total);
    if (j > 0) addMultiple(-theta[j], column(j), misfit.data());
  }
  addNormals(misfit, noise, random);
  weightedGram(columns, variances, system_.matrix());
  for (std::size_t i = 0; i < rows; ++i) system_.matrix()[i * rows + i] += 1;
  factor(rows);
  system_.solve(misfit);
  theta[0] += level;
  for (std::size_t j = 1; j < theta.size(); ++j) {
    theta[j] += variances[j] * dot(column(j), misfit.data());
    theta[0] -= columnMeans[j] * theta[j];
  }
}

}  // namespace langevin::detail
