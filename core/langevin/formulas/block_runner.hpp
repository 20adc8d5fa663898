#pragma once

#include "langevin/formulas/program.hpp"
#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// The length of a row that holds `count` values and fills whole vectors.
inline std::size_t paddedLength(std::size_t count) { return (count + 15) / 16 * 16; }

/// One operation on rows of a padded length. `out` may be either operand.
void applyToFloats(Op op, const float* first, const float* second, std::size_t count, float* out);

/// Runs a program in single precision, one instruction at a time over a whole batch of points.
class BlockRunner {
 public:
  explicit BlockRunner(Program program) : program_(std::move(program)) {}

  /// `out` gets one coordinate for each output. For points on a line, y is 0.
  void run(ConstBatch points, Batch out);

 private:
  Program program_;
  /// A row for each instruction. Constants are written once.
  Buffer registers_;
  std::size_t rowLength_ = 0;
};

}  // namespace langevin::detail
