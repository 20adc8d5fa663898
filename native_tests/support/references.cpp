#include "support/references.hpp"

#include <cctype>
#include <fstream>
#include <nlohmann/json.hpp>

#include "langevin/support/pictures.hpp"

namespace langevin::test {
namespace {

using Json = nlohmann::json;

Json readJson(const std::string& name) {
  return Json::parse(std::ifstream(std::string(LANGEVIN_TEST_DATA) + "/" + name));
}

std::optional<Sampler> samplerOf(const Json& entry) {
  if (!entry.contains("sampler")) return std::nullopt;
  const Json& json = entry["sampler"];
  Sampler sampler{.scheme = json["scheme"], .step = json["step"].get<double>()};
  if (json.contains("smoothing")) sampler.smoothing = json["smoothing"].get<double>();
  return sampler;
}

std::string nameOf(std::string problem, const std::optional<Sampler>& sampler) {
  problem += sampler ? " " + sampler->scheme + " " + detail::show(*sampler->step) : " target";
  for (char& letter : problem) letter = std::isalnum(letter) != 0 ? letter : '_';
  return problem;
}

ImageModel modelOf(const Json& json) {
  ImageModel model{.noise = json["noise"], .weight = json["weight"]};
  model.ridge = json.value("ridge", 0.0);
  if (json["tv"] == "isotropic") model.tv = TotalVariation::Isotropic;
  if (json.contains("blur")) {
    const Json& blur = json["blur"];
    model.blur = Blur{blur["size"], blur["sigma"],
                      blur["boundary"] == "periodic" ? Boundary::Periodic : Boundary::Reflect};
  }
  return model;
}

Picture pictureOf(const Json& json) {
  return detail::toPicture({json["height"], json["width"]},
                           json["pixels"].get<std::vector<float>>());
}

}  // namespace

std::vector<FormulaCase> formulaCases() {
  std::vector<FormulaCase> cases;
  for (const Json& entry : readJson("formulas.json")) {
    if (entry.contains("refusalNames")) {
      cases.push_back({entry["formula"], entry["refusalNames"].get<std::string>()});
    } else {
      cases.push_back(
          {entry["formula"], std::nullopt, entry["at"], {entry["value"], entry["subgradient"]}});
    }
  }
  return cases;
}

std::vector<DiagnosisCase> diagnosisCases() {
  std::vector<DiagnosisCase> cases;
  for (const Json& entry : readJson("diagnostics.json")) {
    const auto value = [&](const char* name) {
      return entry[name].is_null() ? std::nullopt : std::optional(entry[name].get<double>());
    };
    cases.push_back({entry["name"],
                     entry["chains"],
                     {value("essBulk"), value("essTail"), value("rhat"), value("mcseMean")}});
  }
  return cases;
}

std::vector<BeliefCase> beliefCases() {
  std::vector<BeliefCase> cases;
  for (const Json& entry : readJson("belief_propagation.json")) {
    cases.push_back({pictureOf(entry["observed"]),
                     modelOf(entry["model"]),
                     {entry["labels"], entry["range"].get<Point>(), entry["sweeps"]},
                     entry["mean"],
                     entry["variance"]});
  }
  return cases;
}

std::vector<TransportCase> transportCases() {
  const auto cloudOf = [](const Json& json) {
    return Cloud{json["x"], json["y"], json.value("weights", std::vector<double>{})};
  };
  std::vector<TransportCase> cases;
  for (const Json& entry : readJson("transport.json")) {
    cases.push_back({cloudOf(entry["a"]), cloudOf(entry["b"]), entry["squared"]});
  }
  return cases;
}

std::vector<PlaneCase> planeCases() {
  std::vector<PlaneCase> cases;
  for (const Json& entry : readJson("plane.json")) {
    const Json& target = entry["target"];
    const std::string penalty = target["penalty"];
    const std::string op = target["operator"];
    cases.push_back(
        {.name = nameOf(std::string(penalty).append(" ").append(op), samplerOf(entry)),
         .target = {target["center"], penalty == "l1" ? Penalty::L1 : Penalty::Mixed,
                    target["weight"], op == "identity" ? Operator::Identity : Operator::Difference},
         .sampler = samplerOf(entry),
         .moments = {entry["mean"], entry["covariance"]},
         .massOnKink = entry["massOnKink"],
         .squaredBias = entry["squaredBias"]});
  }
  return cases;
}

std::vector<ImageCase> imageCases() {
  std::vector<ImageCase> cases;
  for (const Json& entry : readJson("image.json")) {
    cases.push_back({.name = nameOf(entry["name"], samplerOf(entry)),
                     .model = modelOf(entry["model"]),
                     .sampler = samplerOf(entry),
                     .observed = pictureOf(entry["observed"]),
                     .mean = entry["mean"],
                     .variance = entry["variance"],
                     .rmsErrorOfMean = entry["rmsErrorOfMean"],
                     .rmsErrorOfVariance = entry["rmsErrorOfVariance"]});
  }
  return cases;
}

}  // namespace langevin::test
