#include "langevin/operators/registry.hpp"

#include "langevin/operators/composition.hpp"
#include "langevin/operators/crop.hpp"
#include "langevin/operators/identity.hpp"

namespace langevin::detail {
namespace {

constexpr std::int64_t mostOperators = 16;

/// Calls `use.operator()<Kind>(field, settings)` for one of the operators, once it is checked.
template <class Use>
void withOperator(const ImageModel& model, std::size_t index, Use use) {
  checkCount("model.operators.length", std::ssize(model.operators), 0, mostOperators);
  const std::string field = "model.operators[" + std::to_string(index) + "]";
  Operators::forEach([&]<class Kind>() {
    const auto* own = std::get_if<typename Kind::Settings>(&model.operators[index]);
    if (!own) return;
    checkFields(field, Kind::settings(), *own);
    use.template operator()<Kind>(field, *own);
  });
}

/// The operator, and then a crop by this margin.
std::unique_ptr<LinearOperator> cropped(const std::string& field,
                                        std::unique_ptr<LinearOperator> op, Shape margin) {
  if (margin == Shape{}) return op;
  const Shape shape = op->output();
  if (shape.width <= 2 * margin.width || shape.height <= 2 * margin.height) {
    refuse(field + ".boundary",
           "another than \"open\" for a picture of " + showShape(shape) +
               ", which is smaller than the kernel",
           "\"open\"");
  }
  return std::make_unique<Composition>(std::move(op), std::make_unique<Crop>(shape, margin));
}

Shape widened(Shape shape, Shape margin) {
  return checkedShape("unknown", static_cast<std::int64_t>(shape.width + 2 * margin.width),
                      static_cast<std::int64_t>(shape.height + 2 * margin.height));
}

}  // namespace

std::unique_ptr<LinearOperator> operatorOf(const ImageModel& model, Shape input) {
  std::unique_ptr<LinearOperator> all;
  if (model.blur) {
    checkFields("model.blur", GaussianBlur::settings(), *model.blur);
    all = cropped("model.blur", std::make_unique<GaussianBlur>(input, *model.blur),
                  GaussianBlur::marginOf(*model.blur));
  }
  for (std::size_t index = 0; index < model.operators.size(); ++index) {
    std::unique_ptr<LinearOperator> next;
    withOperator(model, index, [&]<class Kind>(const std::string& field, const auto& own) {
      next = cropped(field, std::make_unique<Kind>(field, all ? all->output() : input, own),
                     Kind::marginOf(own));
    });
    all = all ? std::make_unique<Composition>(std::move(all), std::move(next)) : std::move(next);
  }
  if (!all) all = std::make_unique<Identity>(input);
  all->description = describeOperator(model);
  return all;
}

Shape unknownShape(const ImageModel& model, Shape observed) {
  Shape shape = observed;
  for (std::size_t index = model.operators.size(); index-- > 0;) {
    withOperator(model, index, [&]<class Kind>(const std::string& field, const auto& own) {
      shape = Kind::inputFor(field, widened(shape, Kind::marginOf(own)), own);
    });
  }
  if (!model.blur) return shape;
  checkFields("model.blur", GaussianBlur::settings(), *model.blur);
  return widened(shape, GaussianBlur::marginOf(*model.blur));
}

std::string describeOperator(const ImageModel& model) {
  std::string text = model.blur ? "a blur" : "";
  for (std::size_t index = 0; index < model.operators.size(); ++index) {
    std::string_view name;
    withOperator(model, index,
                 [&]<class Kind>(const std::string&, const auto&) { name = Kind::name; });
    text += (text.empty() ? "the operator \"" : " and then \"") + std::string(name) + '"';
  }
  return text;
}

}  // namespace langevin::detail
