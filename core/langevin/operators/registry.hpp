#pragma once

#include <memory>
#include <string>

#include "langevin/operators/gaussian_blur.hpp"
#include "langevin/operators/identity.hpp"
#include "langevin/support/type_list.hpp"

// An operator is a LinearOperator with
//
//   static constexpr std::string_view name, and member: the optional field of ImageModel that
//     holds its settings;
//   static Fields<…> settings();
//   a constructor (Shape observed, its settings).
namespace langevin::detail {

/// Every operator but the identity. A new one is registered here and nowhere else.
using Operators = TypeList<GaussianBlur>;

/// The A of a model, for an observation of this shape. Checks its settings.
inline std::unique_ptr<LinearOperator> operatorOf(const ImageModel& model, Shape observed) {
  std::unique_ptr<LinearOperator> found = std::make_unique<Identity>(observed);
  Operators::forEach([&]<class Kind>() {
    const auto& settings = model.*Kind::member;
    if (!settings) return;
    const std::string group = "model." + std::string(Kind::name);
    if (!found->field().empty())
      refuse(group, "left out beside model." + std::string(found->field()), "both");
    checkFields(group, Kind::settings(), *settings);
    found = std::make_unique<Kind>(observed, *settings);
  });
  return found;
}

}  // namespace langevin::detail
