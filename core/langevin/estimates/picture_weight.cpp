#include "langevin/estimates/picture_weight.hpp"

#include <stdexcept>

#include "langevin/support/default_rounding.hpp"

namespace langevin::detail {
namespace {

constexpr int sweepsPerRound = 4;

ImageModel withUnitWeight(ImageModel model) {
  model.weight = 1;
  return model;
}

WeightSearch searchFrom(const ImagePotential& potential, ConstBatch start) {
  if (!SweepCycle::appliesTo(potential)) {
    refuse("model.weight",
           "chosen by hand, since under " + potential.data().op().description +
               " it can be estimated only if model.loss is \"squared\"",
           "the loss " + inQuotes(potential.data().loss().info.name));
  }
  TotalVariationTerm& prior = *potential.totalVariation();
  // TV does not change when a channel is shifted, so each channel has one dimension less.
  const auto dimensions = static_cast<double>(start.size() - prior.grid().channels);
  if (dimensions == 0) refuse("observed", "larger than one pixel, to estimate a weight", "1 × 1");
  // The start can be far smoother than a sample, whose pixels differ by the noise or more.
  const DataTerm& data = potential.data();
  const double noise = data.nonQuadratic()
                           ? data.resolution()
                           : 1 / std::sqrt(magnitudeOf(data.quadratic().curvatureBound()));
  const double variation = prior.value(start) + dimensions * noise / 2;
  const auto fewest = static_cast<std::int64_t>(std::clamp(4e6 / dimensions, 64.0, 65'536.0));
  return {dimensions / variation,
          dimensions,
          {fewest, std::max<std::int64_t>(8 * fewest, 4096), maxMagnitude}};
}

}  // namespace

PictureWeight::PictureWeight(PictureView observed, const ImageModel& model, std::uint64_t seed)
    : potential_(observed, withUnitWeight(model)),
      prior_(potential_.totalVariationFor("estimating the weight")),
      x_(potential_.takeStart()),
      next_(x_.size()),
      search_(searchFrom(potential_, asBatch(x_))),
      random_(seed, RandomStream::Purpose::Reference) {}

bool PictureWeight::advance() {
  if (search_.hasSettled()) return true;
  const DefaultRounding rounding;
  prior_.setWeight(weight());
  if (weight() > 2 * fittedWeight_ || weight() < fittedWeight_ / 2) {
    fittedWeight_ = weight();
    sweeps_ = std::make_unique<SweepCycle>(potential_);
  }
  StepParts unused;
  for (int sweep = 0; sweep < sweepsPerRound; ++sweep) {
    sweeps_->step(asBatch(x_), asBatch(next_), random_, unused);
    std::swap(x_, next_);
  }
  search_.observe(prior_.value(asBatch(x_)));
  if (!search_.isDone() || search_.hasSettled()) return search_.isDone();
  throw std::runtime_error(
      "The weight cannot be estimated: the search had not settled when it ended near " +
      show(weight()) +
      ". Perhaps the data show nothing but noise, or the noise is set too high. Give a weight "
      "yourself.");
}

}  // namespace langevin::detail
