#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "langevin/note.hpp"
#include "langevin/runs/chains.hpp"
#include "langevin/statistics/mixing.hpp"

namespace langevin::detail {

/// Keeps thinned traces of a few of a run's values, and tells from them whether the run has
/// stalled, has not mixed or has spread too far. Its memory is fixed, and its cost falls as the run
/// goes on.
class Monitor {
 public:
  /// Without a burn-in, the latter half of the run is judged. `convexity` is 0 if unknown.
  Monitor(const Chains& chains, std::optional<std::int64_t> burnIn, double convexity, bool hasStep);

  /// The iteration that `record` wants next.
  [[nodiscard]] std::int64_t next() const;
  void record(const Chains& chains, std::optional<double> acceptance);

  /// Updates `trouble` and `magnitude`, if enough has been recorded since the last time.
  void review();
  [[nodiscard]] const std::optional<Note>& trouble() const { return trouble_; }
  /// The size of the values at which the chains started, or have come to stay.
  [[nodiscard]] double magnitude() const { return magnitude_; }

 private:
  /// Returns this advice about the step, or nothing for a scheme without a step.
  [[nodiscard]] std::string advice(const char* words) const { return hasStep_ ? words : ""; }
  [[nodiscard]] std::int64_t iterationAt(std::size_t time) const;
  [[nodiscard]] std::optional<Note> stallIn(const Traces& traces) const;
  [[nodiscard]] std::optional<Note> faultOfLaw(const Traces& traces) const;

  std::optional<std::int64_t> burnIn_;
  double convexity_;
  bool hasStep_;
  std::size_t chains_;
  std::vector<std::size_t> coordinates_;
  /// The traces hold the iterations first, first + stride, and so on.
  std::int64_t first_ = 0;
  std::int64_t stride_ = 1;
  std::vector<float> values_;
  /// For each time, a chain's average count of accepted proposals. NaN if the scheme rejects none.
  std::vector<double> accepted_;
  std::int64_t reviewedAt_ = 0;
  std::optional<Note> trouble_;
  double magnitude_ = 0;
};

}  // namespace langevin::detail
