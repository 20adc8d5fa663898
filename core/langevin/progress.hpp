#pragma once

#include <functional>
#include <stdexcept>

namespace langevin {

/// A long call reports to this about how much of its work is done, from 0 to 1. Returning false
/// ends the call, which then throws Cancelled.
using Progress = std::function<bool(double share)>;

class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("The call was cancelled by its progress callback.") {}
};

namespace detail {

inline void report(const Progress& progress, double share) {
  if (progress && !progress(share)) throw Cancelled();
}

/// For a stage of a call, which takes it from the share `from` to the share `to`.
inline Progress partOf(const Progress& progress, double from, double to) {
  if (!progress) return {};
  return [=](double share) { return progress(from + share * (to - from)); };
}

/// Advances a search until it is done, and returns its result.
auto finish(auto&& search, const Progress& progress = {}) {
  while (!search.advance()) report(progress, search.share());
  report(progress, 1);
  return search.result();
}

}  // namespace detail
}  // namespace langevin
