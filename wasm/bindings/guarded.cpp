#include "guarded.hpp"

#include <new>

#include "convert.hpp"
#include "langevin/errors.hpp"
#include "langevin/formulas/expression.hpp"

namespace langevin::bindings {

val guard(val (*call)(const void*), const void* state) {
  val result = val::undefined();
  const auto say = [&](const std::string& message) {
    result = val::object();
    result.set("failure", message);
  };
  try {
    return call(state);
  } catch (const Diverged& error) {
    say(error.what());
    result.set("divergedAt", static_cast<double>(error.iteration()));
  } catch (const detail::FormulaError& error) {
    say(error.what());
    result.set("span", toArray(std::array{error.span().first, error.span().length}));
  } catch (const std::bad_alloc&) {
    say("Out of memory. Dispose of runs that you no longer need, or ask for less.");
  } catch (const std::exception& error) {
    say(error.what());
  }
  return result;
}

}  // namespace langevin::bindings
