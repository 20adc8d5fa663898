#include "langevin/runs/monitor.hpp"

#include <algorithm>
#include <cmath>

#include "langevin/support/checks.hpp"

namespace langevin::detail {
namespace {

constexpr std::size_t mostTraces = 256;
constexpr std::size_t mostTimes = 256;
constexpr std::size_t timesPerReview = 8;
/// Shorter runs are not judged: they could not have mixed, whatever their settings.
constexpr std::int64_t fewestToMix = 200;

std::string percentOf(double share) { return show(std::round(100 * share)) + "%"; }

}  // namespace

Monitor::Monitor(const Chains& chains, std::optional<std::int64_t> burnIn, double convexity,
                 bool hasStep)
    : burnIn_(burnIn),
      convexity_(convexity),
      hasStep_(hasStep),
      chains_(std::min(chains.count(), std::max<std::size_t>(mostTraces / chains.dimension(), 4))),
      coordinates_(std::min(chains.dimension(), mostTraces / chains_)) {
  // The coordinates are cut into equal ranges, and one of each range is watched. Its place in the
  // range varies, so that in a picture the watched pixels do not line up in a column.
  const std::size_t stretch = chains.dimension() / coordinates_.size();
  for (std::size_t i = 0; i < coordinates_.size(); ++i) {
    coordinates_[i] =
        static_cast<std::size_t>(std::uint64_t{i} * chains.dimension() / coordinates_.size()) +
        i * i % stretch;
  }
  values_.reserve(mostTimes * chains_ * coordinates_.size());
  accepted_.reserve(mostTimes);
  // Rounding disturbs the largest coordinate most, so that one is always watched.
  std::size_t largest = 0;
  for (std::size_t i = 0; i < chains.dimension(); ++i) {
    if (std::abs(chains.at(0, i)) > std::abs(chains.at(0, largest))) largest = i;
  }
  magnitude_ = std::abs(chains.at(0, largest));
  if (std::count(coordinates_.begin(), coordinates_.end(), largest) == 0)
    coordinates_.back() = largest;
}

std::int64_t Monitor::iterationAt(std::size_t time) const {
  return first_ + static_cast<std::int64_t>(time) * stride_;
}

std::int64_t Monitor::next() const {
  const std::int64_t due = iterationAt(accepted_.size());
  return burnIn_ > first_ ? std::min(due, *burnIn_) : due;
}

void Monitor::record(const Chains& chains, std::optional<double> acceptance) {
  const std::int64_t iteration = next();
  if (iteration == burnIn_ && iteration > 0) {
    review();
    first_ = iteration;
    stride_ = 1;
    values_.clear();
    accepted_.clear();
  }
  const std::size_t width = chains_ * coordinates_.size();
  if (accepted_.size() == mostTimes) {
    for (std::size_t time = 1; time < mostTimes / 2; ++time) {
      std::copy_n(&values_[2 * time * width], width, &values_[time * width]);
      accepted_[time] = accepted_[2 * time];
    }
    values_.resize(mostTimes / 2 * width);
    accepted_.resize(mostTimes / 2);
    stride_ *= 2;
  }
  for (std::size_t chain = 0; chain < chains_; ++chain) {
    for (const std::size_t i : coordinates_) values_.push_back(chains.at(chain, i));
  }
  accepted_.push_back(acceptance.value_or(std::nan("")) * static_cast<double>(iteration));
}

void Monitor::review() {
  const std::size_t last = (accepted_.size() - 1) / timesPerReview * timesPerReview;
  if (last < 2 * timesPerReview || iterationAt(last) == reviewedAt_) return;
  reviewedAt_ = iterationAt(last);
  const Traces traces{
      {values_.data(), (last + 1) * chains_ * coordinates_.size()}, chains_, coordinates_.size()};
  magnitude_ = steadyMagnitude(traces.from(last / 2));
  trouble_ = stallIn(traces);
  if (!trouble_) trouble_ = faultOfLaw(traces);
}

std::optional<Note> Monitor::stallIn(const Traces& traces) const {
  const std::size_t last = traces.times() - 1;
  if (std::isnan(accepted_[last])) return std::nullopt;
  const auto length = static_cast<double>(iterationAt(last) - iterationAt(last / 2));
  // Over a short stretch, a healthy chain can be unlucky.
  if (length < 48 && accepted_[last] > 0) return std::nullopt;
  const auto stalled = [&](const std::string& how) {
    return Note{NoteKind::Stalled, "The run has stalled: " + how +
                                       ", so its mean and spread cannot be trusted." +
                                       advice(" Try a smaller step.")};
  };
  if ((accepted_[last] - accepted_[last / 2]) / length < 0.01) {
    return stalled("it has all but stopped accepting proposals");
  }
  const double resting = shareAtRest(traces.from(last / 2));
  if (resting < 0.05) return std::nullopt;
  return stalled("about " + percentOf(resting) + " of its chains have stopped accepting proposals");
}

std::optional<Note> Monitor::faultOfLaw(const Traces& traces) const {
  const std::size_t last = traces.times() - 1;
  if (burnIn_ > first_ || iterationAt(last) - first_ < fewestToMix) return std::nullopt;
  const Traces judged = traces.from(burnIn_ ? 0 : last / 2);
  if (showsNoMixing(judged)) {
    return Note{NoteKind::Unmixed,
                "The run has not mixed yet: it has not settled into its target, so its mean and "
                "spread cannot be trusted. Run it for longer, or try another" +
                    advice(" step or") + " scheme."};
  }
  // No variance of an m-strongly convex target exceeds 1/m (Brascamp and Lieb).
  if (convexity_ * averageVariance(judged) < 3) return std::nullopt;
  return Note{NoteKind::Overdispersed,
              "The run has spread too far: its variance is over three times what its target can "
              "have, so its mean and spread cannot be trusted." +
                  advice(" Try a smaller step.")};
}

}  // namespace langevin::detail
