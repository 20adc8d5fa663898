#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace langevin::detail {

/// Why a problem is declined. Code tests the kind, and never the wording of a message.
enum class RefusalKind {
  /// One setting has a value that is not allowed.
  Value,
  /// A setting is too far from the scale of the data for single precision.
  Scale,
  /// A formula cannot be read.
  Formula,
  /// The scheme needs something that the potential lacks.
  Scheme,
  /// The scheme moves single pixels, but the operator couples them.
  CoupledPixels,
  /// The operator maps flat pictures to 0, so the posterior is improper.
  FlatPictureUnseen,
  /// There are too few rows to estimate the noise.
  TooFewRows,
  /// The fit is exact, so no residuals are left to estimate the noise from.
  ExactFit,
  /// The residuals are as small as the rounding of the response.
  RoundedResiduals,
  /// The posterior precision of a regression is singular in double precision.
  Collinear,
  /// The features predict some responses perfectly, so only a prior bounds the coefficients.
  Separated,
  /// The scheme cannot sample a regression's noise and weight.
  SampledScales,
};

/// A refusal as a value, from which the page words a message for its own reader.
struct Refusal {
  RefusalKind kind = RefusalKind::Value;
  /// The path of the setting to change, such as "model.noise".
  std::string field;
  /// For the kind Value, these complete "<field> must be <detail>; got <got>". For a formula,
  /// `detail` describes the mistake. For a scheme, `got` is its name and `detail` the reason.
  std::string detail{};
  std::string got{};
};

/// Programs catch this as the standard exception `Error`, and the bindings read its Refusal.
template <class Error = std::invalid_argument>
class Refused : public Error, public Refusal {
 public:
  Refused(Refusal refusal, const std::string& message)
      : Error(message), Refusal(std::move(refusal)) {}
};

/// Throws a refusal of the kind Value.
[[noreturn]] inline void refuse(std::string_view field, std::string_view accepts,
                                std::string_view got) {
  const Refusal refusal{RefusalKind::Value, std::string(field), std::string(accepts),
                        std::string(got)};
  throw Refused(refusal,
                refusal.field + " must be " + refusal.detail + "; got " + refusal.got + ".");
}

}  // namespace langevin::detail
