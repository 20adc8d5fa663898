#include "langevin/moves/acceptance.hpp"

#include <algorithm>

#include "langevin/simd/arithmetic.hpp"

namespace langevin::detail {

std::span<double> Acceptance::clearedCosts(std::size_t chains) {
  costs_.assign(chains, 0);
  return costs_;
}

void Acceptance::decide(double tau, Drifting from, Batch proposal, ConstBatch proposalDrift,
                        RandomStream& random, StepParts& parts) {
  // log q(Y|X) − log q(X|Y) = ⟨d(X) + d(Y), τ(d(Y) − d(X))/4 − (Y − X)/2⟩. This form avoids
  // subtracting two large squares.
  const Batch drifts = first_.like(proposal);
  const Batch move = second_.like(proposal);
  assign(drifts, from.drift + proposalDrift);
  assign(move, tau / 4 * proposalDrift - tau / 4 * from.drift - 0.5 * proposal + 0.5 * from.point);
  addInnerProducts(drifts, move, costs_);
  decide(from.point, proposal, random, parts);
}

void Acceptance::decide(ConstBatch from, Batch proposal, RandomStream& random, StepParts& parts) {
  // Listing the rejected chains needs no branch, which the processor could not predict.
  const std::span<const float> allowance = random.exponentials(costs_.size());
  rejected_.resize(costs_.size());
  std::size_t rejections = 0;
  for (std::uint32_t chain = 0; chain < costs_.size(); ++chain) {
    rejected_[rejections] = chain;
    rejections += costs_[chain] <= allowance[chain] ? 0U : 1U;  // NaN is rejected too
  }
  parts.noteVerdict(costs_[0], rejections == 0);
  proposed_ += static_cast<std::int64_t>(costs_.size());
  accepted_ += static_cast<std::int64_t>(costs_.size() - rejections);

  if (rejections == 0) return;
  if (rejections == costs_.size()) {
    std::copy_n(from.data(), proposal.size(), proposal.data());
    return;
  }
  for (std::size_t i = 0; i < proposal.dimension(); ++i) {
    for (const std::uint32_t chain : std::span<const std::uint32_t>(rejected_).first(rejections)) {
      proposal.coordinate(i)[chain] = from.coordinate(i)[chain];
    }
  }
}

std::string Acceptance::asRule(const std::string& meanFromZ) {
  return "z = mean + sqrt(2*tau)*normal()\n"
         "back = x - (" +
         meanFromZ +
         ")\n"
         "# -log of the proposal's density, from x to z and from z to x\n"
         "forward = dot(z - mean, z - mean)/(4*tau)\n"
         "reverse = dot(back, back)/(4*tau)\n"
         "x = if(uniform() < exp(U(x) - U(z) + forward - reverse), z, x)";
}

double Acceptance::rate() const {
  return proposed_ == 0 ? 0 : static_cast<double>(accepted_) / static_cast<double>(proposed_);
}

}  // namespace langevin::detail
