#include "langevin/potentials/image_potential.hpp"

#include "langevin/losses/registry.hpp"
#include "langevin/notes/misfit.hpp"
#include "langevin/notes/residuals.hpp"
#include "langevin/operators/registry.hpp"
#include "langevin/potentials/image_checks.hpp"
#include "langevin/potentials/smooth_fit.hpp"
#include "langevin/priors/registry.hpp"

namespace langevin::detail {
namespace {

const ImageModel& checked(const ImageModel& model) {
  checkFields("model", modelSettings(), model);
  return model;
}

std::unique_ptr<PriorTerm> priorOnPicture(const Prior& prior, double weight, TvGrid grid,
                                          double magnitude) {
  if (prior.info.isLaplace)
    return std::make_unique<TotalVariationTerm>(prior, std::move(grid), weight, magnitude);
  if (!prior.info.filters.empty() && grid.kind != TotalVariation::Anisotropic)
    refuse("model.tv", "\"anisotropic\" under the prior " + inQuotes(prior.info.name),
           "\"isotropic\"");
  return std::make_unique<FilterTerm>(
      prior, weight, FilterBank(grid.shape, grid.channels, filtersOf(prior.info, grid.kind)));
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

Domain domainOfModel(const ImageModel& model) {
  if (!imageLosses()[model.loss].info.needsPositive) return {model.lower, model.upper};
  return {std::max(model.lower.value_or(0), 0.0), model.upper};
}

/// The checked data, and what must be read from them before the data term takes them over.
struct ImagePotential::Problem {
  Problem(PictureView observed, const ImageModel& model, const Loss& loss, const Prior& prior)
      : data{operatorOf(model, unknownShape(model, observed.shape)), {}, model.noise},
        grid(data.op->input(), model.tv, observed.channels()),
        domain(domainOfModel(model)) {
    data.y = checkedPlanes(observed, *data.op);
    checkLoss(loss, *data.op, FlatPicture::fromPlanes(observed.shape, data.y));
    checkPosterior(*data.op, model);
    misfits = misfitsOf(model, loss.info, prior.info, *data.op, data.y);
    const bool startsAtY = model.operators.empty() && data.op->input() == observed.shape;
    start = startsAtY ? data.y : smoothFit(*data.op, data.y);
    domain.project(asBatch(start));
    fit = {data.y, model.noise, model.ridge};
  }

  Observations data;
  TvGrid grid;
  Domain domain;
  Notes misfits;
  std::vector<float> start;
  DataFit fit;
};

ImagePotential::ImagePotential(PictureView observed, const ImageModel& model)
    : ImagePotential(observed, model, imageLosses()[checked(model).loss],
                     imagePriors()[checked(model).prior]) {}

ImagePotential::ImagePotential(PictureView observed, const ImageModel& model, const Loss& loss,
                               const Prior& prior)
    : ImagePotential(Problem(observed, model, loss, prior), model, loss, prior) {}

ImagePotential::ImagePotential(Problem problem, const ImageModel& model, const Loss& loss,
                               const Prior& prior)
    : CompositePotential(
          DataTerm(loss, std::move(problem.data), model.ridge),
          priorOnPicture(prior, model.weight, std::move(problem.grid), magnitudeOf(problem.start)),
          problem.domain),
      start_(std::move(problem.start)),
      magnitude_(magnitudeOf(start_)),
      misfits_(std::move(problem.misfits)),
      fit_(std::move(problem.fit)) {}

std::optional<Note> ImagePotential::noteOnSample(ConstBatch x) {
  // A misfit that the data showed by themselves is the likelier cause.
  if (includes(misfits_, NoteKind::Misfit)) return std::nullopt;
  return noteOnResiduals(data().loss(), data().op(), x, fit_.y, fit_.noise);
}

Traits ImagePotential::traits() const {
  Traits traits = CompositePotential::traits();
  if (!totalVariation())
    traits.unmetNeeds.insert(
        traits.unmetNeeds.begin(),
        {Need::Coordinates, "On a picture it needs the total variation as the prior."});
  traits.magnitude = magnitude_;
  traits.notes = misfits_;
  traits.commonScale = data().resolution();
  // A loss with a kink has no L, so only a pixel's width can show that a step is too long. The data
  // narrow it, and so do the four differences that it enters.
  if (traits.lipschitz == 0) {
    const double precision = 1 / (traits.commonScale * traits.commonScale);
    traits.narrowestWidth = 1 / std::sqrt(precision + 4 * prior().weight() * prior().weight());
  }
  if (prior().info().logTail) {
    traits.convexity = 0;
    traits.beyondTheory = "With the prior " + inQuotes(prior().info().name) +
                          " the potential is not convex, so the paper's theory does not apply.";
  } else if (traits.convexity == 0) {
    traits.beyondTheory = beyondTheory(data());
  }
  return traits;
}

}  // namespace langevin::detail
