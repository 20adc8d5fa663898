#pragma once

#include <string>

#include "langevin/operators/separable_filter.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// The A of U(x) = loss(Ax − y) + prior(x). It works on whole pictures, and its output never
/// overlaps its input.
class LinearOperator {
 public:
  LinearOperator(Shape input, Shape output) : input_(input), output_(output) {}
  virtual ~LinearOperator() = default;

  [[nodiscard]] Shape input() const { return input_; }
  [[nodiscard]] Shape output() const { return output_; }
  /// No less than the largest ‖Ax‖/‖x‖.
  [[nodiscard]] virtual double norm() const = 0;

  virtual void apply(const float* x, float* out) = 0;
  virtual void adjoint(const float* v, float* out) = 0;

  // An operator with a special structure overrides these.

  /// out = AᵀAx
  virtual void applyNormal(const float* x, float* out) {
    between_.resize(output_.pixels());
    apply(x, between_.data());
    adjoint(between_.data(), out);
  }
  /// Whether AᵀA is the identity.
  [[nodiscard]] virtual bool keepsLengths() const { return false; }
  /// AᵀA, if it is a separable filter.
  virtual SeparableFilter* separableNormal() { return nullptr; }

  /// The model's field that asks for it, for messages. Empty for the identity.
  std::string field;

 private:
  Shape input_;
  Shape output_;
  Buffer between_;
};

}  // namespace langevin::detail
