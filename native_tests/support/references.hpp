#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "langevin/image_model.hpp"
#include "langevin/picture.hpp"
#include "langevin/sampler.hpp"
#include "langevin/target.hpp"

// The cases of data/*.json.
namespace langevin::test {

struct PlaneCase {
  std::string name;
  SplitTarget target;
  /// Empty for the target's own law.
  std::optional<Sampler> sampler;
  Moments moments;
  std::vector<double> massOnKink;
  double squaredBias = 0;
};

struct ImageCase {
  std::string name;
  ImageModel model;
  /// Empty for the posterior itself.
  std::optional<Sampler> sampler;
  Picture observed;
  std::vector<double> mean;
  std::vector<double> variance;
  double rmsErrorOfMean = 0;
  double rmsErrorOfVariance = 0;
};

std::vector<PlaneCase> planeCases();
std::vector<ImageCase> imageCases();

inline std::ostream& operator<<(std::ostream& out, const PlaneCase& c) { return out << c.name; }
inline std::ostream& operator<<(std::ostream& out, const ImageCase& c) { return out << c.name; }

/// Names a parameterised test after its case.
inline constexpr auto caseName = [](const auto& test) { return test.param.name; };

/// The cases that `keep` accepts.
template <class Case, class Keep>
std::vector<Case> only(std::vector<Case> cases, Keep keep) {
  std::erase_if(cases, [&](const Case& c) { return !keep(c); });
  return cases;
}

}  // namespace langevin::test
