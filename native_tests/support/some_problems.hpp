#pragma once

#include "langevin/operators/registry.hpp"
#include "langevin/potentials/observation.hpp"
#include "support/helpers.hpp"

// Random inverse problems. A registered operator without a `fill` here does not compile.
namespace langevin::test {

inline Picture someMarks(detail::Shape shape, Inputs& inputs) {
  Picture marks = inputs.picture(shape.width, shape.height);
  for (float& mark : marks.storage()) mark = mark < 0.6F ? 1 : 0;
  marks(0, 0) = 1;
  return marks;
}

inline void fill(KernelOperator& op, detail::Shape /*output*/, Inputs& inputs) {
  const std::size_t width = 2 * inputs.from(0, 3) + 1;
  op = {inputs.picture(width, 2 * inputs.from(0, 2) + 1),
        inputs.coin() ? Boundary::Periodic : Boundary::Reflect};
  for (float& tap : op.kernel.storage())
    tap = (2 * tap - 0.3F) / static_cast<float>(op.kernel.size());
}
inline void fill(MaskOperator& op, detail::Shape output, Inputs& inputs) {
  op.keep = someMarks(output, inputs);
}
inline void fill(FourierOperator& op, detail::Shape output, Inputs& inputs) {
  op.keep = someMarks(output, inputs);
}
inline void fill(DownsampleOperator& op, detail::Shape /*output*/, Inputs& inputs) {
  op.factor = static_cast<std::int64_t>(inputs.from(1, 3));
}
inline void fill(MatrixOperator& op, detail::Shape output, Inputs& inputs) {
  const auto upTo = [&](std::int64_t end) {
    return static_cast<std::int64_t>(inputs.from(0, static_cast<std::size_t>(end) - 1));
  };
  op.output = {static_cast<std::int64_t>(output.width), static_cast<std::int64_t>(output.height)};
  op.input = {1 + upTo(2 * op.output.width), 1 + upTo(2 * op.output.height)};
  const double least = inputs.coin() ? 0 : -0.3;
  for (std::size_t i = 0; i < 3 * output.pixels(); ++i) {
    op.rows.push_back(upTo(op.output.width * op.output.height));
    op.columns.push_back(upTo(op.input.width * op.input.height));
    op.values.push_back(inputs.between(least, 0.7));
  }
}

inline void fill(RadonOperator& op, detail::Shape output, Inputs& inputs) {
  op.detectors = static_cast<std::int64_t>(output.width);
  op.size = {static_cast<std::int64_t>(inputs.from(1, output.width)),
             static_cast<std::int64_t>(inputs.from(1, output.width))};
  for (std::size_t view = 0; view < output.height; ++view)
    op.angles.push_back(inputs.coin() ? inputs.between(-200, 400)
                                      : 45 * static_cast<double>(inputs.from(0, 8)));
}

struct SomeProblem {
  ImageModel model;
  detail::Shape unknown;
  /// 0 where it is hidden.
  detail::FlatPicture observed;
};

/// Calls `check(problem, inputs)` for each operator: alone, after a blur, or after a mask; in grey
/// or in colour. No side of an observation is longer than `longest`.
void forEveryOperator(int trials, std::size_t longest, auto check) {
  Inputs inputs(11);
  for (int trial = 0; trial < trials; ++trial) {
    detail::Operators::forEach([&]<class Kind>() {
      SCOPED_TRACE(std::string(Kind::name) + ", trial " + std::to_string(trial));
      const detail::Shape shape{inputs.from(1, longest), inputs.from(1, longest)};
      ImageModel model{inputs.between(0.03, 0.1), inputs.between(5, 20),
                       inputs.coin() ? TotalVariation::Isotropic : TotalVariation::Anisotropic};
      typename Kind::Settings own;
      fill(own, shape, inputs);
      model.operators = {own};
      const detail::Shape unknown = detail::unknownShape(model, shape);
      if (trial % 3 == 1) model.blur = inputs.model().blur;
      if (trial % 3 == 2)
        model.operators.insert(model.operators.begin(), MaskOperator{someMarks(unknown, inputs)});
      const std::vector<float> original =
          inputs.floats((trial % 2 == 0 ? 1 : 3) * unknown.pixels(), 0.3, 0.6);
      SomeProblem problem{model, unknown, detail::observe({unknown, original}, model, 1)};
      for (float& value : problem.observed.pixels) value = std::isnan(value) ? 0 : value;
      check(problem, inputs);
    });
  }
}

}  // namespace langevin::test
