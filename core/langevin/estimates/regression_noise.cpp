#include "langevin/estimates/regression_noise.hpp"

namespace langevin::detail {
namespace {

/// The residuals of a true least-squares fit are orthogonal to every column, but for rounding.
bool missesPartOfFit(const StandardRegression& problem, const std::vector<double>& residuals) {
  const std::vector<double> slopes = problem.design.transposeTimes(residuals);
  const double rounding =
      1e-22 * dot(residuals, residuals.data()) + 1e-28 * dot(problem.y, problem.y.data());
  return dot(slopes, slopes.data()) >
         rounding * static_cast<double>(problem.design.values().size());
}

}  // namespace

bool leavesNoEstimate(const StandardRegression& problem, const LeastSquares& fit) {
  return fit.spareRows < 2 || fit.theta.size() > problem.y.size();
}

void refuseTooFewRows(const StandardRegression& problem) {
  throw Refused(
      {RefusalKind::TooFewRows, "model.noise"},
      "model.noise must be given here: estimating it takes three rows more than features, unless "
      "it is sampled from three or more rows under a weight above 0. There are " +
          std::to_string(problem.y.size()) + " rows and " +
          std::to_string(problem.design.columns() - 1) +
          " features. It is the typical error of the response, in the response's units.");
}

void checkSpread(const StandardRegression& problem, double spread) {
  if (spread <= 1e-10 * problem.deviations[0]) {
    throw Refused(
        {RefusalKind::ExactFit, "model.noise"},
        "model.noise must be given here: the response is constant, or the features explain it "
        "exactly, so no residuals are left to estimate it from.");
  }
  if (spread <= 1e-15 * std::abs(problem.means[0])) {
    throw Refused(
        {RefusalKind::RoundedResiduals, "model.noise"},
        "model.noise cannot be estimated: the residuals, of about " + show(spread) +
            ", are lost in the rounding of a response near " + show(problem.means[0]) +
            ". Subtract an offset from the response or, if the fit is exact, give the noise.");
  }
}

double residualSpread(const StandardRegression& problem, const LeastSquares& fit, Notes& notes) {
  const std::vector<double> residuals = problem.residuals(fit.theta);
  const double spread = std::sqrt(dot(residuals, residuals.data()) / fit.spareRows);
  checkSpread(problem, spread);
  if (missesPartOfFit(problem, residuals)) {
    notes.push_back(
        {NoteKind::Estimate,
         "A feature repeats others to six digits or more, so the fit cannot use the difference, "
         "and the estimated noise may be too high. Centre a column before you take its powers."});
  }
  return spread;
}

double robustNoise(StandardRegression problem, const LeastSquares& fit, double spread, Notes& notes,
                   const Progress& progress) {
  problem.setNoise(spread);
  std::vector<double> sizes = problem.residuals(regressionMode(problem, progress));
  for (double& size : sizes) size = spread * std::abs(size);
  std::sort(sizes.begin(), sizes.end());
  const ResidualSizes expected = *problem.loss.info.residualSizes;
  const double noise = sizeOf(sizes) / fit.spareRows / expected.mean;
  // A robust fit passes through as many rows as its rank, so those are left out of the median.
  const double typical = sizes[(sizes.size() + fit.rank) / 2] / expected.median;
  // Under Laplace noise, the largest of n residuals is about log n times the noise.
  const bool hasOutlier = sizes.back() > (std::log(sizes.size()) + 8) * noise;
  if (noise > (hasOutlier ? 1.3 : 3) * typical) {
    notes.push_back({NoteKind::Estimate,
                     "A few outliers raise the estimated noise to " + show(noise) +
                         ", which widens every interval. The other rows suggest a noise of " +
                         show(typical) + "."});
  }
  return noise;
}

}  // namespace langevin::detail
