#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "langevin/support/checks.hpp"

// A setting is declared once, beside the code that uses it. The core's checks, the bindings, the
// npm package's checks and the page's controls all follow from that declaration.
namespace langevin::detail {

struct Setting {
  enum class Kind { Number, Positive, Whole, Odd, Word, Text };

  std::string_view name;
  /// For its control in the page, if it has one of its own.
  std::string_view label{};
  Kind kind = Kind::Positive;
  double low = 0;
  double high = maxMagnitude;
  /// In the order of the enum that they stand for.
  std::vector<std::string_view> words{};
  /// Whether JavaScript must give it. In C++ the struct's own default counts as given.
  bool required = false;
  /// What leaving it out means, if that is not simply the struct's default.
  std::string_view automatic{};

  /// Throws std::invalid_argument. `group` begins the field's name, as in "model.blur".
  void check(std::string_view group, std::optional<double> value) const;
};

/// A setting, and the member of `Owner` that holds it. A word is held as its place in the list. For
/// a text, `get` gives its length, and `text` takes the place of `set`.
template <class Owner>
struct Field : Setting {
  std::optional<double> (*get)(const Owner&);
  void (*set)(Owner&, double) = nullptr;
  std::optional<std::string> Owner::*text = nullptr;
};

template <class Owner>
using Fields = std::vector<Field<Owner>>;

template <class Member>
struct MemberTypes;
template <class Struct, class Held>
struct MemberTypes<Held Struct::*> {
  using Owner = Struct;
  using Value = Held;
};
template <class Struct, class Held>
struct MemberTypes<std::optional<Held> Struct::*> : MemberTypes<Held Struct::*> {};

template <auto Member>
auto field(Setting setting) {
  using Owner = typename MemberTypes<decltype(Member)>::Owner;
  using Held = typename MemberTypes<decltype(Member)>::Value;
  const auto get = [](const Owner& owner) -> std::optional<double> {
    const std::optional<Held> value = owner.*Member;
    if (!value) return std::nullopt;
    return static_cast<double>(*value);
  };
  const auto set = [](Owner& owner, double value) {
    using Number = std::conditional_t<std::is_floating_point_v<Held>, double, std::int64_t>;
    owner.*Member = static_cast<Held>(static_cast<Number>(value));
  };
  return Field<Owner>{std::move(setting), get, set};
}

template <auto Member>
auto textField(Setting setting) {
  using Owner = typename MemberTypes<decltype(Member)>::Owner;
  const auto get = [](const Owner& owner) -> std::optional<double> {
    if (!(owner.*Member)) return std::nullopt;
    return static_cast<double>((owner.*Member)->size());
  };
  setting.kind = Setting::Kind::Text;
  return Field<Owner>{std::move(setting), get, nullptr, Member};
}

template <class Owner>
void checkFields(std::string_view group, const Fields<Owner>& fields, const Owner& owner) {
  for (const Field<Owner>& each : fields) each.check(group, each.get(owner));
}

/// `one of "a", "b"`, for messages.
std::string oneOf(const std::vector<std::string_view>& words);

}  // namespace langevin::detail
