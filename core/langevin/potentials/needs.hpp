#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>

namespace langevin::detail {

/// What a scheme can ask of a potential U = F + G.
enum class Need {
  Subgradient,     ///< of U
  SmoothGradient,  ///< ∇F
  Prox,            ///< of G
  Value,           ///< U, up to a constant
  Lipschitz,       ///< a Lipschitz constant of ∇F
  Dual,            ///< the prox of g*, where G(x) = g(Kx)
  Pixels,          ///< x is a picture, and G is its total variation
  Coordinates,     ///< either Pixels or Plane
  Quadratic,       ///< F is quadratic
  Projection,      ///< on the domain, which also gives the reflection at its edge
  Plane,           ///< x is a point on the plane or on a line
  Denoiser,        ///< see HasDenoiser
};

/// A set of needs.
class Needs {
 public:
  constexpr Needs(std::initializer_list<Need> needs = {}) {
    for (const Need need : needs) bits_ |= bitOf(need);
  }

  [[nodiscard]] constexpr bool includes(Need need) const { return (bits_ & bitOf(need)) != 0; }
  /// Completes "this scheme needs a potential with …".
  [[nodiscard]] std::string inWords() const;

 private:
  static constexpr std::uint32_t bitOf(Need need) { return 1U << static_cast<unsigned>(need); }

  std::uint32_t bits_ = 0;
};

/// A need that a potential's type could meet, but its settings do not.
struct UnmetNeed {
  Need need;
  /// A whole sentence, or nothing.
  std::string reason{};
};

}  // namespace langevin::detail
