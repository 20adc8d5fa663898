#pragma once

// xtensor 0.26 moved its headers into folders.
#if __has_include(<xtensor/containers/xtensor.hpp>)
#include <xtensor/containers/xtensor.hpp>
#else
#include <xtensor/xtensor.hpp>
#endif

namespace langevin {

/// Grey values, indexed (row, column). 0 is black and 1 is white; values beyond are kept.
using Picture = xt::xtensor<float, 2, xt::layout_type::row_major, std::allocator<float>>;
/// Indexed (row, column, channel), with the three channels red, green and blue.
using ColourPicture = xt::xtensor<float, 3, xt::layout_type::row_major, std::allocator<float>>;

}  // namespace langevin
