#pragma once

#include "langevin/image_model.hpp"
#include "langevin/losses/loss.hpp"
#include "langevin/notes/notes.hpp"
#include "langevin/operators/linear_operator.hpp"
#include "langevin/priors/prior.hpp"

namespace langevin::detail {

/// A note for each way in which the data alone cast doubt on the model: values far outside the
/// bounds, a kernel that is off its centre, noise of another size or kind, a wide hole, an unseen
/// corner, a sinogram off its axis, or a last Fourier mask outside which the observation has
/// energy. The model has been checked, and `planes` holds the observation channel after channel.
Notes misfitsOf(const ImageModel& model, const LossInfo& loss, const PriorInfo& prior,
                LinearOperator& op, std::span<const float> planes);

}  // namespace langevin::detail
