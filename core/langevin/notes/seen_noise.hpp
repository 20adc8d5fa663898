#pragma once

#include <optional>
#include <span>

#include "langevin/image_model.hpp"
#include "langevin/losses/loss.hpp"
#include "langevin/notes/notes.hpp"
#include "langevin/operators/linear_operator.hpp"
#include "langevin/priors/prior.hpp"

// The noise that an observation shows by itself, before anything is sampled. `planes` holds it
// channel after channel.
namespace langevin::detail {

struct SeenNoise {
  /// If the noise is shared, this is its level at the scale at which it is strongest. Independent
  /// noise of that level is no weaker than it at any scale.
  double noise = 0;
  bool isIndependent = true;
  /// Whether it has the even spectrum of noise. If not, fine texture may have raised the estimate.
  bool isCertain = false;
};

/// Whether neighbouring observations show neighbouring parts of the picture, and each has its
/// noise.
bool looksLikeAPicture(const ImageModel& model);

/// For a model that `looksLikeAPicture`. It is empty if too little of the picture shows noise.
std::optional<SeenNoise> seenNoise(const ImageModel& model, LinearOperator& op,
                                   std::span<const float> planes);

/// A note if the noise is shared, has outliers, or is clearly larger than the model's.
std::optional<Note> noteOnNoise(const ImageModel& model, const LossInfo& loss,
                                const PriorInfo& prior, LinearOperator& op,
                                std::span<const float> planes);

}  // namespace langevin::detail
