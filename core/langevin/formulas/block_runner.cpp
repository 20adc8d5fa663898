#include "langevin/formulas/block_runner.hpp"

#include <algorithm>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/formulas/block_runner.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

// Highway's elementary functions fuse multiplications where the processor can, which would end the
// equal bits. These definitions make them round twice everywhere.
// clang-format off
#pragma push_macro("HWY_NATIVE_FMA")
#undef HWY_NATIVE_FMA
#define HWY_NATIVE_FMA 0
#define MulAdd(a, b, c) Add(Mul(a, b), c)
#define NegMulAdd(a, b, c) Sub(c, Mul(a, b))
#define MulSub(a, b, c) Sub(Mul(a, b), c)
#include <hwy/contrib/math/math-inl.h>
#undef MulAdd
#undef NegMulAdd
#undef MulSub
#pragma pop_macro("HWY_NATIVE_FMA")
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

void applyToRow(Op op, const float* first, const float* second, std::size_t count, float* out) {
  const hn::CappedTag<float, 16> tag;
  using V = hn::Vec<decltype(tag)>;
  const auto map = [=](auto function) HWY_ATTR {
    for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
      hn::StoreU(function(hn::LoadU(tag, first + i), hn::LoadU(tag, second + i)), tag, out + i);
    }
  };
  const V zero = hn::Zero(tag);
  const auto all = [=](float value) HWY_ATTR { return hn::Set(tag, value); };
  constexpr float infinity = std::numeric_limits<float>::infinity();
  // Highway's functions hold within a range. Beyond it, and for NaN, these say what happens.
  const auto within = [=](V a, float limit, V result) HWY_ATTR {
    return hn::IfThenElse(hn::Le(hn::Abs(a), all(limit)), result,
                          all(std::numeric_limits<float>::quiet_NaN()));
  };

  switch (op) {
    case Op::Add:
      return map([](V a, V b) HWY_ATTR { return hn::Add(a, b); });
    case Op::Subtract:
      return map([](V a, V b) HWY_ATTR { return hn::Sub(a, b); });
    case Op::Multiply:
      return map([](V a, V b) HWY_ATTR { return hn::Mul(a, b); });
    case Op::Divide:
      return map([](V a, V b) HWY_ATTR { return hn::Div(a, b); });
    case Op::Max:
    case Op::FixedMax:
      return map([=](V a, V b)
                     HWY_ATTR { return within(a, infinity, hn::IfThenElse(hn::Gt(a, b), a, b)); });
    case Op::Abs:
      return map([](V a, V) HWY_ATTR { return hn::Abs(a); });
    case Op::Sqrt:
      return map([](V a, V) HWY_ATTR { return hn::Sqrt(a); });
    case Op::Sign:
      return map([=, one = all(hidden(1.0F))](V a, V) HWY_ATTR { return timesSign(tag, one, a); });
    case Op::DivideOrZero:
      return map([=](V a, V b)
                     HWY_ATTR { return hn::IfThenZeroElse(hn::Eq(b, zero), hn::Div(a, b)); });
    case Op::MultiplyOrZero:
      return map([=](V a, V b)
                     HWY_ATTR { return hn::IfThenZeroElse(hn::Eq(a, zero), hn::Mul(a, b)); });
    case Op::KeepIfClose:
      return map([=](V a, V b) HWY_ATTR {
        const V allowed = hn::Add(all(closeGap), hn::Mul(all(closeShare), hn::Abs(b)));
        const auto differs = hn::Not(hn::Le(hn::Abs(hn::Sub(a, b)), allowed));
        return hn::IfThenElse(hn::And(differs, hn::Lt(hn::Abs(b), all(infinity))), b, a);
      });
    case Op::Less:
      return map([=](V a, V b) HWY_ATTR { return hn::IfThenElseZero(hn::Lt(a, b), all(1)); });
    case Op::LessOrEqual:
      return map([=](V a, V b) HWY_ATTR { return hn::IfThenElseZero(hn::Le(a, b), all(1)); });
    case Op::Exp:
      return map([=](V a, V) HWY_ATTR {
        return within(a, infinity, hn::Exp(tag, clampTo(tag, all(104), a)));
      });
    case Op::Log:
      return map([=](V a, V) HWY_ATTR {
        const auto usual = hn::And(hn::Gt(a, zero), hn::Lt(a, all(infinity)));
        // The root is NaN for a negative number, and infinite for an infinite one.
        const V unusual = hn::IfThenElse(hn::Eq(a, zero), all(-infinity), hn::Sqrt(a));
        return hn::IfThenElse(usual, hn::Log(tag, a), unusual);
      });
    case Op::Sin:
      return map([=](V a, V) HWY_ATTR { return within(a, 1e7F, hn::Sin(tag, a)); });
    case Op::Cos:
      return map([=](V a, V) HWY_ATTR { return within(a, 1e7F, hn::Cos(tag, a)); });
    case Op::Atan:
      return map([=](V a, V) HWY_ATTR { return within(a, infinity, hn::Atan(tag, a)); });
    case Op::Tanh:
      return map([=](V a, V) HWY_ATTR { return within(a, infinity, hn::Tanh(tag, a)); });
    default:
      return;
  }
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

HWY_EXPORT(applyToRow);

void applyToFloats(Op op, const float* first, const float* second, std::size_t count, float* out) {
  HWY_DYNAMIC_DISPATCH(applyToRow)(op, first, second, count, out);
}

void BlockRunner::run(ConstBatch points, Batch out) {
  const std::vector<Instruction>& instructions = program_.instructions;
  const std::size_t count = paddedLength(points.chains());
  const auto row = [&](std::size_t place) { return &registers_[place * rowLength_]; };
  if (count > rowLength_) {
    rowLength_ = count;
    registers_.resize(instructions.size() * count);
    for (std::size_t place = 0; place < instructions.size(); ++place) {
      std::fill_n(row(place), count, static_cast<float>(instructions[place].constant));
    }
  }

  for (std::size_t i = 0; i < points.dimension(); ++i)
    std::copy_n(points.coordinate(i), points.chains(), row(i));
  for (std::size_t place = 2; place < instructions.size(); ++place) {
    const auto [op, a, b, constant] = instructions[place];
    if (op != Op::Constant) applyToFloats(op, row(a), row(b), count, row(place));
  }
  for (std::size_t i = 0; i < out.dimension(); ++i) {
    std::copy_n(row(program_.outputs[i]), out.chains(), out.coordinate(i));
  }
}

}  // namespace langevin::detail
#endif
