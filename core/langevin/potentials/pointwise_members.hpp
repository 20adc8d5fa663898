#pragma once

#include <Eigen/Core>
#include <concepts>
#include <string>

// The members that a user's potential may have.
namespace langevin::detail {

template <class P>
concept PointwiseSubgradient = requires(P& potential, const Eigen::VectorXd& x) {
  { potential.subgradient(x) } -> std::convertible_to<Eigen::VectorXd>;
};

template <class P>
concept PointwiseGradient = requires(P& potential, const Eigen::VectorXd& x) {
  { potential.smoothGradient(x) } -> std::convertible_to<Eigen::VectorXd>;
};

template <class P>
concept PointwiseProxAlone = requires(P& potential, const Eigen::VectorXd& x, double strength) {
  { potential.prox(x, strength) } -> std::convertible_to<Eigen::VectorXd>;
};

template <class P>
concept PointwiseProx = PointwiseGradient<P> && PointwiseProxAlone<P>;

template <class P>
concept PointwiseValue = requires(P& potential, const Eigen::VectorXd& x) {
  { potential.value(x) } -> std::convertible_to<double>;
};

template <class P>
concept PointwiseLipschitz = requires(P& potential) {
  { potential.lipschitz() } -> std::convertible_to<double>;
};

template <class P>
concept PointwiseConvexity = requires(P& potential) {
  { potential.convexity() } -> std::convertible_to<double>;
};

/// Enough for at least one scheme.
template <class P>
concept PointwisePotential = PointwiseSubgradient<P> || PointwiseProx<P> || PointwiseValue<P>;

/// A sentence for each member that P has by name, but that cannot be called as it must be.
template <class P>
std::string misdeclaredMembers() {
  std::string text;
  const auto check = [&](bool named, bool callable, const char* name, const char* signature) {
    if (!named || callable) return;
    text += (text.empty() ? "" : " ") + std::string(name) +
            "() is there, but has the wrong signature: it must be " + signature + ".";
  };
  check(
      requires { &P::subgradient; }, PointwiseSubgradient<P>, "subgradient",
      "VectorXd subgradient(const VectorXd& x)");
  check(
      requires { &P::value; }, PointwiseValue<P>, "value", "double value(const VectorXd& x)");
  check(
      requires { &P::smoothGradient; }, PointwiseGradient<P>, "smoothGradient",
      "VectorXd smoothGradient(const VectorXd& x)");
  check(
      requires { &P::prox; }, PointwiseProxAlone<P>, "prox",
      "VectorXd prox(const VectorXd& x, double strength)");
  check(
      requires { &P::lipschitz; }, PointwiseLipschitz<P>, "lipschitz", "double lipschitz()");
  check(
      requires { &P::convexity; }, PointwiseConvexity<P>, "convexity", "double convexity()");
  return text;
}

}  // namespace langevin::detail
