// Samples a potential of one's own in 10 dimensions: U(x) = ‖x − 1‖²/2 + 2‖x‖₁.
#include <iostream>
#include <langevin/custom.hpp>

namespace {

struct Lasso {
  static double value(const Eigen::VectorXd& x) {
    return (x.array() - 1).square().sum() / 2 + 2 * x.lpNorm<1>();
  }
  static Eigen::VectorXd subgradient(const Eigen::VectorXd& x) {
    return x.array() - 1 + 2 * x.array().sign();
  }
};

}  // namespace

int main() try {
  for (const char* scheme : {"explicit", "metropolis"}) {
    langevin::CustomRun run(Lasso{}, {.scheme = scheme, .step = 0.01}, Eigen::VectorXd::Zero(10),
                            {.chains = 2000});
    run.advance(500);
    std::cout << scheme << ": the mean of a coordinate is " << run.positions().mean() << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
