#include "langevin/vector_run.hpp"

#include <stdexcept>

#include "langevin/samplers/engine.hpp"
#include "langevin/samplers/kept_draws.hpp"

namespace langevin {

VectorRun::VectorRun(std::unique_ptr<detail::Engine> engine, std::int64_t burnIn)
    : Run(std::move(engine)),
      kept_(std::make_unique<detail::KeptDraws>(Run::engine().chains(), burnIn)) {}

VectorRun::VectorRun(VectorRun&&) noexcept = default;
VectorRun& VectorRun::operator=(VectorRun&&) noexcept = default;
VectorRun::~VectorRun() = default;

void VectorRun::afterIteration() {
  if (iteration() == kept_->next()) kept_->add(engine().chains());
}

std::vector<detail::Draws> VectorRun::draws() const {
  const std::size_t chains = engine().chains().count();
  std::vector<double> point(engine().chains().dimension());
  std::vector all(point.size(), detail::Draws(chains, std::vector<double>(kept_->count())));
  for (std::size_t draw = 0; draw < kept_->count(); ++draw) {
    for (std::size_t chain = 0; chain < chains; ++chain) {
      std::copy_n(kept_->at(draw, chain), point.size(), point.begin());
      toOwnUnits(point);
      for (std::size_t i = 0; i < point.size(); ++i) all[i][chain][draw] = point[i];
    }
  }
  return all;
}

std::vector<Summary> VectorRun::summary() const {
  if (kept_->count() == 0) {
    throw std::logic_error("There is no summary during the burn-in: the run is at iteration " +
                           std::to_string(iteration()) + " and burnIn is " +
                           std::to_string(kept_->burnIn()) + ".");
  }
  std::vector<Summary> rows;
  for (const detail::Draws& chains : draws()) rows.push_back(summarise(chains));
  return rows;
}

const std::vector<std::string>& VectorRun::allWarnings() const {
  detail::Warnings found = engine().warnings();
  const std::int64_t tuned = engine().tuningLength();
  if (kept_->burnIn() < tuned && iteration() >= tuned) {
    found.insert(found.begin(),
                 "The scheme tunes itself until iteration " + std::to_string(tuned) +
                     ", so the first draws are not exact. Make burnIn at least that.");
  }
  if (!detail::Monitor::findsTrouble(found)) {
    if (judgedAt_ != kept_->next()) verdict_ = detail::disagreementIn(draws());
    judgedAt_ = kept_->next();
    if (!verdict_.empty()) found.push_back(verdict_);
  }
  // Callers may hold on to the strings while nothing changes.
  if (found != warnings_) warnings_ = std::move(found);
  return warnings_;
}

}  // namespace langevin
