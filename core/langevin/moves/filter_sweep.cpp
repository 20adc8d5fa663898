#include "langevin/moves/filter_sweep.hpp"

#include <cmath>
#include <numeric>
#include <set>

namespace langevin::detail {

FilterSweep::FilterSweep(const PixelModel& model, TrackedResiduals* residuals)
    : ClassSweep(model.prior.bank(), PixelTerms::groupSize),
      prior_(model.prior),
      domain_(model.domain),
      residuals_(residuals),
      extraCosts_(model),
      terms_(prior_, readingsAt(firstCell()).back().term + 1) {
  readings_.resize(classes());
  for (std::size_t cell = firstCell(); cell < firstCell() + classes(); ++cell)
    readings_[cell % classes()] = readingsAt(cell);

  const auto [width, height] = model.shape;
  Buffer planes;
  for (const Filter& filter : prior_.bank().filters()) {
    const Shape room = prior_.bank().roomOf(filter);
    for (std::size_t i = 0; i < width * height; ++i)
      planes.push_back(i % width < room.width && i / width < room.height ? 1 : 0);
  }
  scatter(planes, fits_);

  planes.resize(width * height);
  std::iota(planes.begin(), planes.end(), 0.0F);
  scatter(planes, pixels_);

  // Beside tracked residuals, the quadratic is only the ridge.
  const DataFit& fit = model.fit;
  planes.assign(planes.size(), static_cast<float>(residuals ? 2 * fit.ridge : model.curvature));
  scatter(residuals || model.curvatures.empty() ? planes : model.curvatures, curvatures_);
  Buffer linearTerm = model.quadratic.linearTerm();
  for (std::size_t i = 0; residuals && i < linearTerm.size(); ++i)
    linearTerm[i] = fit.ridge > 0 ? static_cast<float>(2 * fit.ridge * fit.y[i]) : 0;
  setLinearTerm(linearTerm);
}

std::vector<FilterSweep::Reading> FilterSweep::readingsAt(std::size_t cell) const {
  const auto distanceOf = [&](const Tap& tap) { return tap.down * stride() + tap.right; };
  const auto relative = [&](std::size_t other) {
    return static_cast<std::ptrdiff_t>(placeOf(other)) - static_cast<std::ptrdiff_t>(placeOf(cell));
  };
  std::vector<Reading> readings;
  std::size_t term = 0;
  std::size_t firstFilter = 0;
  for (const FilterGroup& group : prior_.bank().groups()) {
    // The pixel enters one term of the group for each place that it can take in the filters.
    std::set<std::size_t> distances;
    for (const Filter& filter : group) {
      for (const Tap& tap : filter) distances.insert(distanceOf(tap));
    }
    for (const std::size_t distance : distances) {
      for (std::size_t index = 0; index < group.size(); ++index) {
        Reading reading{term, firstFilter + index, relative(cell - distance)};
        for (std::size_t k = 0; k < group[index].size(); ++k) {
          const Tap& tap = group[index][k];
          reading.taps[k] = relative(cell - distance + distanceOf(tap));
          if (distanceOf(tap) == distance) reading.own = tap.value;
        }
        readings.push_back(reading);
      }
      ++term;
    }
    firstFilter += group.size();
  }
  return readings;
}

void FilterSweep::beginSweep(ConstBatch x, RandomStream& random, PixelMove move) {
  extraCosts_.beginSweep(move, random);
  if (move != PixelMove::Random) return;
  // A level shift may have come before, and rounding errors must not pile up.
  if (residuals_) residuals_->reset(x);
  // Under the log penalty a pixel on an edge can have two modes, so some moves are long. A pixel
  // near a bound has a narrower law than its approximation, so there some are short.
  constexpr std::array<float, 3> usual{2.6F, 2.6F, 5};
  constexpr std::array<float, 5> bounded{2.6F, 1.2F, 5, 2.6F, 0.4F};
  const auto turn = static_cast<std::size_t>(randomSweeps_++ % 15);
  reach_ = extraCosts_.shortening() * (domain_.isBounded() ? bounded[turn % 5] : usual[turn % 3]);
}

void FilterSweep::readTerms(Group group) {
  const FilterBank& bank = prior_.bank();
  const auto rate = static_cast<float>(prior_.weight() / prior_.alpha());
  const std::size_t place = placeOf(group.cell);
  terms_.count = group.count;
  std::size_t lastTerm = terms_.terms;
  for (const Reading& reading : readings_[group.cell % classes()]) {
    const Filter& filter = bank.filters()[reading.filter];
    for (std::size_t channel = 0; channel < bank.channels(); ++channel) {
      std::array<Term, maxTerms> taps;
      for (std::size_t k = 0; k < filter.size(); ++k)
        taps[k] = {rate * filter[k].value, valuesOf(channel) + place + reading.taps[k]};
      terms_.add({.term = reading.term,
                  .isFirstOfTerm = std::exchange(lastTerm, reading.term) != reading.term,
                  .taps = {taps.data(), filter.size()},
                  .present = &fits_[reading.filter * places() + place] + reading.corner,
                  .own = channel == group.channel ? rate * reading.own : 0});
    }
  }
}

void FilterSweep::moveGroup(Group group, RandomStream& random, PixelMove move) {
  readTerms(group);
  const std::size_t place = placeOf(group.cell);
  const float* values = valuesOf(group.channel) + place;
  const float* offsets = offsetsOf(group.channel) + place;
  const float* curvatures = &curvatures_[place];
  for (std::size_t j = 0; j < group.count; ++j) slopes_[j] = curvatures[j] * values[j] - offsets[j];
  terms_.approximate({slopes_.data(), curvatures, centres_.data(), precisions_.data()});

  const RandomStream::Proposals draws =
      move == PixelMove::Random
          ? random.proposals(group.count)
          : RandomStream::Proposals{nullptr, random.exponentials(group.count).data()};
  residuals_ ? moveInTurn(group, draws) : moveTogether(group, draws);
}

void FilterSweep::moveTogether(Group group, RandomStream::Proposals draws) {
  const std::size_t place = placeOf(group.cell);
  const float* isPixel = present() + place;
  if (draws.moves) {
    const float longest = (domain_.upper() - domain_.lower()) / 2;
    for (std::size_t j = 0; j < group.count; ++j)
      moves_[j] =
          isPixel[j] * draws.moves[j] * std::min(reach_ / std::sqrt(precisions_[j]), longest);
  } else {
    for (std::size_t j = 0; j < group.count; ++j) moves_[j] = isPixel[j] * 2 * centres_[j];
  }
  terms_.price(0, group.count, moves_.data(), costs_.data());

  const float* curvatures = &curvatures_[place];
  for (std::size_t j = 0; j < group.count; ++j)
    costs_[j] += moves_[j] * (slopes_[j] + curvatures[j] * moves_[j] / 2) - draws.allowances[j];
  float* values = valuesOf(group.channel) + place;
  const Domain domain = domain_;
  for (std::size_t j = 0; j < group.count; ++j) {
    const float moved = values[j] + moves_[j];
    const float inside = std::min(std::max(moved, domain.lower()), domain.upper());
    // Selecting without a branch lets the compiler use SIMD.
    const float taken = costs_[j] < 0 ? moved : values[j];
    values[j] = inside == moved ? taken : values[j];
  }
}

void FilterSweep::moveInTurn(Group group, RandomStream::Proposals draws) {
  const std::size_t place = placeOf(group.cell);
  float* values = valuesOf(group.channel) + place;
  const double longest = (domain_.upper() - domain_.lower()) / 2;
  for (std::size_t j = 0; j < group.count; ++j) {
    if (present()[place + j] == 0) continue;
    const TrackedResiduals::Value value{static_cast<std::size_t>(pixels_[place + j]),
                                        group.channel};
    const double slope = residuals_->slopeAt(value);
    const double precision = precisions_[j] + residuals_->curvatureAt(value);
    const double proposal = draws.moves
                                ? draws.moves[j] * std::min(reach_ / std::sqrt(precision), longest)
                                : 2 * (double{precisions_[j]} * centres_[j] - slope) / precision;
    const auto moved = static_cast<float>(values[j] + proposal);
    if (!domain_.contains(moved)) continue;
    const float move = moved - values[j];
    float cost = 0;
    terms_.price(j, 1, &move, &cost);
    cost += move * (slopes_[j] + curvatures_[place + j] * move / 2);
    if (residuals_->tryMove(value, move, slope, draws.allowances[j] - cost)) values[j] = moved;
  }
}

}  // namespace langevin::detail
