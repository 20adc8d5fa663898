#include "langevin/runs/image_chain.hpp"

#include <algorithm>
#include <limits>

#include "langevin/notes/notes.hpp"

namespace langevin::detail {
namespace {

/// With fewer samples in each chain, the estimate of the error is itself too rough to stop on.
constexpr double fewestSamples = 500;

/// Adding an iterate to the quantiles takes longer than sampling it, so they are thinned. The
/// stride is odd, so that it does not always pick the same sweep of a cycle.
std::int64_t quantileStride(const ChainPlan& plan) {
  return plan.accuracy ? 3 : std::min<std::int64_t>(plan.samples / plan.chains / 4000, 7) * 2 + 1;
}

/// From fewer values, an interval comes out too narrow.
constexpr std::int64_t fewestForInterval = 100;

ImageOptions optionsOf(const ChainPlan& plan) {
  return {plan.burnIn, plan.seed, plan.intervals ? std::vector{0.05, 0.95} : std::vector<double>{}};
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

ImageChain::ImageChain(PictureView observed, const ImageModel& model, const Sampler& sampler,
                       const ChainPlan& plan, std::int64_t index)
    // A stored figure keeps its bits under every other scheme, so only "auto" starts apart.
    : run_(observed, model, sampler, optionsOf(plan),
           {index, sampler.scheme == "auto", quantileStride(plan)}),
      burnIn_(plan.burnIn),
      last_(plan.accuracy ? std::numeric_limits<std::int64_t>::max()
                          : plan.burnIn + (plan.samples - index + plan.chains - 1) / plan.chains),
      intervalDue_(plan.intervals ? fewestForInterval * quantileStride(plan)
                                  : std::numeric_limits<std::int64_t>::max()) {}

std::int64_t ImageChain::advance(std::int64_t most) {
  const std::int64_t from = run_.iteration();
  const std::int64_t to = std::min(from + std::max<std::int64_t>(most, 0), last_);
  run_.advance(to - from);
  return to - from;
}

bool ImageChain::isStuck() const { return detail::isStuck(run_.notes()); }

std::optional<PictureSummary> ImageChain::summary() {
  if (samples() == 0) return std::nullopt;
  if (samples() >= intervalDue_) {
    interval_ = {run_.quantile(0.05).pixels, run_.quantile(0.95).pixels};
    intervalDue_ = isDone() ? samples() + 1 : std::min(samples() + samples() / 8, last_ - burnIn_);
  }
  PictureSummary summary = summaryOf(run_);
  summary.values.stuck = isStuck();
  summary.values.interval = interval_;
  return summary;
}

}  // namespace langevin::detail
