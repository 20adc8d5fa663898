#pragma once

#include <emscripten/val.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "langevin/diagnostics.hpp"
#include "langevin/note.hpp"
#include "langevin/references/distances.hpp"
#include "langevin/sampler.hpp"
#include "langevin/settings/setting.hpp"
#include "langevin/statistics/histogram.hpp"
#include "langevin/target.hpp"

// Between JavaScript values and the core's structs. The wrapper has checked types and field names;
// the core checks the values, and holds the defaults.
namespace langevin::bindings {

using emscripten::val;

void read(const val& from, double& to);
void read(const val& from, std::int64_t& to);
void read(const val& from, std::uint64_t& to);
void read(const val& from, bool& to);
void read(const val& from, std::vector<double>& to);
void read(const val& from, Point& to);
void read(const val& from, std::string& to);
void read(const val& from, Parameters& to);

/// Leaves `to` at its default if the field is missing.
template <class T>
void readField(const val& object, const char* name, T& to) {
  const val field = object[name];
  if (!field.isUndefined()) read(field, to);
}

template <class T>
void readField(const val& object, const char* name, std::optional<T>& to) {
  const val field = object[name];
  if (!field.isUndefined()) read(field, to.emplace());
}

template <class T>
T as(const val& from) {
  T to{};
  read(from, to);
  return to;
}

/// The place of a word in its list.
double placeOf(const std::string& path, const std::vector<std::string_view>& words,
               const val& from);

template <class Owner>
Owner readFields(const std::string& group, const val& from, const detail::Fields<Owner>& fields,
                 Owner owner = {}) {
  const std::string prefix = group + ".";
  for (const detail::Field<Owner>& field : fields) {
    const std::string name(field.name);
    const val given = from[name];
    if (given.isUndefined()) continue;
    if (field.text) {
      owner.*field.text = given.as<std::string>();
      continue;
    }
    field.set(owner, field.words.empty() ? given.as<double>()
                                         : placeOf(prefix + name, field.words, given));
  }
  return owner;
}

SplitTarget toSplitTarget(const val& from);
Formula toFormula(const val& from);

/// Calls `use` with a Formula or a SplitTarget.
template <class Use>
auto withTarget(const val& from, Use use) {
  if (from["formula"].isUndefined()) return use(toSplitTarget(from));
  return use(toFormula(from));
}

Sampler toSampler(const val& from);
detail::Distance toDistance(const val& from);
detail::Bins toBins(const val& from);
std::vector<std::vector<double>> toArrays(const val& from);

template <class Number>
std::vector<Number> toVector(const val& array) {
  std::vector<Number> values(array["length"].as<std::size_t>());
  val(emscripten::typed_memory_view(values.size(), values.data())).call<void>("set", array);
  return values;
}

/// A typed array with memory of its own.
template <class Numbers>
val copyOut(const Numbers& values) {
  return val(emscripten::typed_memory_view(values.size(), values.data())).call<val>("slice");
}

template <class Values>
val toArray(const Values& values) {
  val array = val::array();
  for (const auto& value : values) array.call<void>("push", value);
  return array;
}

inline val orNull(std::optional<double> value) { return value ? val(*value) : val::null(); }

val fromMoments(const Moments& moments);
val fromDiagnosis(const Diagnosis& diagnosis);
val fromSummary(const Summary& summary);
val fromNotes(const std::vector<Note>& notes);

}  // namespace langevin::bindings
