#include "langevin/potentials/penalty.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/potentials/penalty.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

template <class Function>
HWY_INLINE void mapValues(const float* in, std::size_t count, float* out, Function function) {
  forEachVector<4>(count, [=](auto tag, std::size_t i) HWY_ATTR {
    hn::StoreU(function(tag, hn::LoadU(tag, in + i)), tag, out + i);
  });
}

/// |t| where t is negative, and 0 elsewhere.
template <class D, class V>
HWY_INLINE V depthBelowZero(D tag, V t) {
  return hn::Sub(hn::Max(t, hn::Zero(tag)), t);
}

void values(Penalty penalty, const float* in, std::size_t count, float* out) {
  if (penalty == Penalty::L1) {
    return mapValues(in, count, out, [](auto, auto t) HWY_ATTR { return hn::Abs(t); });
  }
  mapValues(in, count, out, [twoThirds = hidden(2.0F / 3)](auto tag, auto t) HWY_ATTR {
    const auto depth = depthBelowZero(tag, t);
    return hn::Add(hn::Max(t, hn::Zero(tag)),
                   hn::Mul(hn::Mul(hn::Set(tag, twoThirds), depth), hn::Sqrt(depth)));
  });
}

/// out = finish(tag, t, the slope at t)
template <class Finish>
HWY_INLINE void mapSlopes(Penalty penalty, const float* in, std::size_t count, float* out,
                          Finish finish) {
  const float one = hidden(1.0F);
  if (penalty == Penalty::L1) {
    return mapValues(in, count, out, [=](auto tag, auto t) HWY_ATTR {
      return finish(tag, t, timesSign(tag, hn::Set(tag, one), t));
    });
  }
  mapValues(in, count, out, [=](auto tag, auto t) HWY_ATTR {
    const auto rising = hn::IfThenElseZero(hn::Gt(t, hn::Zero(tag)), hn::Set(tag, one));
    return finish(tag, t, hn::Sub(rising, hn::Sqrt(depthBelowZero(tag, t))));
  });
}

void slopes(Penalty penalty, const float* in, std::size_t count, float* out) {
  mapSlopes(penalty, in, count, out, [](auto, auto, auto slope) HWY_ATTR { return slope; });
}

void axisSlopes(Penalty penalty, float weight, float center, const float* in, std::size_t count,
                float* out) {
  mapSlopes(penalty, in, count, out, [=](auto tag, auto t, auto slope) HWY_ATTR {
    return hn::Add(hn::Sub(t, hn::Set(tag, center)), hn::Mul(hn::Set(tag, weight), slope));
  });
}

void proxes(Penalty penalty, float strength, const float* in, std::size_t count, float* out) {
  if (penalty == Penalty::L1) {
    return mapValues(in, count, out, [=](auto tag, auto t) HWY_ATTR {
      return hn::Sub(t, clampTo(tag, hn::Set(tag, strength), t));
    });
  }
  // The floor keeps 0/0 out when both the strength and t vanish.
  const float half = std::max(strength / 2, 1e-18F);
  mapValues(in, count, out, [=](auto tag, auto t) HWY_ATTR {
    const auto depth = depthBelowZero(tag, t);
    const auto root = hn::Div(
        depth, hn::Add(hn::Set(tag, half), hn::Sqrt(hn::Add(hn::Set(tag, half * half), depth))));
    return hn::Sub(hn::Max(hn::Sub(t, hn::Set(tag, strength)), hn::Zero(tag)), hn::Mul(root, root));
  });
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

double penaltyValue(Penalty penalty, double t) {
  if (t >= 0 || penalty == Penalty::L1) return std::abs(t);
  return 2.0 / 3 * -t * std::sqrt(-t);
}

double penaltySlope(Penalty penalty, double t) {
  if (t >= 0) return t > 0 ? 1 : 0;
  return penalty == Penalty::L1 ? -1 : -std::sqrt(-t);
}

double penaltyProx(Penalty penalty, double strength, double t) {
  if (t >= 0 || penalty == Penalty::L1) return t - std::clamp(t, -strength, strength);
  // The prox is −r², where r² + strength · r = |t|. This form of the root does not cancel.
  const double root = -t / (strength / 2 + std::sqrt(strength * strength / 4 - t));
  return -root * root;
}

double penaltyEnvelope(Penalty penalty, double strength, double t) {
  const double nearest = penaltyProx(penalty, strength, t);
  return penaltyValue(penalty, nearest) + (t - nearest) * (t - nearest) / (2 * strength);
}

HWY_EXPORT(values);
HWY_EXPORT(slopes);
HWY_EXPORT(axisSlopes);
HWY_EXPORT(proxes);

void penaltyValues(Penalty penalty, const float* t, std::size_t count, float* out) {
  HWY_DYNAMIC_DISPATCH(values)(penalty, t, count, out);
}

void penaltySlopes(Penalty penalty, const float* t, std::size_t count, float* out) {
  HWY_DYNAMIC_DISPATCH(slopes)(penalty, t, count, out);
}

void penalisedSlopes(Penalty penalty, float weight, float center, const float* t, std::size_t count,
                     float* out) {
  HWY_DYNAMIC_DISPATCH(axisSlopes)(penalty, weight, center, t, count, out);
}

void penaltyProxes(Penalty penalty, float strength, const float* t, std::size_t count, float* out) {
  HWY_DYNAMIC_DISPATCH(proxes)(penalty, strength, t, count, out);
}

}  // namespace langevin::detail
#endif
