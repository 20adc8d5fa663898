#include "langevin/notes/kernel_shift.hpp"

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>

namespace langevin::detail {
namespace {

/// The sizes of a kernel's taps, which sum to 1. A place in it is (row, column).
using TapMasses = Eigen::MatrixXd;

TapMasses tapMassesOf(const Picture& kernel) {
  using Rows = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const Eigen::Map<const Rows> taps(kernel.data(), static_cast<Eigen::Index>(kernel.shape(0)),
                                    static_cast<Eigen::Index>(kernel.shape(1)));
  const TapMasses sizes = taps.cwiseAbs().cast<double>();
  return sizes / sizes.sum();
}

/// Whether half a turn about this place, with the edges wrapped around, leaves the masses alike.
bool isSymmetricAbout(const TapMasses& masses, const Eigen::Vector2d& centre) {
  const auto mirrored = [&](Eigen::Index index, int axis, Eigen::Index length) {
    return (std::lround(2 * centre[axis]) + length - index) % length;
  };
  double difference = 0;
  for (Eigen::Index row = 0; row < masses.rows(); ++row) {
    for (Eigen::Index column = 0; column < masses.cols(); ++column) {
      difference += std::abs(masses(row, column) - masses(mirrored(row, 0, masses.rows()),
                                                          mirrored(column, 1, masses.cols())));
    }
  }
  return difference < 0.15;
}

/// A spot that is symmetric about its centroid, and lies off the middle. A line does not count,
/// since a motion may start in the middle.
bool isDisplacedSpot(const TapMasses& masses, const Eigen::Vector2d& middle) {
  Eigen::Vector2d centroid = Eigen::Vector2d::Zero();
  Eigen::Matrix2d covariance = Eigen::Matrix2d::Zero();
  for (Eigen::Index row = 0; row < masses.rows(); ++row) {
    for (Eigen::Index column = 0; column < masses.cols(); ++column) {
      const Eigen::Vector2d place(static_cast<double>(row), static_cast<double>(column));
      centroid += masses(row, column) * place;
      covariance += masses(row, column) * place * place.transpose();
    }
  }
  covariance -= centroid * centroid.transpose();
  // This holds when the spot is about three times as long as it is wide, or longer.
  const bool isLine = covariance.determinant() <= 0.1 * covariance.trace() * covariance.trace();
  return !isLine && (centroid - middle).norm() >= 1.4 && isSymmetricAbout(masses, centroid);
}

/// Σ mass · (distance from the middle)², after rolling the masses around by `shift`.
double secondMoment(const Eigen::VectorXd& masses, Eigen::Index shift) {
  const double middle = static_cast<double>(masses.size() - 1) / 2;
  double moment = 0;
  for (Eigen::Index i = 0; i < masses.size(); ++i) {
    const double distance = static_cast<double>((i + shift) % masses.size()) - middle;
    moment += masses[i] * distance * distance;
  }
  return moment;
}

double leastSecondMoment(const Eigen::VectorXd& masses) {
  double least = HUGE_VAL;
  for (Eigen::Index shift = 0; shift < masses.size(); ++shift)
    least = std::min(least, secondMoment(masses, shift));
  return least;
}

/// Whether rolling the kernel would bring its mass much nearer to its middle.
bool gathersWhenRolled(const TapMasses& masses) {
  const Eigen::VectorXd rows = masses.rowwise().sum();
  const Eigen::VectorXd columns = masses.colwise().sum();
  const double asGiven = secondMoment(rows, 0) + secondMoment(columns, 0);
  return asGiven > 1.4 * (leastSecondMoment(rows) + leastSecondMoment(columns));
}

}  // namespace

bool looksShifted(const Picture& kernel) {
  const TapMasses masses = tapMassesOf(kernel);
  const Eigen::Vector2d last(static_cast<double>(masses.rows() - 1),
                             static_cast<double>(masses.cols() - 1));
  const double atMiddle = masses(masses.rows() / 2, masses.cols() / 2);
  // ifftshift moves the peak to the first corner, and fftshift to the last.
  const auto peaksAt = [&](const Eigen::Vector2d& corner) {
    const double there = masses(std::lround(corner[0]), std::lround(corner[1]));
    return (masses.array() >= there).count() == 1 && isSymmetricAbout(masses, corner);
  };
  if (masses.rows() > 1 && masses.cols() > 1 && (peaksAt({0, 0}) || peaksAt(last))) return true;
  // A ring or a double image has a weak middle too, but is symmetric about it.
  if (isSymmetricAbout(masses, last / 2)) return false;
  return isDisplacedSpot(masses, last / 2) ||
         (atMiddle < 0.4 * masses.maxCoeff() && gathersWhenRolled(masses));
}

}  // namespace langevin::detail
