#include "langevin/runs/picture_run.hpp"

#include <stdexcept>

#include "langevin/notes/picture_convergence.hpp"
#include "langevin/support/checks.hpp"

namespace langevin::detail {

PictureRun::PictureRun(PictureView observed, const ImageModel& model, const Sampler& sampler,
                       const ImageOptions& options)
    : PictureChain(observed, model, sampler, options) {
  checkCount("chains", options.chains, 1, 64);
  for (std::int64_t index = 1; index < options.chains; ++index)
    others_.emplace_back(observed, model, sampler, options,
                         ChainRole{.index = index, .startsApart = true});
}

void PictureRun::afterIteration() {
  PictureChain::afterIteration();
  for (PictureChain& other : others_) iterate(other);
}

void PictureRun::afterAdvance() {
  merged_.reset();
  PictureChain::afterAdvance();
  for (PictureChain& other : others_) finishAdvance(other);
}

const MergedPicture& PictureRun::merged() const {
  if (merged_) return *merged_;
  std::vector<PictureSummary> chains{summaryOf(*this)};
  // After a divergence, a chain can be one iteration behind.
  for (const PictureChain& other : others_) {
    if (samplesOf(other) > 0) chains.push_back(summaryOf(other));
  }
  return merged_.emplace(merge(std::move(chains), shapeOf(*this)));
}

const MergedPicture& PictureRun::mergedFor(const char* member) const {
  if (!others_.empty()) return merged();
  throw std::logic_error(std::string(member) + " needs two chains or more. Set the option chains.");
}

void PictureRun::addOwnNotes(std::vector<Note>& notes) const {
  PictureChain::addOwnNotes(notes);
  for (const PictureChain& other : others_) {
    for (const Note& note : other.notes()) {
      if (!includes(notes, note.kind)) notes.push_back(note);
    }
  }
  if (samplesOf(*this) == 0 || isStuck(notes)) return;
  if (const std::optional<Note> note = noteOnMixing(merged(), others_.size() + 1))
    notes.push_back(*note);
}

FlatPicture PictureRun::mean() const {
  return others_.empty() ? PictureChain::mean() : FlatPicture{shapeOf(*this), merged().mean};
}

FlatPicture PictureRun::variance() const {
  return others_.empty() ? PictureChain::variance()
                         : FlatPicture{shapeOf(*this), merged().variance};
}

FlatPicture PictureRun::quantile(double probability) const {
  if (others_.empty()) return PictureChain::quantile(probability);
  const auto summaryWithQuantile = [&](const PictureChain& chain) {
    ChainSummary summary = summaryOf(chain).values;
    summary.interval[0] = chain.quantile(probability).pixels;
    return summary;
  };
  std::vector<ChainSummary> chains{summaryWithQuantile(*this)};
  for (const PictureChain& other : others_) chains.push_back(summaryWithQuantile(other));
  return {shapeOf(*this), mergedQuantile(chains, 0, merged())};
}

FlatPicture PictureRun::rhat() const { return {shapeOf(*this), mergedFor("rhat()").rhat}; }

FlatPicture PictureRun::monteCarloError() const {
  return {shapeOf(*this), mergedFor("monteCarloError()").error};
}

}  // namespace langevin::detail
