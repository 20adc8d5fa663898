#include <cstring>
#include <functional>

#include "langevin/image.hpp"
#include "langevin/plane.hpp"
#include "langevin/regression.hpp"
#include "support/plane_runs.hpp"

namespace langevin::test {
namespace {

/// FNV-1a over the bits of the values.
std::uint32_t fingerprint(std::initializer_list<std::vector<float>> arrays) {
  std::uint32_t hash = 2166136261U;
  for (const std::vector<float>& values : arrays) {
    for (const float value : values) {
      std::uint32_t bits = 0;
      std::memcpy(&bits, &value, sizeof bits);
      for (unsigned shift = 0; shift < 32; shift += 8) {
        hash = (hash ^ ((bits >> shift) & 0xFFU)) * 16777619U;
      }
    }
  }
  return hash;
}

using Advance = std::function<void(Run&)>;
constexpr std::int64_t pinnedIterations = 600;

void inOneGo(Run& run) { run.advance(pinnedIterations); }

void inPieces(Run& run) {
  Inputs inputs(6);
  while (run.iteration() < pinnedIterations) {
    const auto piece = static_cast<std::int64_t>(inputs.from(0, 40));
    run.advance(std::min(piece, pinnedIterations - run.iteration()));
  }
}

template <class Target = SplitTarget>
std::uint32_t planePrint(const Target& target, const std::string& scheme, const Advance& advance) {
  PlaneRun run(target, scheme == "auto" ? Sampler{scheme} : Sampler{scheme, 0.05},
               {.chains = 301, .seed = 42});
  advance(run);
  return fingerprint({run.positions().x, run.positions().y});
}

std::uint32_t imagePrint(const ImageModel& model, const Sampler& sampler, const Advance& advance) {
  ImageRun run(Inputs(7).picture(23, 11), model, sampler, {.burnIn = 50, .seed = 42});
  advance(run);
  return fingerprint({pixelsOf(run.state()), pixelsOf(run.mean()), pixelsOf(run.variance())});
}

std::uint32_t colourPrint(const ImageModel& model, const Sampler& sampler, const Advance& advance) {
  ColourPicture observed({5, 19, 3}, 0.0F);
  std::copy_n(Inputs(7).floats(observed.size(), 0, 1).begin(), observed.size(), observed.data());
  ColourImageRun run(observed, model, sampler, {.burnIn = 500, .seed = 42, .quantiles = {0.1}});
  advance(run);
  return fingerprint(
      {pixelsOf(run.state()), pixelsOf(run.variance()), pixelsOf(run.quantile(0.1))});
}

std::uint32_t regressionPrint(std::size_t features, RegressionModel model, const Sampler& sampler,
                              const Advance& advance) {
  Inputs inputs(9);
  const auto column = [&] {
    const std::vector<float> values = inputs.floats(9, 0, 1);
    return std::vector<double>(values.begin(), values.end());
  };
  std::vector<std::vector<double>> columns(features);
  std::generate(columns.begin(), columns.end(), column);
  std::vector<double> response = column();
  for (double& y : response) y = model.loss == RegressionLoss::Logistic ? std::round(y) : y;
  RegressionRun run(columns, response, model, sampler, {.chains = 2, .burnIn = 590});
  advance(run);
  const std::vector<double> draws = run.draws()[0][1];
  return fingerprint({{draws.begin(), draws.end()}});
}

std::vector<ImageModel> modelsWithOperators() {
  Picture keep({5, 19}, 1.0F);
  for (std::size_t i = 2; i < keep.size(); i += 3) keep.data()[i] = 0;
  return {{.operators = {MaskOperator{keep}}},
          {.operators = {KernelOperator{Inputs(8).picture(3, 1)}, DownsampleOperator{2}}},
          {.tv = TotalVariation::Isotropic, .operators = {FourierOperator{keep}}},
          {.operators = {MatrixOperator{{2, 1}, {19, 5}, {0, 3, 3}, {0, 0, 1}, {1, 0.7, -0.2}}}}};
}

std::vector<std::uint32_t> allPrints(const Advance& advance) {
  std::vector<std::uint32_t> prints;
  for (const char* scheme : {"explicit", "implicit", "myula", "metropolis"}) {
    prints.push_back(planePrint({}, scheme, advance));
    prints.push_back(
        planePrint({.penalty = Penalty::L1, .op = Operator::Difference}, scheme, advance));
  }
  for (const Sampler& sampler :
       {Sampler{"explicit", 2e-5}, Sampler{"metropolis", 2e-5}, Sampler{"implicit", 2e-5},
        Sampler{"myula", 2e-5}, Sampler{"gibbs"}}) {
    prints.push_back(imagePrint({}, sampler, advance));
    prints.push_back(imagePrint({.blur = Blur{5, 1, Boundary::Periodic}}, sampler, advance));
    prints.push_back(imagePrint(
        {.tv = TotalVariation::Isotropic, .blur = Blur{7, 1.5}, .ridge = 1e-3}, sampler, advance));
  }
  for (const char* scheme : {"prox-sub", "grad-sub", "pmala", "skrock", "kinetic"}) {
    prints.push_back(planePrint({}, scheme, advance));
    prints.push_back(imagePrint({.blur = Blur{}, .ridge = 1}, {scheme, 2e-5}, advance));
  }
  const Formula everyFunction(
      "|x|^1.3 + log(cosh(y)) + sin(3x) + atan(x y)^2 + tanh(y) + hypot(x, y)");
  prints.push_back(planePrint(everyFunction, "metropolis", advance));
  const Formula mildMixture(
      "-log(exp(-(x - 1)^2) + 2exp(-(x + 1)^2)) + 1/(1 + exp(y)) + y^2 + 100");
  prints.push_back(planePrint(mildMixture, "metropolis", advance));
  const Formula steepMixture("log(exp(40x) + exp(-40x) + exp(40y) + exp(-40y))/40");
  prints.push_back(planePrint(steepMixture, "metropolis", advance));
  const Formula subnormalAtStart("-log(exp(-22((x - 1)^2 + y^2)) + exp(-22((x + 1)^2 + y^2)))/22");
  prints.push_back(planePrint(subnormalAtStart, "explicit", advance));
  for (const char* scheme : {"hmc", "primal-dual"}) {
    prints.push_back(planePrint({}, scheme, advance));
    prints.push_back(imagePrint({.blur = Blur{}, .ridge = 1}, {scheme, 2e-4}, advance));
  }
  prints.push_back(imagePrint({}, {"overrelaxed"}, advance));
  prints.push_back(
      imagePrint({.tv = TotalVariation::Isotropic, .blur = Blur{}}, {"overrelaxed"}, advance));
  for (const ImageModel& model : modelsWithOperators())
    prints.push_back(colourPrint(model, {"explicit", 2e-5}, advance));
  prints.push_back(colourPrint({}, {"implicit", 2e-5}, advance));
  prints.push_back(colourPrint(modelsWithOperators()[0], {"gibbs"}, advance));
  prints.push_back(regressionPrint(5, {.loss = RegressionLoss::Absolute, .weight = 3},
                                   {"explicit", 0.01}, advance));
  const ImageModel robustAndBounded{.loss = ImageLoss::Absolute, .lower = 0.2, .upper = 0.7};
  for (const Sampler& sampler : {Sampler{"explicit", 2e-5}, Sampler{"hmc", 1e-3}, Sampler{"gibbs"}})
    prints.push_back(imagePrint(robustAndBounded, sampler, advance));
  prints.push_back(imagePrint({.blur = Blur{}, .lower = 0.5}, {"overrelaxed"}, advance));
  const RegressionModel logistic{.loss = RegressionLoss::Logistic, .weight = 1};
  prints.push_back(regressionPrint(5, logistic, {"metropolis", 0.05}, advance));
  prints.push_back(planePrint(typed("|x - y| + y^2", "x^2 + y^2 < 6"), "implicit", advance));
  prints.push_back(planePrint(onLine("a|x|", "x < 2", {{"a", 2}}), "kinetic", advance));
  PlaneRun ruled(SplitTarget{},
                 ruleOf("keep v = 0\nv = v/2 + normal()\nz = prox(x + v - tau*grad(x), tau)\n"
                        "x = if(uniform() < exp(U(x) - U(z)), z, x)"),
                 {.chains = 301, .seed = 42, .spread = 1});
  advance(ruled);
  prints.push_back(fingerprint({ruled.positions().x, ruled.positions().y}));
  for (const Sampler& sampler :
       {Sampler{"random-walk", 0.5}, Sampler{"gibbs"}, Sampler{"nuts", 0.3},
        Sampler{"tempering", 0.05}, Sampler{"proximal", 0.2}, Sampler{"split-gibbs", 0.2},
        Sampler{"tweedie", 0.05, 0.1}, Sampler{.step = 0.05, .kicks = Kicks::Uniform}}) {
    PlaneRun run(SplitTarget{.op = Operator::Difference}, sampler, {.chains = 19, .seed = 42});
    advance(run);
    prints.push_back(fingerprint({run.positions().x, run.positions().y}));
  }
  prints.push_back(imagePrint({.loss = ImageLoss::Poisson, .prior = ImagePrior::Log},
                              {"metropolis", 1e-6}, advance));
  // These last ones may change between releases, but not between platforms.
  for (const std::size_t features : {5, 11})
    prints.push_back(regressionPrint(features, {.noise = 0.1, .weight = 3}, {"auto"}, advance));
  prints.push_back(colourPrint(modelsWithOperators()[2], {"auto"}, advance));
  prints.push_back(planePrint({}, "auto", advance));
  prints.push_back(regressionPrint(5, logistic, {"auto"}, advance));
  const ImageModel scan{
      .noise = 0.3,
      .operators = {RadonOperator{{7, 6}, {0, 20, 50, 90, 100, 110, 120, 130, 150, 160, 170}, 23}},
      .lower = 0};
  for (const ImageModel& model :
       {ImageModel{.prior = ImagePrior::SecondOrder}, scan,
        ImageModel{.blur = Blur{3, 1, Boundary::Open}, .loss = ImageLoss::Poisson}})
    prints.push_back(imagePrint(model, {"auto"}, advance));
  prints.push_back(colourPrint({.prior = ImagePrior::Log}, {"auto"}, advance));
  const ImageModel precise{
      .noise = 1e-4, .weight = 5, .blur = Blur{3, 1, Boundary::Periodic}, .prior = ImagePrior::Log};
  ImageRun drawn(Inputs(7).picture(4, 3), precise, {"auto"}, {.chains = 2});
  advance(drawn);
  prints.push_back(fingerprint({pixelsOf(drawn.mean())}));
  const RegressionModel sampled{.prior = RegressionPrior::Log,
                                .estimates = RegressionEstimates::Sampled};
  for (const std::size_t features : {5, 11})
    prints.push_back(regressionPrint(features, sampled, {"auto"}, advance));
  return prints;
}

// The native and the WebAssembly build both check these. They record runs that the law tests
// vouch for; if one changes, so does every run that users have saved by its seed.
const std::vector<std::uint32_t> pinnedPrints{
    1364916540, 224540438,  706925992,  1886949687, 3355128891, 2124747874, 1582005769, 3841956311,
    2249586235, 2190620454, 291634566,  4083960653, 515786707,  2320199833, 2127438190, 2583660475,
    3098071530, 3966233673, 3299531434, 415342417,  374055325,  3129301740, 830299873,  1046552171,
    3235729759, 3640549047, 2380066748, 3480509231, 1683295857, 80727945,   1839130895, 1700487872,
    929849939,  1291746388, 2799438699, 2278030994, 3934573177, 53943828,   44780752,   3181591817,
    1510440915, 3020847654, 2094705660, 734918570,  1600438226, 3556119369, 3115368287, 1664102169,
    1421084770, 2206376120, 2526223512, 1553522124, 2042558983, 1760811567, 2542087874, 2624598355,
    507622191,  80825777,   2612879200, 4273341503, 3054044866, 2609532503, 2105049687, 3809470871,
    2591625776, 3441699106, 568698647,  330950069,  2515448021, 2902834011, 455493860,  4284058093,
    2873533360, 1153144814, 1741507738, 2612041887, 3754286912, 980878812,  4073087587};

TEST(EqualBits, AtEveryVectorWidthAndOnEveryPlatform) {
  atEveryVectorWidth([] { EXPECT_EQ(allPrints(inOneGo), pinnedPrints); });
}

TEST(EqualBits, HoweverAdvanceIsCutUp) {
  const std::vector<std::uint32_t> prints = allPrints(inPieces);
  std::string listed;
  for (const std::uint32_t print : prints) listed += std::to_string(print) + ", ";
  EXPECT_EQ(prints, pinnedPrints) << "prints: " << listed;
}

}  // namespace
}  // namespace langevin::test
