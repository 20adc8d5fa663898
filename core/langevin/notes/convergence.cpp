#include "langevin/notes/convergence.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <string>

#include "langevin/diagnostics.hpp"
#include "langevin/support/checks.hpp"

// The limits on R-hat and on the effective sample size are those of Vehtari et al. (2021).
namespace langevin::detail {
namespace {

constexpr double wantedForEachChain = 100;
/// With fewer draws in a chain, `diagnose` gives nothing.
constexpr std::size_t fewestToDiagnose = 12;
/// Ranking the draws is slow, so only so many coordinates are diagnosed, on about so many draws.
constexpr std::size_t mostDiagnosed = 8;
constexpr std::size_t mostRanked = 32'768;

/// The share of the variance that lies between stretches of the chains. It is about the
/// autocorrelation time over a stretch's length, and takes one pass.
double shareBetweenStretches(const Draws& chains, auto statistic) {
  const std::size_t length = std::max<std::size_t>(chains[0].size() / 16, 2);
  std::vector<double> means;
  double squares = 0;
  for (const std::vector<double>& chain : chains) {
    for (std::size_t first = 0; first + length <= chain.size(); first += length) {
      double sum = 0;
      for (std::size_t draw = first; draw < first + length; ++draw) {
        const double value = statistic(chain[draw]);
        sum += value;
        squares += value * value;
      }
      means.push_back(sum / static_cast<double>(length));
    }
  }
  const double mean = meanOf(means);
  const double variance = squares / static_cast<double>(means.size() * length) - mean * mean;
  return variance > 0 ? varianceOf(means) / variance : 1;
}

/// How slowly a coordinate mixes, in its location or in its scale.
double slownessOf(const Draws& chains) {
  double middle = 0;
  for (const auto& chain : chains) middle += meanOf(chain) / static_cast<double>(chains.size());
  return std::max(shareBetweenStretches(chains, [=](double x) { return x - middle; }),
                  shareBetweenStretches(chains, [=](double x) { return std::abs(x - middle); }));
}

std::vector<std::size_t> slowestOf(const std::vector<Draws>& coordinates) {
  std::vector<double> slowness(coordinates.size());
  std::transform(coordinates.begin(), coordinates.end(), slowness.begin(), slownessOf);
  std::vector<std::size_t> slowest;
  while (slowest.size() < std::min(mostDiagnosed, coordinates.size())) {
    const auto next = std::max_element(slowness.begin(), slowness.end());
    slowest.push_back(static_cast<std::size_t>(next - slowness.begin()));
    *next = -1;
  }
  return slowest;
}

/// The worst value of a diagnostic, and the coordinate that has it.
struct Worst {
  double value = 0;
  std::string name{};
};

struct WorstDiagnosis {
  Worst rhat{1};
  /// The lesser of the bulk and the tail effective sample size, per chain.
  Worst effectiveDraws{HUGE_VAL};
};

WorstDiagnosis diagnoseSlowest(const std::vector<Draws>& coordinates,
                               const std::vector<std::string>& names) {
  const std::size_t chains = std::min(
      coordinates[0].size(), std::max<std::size_t>(mostRanked / coordinates[0][0].size(), 8));
  WorstDiagnosis worst;
  for (const std::size_t i : slowestOf(coordinates)) {
    const auto first = coordinates[i].begin();
    const Diagnosis found = diagnose({first, first + static_cast<std::ptrdiff_t>(chains)});
    // An atom can make the tail ESS undefined. The bulk ESS is undefined only if no chain ever
    // moves.
    const double bulk = found.essBulk.value_or(0);
    const double size = std::min(bulk, found.essTail.value_or(bulk)) / static_cast<double>(chains);
    const double rhat = found.rhat.value_or(found.essBulk ? 1 : HUGE_VAL);
    const std::string name = names.empty() ? "coordinate " + std::to_string(i) : inQuotes(names[i]);
    if (rhat > worst.rhat.value) worst.rhat = {rhat, name};
    if (size < worst.effectiveDraws.value) worst.effectiveDraws = {size, name};
  }
  return worst;
}

Note tooShort(const std::string& evidence) {
  return {NoteKind::FewDraws,
          "The run is too short for a precise summary: " + evidence + ". Run it for longer."};
}

std::optional<Note> noteOn(const WorstDiagnosis& worst, const Draws& chains, std::size_t capacity) {
  const auto& [rhat, effectiveDraws] = worst;
  // Over few draws, chains that are right differ more by chance.
  const auto draws = static_cast<double>(chains[0].size());
  const bool canDisagree = chains.size() > 1 || draws >= 100;
  if (canDisagree && rhat.value > std::max(1.05, 1 + 15 / draws)) {
    return Note{NoteKind::Unmixed,
                "The run has not mixed yet: its chains disagree on " + rhat.name +
                    ", so its summary cannot be trusted. Run it for longer. If that does not "
                    "help, the chains may lie in different wells."};
  }
  // Thinning leaves half the capacity, and a small sample of that size must still pass.
  const double wanted =
      std::min(wantedForEachChain, std::floor(static_cast<double>(capacity) / 16));
  if (effectiveDraws.value < wanted) {
    return tooShort(effectiveDraws.name + " has about " + show(std::floor(effectiveDraws.value)) +
                    " effective draws for each chain, and should have " + show(wanted));
  }
  if (rhat.value > std::max(1.01, 1 + 10 / draws)) {
    return tooShort(rhat.name + " has an R-hat of " + show(std::ceil(1000 * rhat.value) / 1000) +
                    ", which should be below 1.01");
  }
  return std::nullopt;
}

}  // namespace

std::size_t drawsToJudge(std::size_t count) {
  constexpr std::array<std::size_t, 16> round{90, 80, 70, 60, 50, 45, 40, 35,
                                              30, 25, 20, 18, 15, 14, 12, 10};
  if (count < 10) return count;
  std::size_t unit = 1;
  while (count / unit >= 100) unit *= 10;
  return unit * *std::find_if(round.begin(), round.end(),
                              [&](std::size_t each) { return unit * each <= count; });
}

Convergence judgeDraws(const std::vector<Draws>& coordinates, std::size_t capacity,
                       const std::vector<std::string>& names) {
  const std::size_t count = coordinates[0][0].size();
  // With so small a capacity, no run would ever be long enough for a diagnosis.
  if (count == 0 || capacity < 4 * fewestToDiagnose) return {};
  if (count < fewestToDiagnose) return {tooShort("each chain has only a few draws")};
  const WorstDiagnosis worst = diagnoseSlowest(coordinates, names);
  return {noteOn(worst, coordinates[0], capacity),
          count >= 100 && 12 * worst.effectiveDraws.value < static_cast<double>(count)};
}

}  // namespace langevin::detail
