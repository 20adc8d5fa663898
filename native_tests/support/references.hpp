#pragma once

#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "langevin/belief_propagation.hpp"
#include "langevin/diagnostics.hpp"
#include "langevin/regression_model.hpp"
#include "langevin/sampler.hpp"
#include "langevin/support/picture_view.hpp"
#include "langevin/target.hpp"
#include "langevin/transport.hpp"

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
  detail::FlatPicture observed;
  std::vector<double> mean;
  std::vector<double> variance;
  double rmsErrorOfMean = 0;
  double rmsErrorOfVariance = 0;
  // Only the inverse problems have these.
  std::map<double, std::vector<float>> quantiles{};
  std::vector<float> mostProbable{};
  std::optional<double> likeliestWeight{};
};

struct RegressionCase {
  std::vector<std::vector<double>> features;
  std::vector<double> response;
  RegressionModel model;
  std::vector<double> mean;
  std::vector<double> sd;
  std::vector<double> errorOfMean;
  std::map<std::string, std::vector<double>> quantiles;
  /// 0 if there is none.
  double likeliestWeight = 0;
  // Only the cases with sampled estimates have these.
  double medianNoise = 0;
  double medianWeight = 0;
};

struct BeliefCase {
  Picture observed;
  ImageModel model;
  BeliefOptions options;
  std::vector<float> mean;
  std::vector<float> variance;
};

struct TransportCase {
  Cloud a;
  Cloud b;
  double squared = 0;
};

struct FormulaCase {
  std::string text;
  /// Set if the formula must be refused.
  std::optional<std::string> refusalNames;
  Point at{};
  Evaluation expected{};
};

struct DiagnosisCase {
  std::string name;
  std::vector<std::vector<double>> chains;
  Diagnosis expected;
};

std::vector<FormulaCase> formulaCases();
std::vector<DiagnosisCase> diagnosisCases();
std::vector<BeliefCase> beliefCases();
std::vector<RegressionCase> regressionCases(const std::string& file = "regression.json");
std::vector<TransportCase> transportCases();
std::vector<PlaneCase> planeCases();
std::vector<ImageCase> imageCases(const std::string& file = "image.json");
inline std::vector<ImageCase> inverseCases() { return imageCases("inverse.json"); }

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
