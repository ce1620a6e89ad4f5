// The shapes of calls. A function is asked itself, with stand-ins for the lengths that are not known yet.
#include <algorithm>

#include "atoms/framework/call.hpp"
#include "language/compile/named_set.hpp"
#include "language/sizes/shape_walk.hpp"

namespace minorant {
namespace {

// Far enough apart that none is another less one.
Index stand_in(Length length, std::vector<int>& unknowns) {
  if (length.is_known()) return length.shift;
  const auto found = std::find(unknowns.begin(), unknowns.end(), length.unknown);
  const auto position = found - unknowns.begin();
  if (found == unknowns.end()) unknowns.push_back(length.unknown);
  return std::clamp<Index>(7 + 6 * position + length.shift, 2, 200);
}

}  // namespace

// Nothing if it needs a variable, an index or a size, or has a mistake.
const std::optional<Value>& ShapeWalk::data_of(const Syntax& syntax) {
  const auto [entry, is_new] = memory_.data.try_emplace(&syntax);
  const auto is_local = [&](const Syntax& part) {
    return part.kind == SyntaxKind::kLocal && uses_freely(syntax, part.text);
  };
  if (!is_new || task_.definitions.needs_variable(syntax) || any_part(syntax, is_local)) return entry->second;
  try {
    entry->second = Compiler(task_.definitions, nullptr, task_.memo).compile(syntax, field_);
  } catch (const Error&) {
    entry->second.reset();  // the compiler will meet it again, and report it
  }
  return entry->second;
}

ShapeWalk::Form ShapeWalk::call(const Syntax& syntax, std::string_view name) {
  const std::vector<Form> arguments = operands_of(syntax);
  const Function* function = find_function(name);
  const auto count = static_cast<int>(arguments.size());
  // The arguments of a set are numbers, unless something else says otherwise.
  for (const Form& argument : arguments)
    oddness_ += function == nullptr && !is_scalar(argument) ? kUnlikely : 0;
  if (has_set_argument(syntax, task_.definitions.vocabulary())) {
    // With indices, the first of the sets speaks for all.
    Syntax set = syntax.parts[1];
    for_each_part(set, [&](Syntax& part) {
      if (part.kind != SyntaxKind::kLocal || !uses_freely(syntax, part.text)) return;
      part.kind = SyntaxKind::kNumber;
      part.number = static_cast<double>(std::max<Index>(indices_.at(part.text).first.value_or(1), 1));
    });
    const std::optional<Shape> shape = NamedSet(set).implied_shape(task_.definitions, nullptr, field_);
    if (shape && !shape->is_matrix() && !arguments[0].is_any)
      equate(arguments[0].rows, lengths_.known(shape->rows, "dist"), syntax.span);
    return {{}, {}, false, arguments[0].varies};
  }
  const auto is_any = [](const Form& form) { return form.is_any; };
  if (function == nullptr || count < function->arity.fewest || count > function->arity.most || count == 0 ||
      std::any_of(arguments.begin(), arguments.end(), is_any))
    return {{}, {}, true};
  if (function->is_entrywise && (function->arity.most != Arity::kAnyNumber || count > 1))
    return broadcast(arguments, syntax.span, true);
  if (!function->sides.empty()) {
    const auto side = [&](std::size_t i) {
      if (i >= function->sides.size() || function->sides[i] >= arguments.size()) return Length();
      return arguments[function->sides[i]].count.value_or(lengths_.fresh());
    };
    return {side(0), side(1)};
  }
  const Form& first = arguments[0];
  if (function->reads_only_shape) {
    Form length;
    length.count = name == "rows" ? first.rows : first.cols;
    return length;
  }
  if (first.is_open && is_scalar(first) && !name.ends_with("cat")) oddness_ += kPointless;
  if (name == "norm" && is_matrix(first) != (syntax.number > 0))
    oddness_ += syntax.number > 0 ? kUnlikely : 0;
  if (name == "norm" && count == 2 && is_matrix(arguments[1]))
    return multiplied(multiplied({first.cols, first.rows}, "*", arguments[1], syntax.span), "*", first,
                      syntax.span);
  // As they are; then with like lengths on each axis, as dot needs; then square too, as trace needs.
  if (const std::optional<Form> form = probed(syntax, *function, arguments)) return *form;
  const Lengths untied = lengths_;
  memory_.visits += lengths_.size();
  for (int ties = 1; ties < 3; ++ties) {
    for (const Form& other : arguments) {
      if (ties == 1 && !is_scalar(other) && !is_scalar(first)) {
        lengths_.equate(lengths_.is_one(first.rows) ? first.cols : first.rows,
                        lengths_.is_one(other.rows) ? other.cols : other.rows);
        if (is_matrix(first) && is_matrix(other)) lengths_.equate(first.cols, other.cols);
      }
      if (ties == 2 && is_matrix(other)) lengths_.equate(other.rows, other.cols);
    }
    if (const std::optional<Form> form = probed(syntax, *function, arguments)) return *form;
  }
  lengths_ = untied;
  if (count != 2 || is_scalar(first) || is_scalar(arguments[1]) ||
      is_matrix(first) != is_matrix(arguments[1]))
    return fault();
  const int before = oddness_;
  equate(first.rows, arguments[1].rows, syntax.span);
  return oddness_ > before ? Form{{}, {}, true} : fault();
}

std::optional<ShapeWalk::Form> ShapeWalk::probed(const Syntax& syntax, const Function& function,
                                                 const std::vector<Form>& arguments) {
  std::vector<int> unknowns;
  std::vector<Length> lengths;
  std::vector<Index> sides;
  bool varies = false;
  for (const Form& argument : arguments) {
    varies = varies || argument.varies;
    for (const Length length : {argument.rows, argument.cols}) {
      lengths.push_back(lengths_.resolved(length));
      sides.push_back(stand_in(lengths.back(), unknowns));
    }
  }
  const auto [entry, is_new] = memory_.probes.try_emplace({&syntax, sides});
  try {
    Builder builder(0);
    Arguments values;
    for (std::size_t i = 0; is_new && i < arguments.size(); ++i) {
      const Shape shape{sides[2 * i], sides[2 * i + 1]};
      if (shape.rows < 1 || shape.cols < 1) return std::nullopt;
      builder.require_room(static_cast<double>(shape.rows) * static_cast<double>(shape.cols));
      const std::optional<Value>& data = data_of(syntax.parts[i]);
      // A matrix that can be inverted, and a vector or a number that suits most parameters.
      values.push_back(data                  ? *data
                       : arguments[i].varies ? builder.input(shape)
                       : shape.is_matrix()   ? Value::of(Matrix::Identity(shape.rows, shape.cols))
                                             : Value::of(Matrix::Constant(shape.rows, shape.cols, 2)));
    }
    for (Value& value : values) {
      if (!value.is_data() && value.shape.rows == value.shape.cols)
        value = add(builder, pair_of(value, transpose(builder, value)));
    }
    if (is_new) entry->second = function.build(builder, values).shape;
  } catch (const Error&) {
    return std::nullopt;
  }
  if (!entry->second) return std::nullopt;
  const auto length_of = [&](Index side) {
    if (side == 1) return Length();
    for (const Index shift : {0, -1}) {
      for (std::size_t i = 0; i < sides.size(); ++i) {
        if (sides[i] + shift == side) return lengths[i].plus(shift);
      }
    }
    return unknowns.empty() ? lengths_.known(side, std::string(function.name)) : lengths_.fresh();
  };
  const Length rows = length_of(entry->second->rows);
  return Form{rows, length_of(entry->second->cols), false, varies};
}

}  // namespace minorant
