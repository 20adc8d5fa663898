// Fits a line through an outlier, under the absolute loss.
#include <iostream>
#include <langevin/regression.hpp>

int main() try {
  const std::vector<double> x{1, 2, 3, 4, 5, 6, 7, 8};
  const std::vector<double> y{1.1, 1.8, 3.2, 3.9, 5.1, 6.2, 6.8, 30};
  langevin::RegressionRun run({x}, y,
                              {.loss = langevin::RegressionLoss::Absolute,
                               .noise = 0.2,
                               .estimates = langevin::RegressionEstimates::Sampled});
  run.advance(5000);
  for (const std::string& warning : run.warnings()) std::cerr << warning << '\n';
  const langevin::Summary slope = run.summary()[1];
  std::cout << "The slope is " << slope.mean << " (" << slope.q05 << " to " << slope.q95 << ")\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
