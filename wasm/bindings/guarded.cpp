#include "guarded.hpp"

#include <new>

#include "convert.hpp"
#include "langevin/errors.hpp"
#include "langevin/formulas/expression.hpp"

namespace langevin::bindings {
namespace {

std::string nameOf(detail::RefusalKind kind) {
  using Kind = detail::RefusalKind;
  switch (kind) {
    case Kind::Value:
      return "value";
    case Kind::Scale:
      return "scale";
    case Kind::Formula:
      return "formula";
    case Kind::Scheme:
      return "scheme";
    case Kind::CoupledPixels:
      return "coupled-pixels";
    case Kind::FlatPictureUnseen:
      return "flat-picture-unseen";
    case Kind::TooFewRows:
      return "too-few-rows";
    case Kind::ExactFit:
      return "exact-fit";
    case Kind::RoundedResiduals:
      return "rounded-residuals";
    case Kind::Collinear:
      return "collinear";
    case Kind::Separated:
      return "separated";
    case Kind::SampledScales:
      return "sampled-scales";
  }
  return "";
}

val fromRefusal(const detail::Refusal& refusal) {
  val result = val::object();
  result.set("kind", nameOf(refusal.kind));
  result.set("field", refusal.field);
  result.set("detail", refusal.detail);
  result.set("got", refusal.got);
  return result;
}

val fromError(const std::exception& error) {
  val result = val::object();
  result.set("failure", std::string(error.what()));
  if (const auto* refusal = dynamic_cast<const detail::Refusal*>(&error))
    result.set("refusal", fromRefusal(*refusal));
  if (const auto* diverged = dynamic_cast<const Diverged*>(&error))
    result.set("divergedAt", static_cast<double>(diverged->iteration()));
  if (const auto* mistake = dynamic_cast<const detail::FormulaError*>(&error))
    result.set("span", toArray(std::array{mistake->span().first, mistake->span().length}));
  return result;
}

}  // namespace

val guard(const std::function<val()>& call) {
  try {
    return call();
  } catch (const std::bad_alloc&) {
    return fromError(std::runtime_error(
        "Out of memory. Dispose of runs that you no longer need, or ask for less."));
  } catch (const std::exception& error) {
    return fromError(error);
  }
}

}  // namespace langevin::bindings
