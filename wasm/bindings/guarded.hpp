#pragma once

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>

namespace langevin::bindings {

using emscripten::val;

/// An exception that leaves C++ loses its message and leaks stack until the module dies. So every
/// bound function returns `{ failure }` instead, and the wrapper throws.
val guard(const std::function<val()>& call);

/// A run or another bound object goes to JavaScript as a handle. Given a plain object, newer
/// releases of Embind would copy it, and a run cannot be copied.
template <class Result>
val handOver(Result result) {
  if constexpr (std::is_class_v<Result> && !std::is_same_v<Result, val> &&
                !std::is_same_v<Result, std::string>) {
    return val(std::make_unique<Result>(std::move(result)));
  } else {
    return val(std::move(result));
  }
}

template <auto Function>
struct Guarded;

template <class Result, class... Arguments, Result (*Function)(Arguments...)>
struct Guarded<Function> {
  static val call(Arguments... arguments) {
    return guard([&] {
      if constexpr (std::is_void_v<Result>) {
        Function(arguments...);
        return val::undefined();
      } else {
        return handOver(Function(arguments...));
      }
    });
  }
};

template <auto Function>
void bind(const char* name) {
  emscripten::function(name, &Guarded<Function>::call);
}

}  // namespace langevin::bindings
