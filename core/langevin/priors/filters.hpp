#pragma once

#include <cstddef>
#include <vector>

namespace langevin::detail {

/// One pixel of a filter, so far to the right of and below the filter's corner.
struct Tap {
  std::size_t right = 0;
  std::size_t down = 0;
  float value = 0;
};

/// Up to four taps that sum to 0. Its response is 0 wherever a tap would leave the picture.
using Filter = std::vector<Tap>;

/// At each pixel a group gives one term of the prior. The term's size is the Euclidean length of
/// the responses, over the group's filters and over all channels.
using FilterGroup = std::vector<Filter>;

inline Filter differenceAcross() { return {{0, 0, -1}, {1, 0, 1}}; }
inline Filter differenceDown() { return {{0, 0, -1}, {0, 1, 1}}; }

}  // namespace langevin::detail
