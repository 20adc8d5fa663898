#include "langevin/potentials/image_potential.hpp"

#include "langevin/losses/registry.hpp"
#include "langevin/notes/misfit.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_checks.hpp"
#include "langevin/potentials/smooth_fit.hpp"
#include "langevin/priors/registry.hpp"
#include "langevin/terms/differences.hpp"
#include "langevin/terms/general_prior_term.hpp"

namespace langevin::detail {
namespace {

const ImageModel& checked(const ImageModel& model) {
  checkFields("model", modelSettings(), model);
  return model;
}

std::unique_ptr<PriorTerm> priorOnPicture(const Prior& prior, double weight, TvGrid grid,
                                          double magnitude) {
  if (prior.info.isLaplace)
    return std::make_unique<TotalVariationTerm>(std::move(grid), weight, magnitude);
  return std::make_unique<GeneralPriorTerm<Differences>>(prior, weight,
                                                         Differences{std::move(grid)});
}

std::string beyondTheory(const DataTerm& data) {
  const std::string cause = data.nonQuadratic()
                                ? "the " + std::string(data.loss().info.name) + " loss"
                                : data.op().description;
  const bool isInPaper = !data.nonQuadratic() && data.op().separableNormal();
  return "With " + cause +
         " and no ridge the potential may not be strongly convex, as the theory assumes." +
         (isInPaper ? " The paper adds a ridge of 0.001."
                    : " The paper's rates of convergence do not apply.");
}

}  // namespace

Fields<ImageModel> modelSettings() {
  using Kind = Setting::Kind;
  return {
      field<&ImageModel::noise>(
          {.name = "noise", .label = "Noise", .kind = Kind::Number, .low = 1e-9, .required = true}),
      field<&ImageModel::ridge>({"ridge", "Ridge", Kind::Number}),
      field<&ImageModel::weight>(
          {.name = "weight", .label = "Weight", .kind = Kind::Number, .required = true}),
      field<&ImageModel::tv>(
          {.name = "tv", .label = "TV", .kind = Kind::Word, .words = {"anisotropic", "isotropic"}}),
      field<&ImageModel::loss>(
          {.name = "loss", .label = "Loss", .kind = Kind::Word, .words = imageLosses().words()}),
      field<&ImageModel::prior>(
          {.name = "prior", .label = "Prior", .kind = Kind::Word, .words = imagePriors().words()}),
      // An infinite bound is the same as none.
      field<&ImageModel::lower>({"lower", "Lower bound", Kind::Number, -HUGE_VAL, HUGE_VAL}),
      field<&ImageModel::upper>({"upper", "Upper bound", Kind::Number, -HUGE_VAL, HUGE_VAL})};
}

/// The checked data, and what must be read from them before the data term takes them over.
struct ImagePotential::Problem {
  Problem(PictureView observed, const ImageModel& model, const Loss& loss)
      : data{operatorOf(model, unknownShape(model, observed.shape)), {}, model.noise},
        grid(data.op->input(), model.tv, observed.channels()),
        domain(model.lower, model.upper) {
    data.y = checkedPlanes(observed, *data.op);
    if (!loss.info.isQuadratic)
      loss.checkObserved("observed.pixels", std::vector<double>(data.y.begin(), data.y.end()));
    checkPosterior(*data.op, model);
    misfits = misfitsOf(model, loss.info, observed.shape, data.y);
    start = model.operators.empty() ? data.y : smoothFit(*data.op, data.y);
    domain.project(asBatch(start));
  }

  Observations data;
  TvGrid grid;
  Domain domain;
  Notes misfits;
  std::vector<float> start;
};

ImagePotential::ImagePotential(PictureView observed, const ImageModel& model)
    : ImagePotential(observed, model, imageLosses()[checked(model).loss],
                     imagePriors()[checked(model).prior]) {}

ImagePotential::ImagePotential(PictureView observed, const ImageModel& model, const Loss& loss,
                               const Prior& prior)
    : ImagePotential(Problem(observed, model, loss), model, loss, prior) {}

ImagePotential::ImagePotential(Problem problem, const ImageModel& model, const Loss& loss,
                               const Prior& prior)
    : CompositePotential(
          DataTerm(loss, std::move(problem.data), model.ridge),
          priorOnPicture(prior, model.weight, std::move(problem.grid), magnitudeOf(problem.start)),
          problem.domain),
      start_(std::move(problem.start)),
      magnitude_(magnitudeOf(start_)),
      misfits_(std::move(problem.misfits)),
      priorName_(prior.info.name),
      weight_(model.weight) {}

TotalVariationTerm& ImagePotential::totalVariationFor(std::string_view method) const {
  if (!totalVariation())
    refuse("model.prior", "\"tv\" for " + std::string(method), inQuotes(priorName_));
  return *totalVariation();
}

Traits ImagePotential::traits() const {
  Traits traits = CompositePotential::traits();
  traits.magnitude = magnitude_;
  traits.notes = misfits_;
  traits.commonScale = data().resolution();
  // A loss with a kink has no L, so only a pixel's width can show that a step is too long. The data
  // narrow it, and so do the four differences that it enters.
  if (traits.lipschitz == 0) {
    const double precision = 1 / (traits.commonScale * traits.commonScale);
    traits.narrowestWidth = 1 / std::sqrt(precision + 4 * weight_ * weight_);
  }
  if (traits.convexity == 0) traits.beyondTheory = beyondTheory(data());
  return traits;
}

}  // namespace langevin::detail
