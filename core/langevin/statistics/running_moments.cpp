#include "langevin/statistics/running_moments.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "langevin/statistics/running_moments.cpp"
#include <hwy/foreach_target.h>

#include "langevin/simd/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace langevin::detail::HWY_NAMESPACE {

template <std::size_t Count>
void addInOnePass(std::array<const float*, Count> arrays, std::size_t size, const float* shift,
                  float* sums, float* squares) {
  forEachVector<4>(size, [=](auto tag, std::size_t i) HWY_ATTR {
    const auto about = hn::LoadU(tag, shift + i);
    auto sum = hn::LoadU(tag, sums + i);
    auto square = hn::LoadU(tag, squares + i);
    for (const float* values : arrays) {
      const auto offset = hn::Sub(hn::LoadU(tag, values + i), about);
      sum = hn::Add(sum, offset);
      square = hn::Add(square, hn::Mul(offset, offset));
    }
    hn::StoreU(sum, tag, sums + i);
    hn::StoreU(square, tag, squares + i);
  });
}

void addShifted(std::span<const float> values, const float* second, const float* shift, float* sums,
                float* squares) {
  if (second == nullptr)
    return addInOnePass<1>({values.data()}, values.size(), shift, sums, squares);
  addInOnePass<2>({values.data(), second}, values.size(), shift, sums, squares);
}

}  // namespace langevin::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace langevin::detail {

constexpr std::int64_t windowLength = 256;

HWY_EXPORT(addShifted);

RunningMoments::RunningMoments(std::size_t size)
    : shift_(size), sums_(size), squares_(size), closed_(size) {}

template <class Use>
void RunningMoments::forEachSummary(Use use) const {
  // The pairwise update of Chan, Golub and LeVeque.
  const double perArray = 1 / static_cast<double>(inWindow_);
  const double share = static_cast<double>(inWindow_) / static_cast<double>(inClosed_ + inWindow_);
  const double gapWeight = static_cast<double>(inClosed_) * share;
  for (std::size_t i = 0; i < closed_.size(); ++i) {
    const double offset = sums_[i] * perArray;
    const double squares = std::max(squares_[i] - offset * sums_[i], 0.0);
    const double gap = shift_[i] + offset - closed_[i].mean;
    use(i, Summary{closed_[i].mean + gap * share,
                   closed_[i].squares + squares + gap * gap * gapWeight});
  }
}

void RunningMoments::add(std::span<const float> values, const float* second) {
  if (inWindow_ == windowLength) {
    forEachSummary([&](std::size_t i, Summary summary) { closed_[i] = summary; });
    inClosed_ += inWindow_;
    inWindow_ = 0;
  }
  if (inWindow_ == 0) {
    std::copy(values.begin(), values.end(), shift_.begin());
    std::fill(sums_.begin(), sums_.end(), 0.0F);
    std::fill(squares_.begin(), squares_.end(), 0.0F);
  }
  const bool together = second != nullptr && inWindow_ + 2 <= windowLength;
  HWY_DYNAMIC_DISPATCH(addShifted)
  (values, together ? second : nullptr, shift_.data(), sums_.data(), squares_.data());
  inWindow_ += together ? 2 : 1;
  if (second != nullptr && !together) add({second, values.size()});
}

std::vector<float> RunningMoments::mean() const {
  std::vector<float> out(closed_.size());
  forEachSummary([&](std::size_t i, Summary all) { out[i] = static_cast<float>(all.mean); });
  return out;
}

std::vector<float> RunningMoments::variance() const {
  std::vector<float> out(closed_.size());
  const auto count = static_cast<double>(inClosed_ + inWindow_);
  forEachSummary(
      [&](std::size_t i, Summary all) { out[i] = static_cast<float>(all.squares / count); });
  return out;
}

}  // namespace langevin::detail
#endif
