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

detail::FlatPicture flatPictureOf(const Json& json) {
  return {{json["width"], json["height"]}, json["pixels"]};
}

Picture pictureOf(const Json& json) { return detail::toPicture(flatPictureOf(json)); }

Boundary boundaryOf(const Json& json) {
  if (json["boundary"] == "open") return Boundary::Open;
  return json["boundary"] == "periodic" ? Boundary::Periodic : Boundary::Reflect;
}

ImageOperator imageOperatorOf(const Json& json) {
  const auto sizeOf = [&](const char* name) {
    return PictureSize{json[name]["width"], json[name]["height"]};
  };
  if (json["kind"] == "kernel") return KernelOperator{pictureOf(json["kernel"]), boundaryOf(json)};
  if (json["kind"] == "mask") return MaskOperator{pictureOf(json["keep"])};
  if (json["kind"] == "fourier") return FourierOperator{pictureOf(json["keep"])};
  if (json["kind"] == "downsample") return DownsampleOperator{json["factor"].get<std::int64_t>()};
  return MatrixOperator{sizeOf("input"), sizeOf("output"), json["rows"], json["columns"],
                        json["values"]};
}

ImageModel modelOf(const Json& json) {
  ImageModel model{.noise = json["noise"], .weight = json["weight"]};
  model.ridge = json.value("ridge", 0.0);
  if (json.value("loss", "") == "absolute") model.loss = ImageLoss::Absolute;
  if (json.value("loss", "") == "poisson") model.loss = ImageLoss::Poisson;
  if (json.value("prior", "") == "log") model.prior = ImagePrior::Log;
  if (json.contains("lower")) model.lower = json["lower"].get<double>();
  if (json.contains("upper")) model.upper = json["upper"].get<double>();
  if (json.value("tv", "") == "isotropic") model.tv = TotalVariation::Isotropic;
  if (json.contains("blur")) {
    const Json& blur = json["blur"];
    model.blur = Blur{blur["size"], blur["sigma"], boundaryOf(blur)};
  }
  for (const Json& each : json.value("operators", Json::array()))
    model.operators.push_back(imageOperatorOf(each));
  return model;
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

std::vector<RegressionCase> regressionCases(const std::string& file) {
  std::vector<RegressionCase> cases;
  for (const Json& entry : readJson(file)) {
    const Json& given = entry["model"];
    RegressionModel model;
    if (given["loss"] == "absolute") model.loss = RegressionLoss::Absolute;
    if (given["loss"] == "logistic") model.loss = RegressionLoss::Logistic;
    if (given.value("prior", "") == "log") model.prior = RegressionPrior::Log;
    std::vector<double> errors = entry.value("errorOfMean", entry["sd"]);
    if (given.contains("estimates")) {
      model.estimates = RegressionEstimates::Sampled;
      for (double& error : errors) error /= std::sqrt(entry["leastEss"].get<double>());
    } else {
      model.noise = given["noise"].get<double>();
      model.weight = given["weight"].get<double>();
    }
    cases.push_back({entry["features"], entry["response"], model, entry["mean"], entry["sd"],
                     errors, entry["quantiles"], entry.value("likeliestWeight", 0.0),
                     entry.value("medianNoise", 0.0), entry.value("medianWeight", 0.0)});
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

std::vector<ImageCase> imageCases(const std::string& file) {
  std::vector<ImageCase> cases;
  for (const Json& entry : readJson(file)) {
    cases.push_back({.name = nameOf(entry["name"], samplerOf(entry)),
                     .model = modelOf(entry["model"]),
                     .sampler = samplerOf(entry),
                     .observed = flatPictureOf(entry["observed"]),
                     .mean = entry["mean"],
                     .variance = entry["variance"],
                     .rmsErrorOfMean = entry["rmsErrorOfMean"],
                     .rmsErrorOfVariance = entry.value("rmsErrorOfVariance", 0.0),
                     .mostProbable = entry.value("mostProbable", std::vector<float>{})});
    for (const auto& [probability, values] :
         entry.value("quantiles", std::map<std::string, std::vector<float>>{}))
      cases.back().quantiles[std::stod(probability)] = values;
    if (entry.contains("likeliestWeight"))
      cases.back().likeliestWeight = entry["likeliestWeight"].get<double>();
  }
  return cases;
}

}  // namespace langevin::test
