#include "langevin/formulas/rule_compiler.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "langevin/formulas/functions.hpp"

namespace langevin::detail {
namespace {

/// Numbers, names and signs in the whole step, with the loops unrolled.
constexpr std::size_t mostSymbols = 100'000;
/// A prox may have to be found numerically.
constexpr std::size_t symbolsOfProx = 500;
constexpr std::size_t mostArrows = 200;

/// Arithmetic gives the later of its operands' forms. A vector and a place are both points to the
/// language, and differ only in how they are drawn.
enum class Form { Number, Vector, Place };

struct Operand {
  Value value;
  Form form = Form::Number;
};

using Forms = std::map<std::string, Form>;

class RuleRecorder {
 public:
  /// `keptForms` is empty for the first step, and else holds the forms at the end of that one.
  RuleRecorder(const std::vector<Statement>& statements, double tau, const Parameters& parameters,
               const Forms& keptForms)
      : parameters_(parameters), keptForms_(keptForms) {
    variables_ = {{"x", {tape_.x(), Form::Place}}, {"tau", {tape_.number(tau)}}};
    for (const auto& [name, value] : parameters) variables_[name] = {tape_.number(value)};
    run(statements, 1);
  }

  RuleStep step() {
    // The last arrow ends at the new point, even if a long loop has used up the arrows.
    const Operand next = variables_.at("x");
    if (!lastPlace_ || lastPlace_->place != next.value.place) addArrow("x", next);
    std::vector<Value> outputs{next.value};
    for (const std::string& name : kept_) outputs.push_back(variables_.at(name).value);
    outputs.insert(outputs.end(), arrows_.begin(), arrows_.end());
    return {tape_.programFor(outputs), calls_, points_};
  }

  [[nodiscard]] Forms keptForms() const {
    Forms forms;
    for (const std::string& name : kept_) forms[name] = variables_.at(name).form;
    return forms;
  }

  std::optional<TextSpan> prox;
  std::optional<TextSpan> projection;

 private:
  using Call = RuleCall::Kind;

  static std::string plainName(const std::string& name) { return name == "τ" ? "tau" : name; }

  /// The enclosing loops run these statements `repeats` times in all.
  void run(const std::vector<Statement>& statements, double repeats) {
    for (const Statement& statement : statements) {
      place_ = statement.span;
      if (statement.kind == Statement::Kind::Repeat) {
        repeat(statement, repeats);
      } else {
        assign(statement);
      }
    }
  }

  void repeat(const Statement& loop, double repeats) {
    const double count = evaluate(loop.value).value.constant().value_or(-1);
    if (!(count >= 0 && count <= maxRepeats) || count != std::floor(count))
      throw FormulaError(loop.span,
                         "the number of repeats must be a fixed whole number, at most 1,000.");
    if (count * repeats > maxRepeats)
      throw FormulaError(loop.span, "nested loops may repeat at most 1,000 times in total.");
    for (int done = 0; done < count; ++done) {
      countSymbol();
      run(loop.body, count * repeats);
    }
  }

  void assign(const Statement& statement) {
    const std::string name = plainName(statement.name);
    // The rule's own value hides a parameter of the same name, so that a scheme's rule suits any
    // target.
    const bool hidesParameter = parameters_.erase(name) > 0;
    const bool isKept = statement.kind == Statement::Kind::Keep;
    if (isKept && !hidesParameter && variables_.count(name) > 0) {
      throw FormulaError(statement.span,
                         '"' + name + R"(" has a value already, so "keep" cannot give it one.)");
    }
    Operand result = evaluate(statement.value);
    if (isKept && !keptForms_.empty())
      result = {fresh({Call::Kept, kept_.size()}), keptForms_.at(name)};
    if (isKept) kept_.push_back(name);
    if (name == "x") result.form = Form::Place;
    variables_[name] = result;
    if (!isKept && result.form != Form::Number && arrows_.size() < mostArrows)
      addArrow(name, result);
  }

  void addArrow(const std::string& name, const Operand& end) {
    arrows_.push_back(end.value);
    points_.push_back({name, end.form == Form::Vector});
    if (end.form == Form::Place) lastPlace_ = end.value;
  }

  void countSymbol(std::size_t weight = 1) {
    symbols_ += weight;
    if (symbols_ > mostSymbols)
      throw FormulaError(place_,
                         "one step would take too long. Use fewer repeats, or shorter lines.");
  }

  Operand evaluate(const Expression& expression) {
    countSymbol(expression.kind == "prox" ? symbolsOfProx : 1);
    if (expression.kind == "name") return variable(expression);
    std::vector<Value> values;
    std::vector<Form> forms{Form::Number};
    for (const Expression& part : expression.parts) {
      // In a comparison, each further operand stands under its sign.
      const bool isCompared = expression.kind == "compare" && !values.empty();
      const auto [value, form] = evaluate(isCompared ? part.parts[0] : part);
      values.push_back(value);
      forms.push_back(form);
    }
    if (const auto result = ofTarget(expression, values, forms.back())) return *result;
    const bool isGap = expression.kind == "-" && forms[1] == Form::Place && forms[2] == Form::Place;
    return {arithmetic(expression, values),
            isGap ? Form::Vector : *std::max_element(forms.begin(), forms.end())};
  }

