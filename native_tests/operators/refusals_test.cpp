#include "langevin/belief_propagation.hpp"
#include "langevin/image.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

Picture filled(std::size_t width, std::size_t height, float value) {
  return Picture({height, width}, value);
}

TEST(Operators, NameWhatIsWrongWithThem) {
  Picture withoutMean = filled(4, 2, 1);
  withoutMean(0, 0) = 0;
  const std::vector<std::pair<ImageModel, const char*>> cases{
      {{.operators = {KernelOperator{filled(2, 3, 1)}}}, "operators[0].kernel must be odd"},
      {{.operators = {KernelOperator{filled(1, 1, NAN)}}}, "operators[0].kernel.pixels"},
      {{.operators = {KernelOperator{Picture{{1, 0, -1}}}}}, "a kernel that sums to 0"},
      {{.operators = {MaskOperator{filled(2, 4, 1)}}}, "keep must be 4 × 2"},
      {{.operators = {MaskOperator{filled(4, 2, 0)}}}, "hides everything"},
      {{.operators = {MaskOperator{filled(4, 2, 0.5F)}}}, "keep.pixels[0] must be 0 or 1"},
      {{.operators = {MaskOperator{filled(4, 2, 1)}, DownsampleOperator{2}}}, "keep must be 8 × 4"},
      {{.weight = 0, .operators = {MaskOperator{withoutMean}}}, "model.weight must be positive"},
      {{.weight = 0, .operators = {MatrixOperator{{2, 1}, {4, 2}, {0}, {0}, {1}}}},
       "loses information"},
      {{.operators = {FourierOperator{withoutMean}}}, "without the frequency 0"},
      {{.operators = {DownsampleOperator{0}}}, "operators[0].factor"},
      {{.ridge = 1, .operators = {DownsampleOperator{2}}}, "ridge must be 0 where x and y differ"},
      {{.operators = {MatrixOperator{{3, 1}, {8, 1}, {0}, {0}, {1}}}}, "output must be 4 × 2"},
      {{.operators = {MatrixOperator{{3, 1}, {4, 2}, {8}, {0}, {1}}}}, "rows[0] must be an index"},
      {{.operators = {MatrixOperator{{3, 1}, {4, 2}, {0}, {-1}, {1}}}},
       "columns[0] must be an index"},
      {{.operators = {MatrixOperator{{3, 1}, {4, 2}, {0, 1}, {0}, {1}}}}, "rows must be as long"}};
  for (const auto& each : cases)
    EXPECT_THAT([&] { ImageRun(filled(4, 2, 0.5F), each.first); }, refusesWith(each.second));
}

TEST(Operators, AreRefusedByNameWhereTheyDoNotApply) {
  const Picture observed = filled(4, 2, 0.5F);
  const ImageModel model{.operators = {DownsampleOperator{2}}};
  for (const char* scheme : {"gibbs", "overrelaxed"})
    EXPECT_THAT([&] { ImageRun(observed, model, {scheme}); },
                refusesWith("\"downsample\". Use \"auto\""));
  EXPECT_THAT([&] { beliefPropagation(observed, model); }, refusesWith("\"downsample\""));
}

TEST(Mask, HidesAnyValueOnlyAsTheLastOperator) {
  Picture keep = filled(4, 2, 1);
  keep(1, 2) = 0;
  const auto stateFor = [&](float hidden, const ImageModel& model) {
    Picture observed = Inputs(1).picture(4, 2);
    observed(1, 2) = hidden;
    ImageRun run(observed, model);
    run.advance(9);
    return pixelsOf(run.state());
  };
  ImageModel model{.ridge = 1, .operators = {MaskOperator{keep}}};
  EXPECT_EQ(stateFor(NAN, model), stateFor(1e30F, model));
  model.operators.emplace_back(DownsampleOperator{1});
  EXPECT_THAT([&] { stateFor(NAN, model); }, refusesWith("observed.pixels"));
}

}  // namespace
}  // namespace langevin::test
