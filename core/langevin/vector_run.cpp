#include "langevin/vector_run.hpp"

#include <stdexcept>

#include "langevin/notes/convergence.hpp"
#include "langevin/runs/engine.hpp"
#include "langevin/runs/kept_draws.hpp"

namespace langevin {
namespace {

Note divergenceNote(std::int64_t count, std::int64_t paths, bool hasStep) {
  return {
      NoteKind::Divergent,
      std::to_string(count) + " of " + std::to_string(paths) +
          " paths diverged after the burn-in, so the chains may miss a region where the target is "
          "narrow. Try " +
          (hasStep ? "a smaller step, or " : "") +
          "another parametrisation, such as a non-centred one for a hierarchical model."};
}

}  // namespace

VectorRun::VectorRun(std::unique_ptr<detail::Engine> engine, std::int64_t burnIn,
                     std::vector<std::string> names, std::optional<std::size_t> reported)
    : Run(std::move(engine)),
      kept_(std::make_unique<detail::KeptDraws>(Run::engine().chains(), burnIn)),
      names_(std::move(names)),
      reported_(reported.value_or(Run::engine().chains().dimension())) {}

VectorRun::VectorRun(VectorRun&&) noexcept = default;
VectorRun& VectorRun::operator=(VectorRun&&) noexcept = default;
VectorRun::~VectorRun() = default;

void VectorRun::afterIteration() {
  if (iteration() <= kept_->burnIn()) divergencesInBurnIn_ = engine().divergences();
  if (iteration() != kept_->next()) return;
  // Thinned draws are less correlated, so slow mixing must be noticed before each thinning.
  if (kept_->count() == kept_->capacity() && divergences() > 0 && !hasMixedSlowly_)
    hasMixedSlowly_ = convergence().mixesSlowly;
  kept_->add(engine().chains());
}

std::int64_t VectorRun::divergences() const {
  return engine().divergences() - divergencesInBurnIn_;
}

std::vector<detail::Draws> VectorRun::draws() const { return firstDraws(kept_->count()); }

std::vector<detail::Draws> VectorRun::firstDraws(std::size_t count) const {
  const std::size_t chains = engine().chains().count();
  std::vector<double> point(reported_);
  std::vector all(point.size(), detail::Draws(chains, std::vector<double>(count)));
  for (std::size_t draw = 0; draw < count; ++draw) {
    for (std::size_t chain = 0; chain < chains; ++chain) {
      std::copy_n(kept_->at(draw, chain), point.size(), point.begin());
      toOwnUnits(point);
      for (std::size_t i = 0; i < point.size(); ++i) all[i][chain][draw] = point[i];
    }
  }
  return all;
}

void VectorRun::checkHasDraws(const std::string& wanted) const {
  if (kept_->count() > 0) return;
  throw std::logic_error("There is no " + wanted + " during the burn-in: the run is at iteration " +
                         std::to_string(iteration()) + " and burnIn is " +
                         std::to_string(kept_->burnIn()) + ".");
}

std::vector<Summary> VectorRun::summary() const {
  checkHasDraws("summary");
  std::vector<Summary> rows;
  for (const detail::Draws& chains : draws()) rows.push_back(summarise(chains));
  for (std::size_t i = 0; i < names_.size(); ++i) rows[i].name = names_[i];
  return rows;
}

void VectorRun::addOwnNotes(std::vector<Note>& notes) const {
  engine().noteShortBurnIn(kept_->burnIn(), notes);
  const bool isStuck = detail::isStuck(notes);
  // "auto" draws some steps too long on purpose, and those blow up on any light-tailed target. So
  // its divergences count against it only together with slow mixing.
  const bool hasStep = engine().tuningLength() == 0;
  if (divergences() > 0 && (hasStep || isStuck || hasMixedSlowly_ || convergence().mixesSlowly)) {
    const auto chains = static_cast<std::int64_t>(engine().chains().count());
    // The note that a run is stuck stays the last.
    notes.insert(notes.end() - (isStuck ? 1 : 0),
                 divergenceNote(divergences(), chains * (iteration() - kept_->burnIn()), hasStep));
  }
  if (!isStuck && convergence().note) notes.push_back(*convergence().note);
}

const detail::Convergence& VectorRun::convergence() const {
  const std::size_t count = detail::drawsToJudge(kept_->count());
  // After a thinning, the same count means other draws, so the cache is keyed by the iteration too.
  if (judgedCount_ != count || judgedAt_ != kept_->iterationOf(count)) {
    convergence_ = std::make_unique<detail::Convergence>(
        detail::judgeDraws(firstDraws(count), kept_->capacity(), names_));
    judgedCount_ = count;
    judgedAt_ = kept_->iterationOf(count);
  }
  return *convergence_;
}

}  // namespace langevin
