#include "langevin/estimates/region_average.hpp"

#include <algorithm>
#include <stdexcept>

#include "langevin/support/checks.hpp"

namespace langevin::detail {

namespace {

constexpr std::size_t regionChains = 2;
constexpr std::int64_t sweepsPerDraw = 3;
constexpr std::size_t drawsPerReview = 200;
constexpr std::size_t mostRegionDraws = 30'000;

/// The frame is half as thick as the region's shorter side, as far as the picture reaches.
Region withFrame(Region region, Shape shape) {
  const std::int64_t margin = std::max<std::int64_t>(std::min(region.width, region.height) / 2, 2);
  const std::int64_t left = std::max<std::int64_t>(region.left - margin, 0);
  const std::int64_t top = std::max<std::int64_t>(region.top - margin, 0);
  const auto endOf = [&](std::int64_t end, std::size_t length) {
    return std::min(end + margin, static_cast<std::int64_t>(length));
  };
  return {left, top, endOf(region.left + region.width, shape.width) - left,
          endOf(region.top + region.height, shape.height) - top};
}

/// The first third is the burn-in.
Summary summariseLater(Draws chains) {
  for (auto& chain : chains) chain.erase(chain.begin(), chain.begin() + std::ssize(chain) / 3);
  return summarise(chains);
}

bool isTrusted(const Summary& summary) {
  return summary.rhat.value_or(2) < 1.02 && std::min(summary.essBulk, summary.essTail) >= 400;
}

}  // namespace

RegionAverage::RegionAverage(PictureView observed, const ImageModel& model, Region region,
                             std::uint64_t seed)
    : region_(region),
      averages_(observed.channels(), Draws(regionChains)),
      contrasts_(averages_),
      results_(averages_.size()) {
  for (std::int64_t chain = 0; chain < std::int64_t{regionChains}; ++chain)
    runs_.emplace_back(observed, model, Sampler{"auto"}, ImageOptions{maxIterations, seed},
                       ChainRole{.index = chain, .startsApart = true});
  outer_ = withFrame(region, shapeOf(runs_[0]));
}

void RegionAverage::record(std::size_t chain) {
  const auto inner = static_cast<double>(region_.width * region_.height);
  const auto outer = static_cast<double>(outer_.width * outer_.height);
  for (std::size_t channel = 0; channel < averages_.size(); ++channel) {
    const double inside = averageOver(runs_[chain], region_, channel);
    averages_[channel][chain].push_back(inside);
    if (outer == inner) continue;
    const double framed = averageOver(runs_[chain], outer_, channel);
    contrasts_[channel][chain].push_back((inside - framed) * outer / (outer - inner));
  }
}

bool RegionAverage::review() {
  bool areTrusted = true;
  for (std::size_t channel = 0; channel < results_.size(); ++channel) {
    auto& [average, contrast] = results_[channel];
    average = summariseLater(averages_[channel]);
    if (!contrasts_[channel][0].empty()) contrast = summariseLater(contrasts_[channel]);
    areTrusted = areTrusted && isTrusted(average) && (!contrast || isTrusted(*contrast));
  }
  if (areTrusted || averages_[0][0].size() < mostRegionDraws) return areTrusted;
  throw std::runtime_error("The chains did not come to agree on this region's average.");
}

bool RegionAverage::advance() {
  for (std::size_t chain = 0; chain < regionChains; ++chain) {
    runs_[chain].advance(sweepsPerDraw);
    record(chain);
  }
  return averages_[0][0].size() % drawsPerReview == 0 && review();
}

}  // namespace langevin::detail
