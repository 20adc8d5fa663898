#include "langevin/estimates/regression_checks.hpp"

#include <numeric>
#include <utility>

namespace langevin::detail {
namespace {

std::string inTenths(double value) { return show(std::round(10 * value) / 10); }

/// How each row bears on a least-squares fit.
class Influence {
 public:
  Influence(const StandardRegression& problem, const LeastSquares& fit)
      : design_(problem.design), residuals_(problem.residuals(fit.theta)), spare_(fit.spareRows) {
    Cholesky system;
    system.matrix() = design_.gram();
    system.factor(design_.columns());
    for (std::size_t i = 0; i < design_.rows(); ++i) {
      const std::span<const double> row = design_.row(i);
      system.solve(coefficientChanges_.emplace_back(row.begin(), row.end()));
      oneLessLeverages_.push_back(1 - dot(row, coefficientChanges_.back().data()));
    }
  }

  /// The rows that chance cannot explain, and that move the fit or raise the noise a good deal.
  /// Outliers hide each other, so the worst few rows are tested in turn, as in Rosner's test.
  [[nodiscard]] std::vector<std::size_t> rulingRows() const {
    Influence rest = *this;
    std::vector<std::size_t> rows;
    std::size_t ruling = 0;
    while (rows.size() < 5 && (rows.empty() || rest.spare_ > std::max(0.75 * spare_, 5.0))) {
      rows.push_back(rest.worstRow());
      if (rest.rules(rows.back())) ruling = rows.size();
      rest.leaveOut(rows.back());
    }
    rows.resize(ruling);
    return rows;
  }

  /// Makes this the fit without a row, by the formula of Sherman and Morrison.
  void leaveOut(std::size_t row) {
    const double oneLessLeverage = std::exchange(oneLessLeverages_[row], 0);
    const double residual = std::exchange(residuals_[row], 0);
    const std::vector<double> change =
        std::exchange(coefficientChanges_[row], std::vector<double>(design_.columns()));
    if (oneLessLeverage <= 1e-9) return;
    const std::vector<double> crossLeverages = design_.times(change);
    for (std::size_t i = 0; i < residuals_.size(); ++i) {
      if (oneLessLeverages_[i] == 0) continue;
      const double factor = crossLeverages[i] / oneLessLeverage;
      residuals_[i] += factor * residual;
      oneLessLeverages_[i] -= factor * crossLeverages[i];
      addMultiple(factor, change, coefficientChanges_[i].data());
    }
    --spare_;
  }

  /// The most by which a slope's robust standard error exceeds the usual one, where that is beyond
  /// chance, and otherwise 1. The robust error is MacKinnon and White's HC2.
  [[nodiscard]] double robustOverUsual() const {
    const double variance = dot(residuals_, residuals_.data()) / spare_;
    double largest = 1;
    for (std::size_t j = 1; j < design_.columns(); ++j) {
      double robust = 0;
      double squares = 0;
      double fourthPowers = 0;
      for (std::size_t i = 0; i < residuals_.size(); ++i) {
        const double square = coefficientChanges_[i][j] * coefficientChanges_[i][j];
        robust += square * squaredStandardised(i);
        squares += square;
        fourthPowers += square * square;
      }
      // Under equal spread the ratio is about χ²/ν, whose tail Chernoff's inequality bounds.
      const double ratio = robust / (variance * squares);
      const double degrees = squares * squares / fourthPowers;
      const double minusLogChance = degrees / 2 * (ratio - 1 - std::log(ratio));
      if (minusLogChance > std::log(200 * static_cast<double>(design_.columns())))
        largest = std::max(largest, ratio);
    }
    return std::sqrt(largest);
  }

 private:
  [[nodiscard]] std::size_t worstRow() const {
    std::size_t worst = 0;
    for (std::size_t i = 0; i < residuals_.size(); ++i)
      worst = squaredStandardised(i) > squaredStandardised(worst) ? i : worst;
    return worst;
  }

  [[nodiscard]] bool rules(std::size_t row) const {
    // Leaving the row out would remove this share of the squared residuals.
    const double share = squaredStandardised(row) / dot(residuals_, residuals_.data());
    // Its studentised residual t has ν = spare − 1 degrees of freedom, and 1/(1 + t²/ν) = 1 −
    // share. The tail beyond t is at most (1 + t²/ν)^(−ν/2), and any of the rows could have been
    // the worst.
    const double chance = static_cast<double>(residuals_.size()) *
                          std::pow(std::max(1 - share, 0.0), (spare_ - 1) / 2);
    const double cooksDistance =
        share * spare_ * (1 / oneLessLeverages_[row] - 1) / static_cast<double>(design_.columns());
    return chance < 0.002 && (cooksDistance > 0.5 || share > 1.0 / 3);
  }

  /// residual²/(1 − leverage). The fit passes through a row that alone determines a coefficient, so
  /// that row tells nothing.
  [[nodiscard]] double squaredStandardised(std::size_t i) const {
    return oneLessLeverages_[i] > 1e-9 ? residuals_[i] * residuals_[i] / oneLessLeverages_[i] : 0;
  }

