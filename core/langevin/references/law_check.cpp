#include "langevin/references/law_check.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/statistics/point_moments.hpp"

namespace langevin::detail {
namespace {

constexpr double allowedStandardErrors = 4.5;
constexpr double allowedBias = 0.03;

/// The standard error of a covariance, from the scatter of the products that it averages.
double errorOfCovariance(const Positions& points, const Moments& own, std::size_t i,
                         std::size_t j) {
  const std::array<const std::vector<float>*, 2> values{&points.x, &points.y};
  double squares = 0;
  for (std::size_t k = 0; k < points.x.size(); ++k) {
    const double product = ((*values[i])[k] - own.mean[i]) * ((*values[j])[k] - own.mean[j]);
    squares += (product - own.covariance[i][j]) * (product - own.covariance[i][j]);
  }
  return std::sqrt(squares) / static_cast<double>(points.x.size());
}

/// E[(X − μ)⁴] for one coordinate, within 12 standard deviations of its mean.
double fourthMoment(const PlaneLaw& law, std::size_t i) {
  const Moments exact = law.moments();
  const double reach = 12 * std::sqrt(exact.covariance[i][i]);
  if (reach == 0) return 0;
  constexpr std::size_t count = 120;
  const std::vector<double> masses =
      law.marginal(i, {exact.mean[i] - reach, exact.mean[i] + reach, count});
  double total = 0;
  for (std::size_t bin = 0; bin < count; ++bin)
    total += masses[bin] * std::pow(reach * ((2 * static_cast<double>(bin) + 1) / count - 1), 4);
  return total;
}

std::optional<Mismatch> mismatchOfMoments(const PlaneLaw& law, const Positions& points) {
  const Moments exact = law.moments();
  const Point fourth{fourthMoment(law, 0), fourthMoment(law, 1)};
  const Moments own = momentsOf(points.x, points.y);
  const Point deviation{std::sqrt(exact.covariance[0][0]), std::sqrt(exact.covariance[1][1])};
  const double meanError = 1 / std::sqrt(static_cast<double>(points.x.size()));
  for (std::size_t i = 0; i < 2; ++i) {
    const double allowed = deviation[i] * (allowedBias + allowedStandardErrors * meanError);
    if (std::abs(own.mean[i] - exact.mean[i]) > allowed)
      return Mismatch{Mismatch::Kind::Mean, i, own.mean[i], exact.mean[i]};
  }
  for (const auto& [i, j] : {std::pair<std::size_t, std::size_t>{0, 0}, {1, 1}, {0, 1}}) {
    // A few far points would inflate their own standard error, and so excuse any variance. The law
    // bounds that error, by Cauchy–Schwarz. The factor 1.5 leaves room for the tails that are cut
    // off.
    const double largestError = 1.5 * std::pow(fourth[i] * fourth[j], 0.25) * meanError;
    const double error = std::min(errorOfCovariance(points, own, i, j), largestError);
    const double allowed =
        allowedBias * deviation[i] * deviation[j] + allowedStandardErrors * error;
    const auto kind = i == j ? Mismatch::Kind::Variance : Mismatch::Kind::Covariance;
    if (std::abs(own.covariance[i][j] - exact.covariance[i][j]) > allowed)
      return Mismatch{kind, i, own.covariance[i][j], exact.covariance[i][j]};
  }
  return std::nullopt;
}

/// The Kolmogorov–Smirnov statistic, on a grid that reaches 6 standard deviations from the mean.
std::optional<Mismatch> mismatchOfShape(const PlaneLaw& law, const Positions& points) {
  const Moments exact = law.moments();
  const auto binsAlong = [&](std::size_t i) {
    const double reach = 6 * std::sqrt(exact.covariance[i][i]);
    return reach == 0 ? Bins{-1, 1, 1} : Bins{exact.mean[i] - reach, exact.mean[i] + reach, 61};
  };
  const Bins across = binsAlong(0);
  const Bins up = binsAlong(1);
  const std::vector<double> shares = histogram(points.x, points.y, across, up);
  const std::vector<double> masses = law.masses(across, up);

  Mismatch worst{Mismatch::Kind::Shape};
  std::vector<Point> belowInColumn(across.count);
  for (std::size_t row = 0; row < up.count; ++row) {
    Point inCorner{};
    for (std::size_t column = 0; column < across.count; ++column) {
      inCorner[0] += belowInColumn[column][0] += shares[row * across.count + column];
      inCorner[1] += belowInColumn[column][1] += masses[row * across.count + column];
      if (std::abs(inCorner[0] - inCorner[1]) > std::abs(worst.measured - worst.exact))
        worst = {Mismatch::Kind::Shape, 0, inCorner[0], inCorner[1]};
    }
  }
  // A share of ½ has the largest standard error.
  const double error = 0.5 / std::sqrt(static_cast<double>(points.x.size()));
  const double allowed = allowedBias / 2 + allowedStandardErrors * error;
  return std::abs(worst.measured - worst.exact) > allowed ? std::optional(worst) : std::nullopt;
}

}  // namespace

std::optional<Mismatch> mismatchOf(const PlaneLaw& law, const Positions& points) {
  const std::optional<Mismatch> ofMoments = mismatchOfMoments(law, points);
  return ofMoments ? ofMoments : mismatchOfShape(law, points);
}

}  // namespace langevin::detail
