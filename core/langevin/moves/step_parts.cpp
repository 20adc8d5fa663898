#include "langevin/moves/step_parts.hpp"

#include <algorithm>
#include <cmath>

namespace langevin::detail {

Point StepParts::pointOf(std::span<const Term> terms) const {
  Point point{};
  for (const Term& term : terms) {
    for (std::size_t i = 0; i < dimension_; ++i) point[i] += double{term.factor} * term.values[i];
  }
  return point;
}

void StepParts::add(std::string_view kind, std::span<const Term> terms) {
  place_ = pointOf(terms);
  parts_.push_back({std::string(kind), place_});
}

void StepParts::noteNamed(std::string_view name, ConstBatch value, bool isVector) {
  if (!isVector) return add(name, asSum(value).terms);
  const Point vector = pointOf(asSum(value).terms);
  parts_.push_back({std::string(name), {place_[0] + vector[0], place_[1] + vector[1]}, true});
}

void StepParts::noteVerdict(double cost, bool accepted) {
  if (isWanted_) verdict_ = {std::isnan(cost) ? 0 : std::min(std::exp(-cost), 1.0), accepted};
}

}  // namespace langevin::detail
