#include "langevin/operators/columns.hpp"
#include "langevin/operators/dense_matrix.hpp"
#include "support/plain_operators.hpp"
#include "support/some_problems.hpp"

namespace langevin::test {
namespace {

using detail::innerProduct;
using detail::LinearOperator;

/// The identity and the blur too.
void forEveryImageOperator(auto check) {
  forEveryOperator(18, 20, [&](const SomeProblem& problem, Inputs& inputs) {
    for (const ImageModel& model : {problem.model, inputs.model()})
      check(*detail::operatorOf(model, problem.unknown), model, inputs);
    const ImageModel open{.blur = Blur{3, 1, Boundary::Open},
                          .operators = {KernelOperator{inputs.picture(5, 3), Boundary::Open}}};
    check(*detail::operatorOf(open, detail::unknownShape(open, problem.unknown)), open, inputs);
  });
}

/// Those of pictures, and a regression's matrix.
void forEveryLinearOperator(auto check) {
  forEveryImageOperator(
      [&](LinearOperator& op, const ImageModel&, Inputs& inputs) { check(op, inputs); });
  Inputs inputs(4);
  for (int trial = 0; trial < 18; ++trial) {
    SCOPED_TRACE("dense matrix, trial " + std::to_string(trial));
    const std::size_t columns = inputs.from(1, 12);
    const std::vector<float> values = inputs.floats(columns * inputs.from(1, 20), -0.5, 0.5);
    detail::DenseMatrix matrix({values.begin(), values.end()}, columns);
    check(matrix, inputs);
  }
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

void expectDefinition(LinearOperator& op, const ImageModel& model, Inputs& inputs) {
  const std::vector<float> x = inputs.floats(op.input().pixels(), -1, 1);
  const std::vector<double> plain = plainly(model, {op.input(), x.data()}).values;
  EXPECT_THAT(applied(op, x), testing::Pointwise(testing::FloatNear(2e-5F),
                                                 std::vector<float>(plain.begin(), plain.end())));
}

TEST(EveryOperator, FollowsItsDefinition) { forEveryImageOperator(expectDefinition); }

TEST(FourierMask, FollowsItsDefinitionAtAnyLength) {
  Inputs inputs(2);
  for (const std::size_t length : {31, 32, 33, 49, 60, 64, 67, 81, 94, 125, 127, 143, 256}) {
    for (const detail::Shape shape : {detail::Shape{length, 2}, detail::Shape{1, length}}) {
      const ImageModel model{.operators = {FourierOperator{someMarks(shape, inputs)}}};
      expectDefinition(*detail::operatorOf(model, shape), model, inputs);
    }
  }
}

TEST(EveryOperator, ListsColumnsThatAddUpToIt) {
  forEveryImageOperator([](LinearOperator& op, const ImageModel& model, Inputs& inputs) {
    const bool hasFourier =
        !model.operators.empty() && std::holds_alternative<FourierOperator>(model.operators.back());
    ASSERT_EQ(detail::Columns::fit(op), !hasFourier);
    if (hasFourier) return;
    const detail::Columns columns(op);
    const std::vector<float> x = inputs.floats(op.input().pixels(), -1, 1);
    std::vector<float> sums(op.output().pixels());
    for (std::size_t pixel = 0; pixel < x.size(); ++pixel) {
      for (const auto [row, value] : columns[pixel]) sums[row] += value * x[pixel];
    }
    EXPECT_THAT(sums, testing::Pointwise(testing::FloatNear(2e-5F), applied(op, x)));
  });
}

TEST(Radon, GivesTheChordsOfADisc) {
  // Its centre lies 6 pixels to the right of the picture's, and 4 above.
  std::vector<float> disc;
  for (int row = -30; row <= 30; ++row) {
    for (int column = -30; column <= 30; ++column)
      disc.push_back(
          static_cast<float>(std::clamp(20.5 - std::hypot(column - 6, row + 4), 0.0, 1.0)));
  }
  for (const double degrees : {0.0, 30.0, 90.0, 135.0}) {
    const ImageModel model{.operators = {RadonOperator{{61, 61}, {degrees}, 61}}};
    const std::vector<float> view = applied(*detail::operatorOf(model, {61, 61}), disc);
    const double angle = degrees * std::numbers::pi / 180;
    for (std::size_t detector = 0; detector < view.size(); ++detector) {
      const double offset =
          static_cast<double>(detector) - 30 - 6 * std::cos(angle) - 4 * std::sin(angle);
      if (std::abs(offset) > 17) continue;
      EXPECT_NEAR(view[detector], 2 * std::sqrt(400 - offset * offset), 0.35) << degrees;
    }
  }
}

TEST(EveryOperator, HasItsAdjoint) {
  forEveryLinearOperator([](LinearOperator& op, Inputs& inputs) {
    const std::vector<float> x = inputs.floats(op.input().pixels(), -1, 1);
    const std::vector<float> v = inputs.floats(op.output().pixels(), -1, 1);
    EXPECT_NEAR(innerProduct(applied(op, x), v), innerProduct(x, adjointOf(op, v)), 1e-4);
  });
}

TEST(EveryOperator, StatesBoundsOnItsNormAndOnItsNormalMatrix) {
  forEveryLinearOperator([](LinearOperator& op, Inputs& inputs) {
    const detail::Buffer diagonal = op.normalBound();
    const double norm = op.norm();
    // Power iteration leads x to where each bound is tightest.
    std::vector<float> x = inputs.floats(op.input().pixels(), 0, 1);
    for (int round = 0; round < 30; ++round) {
      const auto length = static_cast<float>(std::sqrt(innerProduct(x, x)));
      for (float& value : x) value /= length;
      const std::vector<float> image = applied(op, x);
      double bound = 0;
      for (std::size_t i = 0; i < x.size(); ++i) bound += diagonal[i] * x[i] * x[i];
      ASSERT_LE(innerProduct(image, image), std::min(norm * norm, bound) * (1 + 1e-5));
      x = adjointOf(op, image);
      for (std::size_t i = 0; i < x.size() && round >= 15; ++i) x[i] /= diagonal[i] + 1e-9F;
    }
  });
}

TEST(EveryOperator, HasShortCutsThatAgreeWithApplyAndAdjoint) {
  forEveryLinearOperator([](LinearOperator& op, Inputs& inputs) {
    const std::vector<float> x = inputs.floats(op.input().pixels(), -1, 1);
    const auto isNormal =
        testing::Pointwise(testing::FloatNear(1e-5F), adjointOf(op, applied(op, x)));
    std::vector<float> out(x.size());
    op.applyNormal(x.data(), out.data());
    EXPECT_THAT(out, isNormal);
    if (op.keepsLengths()) {
      EXPECT_THAT(x, isNormal);
    }
    if (op.isDiagonal()) {
      detail::multiply(op.normalBound(), x.data(), out.data());
      EXPECT_THAT(out, isNormal);
    }
    if (detail::SeparableFilter* filter = op.separableNormal()) {
      filter->apply(x.data(), out.data());
      EXPECT_THAT(out, isNormal);
    }
  });
}

}  // namespace
}  // namespace langevin::test
