#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>

#include "langevin/operators/separable_filter.hpp"
#include "langevin/support/picture_view.hpp"

namespace langevin::detail {

/// An entry of a matrix, within a row or a column that is known.
struct Entry {
  std::uint32_t index = 0;
  float value = 0;
};

/// The A of U(x) = Σ loss((Ax)ᵢ, yᵢ) + prior(x). It works on one whole channel of a picture, and
/// its output never overlaps its input.
class LinearOperator {
 public:
  LinearOperator(Shape input, Shape output) : input_(input), output_(output) {}
  virtual ~LinearOperator() = default;

  [[nodiscard]] Shape input() const { return input_; }
  [[nodiscard]] Shape output() const { return output_; }

  virtual void apply(const float* x, float* out) = 0;
  virtual void adjoint(const float* v, float* out) = 0;
  /// Finds `out` with Σ weights · (Ax)² ≤ Σ out · x² for every x. No weight is negative. The
  /// smaller `out` is, the faster "auto" mixes.
  virtual void boundSquares(const float* weights, float* out) = 0;

  /// `apply` and `adjoint` on each channel in turn.
  void applyToChannels(std::span<const float> x, float* out) {
    for (std::size_t channel = 0; channel * input_.pixels() < x.size(); ++channel)
      apply(&x[channel * input_.pixels()], out + channel * output_.pixels());
  }
  void adjointOfChannels(std::span<const float> v, float* out) {
    for (std::size_t channel = 0; channel * output_.pixels() < v.size(); ++channel)
      adjoint(&v[channel * output_.pixels()], out + channel * input_.pixels());
  }

  /// A diagonal that is no less than AᵀA.
  Buffer normalBound() {
    Buffer bound(input_.pixels());
    boundSquares(Buffer(output_.pixels(), 1).data(), bound.data());
    return bound;
  }

  // An operator with a special structure overrides these.

  /// An upper bound on the operator norm ‖A‖.
  virtual double norm() { return std::sqrt(magnitudeOf(normalBound())); }
  /// An upper bound on the rank of A.
  [[nodiscard]] virtual std::size_t rank() const {
    return std::min(input_.pixels(), output_.pixels());
  }
  /// out = AᵀAx
  virtual void applyNormal(const float* x, float* out) {
    between_.resize(output_.pixels());
    apply(x, between_.data());
    adjoint(between_.data(), out);
  }
  /// Whether AᵀA is the identity.
  [[nodiscard]] virtual bool keepsLengths() const { return false; }
  /// Whether A is a diagonal matrix, and so AᵀA equals `normalBound`.
  [[nodiscard]] virtual bool isDiagonal() const { return false; }
  /// AᵀA, if it is a separable filter.
  virtual SeparableFilter* separableNormal() { return nullptr; }
  /// Whether this pixel of the observation is masked, so that its value is ignored.
  [[nodiscard]] virtual bool hides(std::size_t /*pixel*/) const { return false; }

  /// Whether Ax ≥ 0 wherever x ≥ 0, as counts need.
  [[nodiscard]] virtual bool keepsSigns() const { return true; }

  /// About how many entries `appendRow` gives, or nothing if A cannot list its entries.
  [[nodiscard]] virtual std::optional<double> rowLength() const { return std::nullopt; }
  /// Appends `factor` times one row of A. Repeated entries add up.
  virtual void appendRow(std::size_t /*row*/, float /*factor*/, std::vector<Entry>& /*out*/) {}
  /// Whether `apply` works entry by entry, and so is no faster than using the entries oneself.
  [[nodiscard]] virtual bool isIrregular() const { return false; }

  /// For messages, such as `a blur` or `the operator "mask"`. Empty for the identity.
  std::string description;

 private:
  Shape input_;
  Shape output_;
  Buffer between_;
};

}  // namespace langevin::detail
