#include "langevin/estimates/scale_start.hpp"

#include "langevin/estimates/ridge_fit.hpp"
#include "langevin/moves/scale_draws.hpp"

namespace langevin::detail {
namespace {

/// Whether the log densities, going away from their peak, fall into a deep valley and then come
/// back to near the peak's height.
bool risesAgain(auto peak, auto end) {
  double valley = *peak;
  return std::any_of(peak, end, [&](double height) {
    valley = std::min(valley, height);
    return height > *peak - 4 && height > valley + 6;
  });
}

}  // namespace

double startingLambda(const StandardRegression& problem, std::span<const double> unpenalised,
                      bool isNoiseKnown, Notes& notes, const Progress& progress) {
  const auto features = static_cast<double>(unpenalised.size() - 1);
  // The data alone pin a coefficient to about 1/resolution.
  const double resolution = std::sqrt(static_cast<double>(problem.y.size()));
  const double highest = 2 * resolution;
  const double lowest = features / (8 * sizeOf(unpenalised.subspan(1)) + features / resolution);
  std::vector<double> heights;
  for (double lambda = highest; lambda > lowest; lambda /= 2) {
    report(progress, std::log(highest / lambda) / std::log(highest / lowest));
    const RidgeFit fit(problem, lambda);
    if (!fit.isUnique() && !heights.empty()) break;
    heights.push_back(fit.logEvidence(isNoiseKnown) + logPriorOfLambda(lambda, problem.y.size()));
  }
  const auto peak = std::max_element(heights.begin(), heights.end());
  if (risesAgain(peak, heights.end()) ||
      risesAgain(std::make_reverse_iterator(peak + 1), heights.rend())) {
    notes.push_back({NoteKind::Estimate,
                     "Two very different weights explain the data about equally well, and the "
                     "chains may sample only one of them. Nearly collinear features cause this, so "
                     "centre a column before you take its powers."});
  }
  return std::ldexp(highest, -static_cast<int>(peak - heights.begin()));
}

}  // namespace langevin::detail
