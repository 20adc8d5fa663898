#include "langevin/estimates/hole_check.hpp"

#include <cmath>
#include <stdexcept>

#include "langevin/losses/registry.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_potential.hpp"

namespace langevin::detail {
namespace {

constexpr int holeTrials = 3;
constexpr std::int64_t holeBurnIn = 300;
constexpr std::int64_t holeDraws = 200;
constexpr std::int64_t sweepsPerHoleDraw = 3;

}  // namespace

HoleCheck::HoleCheck(PictureView observed, ImageModel model, std::uint64_t seed)
    : observed_{observed.shape, {observed.pixels.begin(), observed.pixels.end()}},
      model_(std::move(model)),
      random_(seed, RandomStream::Purpose::Observation),
      seed_(seed) {
  if (model_.blur || model_.operators.size() != 1 ||
      !std::holds_alternative<MaskOperator>(model_.operators[0])) {
    const std::string description = describeOperator(model_);
    refuse("model.operators", "one mask and nothing else, to check its holes",
           description.empty() ? "none" : description);
  }
  const ImagePotential checked(observed, model_);
  for (std::size_t pixel = 0; pixel < observed.shape.pixels(); ++pixel) {
    if (checked.data().op().hides(pixel)) holes_.push_back(pixel);
  }
  if (holes_.empty())
    refuse("model.operators[0].keep", "0 somewhere, to check its holes",
           "a mask that hides nothing");
}

void HoleCheck::beginTrial() {
  const auto [width, height] = observed_.shape;
  const std::size_t pixels = width * height;
  ImageModel model = model_;
  float* keep = std::get<MaskOperator>(model.operators[0]).keep.data();
  hidden_.clear();
  // Copies that ran into each other would make wider holes than the mask has. So after the first,
  // a copy may overlap only a little, and all together hide about a tenth of the picture.
  for (int attempt = 0; attempt < 200 && hidden_.size() < pixels / 10; ++attempt) {
    const std::vector<double> shift = random_.uniforms(2);
    const auto right = static_cast<std::size_t>(shift[0] * static_cast<double>(width));
    const auto down = static_cast<std::size_t>(shift[1] * static_cast<double>(height));
    std::vector<std::size_t> copy;
    for (const std::size_t hole : holes_) {
      const std::size_t pixel = (hole / width + down) % height * width + (hole + right) % width;
      if (keep[pixel] == 1) copy.push_back(pixel);
    }
    const double seenShare = 1 - static_cast<double>(holes_.size()) / static_cast<double>(pixels);
    const bool liesApart =
        static_cast<double>(copy.size()) >= 0.95 * seenShare * static_cast<double>(holes_.size());
    // Something must stay seen.
    if (!liesApart || holes_.size() + hidden_.size() + copy.size() >= pixels) continue;
    for (const std::size_t pixel : copy) keep[pixel] = 0;
    hidden_.insert(hidden_.end(), copy.begin(), copy.end());
  }
  if (hidden_.empty())
    throw std::runtime_error(
        "The holes cannot be checked: too little of the picture is seen to hide copies of them "
        "in.");
  const std::size_t count = hidden_.size();
  for (std::size_t i = 0; i < count * (PictureView(observed_).channels() - 1); ++i)
    hidden_.push_back(hidden_[i] + pixels);
  below_.assign(hidden_.size(), 0);
  chain_.emplace(observed_, model, Sampler{"auto"}, ImageOptions{maxIterations, seed_},
                 ChainRole{.index = trials_});
}

void HoleCheck::endTrial() {
  for (const int below : below_)
    inside_ += below >= holeDraws / 20 && below < holeDraws - holeDraws / 20 ? 1 : 0;
  tested_ += static_cast<double>(below_.size());
  chain_.reset();
  ++trials_;
}

bool HoleCheck::advance() {
  if (trials_ == holeTrials) return true;
  if (!chain_) beginTrial();
  chain_->advance(sweepsPerHoleDraw);
  if (chain_->iteration() <= holeBurnIn) return false;

  const std::size_t pixels = observed_.shape.pixels();
  const std::size_t channels = PictureView(observed_).channels();
  const Loss& loss = imageLosses()[model_.loss];
  const std::span<const float> normals = random_.normals(hidden_.size());
  for (std::size_t i = 0; i < hidden_.size(); ++i) {
    const double value = planesOf(*chain_).data()[hidden_[i]];
    const double spread =
        model_.noise / std::sqrt(loss.approximation(value / model_.noise).precision);
    const float seen = observed_.pixels[hidden_[i] % pixels * channels + hidden_[i] / pixels];
    below_[i] += value + spread * normals[i] < seen ? 1 : 0;
  }
  if (chain_->iteration() == holeBurnIn + holeDraws * sweepsPerHoleDraw) endTrial();
  return trials_ == holeTrials;
}

double HoleCheck::share() const {
  const double length = holeBurnIn + holeDraws * sweepsPerHoleDraw;
  return (trials_ + (chain_ ? static_cast<double>(chain_->iteration()) / length : 0)) / holeTrials;
}

}  // namespace langevin::detail
