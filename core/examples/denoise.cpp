// Denoises a picture: denoise noisy.npy mean.npy variance.npy
// The input is a 2D array of float32 or float64, from 0 to 1, with noise of about 0.05.
#include <fstream>
#include <iostream>
#include <langevin/image.hpp>
#if __has_include(<xtensor/io/xnpy.hpp>)
#include <xtensor/io/xnpy.hpp>
#else
#include <xtensor/xnpy.hpp>
#endif

namespace {

template <class Number>
langevin::Picture readAs(const std::string& path) {
  const auto array = xt::load_npy<Number>(path);
  if (array.dimension() != 2) throw std::invalid_argument(path + " must hold a 2D array.");
  return xt::cast<float>(array);
}

langevin::Picture read(const std::string& path) {
  if (!std::ifstream(path)) throw std::invalid_argument(path + " cannot be opened.");
  // xtensor reads only the type that it is asked for.
  try {
    return readAs<double>(path);
  } catch (const std::runtime_error&) {
    return readAs<float>(path);
  }
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 4) throw std::invalid_argument("Usage: denoise noisy.npy mean.npy variance.npy");
  const langevin::Picture noisy = read(arguments[1]);
  langevin::ImageModel model{.noise = 0.05};
  model.weight = langevin::estimateWeight(noisy, model);
  langevin::ImageRun run(noisy, model, {"auto"}, {.burnIn = 1000});
  for (int percent = 1; percent <= 100; ++percent) {
    run.advance(200);
    std::cerr << '\r' << percent << '%';
  }
  std::cerr << '\n';
  xt::dump_npy(arguments[2], run.mean());
  xt::dump_npy(arguments[3], run.variance());
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
