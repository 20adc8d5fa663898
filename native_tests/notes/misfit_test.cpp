#include "langevin/image.hpp"
#include "langevin/operators/patterns.hpp"
#include "langevin/potentials/observation.hpp"
#include "langevin/support/pictures.hpp"
#include "support/helpers.hpp"

namespace langevin::test {
namespace {

Picture drawn(std::size_t side, const std::function<double(double, double)>& shade) {
  Picture picture = Picture::from_shape({side, side});
  const double middle = static_cast<double>(side - 1) / 2;
  for (std::size_t row = 0; row < side; ++row) {
    for (std::size_t column = 0; column < side; ++column)
      picture(row, column) = static_cast<float>(
          shade(static_cast<double>(column) - middle, static_cast<double>(row) - middle));
  }
  return picture;
}

/// As NumPy's roll, along both axes.
Picture rolled(const Picture& picture, std::size_t shift) {
  Picture result = picture;
  const auto [height, width] = picture.shape();
  for (std::size_t i = 0; i < picture.size(); ++i)
    result((i / width + shift) % height, (i % width + shift) % width) = picture.data()[i];
  return result;
}

Picture bell(std::size_t side, double sigma, double right = 0, double down = 0) {
  return drawn(side, [=](double x, double y) {
    return std::exp(-std::pow(std::hypot(x - right, y - down) / sigma, 2) / 2);
  });
}

std::vector<Note> notesOnKernel(const Picture& kernel) {
  return ImageRun(Picture({8, 8}, 0.5F), {.operators = {KernelOperator{kernel}}}).notes();
}

TEST(Misfit, SaysThatAKernelLooksShifted) {
  const Picture disc = detail::toPicture(detail::discKernel(4));
  int index = 0;
  for (const Picture& kernel :
       {bell(5, 1, -2, -2), bell(5, 1.5, 2, -2), bell(15, 1.5, 5, 0), bell(3, 0.3, -1, -1),
        rolled(bell(5, 1), 3), rolled(bell(9, 2), 4), rolled(bell(31, 3), 16), rolled(disc, 5),
        rolled(bell(3, 1), 2), rolled(bell(5, 2), 3), rolled(bell(7, 3), 3), bell(21, 2.2, 2, 2),
        drawn(9, [](double x, double y) { return x <= 0 && y <= 0; })}) {
    EXPECT_THAT(notesOnKernel(kernel),
                testing::ElementsAre(isNote(NoteKind::Misfit, "looks shifted")))
        << index;
    ++index;
  }
}

TEST(Misfit, AcceptsKernelsThatAreLopsidedOrHollow) {
  std::vector<Picture> kernels{
      bell(1, 1),
      bell(9, 1.5),
      bell(7, 1, 0.5, 0.5),
      Picture({5, 5}, 0.04F),
      Picture{{0.5F, 0, 0, 0, 0.5F}},
      drawn(15, [](double x, double y) { return std::abs(std::hypot(x, y) - 6) < 1; }),
      drawn(15, [](double x, double y) { return x >= 0 && y == 0; }),
      drawn(15, [](double x, double y) { return x >= 0 && y >= 0 && std::abs(x - y) <= 1; }),
      drawn(15, [](double x, double y) { return x >= 0 && x == y ? std::exp(-x / 3) : 0; })};
  for (const double size : {1.0, 2.5, 9.0, 30.0}) {
    kernels.push_back(detail::toPicture(detail::discKernel(size)));
    for (const double degrees : {0, 20, 45, 90})
      kernels.push_back(detail::toPicture(detail::motionKernel(size, degrees)));
  }
  for (std::size_t i = 0; i < kernels.size(); ++i)
    EXPECT_THAT(notesOnKernel(kernels[i]), testing::IsEmpty()) << i;
}

/// A scan of a bright disc on black.
class Scan : public testing::TestWithParam<detail::FrequencyPattern> {
 protected:
  static constexpr std::size_t side = 48;
  static constexpr double noise = 0.005;

  static ImageModel modelWith(const Picture& keep, double given = noise) {
    return {.noise = given, .operators = {FourierOperator{keep}}};
  }
  static Picture scanOf(const Picture& picture, const ImageModel& model) {
    return detail::toPicture(detail::observe(detail::viewOf("picture", picture), model, 1));
  }

  Picture keep = detail::toPicture(detail::frequenciesOf(GetParam(), 0.25, {side, side}));
  Picture noisy = scanOf(drawn(side, [](double x, double y) { return std::hypot(x - 2, y) < 14; }),
                         modelWith(keep));
  Picture zeroFilled = scanOf(noisy, modelWith(keep, 1e-9));
  testing::Matcher<std::vector<Note>> hasMisfit =
      testing::ElementsAre(isNote(NoteKind::Misfit, "outside the Fourier mask"));
};

TEST_P(Scan, FitsWithOrWithoutNoiseOutsideItsMask) {
  EXPECT_THAT(ImageRun(noisy, modelWith(keep, 0.85 * noise)).notes(), testing::IsEmpty());
  EXPECT_THAT(ImageRun(zeroFilled, modelWith(keep, 1e-4)).notes(), testing::IsEmpty());
}

TEST_P(Scan, ContradictsAMaskAfterFftshift) {
  Picture shifted = rolled(keep, side / 2);
  // Without the frequency 0 it is refused.
  shifted(0, 0) = 0;
  EXPECT_THAT([&] { ImageRun(zeroFilled, modelWith(shifted)); }, refusesWith("fftshift"));
  shifted(0, 0) = 1;
  EXPECT_THAT(ImageRun(zeroFilled, modelWith(shifted)).notes(), hasMisfit);
}

TEST_P(Scan, ContradictsItsMaskAfterAbsInAnyChannel) {
  ColourPicture colour({side, side, 3}, 0.0F);
  for (std::size_t i = 0; i < zeroFilled.size(); ++i)
    colour.data()[3 * i + 2] = 2 * std::abs(zeroFilled.data()[i]);
  EXPECT_THAT(ColourImageRun(colour, modelWith(keep)).notes(), hasMisfit);
  for (float& value : zeroFilled.storage()) value = std::abs(value);
  EXPECT_THAT(ImageRun(zeroFilled, modelWith(keep)).notes(), hasMisfit);
}

INSTANTIATE_TEST_SUITE_P(Misfit, Scan,
                         testing::Values(detail::FrequencyPattern::Spokes,
                                         detail::FrequencyPattern::Rows,
                                         detail::FrequencyPattern::Random,
                                         detail::FrequencyPattern::Low));

}  // namespace
}  // namespace langevin::test
