#include "langevin/potentials/needs.hpp"

#include <utility>
#include <vector>

namespace langevin::detail {

std::string Needs::inWords() const {
  const std::initializer_list<std::pair<Need, const char*>> phrases{
      {Need::Subgradient, "subgradient()"},
      {Need::SmoothGradient, "smoothGradient()"},
      {Need::Prox, "prox()"},
      {Need::Value, "value()"},
      {Need::Lipschitz, "a positive lipschitz()"},
      {Need::Quadratic, "the squared loss"},
      {Need::Dual, "a penalty on Kx: it is for the built-in targets and images"},
      {Need::Denoiser, "an exact denoiser: it is for the built-in targets of the plane only"},
      {Need::Coordinates,
       "coordinates that can move one at a time: it is for images and the plane only"},
      {Need::Plane, "one or two dimensions: it is for the plane only"},
      {Need::Pixels, "pixels: it is for images only"}};
  std::vector<std::string> listed;
  for (const auto& [need, phrase] : phrases) {
    if (includes(need)) listed.emplace_back(phrase);
  }
  std::string text;
  for (std::size_t i = 0; i < listed.size(); ++i)
    text += (i == 0 ? "" : i + 1 < listed.size() ? ", " : " and ") + listed[i];
  return text;
}

}  // namespace langevin::detail