  Operand variable(const Expression& name) {
    const auto found = variables_.find(plainName(name.name));
    if (found != variables_.end()) return found->second;
    throw FormulaError(
        name.span,
        '"' + name.name + "\" is not known. " +
            (name.name == "y" ? "In a rule, x is the whole point."
                              : "A name needs a value from an earlier line. The functions include "
                                "U, grad, smoothGrad, prox, normal, uniform, dot and if."));
  }

  /// The functions that are more than arithmetic on each coordinate.
  std::optional<Operand> ofTarget(const Expression& call, const std::vector<Value>& values,
                                  Form lastForm) {
    const std::string_view name = call.kind;
    if (name == "normal") return Operand{fresh({Call::Normal}), Form::Vector};
    if (name == "uniform") return Operand{apply(Op::Exp, -fresh({Call::Exponential}))};
    if (name == "U") return Operand{pure(Call::Potential, values[0], values[0])};
    if (name == "dot") return Operand{pure(Call::Sum, values[0] * values[1], tape_.x())};
    if (name == "grad") return Operand{pure(Call::Gradient, values[0], values[0]), Form::Vector};
    if (name == "smoothGrad")
      return Operand{pure(Call::SmoothGradient, values[0], values[0]), Form::Vector};
    if (name != "prox") return std::nullopt;
    const std::optional<double> strength = values[1].constant();
    if (lastForm != Form::Number || !(strength.value_or(0) >= 0))
      throw FormulaError(call.span, "the strength of a prox must be a number, and not negative.");
    std::optional<TextSpan>& use = strength == 0 ? projection : prox;
    if (!use) use = call.span;
    return Operand{pure(Call::Prox, values[0], values[1]), Form::Place};
  }

  Value arithmetic(const Expression& expression, const std::vector<Value>& values) {
    if (expression.kind == "if") return choose(truthOf(values[0]), values[1], values[2]);
    if (expression.kind == "and") return truthOf(values[0]) * truthOf(values[1]);
    if (expression.kind != "compare") return recordStep(tape_, expression, values);
    Value holds = tape_.number(1);
    for (std::size_t i = 1; i < values.size(); ++i)
      holds = holds * compared(expression.parts[i].kind, values[i - 1], values[i]);
    return holds;
  }

  static Value compared(std::string_view sign, Value a, Value b) {
    if (sign == "==") return compared("<=", a, b) * compared(">=", a, b);
    if (sign == "!=") return 1 - compared("==", a, b);
    const Op op = sign.ends_with('=') ? Op::LessOrEqual : Op::Less;
    return sign.starts_with('<') ? apply(op, a, b) : apply(op, b, a);
  }

  /// 1 for any number other than 0.
  Value truthOf(Value value) {
    const Op op = std::get<0>(value.parts());
    if (op == Op::Less || op == Op::LessOrEqual) return value;
    return apply(Op::Less, tape_.number(0), apply(Op::Abs, value));
  }

  /// A call that is never merged with another.
  Value fresh(RuleCall call) {
    calls_.push_back(call);
    return tape_.call(calls_.size() - 1, tape_.x(), tape_.x());
  }

  /// A call whose result depends only on its operands, so that a loop reuses the last gradient.
  Value pure(Call kind, Value a, Value b) {
    const auto [entry, isNew] = pureCalls_.try_emplace(kind, calls_.size());
    if (isNew) calls_.push_back({kind});
    return tape_.call(entry->second, a, b);
  }

  /// Those that are not hidden.
  Parameters parameters_;
  const Forms& keptForms_;
  Tape tape_;
  std::map<std::string, Operand> variables_;
  std::vector<std::string> kept_;
  std::vector<RuleCall> calls_;
  std::map<Call, std::size_t> pureCalls_;
  std::vector<Value> arrows_;
  std::vector<NamedPoint> points_;
  std::optional<Value> lastPlace_;
  std::size_t symbols_ = 0;
  /// Of the statement that is being recorded.
  TextSpan place_;
};

}  // namespace

CompiledRule compileRule(std::string_view text, double tau, const Parameters& parameters) {
  try {
    const std::vector<Statement> statements = parseRule(text);
    const Forms none;
    RuleRecorder first(statements, tau, parameters, none);
    const Forms forms = first.keptForms();
    RuleRecorder later(statements, tau, parameters, forms);
    return {first.step(), later.step(), forms.size(), later.prox, later.projection};
  } catch (const FormulaError& error) {
    throw inRule(error, text);
  }
}

}  // namespace langevin::detail
