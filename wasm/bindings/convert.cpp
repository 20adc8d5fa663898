#include "convert.hpp"

#include <algorithm>

#include "langevin/potentials/split_potential.hpp"
#include "langevin/runs/registry.hpp"

namespace langevin::bindings {

double placeOf(const std::string& path, const std::vector<std::string_view>& words,
               const val& from) {
  const auto word = from.as<std::string>();
  const auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) detail::refuse(path, detail::oneOf(words), '"' + word + '"');
  return static_cast<double>(found - words.begin());
}

void read(const val& from, double& to) { to = from.as<double>(); }
void read(const val& from, std::int64_t& to) { to = static_cast<std::int64_t>(from.as<double>()); }
void read(const val& from, std::uint64_t& to) {
  to = static_cast<std::uint64_t>(from.as<double>());
}
void read(const val& from, bool& to) { to = from.as<bool>(); }
void read(const val& from, std::vector<double>& to) { to = toVector<double>(from); }
void read(const val& from, Point& to) { to = {from[0].as<double>(), from[1].as<double>()}; }
void read(const val& from, std::string& to) { to = from.as<std::string>(); }
void read(const val& from, Parameters& to) {
  const val entries = val::global("Object").call<val>("entries", from);
  for (std::size_t i = 0; i < entries["length"].as<std::size_t>(); ++i)
    to[entries[i][0].as<std::string>()] = entries[i][1].as<double>();
}

Formula toFormula(const val& from) {
  Formula target(from["formula"].as<std::string>());
  readField(from, "parameters", target.parameters);
  readField(from, "within", target.within);
  if (!from["dimensions"].isUndefined()) target.dimensions = from["dimensions"].as<int>();
  return target;
}

SplitTarget toSplitTarget(const val& from) {
  return readFields("target", from, detail::targetSettings(),
                    {.center = as<Point>(from["center"])});
}

Sampler toSampler(const val& from) {
  return readFields("sampler", from, detail::samplerSettings(),
                    {.scheme = from["scheme"].as<std::string>()});
}

detail::Distance toDistance(const val& from) {
  return static_cast<detail::Distance>(
      static_cast<int>(placeOf("distance", {"axes", "transport", "l1"}, from)));
}

detail::Bins toBins(const val& from) {
  return {as<double>(from["low"]), as<double>(from["high"]), from["count"].as<std::size_t>()};
}

std::vector<std::vector<double>> toArrays(const val& from) {
  std::vector<std::vector<double>> arrays(from["length"].as<std::size_t>());
  for (std::size_t i = 0; i < arrays.size(); ++i) arrays[i] = toVector<double>(from[i]);
  return arrays;
}

val fromMoments(const Moments& moments) {
  val result = val::object();
  result.set("mean", toArray(moments.mean));
  result.set("covariance",
             toArray(std::array{toArray(moments.covariance[0]), toArray(moments.covariance[1])}));
  return result;
}

val fromDiagnosis(const Diagnosis& diagnosis) {
  val result = val::object();
  result.set("essBulk", orNull(diagnosis.essBulk));
  result.set("essTail", orNull(diagnosis.essTail));
  result.set("rhat", orNull(diagnosis.rhat));
  result.set("mcseMean", orNull(diagnosis.mcseMean));
  if (!diagnosis.reason.empty()) result.set("reason", diagnosis.reason);
  return result;
}

val fromSummary(const Summary& summary) {
  val result = fromDiagnosis(summary);
  result.set("mean", summary.mean);
  result.set("sd", summary.sd);
  result.set("q05", summary.q05);
  result.set("median", summary.median);
  result.set("q95", summary.q95);
  return result;
}

val fromNotes(const std::vector<Note>& notes) {
  val all = val::array();
  for (const auto& [kind, message] : notes) {
    val note = val::object();
    note.set("kind", std::string(nameOf(kind)));
    note.set("message", message);
    all.call<void>("push", note);
  }
  return all;
}

}  // namespace langevin::bindings
