#pragma once

#include "langevin/support/picture_view.hpp"

// Common kernels and sets of frequencies, as the page offers them.
namespace langevin::detail {

/// A straight smear of `length` pixels, at `degrees` anticlockwise from the horizontal. It sums
/// to 1.
FlatPicture motionKernel(double length, double degrees);
/// A lens out of focus. It sums to 1.
FlatPicture discKernel(double radius);

enum class FrequencyPattern { Spokes, Rows, Random, Low };

/// For FourierOperator, with every mirror image marked too. It keeps the frequency 0, and as little
/// more than `share` of all as the pattern allows.
FlatPicture frequenciesOf(FrequencyPattern pattern, double share, Shape shape);

}  // namespace langevin::detail
