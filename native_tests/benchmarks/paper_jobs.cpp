// The jobs of the NumPy baseline, with its settings. One benchmark iteration is one chain
// iteration.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <random>

#include "langevin/image.hpp"
#include "langevin/plane.hpp"
#include "langevin/random/random_stream.hpp"

namespace langevin {
namespace {

constexpr std::size_t side = 156;

void timeRun(benchmark::State& state, Run&& run) {
  constexpr std::int64_t atOnce = 200;
  while (state.KeepRunningBatch(atOnce)) run.advance(atOnce);
}

void timeImage(benchmark::State& state, const ImageModel& model, Kicks kicks = Kicks::Normal) {
  Picture observed = Picture::from_shape({side, side});
  std::mt19937 bits(1);
  std::generate_n(observed.data(), observed.size(),
                  [&] { return std::generate_canonical<float, 24>(bits); });
  timeRun(state, ImageRun(observed, model, {.step = 1e-5, .kicks = kicks}));
}

void plane(benchmark::State& state) { timeRun(state, PlaneRun({}, {.step = 0.01})); }

void denoise(benchmark::State& state) { timeImage(state, {}); }

void deconvolve(benchmark::State& state) {
  timeImage(state, {.weight = 20, .blur = Blur{.boundary = Boundary::Periodic}, .ridge = 1e-3});
}

void planeUniform(benchmark::State& state) {
  timeRun(state, PlaneRun({}, {.step = 0.01, .kicks = Kicks::Uniform}));
}

void denoiseUniform(benchmark::State& state) { timeImage(state, {}, Kicks::Uniform); }

/// The draws of one image iteration: the floor under both image jobs.
void noise(benchmark::State& state) {
  detail::RandomStream random(1);
  for ([[maybe_unused]] auto turn : state) benchmark::DoNotOptimize(random.normals(side * side));
}

BENCHMARK(plane);
BENCHMARK(denoise);
BENCHMARK(deconvolve);
BENCHMARK(planeUniform)->Name("plane, uniform");
BENCHMARK(denoiseUniform)->Name("denoise, uniform");
BENCHMARK(noise);

}  // namespace
}  // namespace langevin
