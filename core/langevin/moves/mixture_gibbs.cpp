#include "langevin/moves/mixture_gibbs.hpp"

#include <stdexcept>

namespace langevin::detail {
namespace {

/// Turns each t into an inverse Gaussian draw with the mean 1/|t| and the shape 1 (Michael,
/// Schucany and Haas, 1976), in a form that holds at t = 0 too.
void drawPrecisions(std::span<double> terms, RandomStream& random) {
  const std::vector<double> chances = random.uniforms(terms.size());
  const std::span<const float> normals = random.normals(terms.size());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const double size = std::abs(terms[i]);
    const double half = double{normals[i]} * normals[i] / 2 + 1e-30;
    const double root = size + half + std::sqrt(half * (half + 2 * size));
    const bool isSmaller = chances[i] * (root + size) <= root;
    terms[i] = (isSmaller ? 1 : root) / (isSmaller ? root : size * size);
  }
}

void addNormals(std::span<double> values, RandomStream& random) {
  const std::span<const float> normals = random.normals(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] += normals[i];
}

}  // namespace

MixtureGibbs::MixtureGibbs(const StandardRegression& problem)
    : problem_(problem),
      isAbsolute_(problem.loss == RegressionLoss::Absolute),
      pull_(problem.design.transposeTimes(problem.y)),
      ofRows_(problem.design.rows(), 1),
      ofColumns_(problem.design.columns()) {}

double MixtureGibbs::cost() const {
  const auto fewer = static_cast<double>(std::min(ofRows_.size(), ofColumns_.size()));
  const auto more = static_cast<double>(std::max(ofRows_.size(), ofColumns_.size()));
  const bool readsRows = isAbsolute_ || ofColumns_.size() > ofRows_.size();
  return (fewer + 8) * (fewer + 8) * (fewer / 6 + (readsRows ? more / 2 : 0));
}

void MixtureGibbs::step(std::span<double> theta, RandomStream& random) {
  for (std::size_t j = 0; j < theta.size(); ++j) ofColumns_[j] = problem_.weight * theta[j];
  drawPrecisions(ofColumns_, random);
  if (isAbsolute_) {
    ofRows_ = problem_.residuals(theta);
    drawPrecisions(ofRows_, random);
  }
  drawGiven(theta, random);
}

void MixtureGibbs::guess(std::span<double> theta, RandomStream& random) {
  std::fill(ofColumns_.begin(), ofColumns_.end(), 0.5);
  if (isAbsolute_) std::fill(ofRows_.begin(), ofRows_.end(), 0.5);
  drawGiven(theta, random);
}

void MixtureGibbs::drawGiven(std::span<double> theta, RandomStream& random) {
  theta.size() > ofRows_.size() ? drawByRows(theta, random) : drawByColumns(theta, random);
}

void MixtureGibbs::factor(std::size_t size) {
  if (system_.factor(size) == size) return;
  throw Refused<std::runtime_error>(
      {RefusalKind::Collinear, "features"},
      "The features or the rows are too nearly collinear for so little noise and weight. Leave out "
      "those that repeat others, or give a larger model.noise or model.weight.");
}

void MixtureGibbs::drawByColumns(std::span<double> theta, RandomStream& random) {
  const DenseMatrix& design = problem_.design;
  std::vector<double>& precision = system_.matrix();
  if (isAbsolute_) {
    weightedGram(design.values(), ofRows_, precision);
    std::vector<double> weighted = problem_.y;
    for (std::size_t i = 0; i < weighted.size(); ++i) weighted[i] *= ofRows_[i];
    pull_ = design.transposeTimes(weighted);
  } else {
    precision = design.gram();
  }
  for (std::size_t j = 1; j < theta.size(); ++j)
    precision[j * theta.size() + j] += problem_.weight * problem_.weight * ofColumns_[j];
  factor(theta.size());
  std::copy(pull_.begin(), pull_.end(), theta.begin());
  system_.solveLower(theta);
  addNormals(theta, random);
  system_.solveUpper(theta);
}

void MixtureGibbs::drawByRows(std::span<double> theta, RandomStream& random) {
  const DenseMatrix& design = problem_.design;
  const std::size_t rows = design.rows();
  // Centring under the rows' precisions integrates the intercept out.
  std::vector<double> centres = design.transposeTimes(ofRows_);
  const double total = centres[0];
  for (double& centre : centres) centre /= total;
  const double level = dot(ofRows_, problem_.y.data()) / total;
  std::vector<double> columns(theta.size() * rows);
  std::vector<double> misfit(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    const double root = std::sqrt(ofRows_[i]);
    // The first column is orthogonal to the rest, and only keeps the system well conditioned.
    for (std::size_t j = 0; j < theta.size(); ++j)
      columns[j * rows + i] = root * (design.row(i)[j] - (j > 0 ? centres[j] : 0));
    misfit[i] = root * (problem_.y[i] - level);
  }
  const auto column = [&](std::size_t j) {
    return std::span<const double>(&columns[j * rows], rows);
  };

  // A draw from the prior, which is then corrected by its misfit to noisy data.
  std::vector<double> variances(theta.size());
  const std::span<const float> normals = random.normals(theta.size());
  for (std::size_t j = 0; j < theta.size(); ++j) {
    variances[j] = 1 / (problem_.weight * problem_.weight * (j > 0 ? ofColumns_[j] : 1));
    theta[j] = normals[j] * std::sqrt(j > 0 ? variances[j] : 1 / total);
    if (j > 0) addMultiple(-theta[j], column(j), misfit.data());
  }
  addNormals(misfit, random);
  weightedGram(columns, variances, system_.matrix());
  for (std::size_t i = 0; i < rows; ++i) system_.matrix()[i * rows + i] += 1;
  factor(rows);
  system_.solve(misfit);
  theta[0] += level;
  for (std::size_t j = 1; j < theta.size(); ++j) {
    theta[j] += variances[j] * dot(column(j), misfit.data());
    theta[0] -= centres[j] * theta[j];
  }
}

}  // namespace langevin::detail