  const DenseMatrix& design_;
  std::vector<double> residuals_;
  double spare_;
  /// For each row a, the change (AᵀA)⁻¹a of θ for each unit of its response, and 1 less its
  /// leverage.
  std::vector<std::vector<double>> coefficientChanges_;
  std::vector<double> oneLessLeverages_;
};

Note noteOnRulingRows(const StandardRegression& problem, std::span<const std::size_t> rows) {
  std::string responses;
  for (const std::size_t row : rows)
    responses +=
        (responses.empty() ? "" : ", ") + show(problem.means[0] + problem.noise * problem.y[row]);
  const std::string finding = rows.size() > 1
                                  ? "A few rows rule the fit: those whose responses are "
                                  : "One row rules the fit: the one whose response is ";
  return {NoteKind::Misfit, finding + responses +
                                ". Check for a mistake in any column. The absolute loss resists an "
                                "outlier in the response, but not one in a feature."};
}

Note unequalSpread(const std::string& evidence) {
  return {NoteKind::Misfit,
          "The spread of the residuals is unequal, but the model gives every row the same noise. " +
              evidence + " A table with the logarithm of the response often fits better."};
}

}  // namespace

bool affordsChecks(const StandardRegression& problem) {
  return static_cast<double>(problem.design.values().size()) *
             static_cast<double>(problem.design.columns()) <=
         1e8;
}

std::optional<Note> noteOnZerosAndOnes(const StandardRegression& problem) {
  const auto isZeroOrOne = [&](double centred) {
    const double y = problem.noise * centred + problem.means[0];
    return std::min(std::abs(y), std::abs(y - 1)) < 1e-12;
  };
  if (!problem.loss.info.residualSizes || problem.deviations[0] < 1e-6 ||
      !std::all_of(problem.y.begin(), problem.y.end(), isZeroOrOne))
    return std::nullopt;
  return Note{NoteKind::Misfit, "The response is always 0 or 1, which the " +
                                    std::string(problem.loss.info.name) +
                                    " loss does not describe. Use the logistic loss."};
}

std::optional<Note> noteOnSpread(const StandardRegression& problem, std::span<const double> theta,
                                 std::size_t rank) {
  const std::vector<double> predicted = problem.design.times(theta);
  const std::size_t third = predicted.size() / 3;
  if (third < 2 * rank || noteOnZerosAndOnes(problem)) return std::nullopt;
  std::vector<std::size_t> order(predicted.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return predicted[a] < predicted[b]; });
  const auto sizesFrom = [&](std::size_t first) {
    std::vector<double> sizes;
    for (const std::size_t i : std::span(order).subspan(first, third))
      sizes.push_back(std::abs(problem.y[i] - predicted[i]));
    std::sort(sizes.begin(), sizes.end());
    return sizes;
  };
  std::vector<double> narrow = sizesFrom(0);
  std::vector<double> wide = sizesFrom(order.size() - third);
  const bool grows = sizeOf(wide) > sizeOf(narrow);
  if (!grows) std::swap(narrow, wide);
  // An outlier misleads the means, and a response in whole numbers the medians, so both must agree.
  const double ratio =
      std::fmin(sizeOf(wide) / sizeOf(narrow), wide[third / 2] / narrow[third / 2]);
  // For Laplace noise, the log of the ratio has a standard error of 2/√third.
  const double byChance = std::exp(6.5 / std::sqrt(static_cast<double>(third)));
  // A huge ratio comes from rows that are fitted exactly.
  if (!(ratio > std::max(1.5, byChance) && ratio < 1e4)) return std::nullopt;
  return unequalSpread("They are " + inTenths(ratio) + " times as large where the prediction is " +
                       (grows ? "high" : "low") + ", so the intervals cannot be trusted.");
}

Notes notesOnLeastSquares(const StandardRegression& problem, const LeastSquares& fit) {
  Notes notes;
  const std::vector<double> residuals = problem.residuals(fit.theta);
  const bool isExact = dot(residuals, residuals.data()) <= 1e-18 * dot(problem.y, problem.y.data());
  if (fit.spareRows < 5 || isExact || noteOnZerosAndOnes(problem)) return notes;
  if (affordsChecks(problem)) {
    Influence influence(problem, fit);
    const double understatement = influence.robustOverUsual();
    if (const std::vector<std::size_t> rows = influence.rulingRows(); !rows.empty()) {
      notes.push_back(noteOnRulingRows(problem, rows));
      for (const std::size_t row : rows) influence.leaveOut(row);
    }
    if (std::min(understatement, influence.robustOverUsual()) > 1.3) {
      notes.push_back(unequalSpread("An interval that allows for this is " +
                                    inTenths(understatement) +
                                    " times as wide for one of the coefficients."));
      return notes;
    }
    // An outlier tilts the fit, and so makes the other residuals look unequal.
    if (!notes.empty()) return notes;
  }
  if (const auto note = noteOnSpread(problem, fit.theta, fit.rank)) notes.push_back(*note);
  return notes;
}

}  // namespace langevin::detail
