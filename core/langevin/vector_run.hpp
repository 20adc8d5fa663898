#pragma once

#include <span>

#include "langevin/diagnostics.hpp"
#include "langevin/run.hpp"

namespace langevin {

namespace detail {
class KeptDraws;
}

/// Chains that keep their draws. Its warnings also say when those do not agree.
class VectorRun : public Run {
 public:
  ~VectorRun() override;

  /// Indexed [coordinate][chain][draw], after the burn-in. A long run is thinned evenly, so that a
  /// chain keeps at most 8,192 draws, and all together 16 MB or two draws each.
  [[nodiscard]] std::vector<std::vector<std::vector<double>>> draws() const;
  /// One for each coordinate. Throws std::logic_error during the burn-in.
  [[nodiscard]] std::vector<Summary> summary() const;

 protected:
  VectorRun(std::unique_ptr<detail::Engine> engine, std::int64_t burnIn);
  VectorRun(VectorRun&&) noexcept;
  VectorRun& operator=(VectorRun&&) noexcept;

 private:
  /// For a run whose chains move in other coordinates than those that it reports.
  virtual void toOwnUnits(std::span<double> /*point*/) const {}
  void afterIteration() override;
  [[nodiscard]] const std::vector<std::string>& allWarnings() const override;

  std::unique_ptr<detail::KeptDraws> kept_;
  // They are found only when asked for, since that reads every draw.
  mutable std::vector<std::string> warnings_;
  mutable std::int64_t judgedAt_ = -1;
  mutable std::string verdict_;
};

}  // namespace langevin
