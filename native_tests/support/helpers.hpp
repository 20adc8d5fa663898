#pragma once

#include <gmock/gmock.h>
#include <hwy/targets.h>

#include <cmath>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <ostream>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "langevin/image_model.hpp"
#include "langevin/picture.hpp"
#include "langevin/run.hpp"
#include "langevin/simd/batch.hpp"
#include "langevin/support/picture_view.hpp"
#include "langevin/target.hpp"

namespace langevin {

inline std::ostream& operator<<(std::ostream& out, NoteKind kind) { return out << nameOf(kind); }
inline std::ostream& operator<<(std::ostream& out, const Note& note) {
  return out << note.kind << ": " << note.message;
}

}  // namespace langevin

namespace langevin::test {

/// Monte Carlo checks allow this many standard errors: 7 false alarms in a million.
inline constexpr double allowedErrors = 4.5;

/// Under the sanitizers long runs are cut short. Their tolerances widen with their error.
#ifdef LANGEVIN_SANITIZE
inline constexpr std::int64_t shortening = 10;
#else
inline constexpr std::int64_t shortening = 1;
#endif

/// The mean of independent values, and its standard error.
struct Estimate {
  explicit Estimate(const std::vector<double>& values) {
    const auto count = static_cast<double>(values.size());
    mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    for (const double value : values) error += (value - mean) * (value - mean);
    error = std::sqrt(error / (count - 1) / count);
  }

  [[nodiscard]] bool agreesWith(double expected, double referenceError = 0) const {
    return std::abs(mean - expected) <= allowedErrors * std::hypot(error, referenceError);
  }

  double mean = 0;
  double error = 0;
};

inline testing::AssertionResult agrees(const Estimate& estimate, double expected,
                                       double referenceError = 0) {
  return testing::AssertionResult(estimate.agreesWith(expected, referenceError))
         << estimate.mean << " ± " << estimate.error << " against " << expected;
}

/// For the mean of ⟨x − c, ∇U(x)⟩ over independent draws. Under a Gaussian it is χ², with the
/// variance 2 for each dimension. A chain's own scatter would let a noisier chain pass more easily.
inline double virialTolerance(std::size_t dimension, double draws) {
  return allowedErrors * std::sqrt(2 * static_cast<double>(dimension) / draws);
}

inline void expectMomentsNear(const Moments& actual, const Moments& expected, double tolerance) {
  const auto near = [&](const Point& values) {
    return testing::Pointwise(testing::DoubleNear(tolerance), values);
  };
  EXPECT_THAT(actual.mean, near(expected.mean));
  EXPECT_THAT(actual.covariance[0], near(expected.covariance[0]));
  EXPECT_THAT(actual.covariance[1], near(expected.covariance[1]));
}

inline double normalCdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

/// Matches a function that throws std::invalid_argument with `words` in its message.
inline auto refusesWith(const std::string& words) {
  return testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(words));
}

/// Matches a note of this kind with `words` in its message.
inline testing::Matcher<Note> isNote(NoteKind kind, const std::string& words = "") {
  return testing::AllOf(testing::Field(&Note::kind, kind),
                        testing::Field(&Note::message, testing::HasSubstr(words)));
}

inline std::vector<Note> notesAfter(Run&& run, std::int64_t iterations) {
  run.advance(iterations);
  return run.notes();
}

/// Runs `check` on each instruction set that this processor has.
template <class Check>
void atEveryVectorWidth(Check check) {
#ifdef __EMSCRIPTEN__
  check();
#else
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    hwy::GetChosenTarget().Update(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
  hwy::GetChosenTarget().Update(hwy::SupportedTargets());
#endif
}

/// Random inputs for property tests, the same with every standard library.
class Inputs {
 public:
  explicit Inputs(unsigned seed) : bits_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(bits_()) / 4294967296.0;
  }
  std::size_t from(std::size_t low, std::size_t high) { return low + bits_() % (high - low + 1); }
  bool coin() { return bits_() % 2 == 0; }

  std::vector<float> floats(std::size_t count, double low, double high) {
    std::vector<float> values(count);
    for (float& value : values) value = static_cast<float>(between(low, high));
    return values;
  }

  Picture picture(std::size_t width, std::size_t height) {
    Picture pixels = Picture::from_shape({height, width});
    for (float& value : pixels.storage()) value = static_cast<float>(between(0, 1));
    return pixels;
  }

  /// Any kind of model, with a kernel that may be wider than a small picture.
  ImageModel model() {
    ImageModel result{between(0.03, 0.2), between(0, 30),
                      coin() ? TotalVariation::Isotropic : TotalVariation::Anisotropic};
    result.ridge = between(0, 5);
    if (coin()) {
      result.blur = Blur{static_cast<std::int64_t>(2 * from(0, 4) + 1), between(0.2, 2),
                         coin() ? Boundary::Periodic : Boundary::Reflect};
    }
    return result;
  }

 private:
  std::mt19937 bits_;
};

inline detail::Batch batchOf(std::vector<float>& values, std::size_t chains = 1) {
  return {values.data(), values.size() / chains, chains};
}

std::vector<float> pixelsOf(const auto& picture) {
  return {picture.data(), picture.data() + picture.size()};
}

}  // namespace langevin::test
