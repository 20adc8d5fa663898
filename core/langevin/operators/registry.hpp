#pragma once

#include <memory>

#include "langevin/image_model.hpp"
#include "langevin/operators/convolution.hpp"
#include "langevin/operators/downsample.hpp"
#include "langevin/operators/fourier_mask.hpp"
#include "langevin/operators/gaussian_blur.hpp"
#include "langevin/operators/mask.hpp"
#include "langevin/operators/radon.hpp"
#include "langevin/operators/sparse_matrix.hpp"
#include "langevin/support/type_list.hpp"

namespace langevin::detail {

/// What `ImageModel::operators` can hold. A new one is registered here and in `ImageOperator`.
using Operators = TypeList<Convolution, Mask, Downsample, FourierMask, SparseMatrix, Radon>;

/// The A of a model, for unknown pictures of this shape.
std::unique_ptr<LinearOperator> operatorOf(const ImageModel& model, Shape input);

/// The shape of the unknown picture behind an observation.
Shape unknownShape(const ImageModel& model, Shape observed);

/// The model's A as messages name it. Empty for the identity.
std::string describeOperator(const ImageModel& model);

}  // namespace langevin::detail
