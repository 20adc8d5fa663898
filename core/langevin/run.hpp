#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "langevin/note.hpp"

namespace langevin {

class Run;

namespace detail {
class Engine;
const Engine& engineOf(const Run& run);
}  // namespace detail

/// What every kind of run offers. A run depends on its settings and seed alone: neither the
/// processor nor the way that `advance` is cut up changes a bit of it.
class Run {
 public:
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  virtual ~Run();

  /// Throws Diverged when a chain blows up. The run then stays at its last sound iteration.
  void advance(std::int64_t iterations);

  [[nodiscard]] std::int64_t iteration() const;
  /// The share of proposals accepted so far; empty for a scheme that rejects nothing.
  [[nodiscard]] std::optional<double> acceptance() const;
  /// Every reason to doubt the run so far. The run still goes ahead, and `advance` renews the list.
  [[nodiscard]] const std::vector<Note>& notes() const;
  /// The messages of `notes`.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 protected:
  explicit Run(std::unique_ptr<detail::Engine> engine);
  Run(Run&&) noexcept;
  Run& operator=(Run&&) noexcept;

  [[nodiscard]] const detail::Engine& engine() const { return *engine_; }
  [[nodiscard]] detail::Engine& engine() { return *engine_; }

 private:
  friend const detail::Engine& detail::engineOf(const Run& run);

  virtual void afterIteration() {}
  /// Also when it ends in an exception.
  virtual void afterAdvance() {}
  /// Adds to the engine's notes those that only this kind of run can give.
  virtual void addOwnNotes(std::vector<Note>& /*notes*/) const {}

  std::unique_ptr<detail::Engine> engine_;
  mutable std::vector<Note> notes_;
  mutable std::vector<std::string> warnings_;
};

}  // namespace langevin
