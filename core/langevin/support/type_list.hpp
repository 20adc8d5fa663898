#pragma once

namespace langevin::detail {

template <class... Type>
struct TypeList {
  /// Calls `use.operator()<Type>()` for each type in turn.
  template <class Use>
  static void forEach(Use use) {
    (use.template operator()<Type>(), ...);
  }
};

}  // namespace langevin::detail
