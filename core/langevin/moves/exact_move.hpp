#pragma once

#include <cstdint>
#include <optional>

#include "langevin/moves/step_parts.hpp"
#include "langevin/notes/rounding.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin::detail {

/// A transition that keeps its target exactly and has no settings. "auto" chooses one of them.
class ExactMove {
 public:
  virtual ~ExactMove() = default;

  virtual void step(ConstBatch x, Batch next, RandomStream& random, StepParts& parts) = 0;

  // These mean the same as a scheme's members of these names.
  virtual void endIteration() {}
  [[nodiscard]] virtual double acceptance() const = 0;
  [[nodiscard]] virtual std::int64_t tuningLength() const { return 0; }
  [[nodiscard]] virtual double moveSize() const { return 0; }
  [[nodiscard]] virtual std::optional<CoordinateMove> finestMove() const { return std::nullopt; }
  [[nodiscard]] virtual std::int64_t divergences() const { return 0; }
};

}  // namespace langevin::detail
