#include "langevin/runs/starts_apart.hpp"

#include <cmath>

#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {

std::vector<float> startsApart(const Start& start, const Probe& probe) {
  const std::size_t chains = checkedChains(start);
  const std::size_t dimension = start.point.size();
  const ConstBatch middle = asBatch(start.point);
  std::vector<float> points(chains * dimension);
  Buffer first(dimension);
  Buffer slope(dimension);
  Buffer offset(dimension);
  if (!probe(middle, asBatch(first)))
    refuse("start", "a point where value() is not NaN or infinite", showPoint(start.point));
  if (chains == 1) return {};
  // A subgradient such as x/|x| fails at a kink, where no chain need ever stand.
  for (float& value : first) value = std::isnan(value) ? 0 : value;
  RandomStream random(start.seed, RandomStream::Purpose::Reference);
  for (std::size_t chain = 0; chain < chains; ++chain) {
    const Batch point(&points[chain * dimension], dimension, 1);
    assign(asBatch(offset), chain % 2 == 0 ? 2 * random.normalsLike(point) : -1 * asBatch(offset));
    double share = 1;
    for (int round = 0; round <= 40; ++round, share /= 2) {
      assign(point, middle + (round < 40 ? share : 0) * asBatch(offset));
      if (!probe(point, asBatch(slope))) continue;
      assign(asBatch(slope), asBatch(slope) - asBatch(first));
      // For a Gaussian this is the squared distance, in standard deviations.
      if (std::abs(share * innerProduct(slope, offset)) <= 16 * static_cast<double>(dimension))
        break;
    }
  }
  return points;
}

}  // namespace langevin::detail
