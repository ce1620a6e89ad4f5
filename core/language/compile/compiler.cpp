#include "language/compile/compiler.hpp"

#include <algorithm>

#include "atoms/framework/arithmetic.hpp"
#include "atoms/function.hpp"
#include "common/limits.hpp"
#include "common/spelling.hpp"
#include "language/compile/batch.hpp"
#include "language/compile/named_set.hpp"
#include "sets/distance.hpp"

namespace minorant {
namespace {

// The (2) of x(2), even under a power.
const Syntax* bracketed_whole_number(const Syntax& factor) {
  if (factor.kind == SyntaxKind::kPower || factor.kind == SyntaxKind::kTranspose)
    return bracketed_whole_number(factor.parts[0]);
  if (factor.kind != SyntaxKind::kGroup) return nullptr;
  const Syntax& inner = factor.parts[0];
  const bool whole =
      inner.kind == SyntaxKind::kNumber && inner.number >= 1 && inner.number == std::floor(inner.number);
  return whole ? &inner : nullptr;
}

Value join_factors(Builder& builder, const std::string& joiner, Value a, Value b) {
  if (joiner == ".*") return multiply_entries(builder, std::move(a), std::move(b));
  require_divisible(joiner, a.shape, b.shape);
  if (joiner == "/" || joiner == "./") return divide_entries(builder, std::move(a), std::move(b));
  const bool is_turned = is_turned_by(joiner, a.shape, b.shape);
  if (is_turned) a = transpose(builder, std::move(a));
  Value product = matrix_product(builder, std::move(a), std::move(b));
  // NumPy's vectors are neither rows nor columns.
  const Shape column{product.size(), 1};
  return (is_turned || joiner == "@") && !product.shape.is_matrix() ? reshape(std::move(product), column)
                                                                    : product;
}

bool is_exponent(const Value& exponent, double number) {
  return exponent.shape.is_scalar() && exponent.uniform() == number;
}

}  // namespace

bool is_turned_by(const std::string& joiner, Shape a, Shape b) {
  return a.cols == 1 && a.rows > 1 && b.rows > 1 && (joiner == "@" || joiner == "·");
}

bool require_letters_alone(const std::vector<Value>& operands) {
  const auto any = [&](bool (*holds)(const Value&)) {
    return std::any_of(operands.begin(), operands.end(), holds);
  };
  const bool letters = any([](const Value& value) { return value.from_letters; });
  if (letters && any([](const Value& value) { return !value.shape.is_scalar(); })) {
    throw Error(message(
        "letter-with-vector",
        "Because y or z is not defined, x, y and z are single coordinates, and cannot be combined with a vector or matrix. Define the missing name, or write x1, x2 for coordinates."));
  }
  return letters;
}

Compiler::Compiler(const Definitions& definitions, const Variable* variable, DataMemo* memo)
    : definitions_(definitions), variable_(variable), memo_(memo), builder_(definitions.numbers()) {
  if (variable == nullptr) return;
  const Value& x = point_ = builder_.input(variable->shape);
  if (variable->blocks.empty()) provide("n", Value::of(static_cast<double>(x.size())));
  if (variable->blocks.empty() && !variable->letters) provide("x", x);
  for (const auto& [name, size] : variable->sizes) provide(name, Value::of(static_cast<double>(size)));
  for (const Block& block : variable->blocks) {
    Value value = variable->blocks.size() == 1 ? x : builder_.gather(x, block.entries(), block.shape);
    // So that it is symmetric at every point, and not only on the set.
    if (block.is_symmetric)
      value = builder_.scale(add(builder_, pair_of(value, transpose(builder_, value))), 0.5);
    provide(block.name, std::move(value));
  }
  for (Index i = 0; variable->letters && i < x.size(); ++i) {
    Value letter = builder_.gather(x, {i}, {});
    letter.from_letters = true;
    provide(std::string(1, static_cast<char>('x' + i)), std::move(letter));
  }
}

void Compiler::provide(const std::string& name, Value value) {
  provided_.insert_or_assign(name, std::move(value));
}

void Compiler::provide_point() {
  provided_.emplace("x", point_);
  provided_.emplace("n", Value::of(static_cast<double>(point_.size())));
}

void Compiler::insist(const std::string& name, Value value) {
  insisted_.insert_or_assign(name, std::move(value));
}

void Compiler::count_single_terms(Index count) {
  if ((single_terms_ += count) <= limits::kSingleTerms) return;
  throw Error(
      message("too-many-single-terms",
              "Terms of this kind are computed one by one, and {count} are more than the limit of {limit}.",
              {{"count", single_terms_}, {"limit", limits::kSingleTerms}}));
}

Value Compiler::compile(const Formula& formula) { return compile(formula.syntax, formula.field); }

Value Compiler::compile(const Syntax& syntax, const std::string& field) {
  compile_definitions_for(syntax);
  return value_in(syntax, field);
}

std::vector<Relation> Compiler::relations(const Syntax& constraint, const std::string& field) {
  compile_definitions_for(constraint);
  field_ = field;
  return in_field(field, [&] { return Batch(*this).relations(constraint); });
}

void Compiler::compile_definitions_for(const Syntax& syntax) {
  is_in_definition_ = true;
  for (const Definitions::Entry* entry : definitions_.pending_for(syntax)) {
    if (compiled_definitions_.count(entry->name) > 0) continue;
    compiled_definitions_.emplace(entry->name, value_in(entry->formula.syntax, entry->formula.field));
  }
  is_in_definition_ = false;
}

Value Compiler::value_in(const Syntax& syntax, const std::string& field) {
  field_ = field;
  Value value = in_field(field, [&] { return value_of(syntax); });
  mark(syntax.span);
  return value;
}

Value Compiler::value_of(const Syntax& syntax) {
  if (memo_ != nullptr) {
    if (const auto known = memo_->find(&syntax); known != memo_->end()) {
      ++progress_;
      return known->second;
    }
  }
  try {
    const std::size_t uses_before = dependent_uses_;
    Value value = dispatch(syntax);
    ++progress_;
    if (memo_ != nullptr && dependent_uses_ == uses_before && value.size() > 1)
      memo_->emplace(&syntax, value);
    return value;
  } catch (Error& error) {
    if (!error.reason.span && error.reason.field.empty()) error.reason.span = syntax.span;
    throw;
  }
}

template <typename Step>
Value Compiler::step_at(Span span, std::vector<Value> operands, const Step& step) {
  try {
    const bool letters = require_letters_alone(operands);
    const bool either_way =
        std::all_of(operands.begin(), operands.end(),
                    [](const Value& value) { return value.either_way || value.shape.is_scalar(); }) &&
        std::any_of(operands.begin(), operands.end(), [](const Value& value) { return value.either_way; });
    mark(span);
    Value result = step(operands);
    if (result.is_data() && result.data->hasNaN()) refuse_undefined_value();
    builder_.charge(static_cast<double>(result.size()));
    result.from_letters = letters && result.shape.is_scalar();
    result.either_way = either_way && result.size() > 1 && !result.shape.is_matrix();
    return result;
  } catch (Error& error) {
    if (!error.reason.span) error.reason.span = span;
    throw;
  }
}

Value Compiler::dispatch(const Syntax& syntax) {
  switch (syntax.kind) {
    case SyntaxKind::kNumber:
      return Value::of(syntax.number);
    case SyntaxKind::kName:
      return named(syntax);
    case SyntaxKind::kSum:
      return sum(syntax);
    case SyntaxKind::kProduct:
      return product(syntax);
    case SyntaxKind::kNegation:
      return step_at(syntax.span, values_of(syntax.parts),
                     [&](auto& v) { return builder_.scale(std::move(v[0]), -1); });
    case SyntaxKind::kPower:
      return power(syntax);
    case SyntaxKind::kTranspose:
      return transposed(syntax);
    case SyntaxKind::kGroup:
      return value_of(syntax.parts[0]);
    case SyntaxKind::kCall:
      return call(syntax);
    case SyntaxKind::kIndex:
      return subscripted(syntax);
    case SyntaxKind::kRange:
      return range(syntax);
    case SyntaxKind::kList:
    case SyntaxKind::kRows:
      return literal(syntax);
    case SyntaxKind::kTuple:
      return tuple(syntax);
    case SyntaxKind::kFiller:
      return filler(syntax);
    case SyntaxKind::kOver:
      return Batch(*this).value_of(syntax);
    case SyntaxKind::kLocal:
      if (indices_.count(syntax.text) == 0) refuse_name(syntax.text);
      ++dependent_uses_;
      return Value::of(indices_.at(syntax.text));
    case SyntaxKind::kRuns:
    case SyntaxKind::kMember:
    case SyntaxKind::kSpace:
    case SyntaxKind::kDots:
    case SyntaxKind::kComparison:
      if (!syntax.parts.empty() && syntax.parts.back().joiner == "=")
        throw Error(message("stray-equation", "An equation can stand only as a constraint."));
      throw Error(
          message("stray-comparison",
                  "A comparison can stand only at the start of if(…), or as a constraint in the set."));
    case SyntaxKind::kText:
    case SyntaxKind::kAll:
      break;
  }
  throw Error(message(
      "stray-text",
      "Text in quotes can only name a column of a table, as in T[“price”], or a label, as in if(T[“kind”] = “b”, 1, 0)."));
}

std::vector<Value> Compiler::values_of(const std::vector<Syntax>& parts) {
  std::vector<Value> values;
  values.reserve(parts.size());
  for (const Syntax& part : parts) values.push_back(value_of(part));
  return values;
}

Value Compiler::sum(const Syntax& syntax) {
  return step_at(syntax.span, values_of(syntax.parts), [&](std::vector<Value>& terms) {
    const Shape shape = broadcast(builder_, terms);
    for (std::size_t i = 1; i < terms.size(); ++i) {
      if (syntax.parts[i].joiner == "-") terms[i] = builder_.scale(std::move(terms[i]), -1);
    }
    return builder_.add(std::move(terms), shape);
  });
}

Value Compiler::product(const Syntax& syntax) {
  Value result = value_of(syntax.parts[0]);
  for (std::size_t i = 1; i < syntax.parts.size(); ++i) {
    const Syntax& before = syntax.parts[i - 1];
    const Syntax& factor = syntax.parts[i];
    const Syntax& name = before.kind == SyntaxKind::kNegation ? before.parts[0] : before;
    const Syntax* index =
        factor.joiner.empty() && name.kind == SyntaxKind::kName ? bracketed_whole_number(factor) : nullptr;
    if (index != nullptr && ((name.text == "x" && provided_.count("x") > 0) || value_of(name).size() > 1)) {
      throw Error(message("round-subscript",
                          "Write {name}[{index}] for an entry, or {name}*{index} for a product.",
                          {{"name", abridge(name.text)}, {"index", index->number}})
                      .at({name.span.from, index->span.to + 1}));
    }
    Value next = value_of(factor);
    result = step_at(
        {syntax.span.from, factor.span.to}, pair_of(std::move(result), std::move(next)),
        [&](auto& v) { return join_factors(builder_, factor.joiner, std::move(v[0]), std::move(v[1])); });
  }
  return result;
}

Value Compiler::transposed(const Syntax& syntax) {
  return step_at(syntax.span, values_of(syntax.parts), [&](auto& v) {
    if (syntax.text == "T" && v[0].shape.is_scalar() && find_named("T") != nullptr)
      refuse_two_readings("a'", "pow(a, T)", syntax.span);
    return transpose(builder_, std::move(v[0]));
  });
}

// As in a textbook, e^u is exp(u), unless the problem has that name.
Value Compiler::power(const Syntax& syntax) {
  const Syntax& base = syntax.parts[0];
  const Syntax& exponent = syntax.parts[1];
  if (is_undefined_name(base, "e")) {
    return step_at(syntax.span, {value_of(exponent)},
                   [&](auto& v) { return apply_to_entries(builder_, exp_operation(), std::move(v[0])); });
  }
  return step_at(syntax.span, values_of(syntax.parts), [&](auto& v) {
    if (syntax.text == "^" && v[0].shape.is_matrix()) {
      if (is_exponent(v[1], -1)) return apply("inv", {v[0]});
      if (is_exponent(v[1], 0.5)) return apply("sqrtm", {v[0]});
      if (is_exponent(v[1], -0.5)) return apply("inv", {apply("sqrtm", {v[0]})});
    }
    if (syntax.text == "^" && (v[0].shape.is_matrix() || v[1].shape.is_matrix())) refuse_matrix_power();
    return raise_entries(builder_, std::move(v[0]), std::move(v[1]));
  });
}

Value Compiler::comparison(const Syntax& syntax) {
  if (std::optional<Value> condition = label_condition(syntax)) return std::move(*condition);
  require_inequality(syntax);
  const std::string& sign = syntax.parts[1].joiner;
  const std::size_t lesser = sign[0] == '<' ? 0 : 1;
  Value difference = step_at(syntax.span, values_of(syntax.parts), [&](auto& v) {
    return subtract(builder_, std::move(v[lesser]), std::move(v[1 - lesser]));
  });
  difference.or_equal = sign.size() == 2;
  return difference;
}

const Function& Compiler::function_of(const Syntax& call) const {
  const bool dual_norm = call.text == "dualnorm" && dual_exponent_ && call.parts.size() == 1;
  const Function* function = find_function(dual_norm ? "norm" : call.text);
  if (function == nullptr) refuse_name(call.text);
  const auto count = static_cast<int>(call.parts.size());
  if (count < function->arity.fewest || count > function->arity.most)
    throw Error(wrong_argument_count(function->usage));
  return *function;
}

Value Compiler::apply(std::string_view function, std::vector<Value> arguments) {
  // ‖v‖_P is √(v'Pv).
  if (function == "norm" && arguments.size() == 2 && arguments[1].shape.is_matrix())
    arguments = {matrix_product(builder_, apply("sqrtm", {arguments[1]}), arguments[0])};
  return find_function(function)->build(builder_, arguments);
}

Value Compiler::call(const Syntax& syntax) {
  const Function* function = &function_of(syntax);
  if (has_set_argument(syntax, definitions_.vocabulary())) {
    return step_at(syntax.span, {value_of(syntax.parts[0])}, [&](auto& v) {
      const Shape shape = v[0].shape.is_matrix() ? v[0].shape : Shape{v[0].size(), 1};
      OperationPtr distance =
          distance_operation(NamedSet(syntax.parts[1]).make(*this, std::string(field_), shape));
      mark(syntax.span);
      return builder_.apply(std::move(distance), std::move(v[0]), {});
    });
  }
  std::vector<Value> arguments;
  for (const Syntax& part : syntax.parts) {
    const Value* whole = function->reads_only_shape ? find_named(part) : nullptr;
    const bool compares = function->starts_with_comparison && arguments.empty();
    arguments.push_back(whole != nullptr ? *whole : compares ? comparison(part) : value_of(part));
  }
  if (syntax.text == "dualnorm") {
    const Shape column{arguments[0].size(), 1};
    arguments = pair_of(reshape(std::move(arguments[0]), column), Value::of(*dual_exponent_));
  }
  return step_at(syntax.span, std::move(arguments),
                 [&](auto& v) { return apply(function->name, std::move(v)); });
}

}  // namespace minorant
