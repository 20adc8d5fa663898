#pragma once

#include <span>
#include <string>
#include <string_view>

// Pointwise is compiled with the user's flags, under which a test for NaN may be optimised away.
// These are compiled with the library's.
namespace langevin::detail {

bool holdsNaN(std::span<const double> values);
bool isFinite(std::span<const double> values);
bool isPlusInfinity(double value);

/// Says that a member of the user's potential gave a result that is not finite.
std::string describeFault(std::string_view member, std::span<const double> point,
                          std::span<const double> result);

}  // namespace langevin::detail
