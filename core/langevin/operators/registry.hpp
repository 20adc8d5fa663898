#pragma once

#include <memory>
#include <string>

#include "langevin/operators/gaussian_blur.hpp"
#include "langevin/operators/identity.hpp"
#include "langevin/support/checks.hpp"
#include "langevin/support/type_list.hpp"

// An operator is a LinearOperator with
//
//   static constexpr std::string_view name, and member: the optional field of ImageModel that
//     holds its settings;
//   static Fields<…> settings();
//   a constructor (Shape input, its settings);
//   static Shape inputFor(Shape output, its settings), if the two shapes differ.
namespace langevin::detail {

/// Every operator but the identity. A new one is registered here and nowhere else.
using Operators = TypeList<GaussianBlur>;

/// Calls `use.operator()<Kind>(settings)` for the model's operator, if it has one, and returns its
/// name. Checks the settings first.
template <class Use>
std::string withOperator(const ImageModel& model, Use use) {
  std::string name;
  Operators::forEach([&]<class Kind>() {
    const auto& settings = model.*Kind::member;
    if (!settings) return;
    const std::string group = "model." + std::string(Kind::name);
    if (!name.empty()) refuse(group, "left out beside model." + name, "both");
    name = Kind::name;
    checkFields(group, Kind::settings(), *settings);
    use.template operator()<Kind>(*settings);
  });
  return name;
}

/// The A of a model, for unknown pictures of this shape.
inline std::unique_ptr<LinearOperator> operatorOf(const ImageModel& model, Shape input) {
  std::unique_ptr<LinearOperator> op = std::make_unique<Identity>(input);
  std::string name = withOperator(
      model, [&]<class Kind>(const auto& own) { op = std::make_unique<Kind>(input, own); });
  op->field = std::move(name);
  return op;
}

/// The shape of the unknown picture behind an observation.
inline Shape unknownShape(const ImageModel& model, Shape observed) {
  Shape shape = observed;
  withOperator(model, [&]<class Kind>([[maybe_unused]] const auto& own) {
    if constexpr (requires { Kind::inputFor(observed, own); })
      shape = Kind::inputFor(observed, own);
  });
  checkCount("The unknown picture's width × height", static_cast<std::int64_t>(shape.pixels()), 1,
             maxPixels);
  return shape;
}

}  // namespace langevin::detail
