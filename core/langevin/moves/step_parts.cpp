#include "langevin/moves/step_parts.hpp"

#include <algorithm>
#include <cmath>

namespace langevin::detail {

Point StepParts::pointOf(std::span<const Term> terms) {
  Point point{};
  for (const Term& term : terms) {
    point[0] += double{term.factor} * term.values[0];
    point[1] += double{term.factor} * term.values[1];
  }
  return point;
}

void StepParts::add(std::string_view kind, std::span<const Term> terms) {
  parts_.push_back({kind, pointOf(terms)});
}

void StepParts::noteVerdict(double cost, bool accepted) {
  if (isWanted_) verdict_ = {std::isnan(cost) ? 0 : std::min(std::exp(-cost), 1.0), accepted};
}

}  // namespace langevin::detail
