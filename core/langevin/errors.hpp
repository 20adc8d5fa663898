#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace langevin {

/// A chain has blown up. (A wrong setting throws std::invalid_argument instead.)
class Diverged : public std::runtime_error {
 public:
  Diverged(std::int64_t iteration, const std::string& hint)
      : std::runtime_error("The chain diverged at iteration " + std::to_string(iteration) + ". " +
                           hint),
        iteration_(iteration) {}

  [[nodiscard]] std::int64_t iteration() const { return iteration_; }

 private:
  std::int64_t iteration_;
};

}  // namespace langevin
