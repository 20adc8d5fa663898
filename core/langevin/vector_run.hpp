#pragma once

#include <span>

#include "langevin/diagnostics.hpp"
#include "langevin/run.hpp"

namespace langevin {

namespace detail {
class KeptDraws;
struct Convergence;
}  // namespace detail

/// Chains that keep their draws. Its notes also say when those are too few, or do not agree.
class VectorRun : public Run {
 public:
  ~VectorRun() override;

  /// Indexed [coordinate][chain][draw], after the burn-in. A long run is thinned evenly, so that a
  /// chain keeps at most 8,192 draws, and all together 16 MB or two draws each.
  [[nodiscard]] std::vector<std::vector<std::vector<double>>> draws() const;
  /// One for each coordinate. Throws std::logic_error during the burn-in.
  [[nodiscard]] std::vector<Summary> summary() const;
  /// The Hamiltonian paths whose energy blew up after the burn-in. It is 0 for other schemes.
  [[nodiscard]] std::int64_t divergences() const;

 protected:
  /// It reports only the first `reported` coordinates, if that is given.
  VectorRun(std::unique_ptr<detail::Engine> engine, std::int64_t burnIn,
            std::vector<std::string> names = {}, std::optional<std::size_t> reported = {});
  VectorRun(VectorRun&&) noexcept;
  VectorRun& operator=(VectorRun&&) noexcept;

  [[nodiscard]] const detail::KeptDraws& kept() const { return *kept_; }
  /// Throws during the burn-in, and says that there is no `wanted` yet.
  void checkHasDraws(const std::string& wanted) const;

 private:
  /// For a run whose chains move in other coordinates than those that it reports.
  virtual void toOwnUnits(std::span<double> /*point*/) const {}
  void afterIteration() override;
  void addOwnNotes(std::vector<Note>& notes) const override;
  [[nodiscard]] std::vector<std::vector<std::vector<double>>> firstDraws(std::size_t count) const;
  [[nodiscard]] const detail::Convergence& convergence() const;

  std::unique_ptr<detail::KeptDraws> kept_;
  std::vector<std::string> names_;
  std::size_t reported_;
  std::int64_t divergencesInBurnIn_ = 0;
  bool hasMixedSlowly_ = false;
  // The convergence is judged only when asked for, since that reads every draw.
  mutable std::size_t judgedCount_ = 0;
  mutable std::int64_t judgedAt_ = -1;
  mutable std::unique_ptr<detail::Convergence> convergence_;
};

}  // namespace langevin
