#include "language/compile/compiler.hpp"

#include <algorithm>

#include "atoms/framework/arithmetic.hpp"
#include "atoms/function.hpp"
#include "common/spelling.hpp"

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
  if (joiner == "/" && (b.shape.is_matrix() || (!a.shape.is_scalar() && !b.shape.is_scalar()))) {
    throw Error(message(
        "divide-by-array",
        "Division by a vector or matrix can be read in two ways. Write ./ to divide entry by entry."));
  }
  if (joiner == "/" || joiner == "./") return divide_entries(builder, std::move(a), std::move(b));
  return matrix_product(builder, std::move(a), std::move(b));
}

}  // namespace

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

Compiler::Compiler(const Definitions& definitions, std::optional<Variable> variable, DataMemo* memo)
    : definitions_(definitions), variable_(variable), memo_(memo), builder_(definitions.numbers()) {
  if (!variable) return;
  const Value x = builder_.input(variable->shape);
  provide("n", Value::of(static_cast<double>(x.size())));
  if (!variable->letters) provide("x", x);
  for (Index i = 0; variable->letters && i < x.size(); ++i) {
    Value letter = builder_.gather(x, {i}, {});
    letter.from_letters = true;
    provide(std::string(1, static_cast<char>('x' + i)), std::move(letter));
  }
}

void Compiler::provide(const std::string& name, Value value) {
  provided_.insert_or_assign(name, std::move(value));
}

Value Compiler::compile(const Formula& formula) { return compile(formula.syntax, formula.field); }

Value Compiler::compile(const Syntax& syntax, const std::string& field) {
  compile_definitions_for(syntax);
  return value_in(syntax, field);
}

void Compiler::compile_definitions_for(const Syntax& syntax) {
  for (const Definitions::Entry* entry : definitions_.pending_for(syntax)) {
    if (compiled_definitions_.count(entry->name) > 0) continue;
    compiled_definitions_.emplace(entry->name, value_in(entry->formula.syntax, entry->formula.field));
  }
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
    if (result.is_data() && result.data->hasNaN()) {
      throw Error(
          message("undefined-value",
                  "This has no value: it is like 0/0, or the root or logarithm of a negative number."));
    }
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
      return step_at(syntax.span, values_of(syntax.parts),
                     [&](auto& v) { return transpose(builder_, std::move(v[0])); });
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
    case SyntaxKind::kComparison:
      if (syntax.parts.back().joiner == "=")
        throw Error(message(
            "stray-equation",
            "Write only the formula itself, without “f(x) =”. An equation can stand only as a constraint in the set."));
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
    if (index != nullptr && (name.text == "x" || value_of(name).size() > 1)) {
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

// As in a textbook, e^u is exp(u) and A^T a transpose, unless `let` has those names.
Value Compiler::power(const Syntax& syntax) {
  const Syntax& base = syntax.parts[0];
  const Syntax& exponent = syntax.parts[1];
  if (is_undefined_name(base, "e")) {
    return step_at(syntax.span, {value_of(exponent)},
                   [&](auto& v) { return apply_to_entries(builder_, exp_operation(), std::move(v[0])); });
  }
  if (is_undefined_name(exponent, "T")) {
    return step_at(syntax.span, {value_of(base)},
                   [&](auto& v) { return transpose(builder_, std::move(v[0])); });
  }
  return step_at(syntax.span, values_of(syntax.parts), [&](auto& v) {
    if (syntax.text == "^" && (v[0].shape.is_matrix() || v[1].shape.is_matrix())) {
      throw Error(message(
          "matrix-power",
          "^ on a matrix can be read in two ways. Write .^ for the power of each entry, or A*A for a product."));
    }
    return raise_entries(builder_, std::move(v[0]), std::move(v[1]));
  });
}

Value Compiler::comparison(const Syntax& syntax) {
  if (std::optional<Value> condition = label_condition(syntax)) return std::move(*condition);
  if (syntax.kind != SyntaxKind::kComparison || syntax.parts.size() != 2 || syntax.parts[1].joiner == "=") {
    throw Error(
        message(
            "comparison-needed",
            "This must be one comparison with <, <=, > or >=. Only a column of a table can equal a label, as in T[“kind”] = “b”.")
            .at(syntax.span));
  }
  const std::string& sign = syntax.parts[1].joiner;
  const std::size_t lesser = sign[0] == '<' ? 0 : 1;
  Value difference = step_at(syntax.span, values_of(syntax.parts), [&](auto& v) {
    return subtract(builder_, std::move(v[lesser]), std::move(v[1 - lesser]));
  });
  difference.or_equal = sign.size() == 2;
  return difference;
}

Value Compiler::call(const Syntax& syntax) {
  const bool dual_norm = syntax.text == "dualnorm" && dual_exponent_ && syntax.parts.size() == 1;
  const Function* function = find_function(dual_norm ? "norm" : syntax.text);
  if (function == nullptr) refuse_name(syntax.text);
  const auto count = static_cast<int>(syntax.parts.size());
  if (count < function->arity.fewest || count > function->arity.most) {
    throw Error(message("argument-count", "The number of arguments is wrong. Write {usage}.",
                        {{"usage", function->usage}}));
  }
  std::vector<Value> arguments;
  for (const Syntax& part : syntax.parts) {
    const Value* whole = function->reads_only_shape ? find_named(part) : nullptr;
    const bool compares = function->starts_with_comparison && arguments.empty();
    arguments.push_back(whole != nullptr ? *whole : compares ? comparison(part) : value_of(part));
  }
  if (dual_norm) {
    const Shape column{arguments[0].size(), 1};
    arguments = pair_of(reshape(std::move(arguments[0]), column), Value::of(*dual_exponent_));
  }
  return step_at(syntax.span, std::move(arguments), [&](auto& v) { return function->build(builder_, v); });
}

}  // namespace minorant
