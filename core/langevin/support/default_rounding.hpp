#pragma once

#include <cfenv>

namespace langevin::detail {

/// Standard floating-point behaviour, for as long as it lives. A program linked with -ffast-math
/// flushes tiny numbers to zero, which would change a seed's bits.
class DefaultRounding {
 public:
  DefaultRounding() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }
  DefaultRounding(const DefaultRounding&) = delete;
  DefaultRounding& operator=(const DefaultRounding&) = delete;
  ~DefaultRounding() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
};

}  // namespace langevin::detail
