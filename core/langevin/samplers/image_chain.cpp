#include "langevin/samplers/image_chain.hpp"

#include <algorithm>
#include <limits>

#include "langevin/samplers/monitor.hpp"

namespace langevin::detail {
namespace {

/// With fewer samples in each chain, the estimate of the error is itself too rough to stop on.
constexpr double fewestSamples = 500;

std::vector<float> valuesOf(const Picture& picture) {
  return {picture.data(), picture.data() + picture.size()};
}

}  // namespace

bool ChainPlan::isMetBy(const Merged& merged) const {
  if (!accuracy) return merged.samples >= static_cast<double>(samples);
  return merged.samples >= fewestSamples * static_cast<double>(chains) && merged.errorIsSound &&
         merged.overallError <= *accuracy;
}

double ChainPlan::samplesNeeded(const Merged& merged) const {
  if (!accuracy) return static_cast<double>(samples);
  // The error falls as the root of the number of samples.
  const double excess = merged.errorIsSound ? merged.overallError / *accuracy : 0;
  return merged.samples * excess * excess;
}

ImageChain::ImageChain(const Picture& observed, const ImageModel& model, const Sampler& sampler,
                       const ChainPlan& plan, std::int64_t index)
    // The index goes above the seed's 32 bits, so no two chains of any two plans share a stream.
    : run_(observed, model, sampler,
           {plan.burnIn, plan.seed + (static_cast<std::uint64_t>(index) << 32U)}),
      burnIn_(plan.burnIn),
      last_(plan.accuracy ? std::numeric_limits<std::int64_t>::max()
                          : plan.burnIn + (plan.samples - index + plan.chains - 1) / plan.chains) {}

std::int64_t ImageChain::advance(std::int64_t most) {
  const std::int64_t from = run_.iteration();
  const std::int64_t to = std::min(from + std::max<std::int64_t>(most, 0), last_);
  while (run_.iteration() < to) {
    const std::int64_t batchEnd = burnIn_ + batches_.next();
    run_.advance(std::min(to, batchEnd) - run_.iteration());
    if (run_.iteration() == batchEnd) batches_.record(valuesOf(run_.mean()));
  }
  return to - from;
}

bool ImageChain::isStuck() const { return Monitor::findsTrouble(run_.warnings()); }

std::optional<ChainSummary> ImageChain::summary() const {
  if (batches_.count() == 0) return std::nullopt;
  return ChainSummary{static_cast<double>(run_.iteration() - burnIn_),
                      valuesOf(run_.mean()),
                      valuesOf(run_.variance()),
                      static_cast<double>(batches_.count()),
                      batches_.scatter(),
                      isStuck()};
}

}  // namespace langevin::detail
