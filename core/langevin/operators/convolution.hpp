#pragma once

#include "langevin/operators/correlation.hpp"
#include "langevin/operators/declaration.hpp"

namespace langevin::detail {

/// Convolution with any kernel. The picture gets margins by its boundary rule, and is then filtered
/// as one long row.
class Convolution final : public LinearOperator, public OperatorDeclaration<KernelOperator> {
 public:
  static constexpr std::string_view name = "kernel";
  static Fields<Settings> settings() { return {boundarySetting<&Settings::boundary>()}; }
  static void forEachPart(Settings& own, auto use) { use("kernel", own.kernel); }

  static Shape marginOf(const Settings& own) {
    if (own.boundary != Boundary::Open) return {};
    return {own.kernel.shape(1) / 2, own.kernel.shape(0) / 2};
  }

  Convolution(const std::string& field, Shape shape, const Settings& own);

  void apply(const float* x, float* out) override;
  void adjoint(const float* v, float* out) override { spread(backward_, v, out); }
  void applyNormal(const float* x, float* out) override;
  void boundSquares(const float* weights, float* out) override;

  [[nodiscard]] bool keepsSigns() const override;
  [[nodiscard]] std::optional<double> rowLength() const override { return forward_.size(); }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override;

 private:
  /// Each row of `out` is as long as one with margins.
  void filter(const float* x, float* out);
  void spread(std::span<const OffsetTap> taps, const float* v, float* out);
  void spreadFramed(std::span<const OffsetTap> taps, float* out);

  /// Where each row and column of the picture with its margins comes from.
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> columns_;
  /// The taps that are not 0.
  std::vector<OffsetTap> forward_;
  std::vector<OffsetTap> backward_;
  /// How far the last tap lies from the first.
  std::size_t reach_ = 0;
  Buffer padded_;
  /// A picture with margins, which stay 0.
  Buffer framed_;
  Buffer result_;
};

}  // namespace langevin::detail
