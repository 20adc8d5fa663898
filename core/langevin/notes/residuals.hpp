#pragma once

#include <optional>
#include <span>

#include "langevin/losses/loss.hpp"
#include "langevin/note.hpp"
#include "langevin/operators/linear_operator.hpp"

namespace langevin::detail {

/// If the model is true, the residuals y − Ax of a posterior sample x have the law of the noise.
/// This gives a note if they are clearly larger, in all places or in a few.
std::optional<Note> noteOnResiduals(const Loss& loss, LinearOperator& op, ConstBatch x,
                                    std::span<const float> y, double noise);

}  // namespace langevin::detail
