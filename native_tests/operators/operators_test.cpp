#include "langevin/image.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/support/pictures.hpp"
#include "support/helpers.hpp"

// Every registered operator passes these, with random settings from its own declaration.
namespace langevin::test {
namespace {

using detail::LinearOperator;

double someValueOf(const detail::Setting& setting, Inputs& inputs) {
  using Kind = detail::Setting::Kind;
  if (setting.kind == Kind::Word)
    return static_cast<double>(inputs.from(0, setting.words.size() - 1));
  const double low = std::max(setting.low, 0.2);
  const double value = inputs.between(low, std::min(setting.high, low + 10));
  if (setting.kind == Kind::Odd) return 2 * std::floor(value / 2) + 1;
  return setting.kind == Kind::Whole ? std::ceil(value) : value;
}

template <class Check>
void forEveryModel(Check check) {
  Inputs inputs(11);
  for (int trial = 0; trial < 40; ++trial) {
    const detail::Shape shape{inputs.from(1, 20), inputs.from(1, 20)};
    check(ImageModel{}, shape, inputs);
    detail::Operators::forEach([&]<class Kind>() {
      SCOPED_TRACE(std::string(Kind::name) + ", trial " + std::to_string(trial));
      ImageModel model;
      auto& settings = (model.*Kind::member).emplace();
      for (const auto& field : Kind::settings()) field.set(settings, someValueOf(field, inputs));
      check(model, detail::unknownShape(model, shape), inputs);
    });
  }
}

template <class Check>
void forEveryOperator(Check check) {
  forEveryModel([&](const ImageModel& model, detail::Shape input, Inputs& inputs) {
    check(*detail::operatorOf(model, input), inputs);
  });
}

std::vector<float> applied(LinearOperator& op, const std::vector<float>& x) {
  std::vector<float> out(op.output().pixels());
  op.apply(x.data(), out.data());
  return out;
}

std::vector<float> adjointOf(LinearOperator& op, const std::vector<float>& v) {
  std::vector<float> out(op.input().pixels());
  op.adjoint(v.data(), out.data());
  return out;
}

double innerProduct(const std::vector<float>& a, const std::vector<float>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

TEST(EveryOperator, HasItsAdjoint) {
  forEveryOperator([](LinearOperator& op, Inputs& inputs) {
    const std::vector<float> x = inputs.floats(op.input().pixels(), -1, 1);
    const std::vector<float> v = inputs.floats(op.output().pixels(), -1, 1);
    EXPECT_NEAR(innerProduct(applied(op, x), v), innerProduct(x, adjointOf(op, v)), 1e-4);
  });
}

TEST(EveryOperator, StatesABoundOnItsNorm) {
  forEveryOperator([](LinearOperator& op, Inputs& inputs) {
    // Power iteration leads x to the direction that is stretched most.
    std::vector<float> x = inputs.floats(op.input().pixels(), 0, 1);
    for (int i = 0; i < 20; ++i) {
      const auto length = static_cast<float>(std::sqrt(innerProduct(x, x)));
      for (float& value : x) value /= length;
      const std::vector<float> image = applied(op, x);
      ASSERT_LE(std::sqrt(innerProduct(image, image)), op.norm() * (1 + 1e-5));
      x = adjointOf(op, image);
    }
  });
}

TEST(EveryOperator, GivesAnObservationFromWhichARunFindsItsWayBack) {
  forEveryModel([](ImageModel model, detail::Shape input, Inputs&) {
    const Picture flat({input.height, input.width}, 0.5F);
    const detail::Shape output = detail::operatorOf(model, input)->output();
    model.noise = 0.01;
    model.weight = 100;
    const Picture observed = detail::toPicture(
        {output.height, output.width}, observe(detail::checkedView("flat", flat), model, 1));
    ImageRun run(observed, model, {.step = 1e-5}, {.burnIn = 400});
    run.advance(500);
    ASSERT_EQ(run.mean().shape(), flat.shape());
    EXPECT_THAT(pixelsOf(run.mean()), testing::Each(testing::FloatNear(0.5F, 0.15F)));
  });
}

TEST(EveryOperator, HasShortCutsThatAgreeWithApplyAndAdjoint) {
  forEveryOperator([](LinearOperator& op, Inputs& inputs) {
    const std::vector<float> x = inputs.floats(op.input().pixels(), -1, 1);
    const auto isNormal =
        testing::Pointwise(testing::FloatNear(1e-5F), adjointOf(op, applied(op, x)));
    std::vector<float> out(x.size());
    op.applyNormal(x.data(), out.data());
    EXPECT_THAT(out, isNormal);
    if (op.keepsLengths()) {
      EXPECT_THAT(x, isNormal);
    }
    if (detail::SeparableFilter* filter = op.separableNormal()) {
      filter->apply(x.data(), out.data());
      EXPECT_THAT(out, isNormal);
    }
  });
}

}  // namespace
}  // namespace langevin::test
