#include "langevin/statistics/autocorrelation.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numeric>
#include <unsupported/Eigen/FFT>

namespace langevin::detail {
namespace {

/// Σₜ (xₜ − mean)(xₜ₊ₖ − mean), summed over the chains.
std::vector<double> laggedProducts(const Draws& chains) {
  const std::size_t length = chains[0].size();
  std::size_t padded = 2;
  while (padded < 2 * length) padded *= 2;
  Eigen::FFT<double> fft;
  std::vector<std::complex<double>> power(padded);
  std::vector<std::complex<double>> transformed;
  for (const std::vector<double>& chain : chains) {
    std::vector<std::complex<double>> centered(padded);
    std::transform(chain.begin(), chain.end(), centered.begin(),
                   [mean = meanOf(chain)](double value) { return value - mean; });
    fft.fwd(transformed, centered);
    for (std::size_t i = 0; i < padded; ++i) power[i] += std::norm(transformed[i]);
  }
  fft.inv(transformed, power);
  std::vector<double> products(length);
  for (std::size_t lag = 0; lag < length; ++lag) products[lag] = transformed[lag].real();
  return products;
}

}  // namespace

double meanOf(const std::vector<double>& values) {
  // Summing about the first value makes the mean of a constant chain exact.
  double sum = 0;
  for (const double value : values) sum += value - values[0];
  return values[0] + sum / static_cast<double>(values.size());
}

double varianceOf(const std::vector<double>& values) {
  const double mean = meanOf(values);
  double sum = 0;
  for (const double value : values) sum += (value - mean) * (value - mean);
  return sum / std::max(static_cast<double>(values.size()) - 1, 1.0);
}

Draws halvesOf(const Draws& chains) {
  Draws result;
  for (const auto& chain : chains) {
    const auto half = static_cast<std::ptrdiff_t>(chain.size() / 2);
    result.emplace_back(chain.begin(), chain.begin() + half);
    result.emplace_back(chain.end() - half, chain.end());
  }
  return result;
}

Spread spreadOfChains(const Draws& chains) {
  std::vector<double> means(chains.size());
  std::vector<double> variances(chains.size());
  std::transform(chains.begin(), chains.end(), means.begin(), meanOf);
  std::transform(chains.begin(), chains.end(), variances.begin(), varianceOf);
  const auto length = static_cast<double>(chains[0].size());
  const double within = meanOf(variances);
  return {within, within * (length - 1) / length + varianceOf(means)};
}

std::vector<double> autocorrelation(const Draws& chains) {
  if (chains[0].empty()) return {};
  const auto [within, pooled] = spreadOfChains(chains);
  if (within == 0) return {};
  const auto draws = static_cast<double>(chains.size() * chains[0].size());
  std::vector<double> correlations = laggedProducts(chains);
  for (double& value : correlations) value = 1 - (within - value / draws) / pooled;
  correlations[0] = 1;
  return correlations;
}

std::optional<double> effectiveSize(const Draws& chains) {
  const std::vector<double> rho = autocorrelation(chains);
  if (rho.empty()) return std::nullopt;

  // For a reversible chain, ρ₂ₖ + ρ₂ₖ₊₁ is positive and falls with k. The sum ends where the
  // estimates turn negative.
  double time = -1;
  double pair = 2;
  std::size_t lag = 0;
  for (; lag + 5 < rho.size() && rho[lag] + rho[lag + 1] > 0; lag += 2) {
    pair = std::min(pair, rho[lag] + rho[lag + 1]);
    time += 2 * pair;
  }
  if (rho[lag] > 0 || rho[lag] + rho[lag + 1] >= 0) time += rho[lag];
  const auto draws = static_cast<double>(chains.size() * chains[0].size());
  return draws / std::max(time, 1 / std::log10(draws));
}

}  // namespace langevin::detail
