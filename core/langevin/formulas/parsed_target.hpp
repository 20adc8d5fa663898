#pragma once

#include "langevin/formulas/expression.hpp"
#include "langevin/target.hpp"

namespace langevin::detail {

inline constexpr std::size_t maxParameters = 20;

/// A typed target as syntax trees, in which each parameter has its value.
struct ParsedTarget {
  Expression formula;
  /// The region is where each of these is at most 0.
  std::vector<Expression> constraints{};
  std::size_t dimension = 2;

  [[nodiscard]] bool mentionsY() const;
};

/// Throws FormulaError for a mistake in a text, and refuses wrong parameters or dimensions.
ParsedTarget parseTarget(const Formula& target);

}  // namespace langevin::detail
