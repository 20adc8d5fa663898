#include "langevin/notes/stop_band.hpp"

#include <Eigen/Eigenvalues>
#include <cmath>

#include "langevin/statistics/noise_spectrum.hpp"

namespace langevin::detail {
namespace {

constexpr auto stopSide = static_cast<Eigen::Index>(patchSide);
constexpr Eigen::Index stopPatterns = 8;

/// The covariance of a blurred photo's patches, up to a constant. In a photo, the mean square of a
/// difference grows about as the distance to the power 0.6.
Eigen::MatrixXd patchCovariance(LinearOperator& op) {
  const auto [width, height] = op.output();
  std::size_t middle = height / 2 * width + width / 2;
  while (op.hides(middle)) middle = (middle + 1) % (width * height);
  Buffer response(width * height);
  Buffer between(op.input().pixels());
  response[middle] = 1;
  op.adjoint(response.data(), between.data());
  op.apply(between.data(), response.data());

  Eigen::MatrixXd byLag = Eigen::MatrixXd::Zero(2 * stopSide - 1, 2 * stopSide - 1);
  for (std::size_t i = 0; i < response.size(); ++i) {
    if (response[i] == 0) continue;
    const std::size_t row = i / width;
    const std::size_t middleRow = middle / width;
    const double down = static_cast<double>(row) - static_cast<double>(middleRow);
    const double right = static_cast<double>(i % width) - static_cast<double>(middle % width);
    byLag -= response[i] *
             Eigen::MatrixXd::NullaryExpr(
                 byLag.rows(), byLag.cols(), [&](Eigen::Index a, Eigen::Index b) {
                   return std::pow(std::hypot(down + static_cast<double>(a - stopSide + 1),
                                              right + static_cast<double>(b - stopSide + 1)),
                                   0.6);
                 });
  }
  // The constant makes the flat pattern the strongest, so that it is not among those measured.
  const double constant = 1000 * byLag.cwiseAbs().maxCoeff();
  return Eigen::MatrixXd::NullaryExpr(
      stopSide * stopSide, stopSide * stopSide, [&](Eigen::Index i, Eigen::Index j) {
        return constant + byLag(i / stopSide - j / stopSide + stopSide - 1,
                                i % stopSide - j % stopSide + stopSide - 1);
      });
}

}  // namespace

std::vector<double> stopBandLevels(LinearOperator& op, std::span<const float> planes,
                                   std::span<const std::size_t> corners) {
  // The eigenvalues come in rising order.
  const Eigen::MatrixXd patterns =
      Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(patchCovariance(op))
          .eigenvectors()
          .leftCols(stopPatterns);
  const Shape shape = op.output();
  std::vector<double> levels;
  Eigen::VectorXd patch(patterns.rows());
  for (std::size_t first = 0; first < planes.size(); first += shape.pixels()) {
    double squares = 0;
    for (const std::size_t corner : corners) {
      for (std::size_t i = 0; i < patchSide * patchSide; ++i)
        patch(static_cast<Eigen::Index>(i)) =
            planes[first + corner + i / patchSide * shape.width + i % patchSide];
      for (const auto& pattern : patterns.colwise())
        squares += std::pow(pattern.dot(patch) - pattern.sum() * patch.mean(), 2);
    }
    levels.push_back(std::sqrt(squares / static_cast<double>(corners.size() * stopPatterns)));
  }
  return levels;
}

}  // namespace langevin::detail
