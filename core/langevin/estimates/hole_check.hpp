#pragma once

#include <optional>
#include <vector>

#include "langevin/random/random_stream.hpp"
#include "langevin/runs/picture_chain.hpp"

namespace langevin::detail {

/// Cross-validation for a mask. It hides shifted copies of the mask's holes where the picture was
/// seen, fills them in, and counts how many of their observed values lie inside the 90% intervals
/// that the model predicts for them.
class HoleCheck {
 public:
  /// The model's only operator must be a mask.
  HoleCheck(PictureView observed, ImageModel model, std::uint64_t seed);

  /// Returns whether it is done.
  bool advance();
  [[nodiscard]] double share() const;
  [[nodiscard]] double result() const { return inside_ / tested_; }

 private:
  /// Hides several copies that lie apart, and starts a chain.
  void beginTrial();
  void endTrial();

  FlatPicture observed_;
  ImageModel model_;
  std::vector<std::size_t> holes_;
  RandomStream random_;
  std::uint64_t seed_;
  int trials_ = 0;
  std::optional<PictureChain> chain_;
  /// The values that this trial hides, channel after channel, and for each the number of
  /// predictions below what was observed.
  std::vector<std::size_t> hidden_;
  std::vector<int> below_;
  double tested_ = 0;
  double inside_ = 0;
};

}  // namespace langevin::detail
