#include "langevin/operators/registry.hpp"

#include "langevin/operators/composition.hpp"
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

}  // namespace

std::unique_ptr<LinearOperator> operatorOf(const ImageModel& model, Shape input) {
  std::unique_ptr<LinearOperator> all;
  if (model.blur) {
    checkFields("model.blur", GaussianBlur::settings(), *model.blur);
    all = std::make_unique<GaussianBlur>(input, *model.blur);
  }
  for (std::size_t index = 0; index < model.operators.size(); ++index) {
    std::unique_ptr<LinearOperator> next;
    withOperator(model, index, [&]<class Kind>(const std::string& field, const auto& own) {
      next = std::make_unique<Kind>(field, all ? all->output() : input, own);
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
      shape = Kind::inputFor(field, shape, own);
    });
  }
  return shape;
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
