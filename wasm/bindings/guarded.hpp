#pragma once

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <exception>
#include <new>
#include <type_traits>

#include "langevin/errors.hpp"

namespace langevin::bindings {

using emscripten::val;

inline val failure(const std::string& message) {
  val result = val::object();
  result.set("failure", message);
  return result;
}

template <auto Function>
struct Guarded;

/// An exception that leaves C++ loses its message and leaks stack until the module dies. So every
/// bound function returns `{ failure }` instead, and the wrapper throws.
template <class Result, class... Arguments, Result (*Function)(Arguments...)>
struct Guarded<Function> {
  static val call(Arguments... arguments) {
    try {
      if constexpr (std::is_void_v<Result>) {
        Function(arguments...);
        return val::undefined();
      } else {
        return val(Function(arguments...));
      }
    } catch (const Diverged& error) {
      val result = failure(error.what());
      result.set("diverged", true);
      return result;
    } catch (const std::bad_alloc&) {
      return failure("Out of memory. Dispose of runs that you no longer need, or ask for less.");
    } catch (const std::exception& error) {
      return failure(error.what());
    }
  }
};

template <auto Function>
void bind(const char* name) {
  emscripten::function(name, &Guarded<Function>::call);
}

}  // namespace langevin::bindings
