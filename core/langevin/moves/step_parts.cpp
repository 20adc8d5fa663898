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
  parts_.push_back({std::string(kind), place_, pointOf(terms)});
  place_ = parts_.back().end;
}

void StepParts::addVector(std::string_view kind, std::span<const Term> terms) {
  const Point vector = pointOf(terms);
  parts_.push_back(
      {std::string(kind), place_, {place_[0] + vector[0], place_[1] + vector[1]}, true});
}

void StepParts::rename(std::string_view kind, std::string_view newKind) {
  for (Part& part : parts_) {
    if (part.kind == kind) part.kind = newKind;
  }
}

void StepParts::noteRung(double temperature, ConstBatch from, ConstBatch end) {
  if (isWanted_)
    rungs_.push_back({temperature, pointOf(asSum(from).terms), pointOf(asSum(end).terms)});
}

void StepParts::noteVerdict(double cost, bool accepted) {
  if (isWanted_) verdict_ = {std::isnan(cost) ? 0 : std::exp(-cost), accepted};
}

}  // namespace langevin::detail
