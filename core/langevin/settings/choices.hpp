#pragma once

#include <memory>
#include <string_view>
#include <utility>
#include <vector>

namespace langevin::detail {

/// The parts among which a setting chooses, in the order of that setting's enum. Each part has its
/// word in `info.name`.
template <class Part>
class Choices {
 public:
  template <class... Kinds>
  explicit Choices(Kinds... parts) {
    (parts_.push_back(std::make_unique<Kinds>(std::move(parts))), ...);
  }

  const Part& operator[](auto choice) const { return *parts_.at(static_cast<std::size_t>(choice)); }

  [[nodiscard]] std::vector<std::string_view> words() const {
    std::vector<std::string_view> names;
    for (const auto& part : parts_) names.push_back(part->info.name);
    return names;
  }

 private:
  std::vector<std::unique_ptr<const Part>> parts_;
};

}  // namespace langevin::detail
