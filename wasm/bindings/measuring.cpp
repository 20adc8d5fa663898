#include <malloc.h>

#include "guarded.hpp"
#include "langevin/random/random_stream.hpp"

// For the benchmarks.
namespace langevin::bindings {
namespace {

double bytesInUse() { return mallinfo().uordblks; }

void drawNormals(std::size_t count, int times) {
  detail::RandomStream random(1);
  for (int done = 0; done < times; ++done) random.normals(count);
}

}  // namespace

EMSCRIPTEN_BINDINGS(measuring) {
  bind<bytesInUse>("bytesInUse");
  bind<drawNormals>("drawNormals");
}

}  // namespace langevin::bindings
