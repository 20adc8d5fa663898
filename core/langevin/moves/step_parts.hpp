#pragma once

#include <optional>
#include <span>
#include <string>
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
    /// Its label, such as "drift", "noise", "prox", "pull" (the drift of G alone) or "leap". In a
    /// typed rule, the name of a point.
    std::string kind;
    Point from;
    Point end;
    /// It is drawn from the chain's place, and the next part starts from that place again.
    bool isVector = false;
  };
  struct Verdict {
    /// The Metropolis–Hastings ratio.
    double ratio = 0;
    bool accepted = false;
  };
  /// One temperature's move in parallel tempering.
  struct Rung {
    double temperature = 1;
    Point from;
    Point end;
    /// It has then swapped points with the next colder one.
    bool hasSwapped = false;
  };

  explicit StepParts(bool isWanted = false) : isWanted_(isWanted) {}

  void begin(ConstBatch x) {
    if (!isWanted_) return;
    dimension_ = x.dimension();
    start_ = place_ = pointOf(asSum(x).terms);
    parts_.clear();
    rungs_.clear();
    verdict_.reset();
  }

  void note(std::string_view kind, const Summand auto& end) {
    if (isWanted_) add(kind, asSum(end).terms);
  }

  void noteVector(std::string_view kind, const Summand auto& vector) {
    if (isWanted_) addVector(kind, asSum(vector).terms);
  }
  /// The next part starts here.
  void jumpTo(ConstBatch place) {
    if (isWanted_) place_ = pointOf(asSum(place).terms);
  }
  /// A part without length.
  void noteMark(std::string_view kind, ConstBatch place) {
    jumpTo(place);
    note(kind, place);
  }
  void rename(std::string_view kind, std::string_view newKind);

  void noteRung(double temperature, ConstBatch from, ConstBatch end);
  void noteSwap(std::size_t rung) {
    if (isWanted_) rungs_[rung].hasSwapped = true;
  }

  /// `cost` is −log of the Metropolis–Hastings ratio.
  void noteVerdict(double cost, bool accepted);

  [[nodiscard]] bool isWanted() const { return isWanted_; }
  [[nodiscard]] const Point& start() const { return start_; }
  /// The last one ends at the new point, or at the proposal if there is a verdict.
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] const std::vector<Rung>& rungs() const { return rungs_; }
  [[nodiscard]] const std::optional<Verdict>& verdict() const { return verdict_; }

 private:
  [[nodiscard]] Point pointOf(std::span<const Term> terms) const;
  void add(std::string_view kind, std::span<const Term> terms);
  void addVector(std::string_view kind, std::span<const Term> terms);

  bool isWanted_;
  std::size_t dimension_ = 2;
  Point start_{};
  Point place_{};
  std::vector<Part> parts_;
  std::vector<Rung> rungs_;
  std::optional<Verdict> verdict_;
};

}  // namespace langevin::detail
