#pragma once

#include <vector>

#include "langevin/operators/declaration.hpp"

namespace langevin::detail {

/// Line integrals by Joseph's method (1982). A ray crosses the rows or the columns, whichever it
/// meets more steeply, and in each it interpolates linearly between two pixels.
class Radon final : public LinearOperator, public OperatorDeclaration<RadonOperator> {
 public:
  static constexpr std::string_view name = "radon";
  static Fields<Settings> settings() {
    return {
        field<&Settings::detectors>({"detectors", "Detectors", Setting::Kind::Whole, 1, 16'384})};
  }
  static void forEachPart(Settings& own, auto use) {
    use("size", own.size);
    use("angles", own.angles);
  }
  static Shape inputFor(const std::string& field, Shape output, const Settings& own);

  Radon(const std::string& field, Shape shape, const Settings& own);

  void apply(const float* x, float* out) override;
  void adjoint(const float* v, float* out) override;
  void boundSquares(const float* weights, float* out) override;

  [[nodiscard]] bool isIrregular() const override { return true; }
  [[nodiscard]] std::optional<double> rowLength() const override {
    return 2 * static_cast<double>(input().pixels()) / static_cast<double>(output().width);
  }
  void appendRow(std::size_t row, float factor, std::vector<Entry>& out) override;

 private:
  struct Direction {
    double cos = 1;
    double sin = 0;
  };

  /// Calls `use(pixel, weight)` for each pixel that one ray touches.
  template <class Use>
  void forEachOnRay(std::size_t ray, Use use) const;

  std::vector<Direction> directions_;
};

}  // namespace langevin::detail
