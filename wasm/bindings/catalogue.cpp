#include "convert.hpp"
#include "guarded.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/regression_problem.hpp"
#include "langevin/potentials/split_potential.hpp"
#include "langevin/runs/registry.hpp"

// The core's declarations as plain values. The build writes them into the package and the page.
namespace langevin::bindings {
namespace {

val text(std::string_view words) { return val(std::string(words)); }

val fromSetting(const detail::Setting& setting) {
  constexpr std::array<std::string_view, 6> kinds{"number", "positive", "whole",
                                                  "odd",    "word",     "text"};
  val words = val::array();
  for (const std::string_view word : setting.words) words.call<void>("push", text(word));
  val result = val::object();
  result.set("label", text(setting.label));
  result.set("kind", text(kinds.at(static_cast<std::size_t>(setting.kind))));
  result.set("low", setting.low);
  result.set("high", setting.high);
  result.set("words", words);
  result.set("required", setting.required);
  result.set("automatic", text(setting.automatic));
  return result;
}

template <class Owner>
val fromSettings(const detail::Fields<Owner>& fields) {
  val result = val::object();
  for (const detail::Setting& setting : fields)
    result.set(text(setting.name), fromSetting(setting));
  return result;
}

std::string_view typeOf(const Picture& /*part*/) { return "picture"; }
std::string_view typeOf(const PictureSize& /*part*/) { return "size"; }
template <class Number>
std::string_view typeOf(const std::vector<Number>& /*part*/) {
  return "numbers";
}

val catalogue() {
  val schemes = val::object();
  detail::Schemes::forEach([&]<class Scheme>() {
    val scheme = val::object();
    scheme.set("settings", fromSettings(Scheme::settings()));
    scheme.set("otherName", text(Scheme::info.otherName));
    scheme.set("onPlane", detail::Samples<Scheme, detail::SplitPotential>);
    schemes.set(text(Scheme::info.name), scheme);
  });
  val operators = val::object();
  detail::Operators::forEach([&]<class Kind>() {
    val parts = val::object();
    typename Kind::Settings own;
    Kind::forEachPart(
        own, [&](const char* name, const auto& part) { parts.set(name, text(typeOf(part))); });
    val each = val::object();
    each.set("settings", fromSettings(Kind::settings()));
    each.set("parts", parts);
    operators.set(text(Kind::name), each);
  });

  val result = val::object();
  result.set("schemes", schemes);
  result.set("sampler", fromSettings(detail::samplerSettings()));
  result.set("target", fromSettings(detail::targetSettings()));
  result.set("model", fromSettings(detail::modelSettings()));
  result.set("regression", fromSettings(detail::regressionSettings()));
  result.set("blur", fromSettings(detail::GaussianBlur::settings()));
  result.set("operators", operators);
  return result;
}

}  // namespace

EMSCRIPTEN_BINDINGS(catalogue) { bind<catalogue>("catalogue"); }

}  // namespace langevin::bindings
