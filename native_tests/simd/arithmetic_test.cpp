#include "langevin/simd/arithmetic.hpp"

#include <limits>

#include "support/helpers.hpp"

namespace langevin::test {
namespace {

TEST(Arithmetic, AssignsSumsOfEveryLength) {
  atEveryVectorWidth([] {
    Inputs inputs(1);
    for (std::size_t size = 1; size < 70; ++size) {
      std::vector<float> a = inputs.floats(size, -1, 1);
      std::vector<float> b = inputs.floats(size, -1, 1);
      std::vector<float> out(size);
      detail::assign(batchOf(out), batchOf(a) - 0.25 * batchOf(b) + 3 * batchOf(a));
      for (std::size_t i = 0; i < size; ++i) EXPECT_EQ(out[i], a[i] + (3 * a[i] - 0.25F * b[i]));
    }
  });
}

TEST(Arithmetic, KeepsInnerProductsOfChainsApart) {
  for (const std::size_t chains : {1, 3}) {
    std::vector<float> values(chains * 37);
    std::vector<double> expected(chains, 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = static_cast<float>(i);
      expected[i % chains] += static_cast<double>(i * i);
    }
    std::vector<double> totals(chains, 1);
    detail::addInnerProducts(batchOf(values, chains), batchOf(values, chains), totals);
    EXPECT_EQ(totals, expected);
  }
}

TEST(Arithmetic, FindsAnUnsoundValueAnywhere) {
  using Limits = std::numeric_limits<float>;
  atEveryVectorWidth([] {
    std::vector<float> values(150, -9);
    EXPECT_TRUE(detail::allBelow(batchOf(values), 10));
    for (float& value : values) {
      for (const float unsound : {Limits::quiet_NaN(), -Limits::infinity(), 10.0F, -11.0F}) {
        value = unsound;
        EXPECT_FALSE(detail::allBelow(batchOf(values), 10));
      }
      value = 9;
    }
  });
}

}  // namespace
}  // namespace langevin::test
