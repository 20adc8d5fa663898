#include "langevin/operators/convolution.hpp"

#include "langevin/simd/arithmetic.hpp"
#include "langevin/support/pictures.hpp"

namespace langevin::detail {

constexpr std::size_t longestKernelSide = 99;

Convolution::Convolution(const std::string& field, Shape shape, const Settings& own)
    : LinearOperator(shape, shape) {
  const auto [size, values] = checkedView(field + ".kernel", own.kernel);
  if (size.width % 2 == 0 || size.height % 2 == 0 ||
      std::max(size.width, size.height) > longestKernelSide) {
    refuse(field + ".kernel", "odd in width and height, up to " + std::to_string(longestKernelSide),
           showShape(size));
  }
  rows_ = foldedIndices(shape.height, size.height / 2, own.boundary);
  columns_ = foldedIndices(shape.width, size.width / 2, own.boundary);
  checkCount(field + ": the pixels of the picture with the kernel's margins",
             std::int64_t{1} * std::ssize(rows_) * std::ssize(columns_), 1, 2 * maxPixels);
  reach_ = (size.height - 1) * columns_.size() + size.width - 1;
  const double largest = magnitudeOf(values);
  for (std::size_t i = 0; i < values.size(); ++i) {
    // Taps this small change nothing, and their subnormal products are slow.
    if (std::abs(values[i]) <= 1e-20 * largest) continue;
    const std::size_t offset = i / size.width * columns_.size() + i % size.width;
    forward_.push_back({reach_ - offset, values[i]});
    backward_.push_back({offset, values[i]});
  }
  result_ = padded_ = Buffer(rows_.size() * columns_.size() + size.width + correlationBlock);
  framed_.resize(padded_.size() + reach_);
}

void Convolution::filter(const float* x, float* out) {
  const auto [width, height] = input();
  const std::size_t stride = columns_.size();
  const std::size_t margin = (stride - width) / 2;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const float* from = x + rows_[row] * width;
    float* to = &padded_[row * stride];
    std::copy_n(from, width, to + margin);
    for (std::size_t left = 0, right = margin + width; left < margin; ++left, ++right) {
      to[left] = from[columns_[left]];
      to[right] = from[columns_[right]];
    }
  }
  correlate(forward_, padded_.data(), height * stride, out);
}

void Convolution::apply(const float* x, float* out) {
  const auto [width, height] = input();
  filter(x, result_.data());
  for (std::size_t row = 0; row < height; ++row)
    std::copy_n(&result_[row * columns_.size()], width, out + row * width);
}

void Convolution::applyNormal(const float* x, float* out) {
  const auto [width, height] = input();
  const std::size_t stride = columns_.size();
  float* const picture = &framed_[reach_];
  filter(x, picture);
  for (std::size_t row = 0; row < height; ++row)
    std::fill_n(picture + row * stride + width, stride - width, 0.0F);
  std::fill_n(picture + height * stride, correlationBlock, 0.0F);
  spreadFramed(backward_, out);
}

void Convolution::spread(std::span<const OffsetTap> taps, const float* v, float* out) {
  const auto [width, height] = input();
  for (std::size_t row = 0; row < height; ++row)
    std::copy_n(v + row * width, width, &framed_[reach_ + row * columns_.size()]);
  spreadFramed(taps, out);
}

void Convolution::spreadFramed(std::span<const OffsetTap> taps, float* out) {
  const auto [width, height] = input();
  const std::size_t stride = columns_.size();
  const std::size_t margin = (stride - width) / 2;
  correlate(taps, framed_.data(), rows_.size() * stride, result_.data());
  std::fill_n(out, width * height, 0.0F);
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const float* from = &result_[row * stride];
    float* to = out + rows_[row] * width;
    const Batch line(to, width, 1);
    assign(line, line + ConstBatch(from + margin, width, 1));
    for (std::size_t left = 0, right = margin + width; left < margin; ++left, ++right) {
      to[columns_[left]] += from[left];
      to[columns_[right]] += from[right];
    }
  }
}

void Convolution::boundSquares(const float* weights, float* out) {
  // By Cauchy and Schwarz, (Σ k x)² ≤ Σ|k| · Σ|k| x².
  float total = 0;
  for (const OffsetTap& tap : backward_) total += std::abs(tap.value);
  std::vector<OffsetTap> sizes = backward_;
  for (OffsetTap& tap : sizes) tap.value = total * std::abs(tap.value);
  spread(sizes, weights, out);
}

bool Convolution::keepsSigns() const {
  return std::all_of(forward_.begin(), forward_.end(),
                     [](const OffsetTap& tap) { return tap.value >= 0; });
}

void Convolution::appendRow(std::size_t row, float factor, std::vector<Entry>& out) {
  const std::size_t width = input().width;
  const std::size_t stride = columns_.size();
  for (const auto [offset, value] : forward_) {
    const std::size_t pixel =
        rows_[row / width + offset / stride] * width + columns_[row % width + offset % stride];
    out.push_back({static_cast<std::uint32_t>(pixel), factor * value});
  }
}

}  // namespace langevin::detail
