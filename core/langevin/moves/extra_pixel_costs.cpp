#include "langevin/moves/extra_pixel_costs.hpp"

namespace langevin::detail {

PixelProposals ExtraPixelCosts::charge(const PixelGroup& group, PixelProposals proposals,
                                       Data data) {
  if (!loss_) return proposals;
  allowances_.assign(proposals.allowances, proposals.allowances + group.count);
  for (std::size_t j = 0; j < group.count; ++j) {
    const float from = group.values[j];
    const float to = from + proposals.reach[j] * proposals.moves[j];
    const double gain = data.gains[j];
    allowances_[j] -= static_cast<float>(loss_->value(gain * to, data.y[j]) -
                                         loss_->value(gain * from, data.y[j]));
  }
  proposals.allowances = allowances_.data();
  return proposals;
}

}  // namespace langevin::detail
