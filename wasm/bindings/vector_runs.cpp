#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/custom.hpp"
#include "langevin/estimates/fitted_regression.hpp"
#include "langevin/estimates/regression_draws.hpp"
#include "langevin/regression.hpp"

namespace langevin::bindings {
namespace {

using Eigen::VectorXd;

/// Calls a potential in JavaScript. Its wrapper returns undefined where that would throw, since an
/// exception must not pass through C++.
class ScriptPotential {
 public:
  explicit ScriptPotential(val members) : members_(std::move(members)) {}

  [[nodiscard]] std::vector<detail::UnmetNeed> unmetNeeds() const {
    using detail::Need;
    std::vector<detail::UnmetNeed> unmet;
    if (members_["subgradient"].isUndefined()) unmet.push_back({Need::Subgradient});
    if (members_["value"].isUndefined()) unmet.push_back({Need::Value});
    if (members_["smoothGradient"].isUndefined()) unmet.push_back({Need::SmoothGradient});
    if (members_["prox"].isUndefined()) unmet.push_back({Need::Prox});
    return unmet;
  }

  [[nodiscard]] double value(const VectorXd& x) const { return call("value", x, 0).as<double>(); }
  [[nodiscard]] VectorXd subgradient(const VectorXd& x) const {
    return toPoint(call("subgradient", x, 0));
  }
  [[nodiscard]] VectorXd smoothGradient(const VectorXd& x) const {
    return toPoint(call("smoothGradient", x, 0));
  }
  [[nodiscard]] VectorXd prox(const VectorXd& x, double strength) const {
    return toPoint(call("prox", x, strength));
  }
  [[nodiscard]] double lipschitz() const { return members_["lipschitz"].as<double>(); }
  [[nodiscard]] double convexity() const { return members_["convexity"].as<double>(); }

  static VectorXd toPoint(const val& array) {
    const std::vector<double> values = toVector<double>(array);
    return VectorXd::Map(values.data(), std::ssize(values));
  }

 private:
  [[nodiscard]] val call(const char* name, const VectorXd& x, double strength) const {
    val result =
        members_.call<val>(name, emscripten::typed_memory_view(x.size(), x.data()), strength);
    if (result.isUndefined()) throw std::runtime_error("The potential failed.");
    return result;
  }

  val members_;
};

RegressionOptions toChainOptions(const val& settings) {
  RegressionOptions options;
  readField(settings, "chains", options.chains);
  readField(settings, "burnIn", options.burnIn);
  readField(settings, "seed", options.seed);
  return options;
}

CustomRun openCustom(const val& settings, const val& potential) {
  const RegressionOptions common = toChainOptions(settings);
  CustomOptions options{common.chains, common.seed, common.burnIn};
  readField(settings, "lower", options.lower);
  readField(settings, "upper", options.upper);
  return {ScriptPotential(potential), toSampler(settings["sampler"]),
          ScriptPotential::toPoint(settings["start"]), options};
}

/// The callback must not throw, and returns whether to go on.
Progress toProgress(const val& callback) {
  if (callback.isUndefined()) return {};
  return [callback](double share) { return callback(share).as<bool>(); };
}

RegressionRun openRegression(const val& settings) {
  RegressionOptions options = toChainOptions(settings);
  if (!settings["names"].isUndefined())
    options.names = emscripten::vecFromJSArray<std::string>(settings["names"]);
  return {toArrays(settings["features"]),
          toVector<double>(settings["response"]),
          readFields("model", settings["model"], detail::regressionSettings()),
          toSampler(settings["sampler"]),
          options,
          toProgress(settings["goesOn"])};
}

val regressionModel(const RegressionRun& run) {
  const RegressionModel& current = run.model();
  val model = val::object();
  for (const auto& field : detail::regressionSettings()) {
    const double value = field.get(current).value_or(0);
    model.set(std::string(field.name),
              field.words.empty() ? val(value)
                                  : val(std::string(field.words[static_cast<std::size_t>(value)])));
  }
  return model;
}

val pointEstimate(const RegressionRun& run, const val& goesOn) {
  return copyOut(run.mostProbable(toProgress(goesOn)));
}

val describeRegression(const RegressionRun& run) {
  val result = val::object();
  if (!run.leastSquares().empty()) result.set("leastSquares", copyOut(run.leastSquares()));
  result.set("deviations", copyOut(fittedOf(run).problem.deviations));
  return result;
}

val predict(const RegressionRun& run, const val& features, double level) {
  val rows = val::array();
  for (const auto& [mean, low, high] : run.predict(toArrays(features), level)) {
    val row = val::object();
    row.set("mean", mean);
    row.set("low", low);
    row.set("high", high);
    rows.call<void>("push", row);
  }
  return rows;
}

val fittedResponses(const RegressionRun& run) { return copyOut(detail::drawsOf(run).fitted()); }

val scaleDraws(const RegressionRun& run) {
  val result = val::object();
  if (fittedOf(run).sampled.noise) result.set("noise", copyOut(detail::drawsOf(run).noises()));
  if (fittedOf(run).sampled.weight) result.set("weight", copyOut(detail::drawsOf(run).weights()));
  return result;
}

val draws(const VectorRun& run) {
  val all = val::array();
  for (const auto& coordinate : run.draws()) {
    val chains = val::array();
    for (const auto& chain : coordinate) chains.call<void>("push", copyOut(chain));
    all.call<void>("push", chains);
  }
  return all;
}

double divergences(const VectorRun& run) { return static_cast<double>(run.divergences()); }

val summary(const VectorRun& run) {
  val rows = val::array();
  for (const Summary& row : run.summary()) {
    val converted = fromSummary(row);
    if (!row.name.empty()) converted.set("name", row.name);
    rows.call<void>("push", converted);
  }
  return rows;
}

}  // namespace

EMSCRIPTEN_BINDINGS(vectorRuns) {
  emscripten::class_<VectorRun, emscripten::base<Run>>("VectorRun");
  emscripten::class_<CustomRun, emscripten::base<VectorRun>>("CustomRun");
  emscripten::class_<RegressionRun, emscripten::base<VectorRun>>("RegressionRun");
  bind<openCustom>("openCustom");
  bind<openRegression>("openRegression");
  bind<describeRegression>("describeRegression");
  bind<regressionModel>("regressionModel");
  bind<pointEstimate>("pointEstimate");
  bind<predict>("predict");
  bind<fittedResponses>("fittedResponses");
  bind<scaleDraws>("scaleDraws");
  bind<draws>("draws");
  bind<divergences>("divergences");
  bind<summary>("summary");
}

}  // namespace langevin::bindings
