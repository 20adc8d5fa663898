#pragma once

#include "langevin/operators/declaration.hpp"

namespace langevin::detail {

/// The mean of each square block.
class Downsample final : public LinearOperator, public OperatorDeclaration<DownsampleOperator> {
 public:
  static constexpr std::string_view name = "downsample";
  static Fields<Settings> settings() {
    return {field<&Settings::factor>({"factor", "Factor", Setting::Kind::Whole, 1, 64, {}, true})};
  }
  static Shape inputFor(const std::string& /*field*/, Shape output, const Settings& own) {
    return checkedShape("unknown", own.factor * static_cast<std::int64_t>(output.width),
                        own.factor * static_cast<std::int64_t>(output.height));
  }

  Downsample(const std::string& field, Shape input, const Settings& own)
      : Downsample(input, static_cast<std::size_t>(own.factor)) {
    if (input.width % factor_ != 0 || input.height % factor_ != 0) {
      refuse(field + ".factor", "a divisor of both sides of the picture, " + showShape(input),
             std::to_string(factor_));
    }
  }

  void apply(const float* x, float* out) override {
    const auto [width, height] = output();
    std::fill_n(out, width * height, 0.0F);
    for (std::size_t row = 0; row < input().height; ++row, x += input().width) {
      float* const sums = out + row / factor_ * width;
      for (std::size_t offset = 0; offset < factor_; ++offset) {
        for (std::size_t i = 0; i < width; ++i) sums[i] += share_ * x[i * factor_ + offset];
      }
    }
  }

  void adjoint(const float* v, float* out) override {
    const std::size_t width = output().width;
    for (std::size_t row = 0; row < input().height; ++row, out += input().width) {
      const float* const blocks = v + row / factor_ * width;
      for (std::size_t offset = 0; offset < factor_; ++offset) {
        for (std::size_t i = 0; i < width; ++i) out[i * factor_ + offset] = share_ * blocks[i];
      }
    }
  }

  /// By Jensen's inequality, the square of a mean is at most the mean of the squares.
  void boundSquares(const float* weights, float* out) override { adjoint(weights, out); }

  [[nodiscard]] bool keepsLengths() const override { return factor_ == 1; }

  [[nodiscard]] std::optional<double> rowLength() const override { return 1 / share_; }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override {
    const std::size_t corner =
        (row / output().width * input().width + row % output().width) * factor_;
    for (std::size_t i = 0; i < factor_ * factor_; ++i) {
      const std::size_t pixel = corner + i / factor_ * input().width + i % factor_;
      out.push_back({static_cast<std::uint32_t>(pixel), factor * share_});
    }
  }

 private:
  Downsample(Shape input, std::size_t factor)
      : LinearOperator(input, {input.width / factor, input.height / factor}),
        factor_(factor),
        share_(1 / static_cast<float>(factor * factor)) {}

  std::size_t factor_;
  float share_;
};

}  // namespace langevin::detail
