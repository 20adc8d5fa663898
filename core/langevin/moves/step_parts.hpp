#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "langevin/simd/arithmetic.hpp"
#include "langevin/target.hpp"

namespace langevin::detail {

/// The points through which one step leads a single chain on the plane. A scheme notes them as it
/// goes, so that the page can show the step that was really taken. For other runs it notes nothing.
class StepParts {
 public:
  struct Part {
    /// "drift", "noise", "prox", "pull" (the drift of G alone), "stage" or "leap".
    std::string_view kind;
    Point end;
  };
  struct Verdict {
    double chance = 0;
    bool accepted = false;
  };

  explicit StepParts(bool isWanted = false) : isWanted_(isWanted) {}

  void begin(ConstBatch x) {
    if (!isWanted_) return;
    start_ = pointOf(asSum(x).terms);
    parts_.clear();
    verdict_.reset();
  }

  void note(std::string_view kind, const Summand auto& end) {
    if (isWanted_) add(kind, asSum(end).terms);
  }

  /// `cost` is −log of the Metropolis–Hastings ratio.
  void noteVerdict(double cost, bool accepted);

  [[nodiscard]] bool isWanted() const { return isWanted_; }
  [[nodiscard]] const Point& start() const { return start_; }
  /// The last one ends at the new point, or at the proposal if there is a verdict.
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] const std::optional<Verdict>& verdict() const { return verdict_; }

 private:
  static Point pointOf(std::span<const Term> terms);
  void add(std::string_view kind, std::span<const Term> terms);

  bool isWanted_;
  Point start_{};
  std::vector<Part> parts_;
  std::optional<Verdict> verdict_;
};

}  // namespace langevin::detail
