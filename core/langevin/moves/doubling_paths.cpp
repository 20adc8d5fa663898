#include "langevin/moves/doubling_paths.hpp"

#include <algorithm>
#include <cmath>
#include <string>

namespace langevin::detail {
namespace {

/// A path whose energy has risen by this much has diverged. Stan has the same limit.
constexpr double divergentEnergy = 1000;

/// ⟨to − from, velocity⟩ for one chain.
double progressOf(ConstBatch from, ConstBatch to, ConstBatch velocity, std::size_t chain) {
  double total = 0;
  for (std::size_t i = 0; i < from.dimension(); ++i) {
    const double gap = to.coordinate(i)[chain] - from.coordinate(i)[chain];
    total += gap * velocity.coordinate(i)[chain];
  }
  return total;
}

}  // namespace

double DoublingPaths::Weights::add(const Weights& other) {
  const double ratio = std::exp(-std::abs(leastEnergy - other.leastEnergy));
  const bool isOtherLarger = other.leastEnergy < leastEnergy;
  const double added = other.relativeSum * (isOtherLarger ? 1 : ratio);
  relativeSum = relativeSum * (isOtherLarger ? ratio : 1) + added;
  leastEnergy = std::min(leastEnergy, other.leastEnergy);
  return added / relativeSum;
}

void DoublingPaths::begin(const Dynamics& dynamics, ConstBatch x, Batch chosen,
                          RandomStream& random, StepParts& parts) {
  auto& [front, back] = ends_;
  const Batch velocity = front.velocity.like(x);
  assign(velocity, random.normalsLike(x));
  assign(back.velocity.like(x), -1 * velocity);
  dynamics.subgradient(x, front.slope.like(x));
  assign(back.slope.like(x), front.slope.like(x));
  for (const Batch copy : {chosen, front.point.like(x), back.point.like(x)}) assign(copy, x);
  // The arrow shows where three leaps would lead without any force.
  parts.noteVector("momentum", 3 * dynamics.step * velocity);

  energies_.assign(x.chains(), 0);
  addInnerProducts(velocity, velocity, energies_);
  growing_.clear();
  for (std::size_t chain = 0; chain < x.chains(); ++chain)
    growing_.push_back({chain, energies_[chain] / 2});
}

void DoublingPaths::extend(const Dynamics& dynamics, std::size_t leaps, ConstBatch x, Batch chosen,
                           RandomStream& random, StepParts& parts) {
  const Batch origins = origins_.like({x.data(), x.dimension(), growing_.size()});
  const std::vector<double> coins = random.uniforms(growing_.size());
  for (std::size_t k = 0; k < growing_.size(); ++k) {
    Path& path = growing_[k];
    path.side = coins[k] < 0.5 ? 0 : 1;
    path.ofStretch = {};
    copyChain(x, path.chain, origins, k);
    for (const auto member : {&End::point, &End::velocity, &End::slope})
      copyChain((ends_[path.side].*member).like(x), path.chain, (tip_.*member).like(origins), k);
  }

  const auto isKept = [](const Path& path) { return !path.isDiscarded; };
  const std::string kind = leaps == 1 ? "1 leap" : std::to_string(leaps) + " leaps";
  parts.jumpTo(tip_.point.like(origins));
  for (std::size_t done = 1; done <= leaps && std::any_of(growing_.begin(), growing_.end(), isKept);
       ++done) {
    leap(dynamics, origins);
    parts.note(kind, tip_.point.like(origins));
    weighTip(dynamics, origins, random);
    checkParts(done, leaps, origins);
  }
  if (!isKept(growing_[0])) parts.rename(kind, "discarded");
  join(origins, chosen, random);
}

void DoublingPaths::leap(const Dynamics& dynamics, ConstBatch shape) {
  const Batch point = tip_.point.like(shape);
  const Batch velocity = tip_.velocity.like(shape);
  const Batch slope = tip_.slope.like(shape);
  const double h = dynamics.step;
  assign(velocity, velocity - (h / 2) * slope);
  assign(point, point + h * velocity);
  // A discarded stretch only keeps the others company, at a point where U is known to be sound.
  for (std::size_t k = 0; k < growing_.size(); ++k) {
    if (growing_[k].isDiscarded) copyChain(shape, k, point, k);
  }
  dynamics.domain.reflect(point, velocity.data());
  dynamics.subgradient(point, slope);
  assign(velocity, velocity - (h / 2) * slope);
}

void DoublingPaths::weighTip(const Dynamics& dynamics, ConstBatch origins, RandomStream& random) {
  const Batch point = tip_.point.like(origins);
  const Batch velocity = tip_.velocity.like(origins);
  energies_.assign(growing_.size(), 0);
  addInnerProducts(velocity, velocity, energies_);
  for (double& energy : energies_) energy /= 2;
  dynamics.addChange(origins, point, energies_);

  const std::vector<double> draws = random.uniforms(growing_.size());
  for (std::size_t k = 0; k < growing_.size(); ++k) {
    Path& path = growing_[k];
    if (path.isDiscarded) continue;
    const double energy = energies_[k] - path.firstKineticEnergy;
    ++points_;
    if (std::isfinite(energy) && energy < divergentEnergy) {
      chances_ += energy > 0 ? std::exp(-energy) : 1;
      if (draws[k] < path.ofStretch.add({energy, 1}))
        copyChain(point, k, candidates_.like(origins), k);
    } else {
      path.isDiscarded = true;
      // An infinite energy only means that the path has left the support.
      divergences_ += std::isfinite(energy) ? 1 : 0;
    }
  }
}

void DoublingPaths::checkParts(std::size_t done, std::size_t leaps, ConstBatch shape) {
  const Batch point = tip_.point.like(shape);
  const Batch velocity = tip_.velocity.like(shape);
  for (std::size_t level = 0, size = 2; size <= leaps; ++level, size *= 2) {
    if (firsts_.size() == level) firsts_.emplace_back();
    const Batch firstPoint = firsts_[level].point.like(shape);
    const Batch firstVelocity = firsts_[level].velocity.like(shape);
    if (done % size == 1) {
      assign(firstPoint, point);
      assign(firstVelocity, velocity);
    }
    for (std::size_t k = 0; done % size == 0 && k < growing_.size(); ++k) {
      growing_[k].isDiscarded |= progressOf(firstPoint, point, firstVelocity, k) < 0 ||
                                 progressOf(firstPoint, point, velocity, k) < 0;
    }
  }
}

void DoublingPaths::join(ConstBatch shape, Batch chosen, RandomStream& random) {
  const std::vector<double> draws = random.uniforms(growing_.size());
  const auto isLeaving = [&](End& from, End& to, std::size_t chain) {
    return progressOf(from.point.like(chosen), to.point.like(chosen), to.velocity.like(chosen),
                      chain) >= 0;
  };
  std::size_t kept = 0;
  for (std::size_t k = 0; k < shape.chains(); ++k) {
    Path path = growing_[k];
    if (path.isDiscarded) continue;
    // The stretch wins with the probability min(1, its weight over the old path's), which favours
    // points far from the start.
    const double share = path.weights.add(path.ofStretch);
    if (draws[k] * (1 - share) < share) copyChain(candidates_.like(shape), k, chosen, path.chain);
    for (const auto member : {&End::point, &End::velocity, &End::slope})
      copyChain((tip_.*member).like(shape), k, (ends_[path.side].*member).like(chosen), path.chain);
    if (isLeaving(ends_[0], ends_[1], path.chain) && isLeaving(ends_[1], ends_[0], path.chain))
      growing_[kept++] = path;
  }
  growing_.resize(kept);
}

}  // namespace langevin::detail
