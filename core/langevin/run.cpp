#include "langevin/run.hpp"

#include "langevin/runs/engine.hpp"
#include "langevin/support/checks.hpp"
#include "langevin/support/default_rounding.hpp"

namespace langevin {

Run::Run(std::unique_ptr<detail::Engine> engine) : engine_(std::move(engine)) {}
Run::Run(Run&&) noexcept = default;
Run& Run::operator=(Run&&) noexcept = default;
Run::~Run() = default;

void Run::advance(std::int64_t iterations) {
  detail::checkCount("iterations", iterations, 0, detail::maxIterations);
  const detail::DefaultRounding rounding;
  try {
    for (std::int64_t done = 0; done < iterations; ++done) {
      engine_->iterate();
      afterIteration();
    }
  } catch (...) {
    afterAdvance();
    throw;
  }
  afterAdvance();
  engine_->review();
}

std::int64_t Run::iteration() const { return engine_->iteration(); }
std::optional<double> Run::acceptance() const { return engine_->acceptance(); }

const std::vector<Note>& Run::notes() const {
  detail::Notes found = engine_->notes();
  addOwnNotes(found);
  // Callers may hold on to the strings while nothing changes.
  if (found == notes_) return notes_;
  notes_ = std::move(found);
  warnings_.clear();
  for (const Note& note : notes_) warnings_.push_back(note.message);
  return notes_;
}

const std::vector<std::string>& Run::warnings() const {
  static_cast<void>(notes());
  return warnings_;
}

const detail::Engine& detail::engineOf(const Run& run) { return *run.engine_; }

}  // namespace langevin
