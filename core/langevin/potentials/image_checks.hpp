#pragma once

#include <vector>

#include "langevin/image_model.hpp"
#include "langevin/losses/loss.hpp"
#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// The observed values, channel after channel. Each value that the operator hides becomes the mean
/// of the rest of its channel, and the others must be finite.
std::vector<float> checkedPlanes(PictureView observed, const LinearOperator& op);

/// Refuses observed values and operators that the loss cannot take.
void checkLoss(const Loss& loss, const LinearOperator& op, PictureView observed);

/// Refuses a model whose posterior is improper, or which single precision cannot hold.
void checkPosterior(LinearOperator& op, const ImageModel& model);

}  // namespace langevin::detail
