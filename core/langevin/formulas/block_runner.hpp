#pragma once

#include "langevin/formulas/program.hpp"
#include "langevin/simd/batch.hpp"

namespace langevin::detail {

/// Runs a program in single precision, one instruction at a time over a whole batch of points.
class BlockRunner {
 public:
  explicit BlockRunner(Program program) : program_(std::move(program)) {}

  /// `out` gets one coordinate for each output.
  void run(ConstBatch points, Batch out);

 private:
  Program program_;
  /// A row for each instruction. Constants are written once.
  Buffer registers_;
  std::size_t rowLength_ = 0;
};

}  // namespace langevin::detail
