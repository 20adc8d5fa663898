#pragma once

#include <optional>
#include <vector>

#include "langevin/formulas/tape.hpp"
#include "langevin/terms/plane_geometry.hpp"

namespace langevin::detail {

/// The prox of a typed G that has a closed form. Apart from a linear term, such a G is either a sum
/// of weight · |distance from a line| for one line or two perpendicular ones, or weight · ‖z − c‖.
/// That covers the lasso, a fused pair, a hinge and the Euclidean norm.
class ClosedProx {
 public:
  /// Empty for any other G.
  static std::optional<ClosedProx> of(Value kinked);

  [[nodiscard]] Point at(const Point& x, double strength) const;

 private:
  struct Ridge {
    /// The signed distance from the line of the kink.
    Affine distance;
    double weight = 0;
  };
  struct Cone {
    Point tip{};
    double weight = 0;
  };

  /// Each adds factor · term to G, and returns whether the term has one of the known forms.
  bool add(double factor, Value term);
  bool addAbsolute(double factor, const Affine& argument);
  bool addRoot(double factor, Value argument);

  Point linear_{};
  std::vector<Ridge> ridges_;
  std::optional<Cone> cone_;
};

}  // namespace langevin::detail
