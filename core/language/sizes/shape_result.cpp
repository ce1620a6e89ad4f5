// Numbers for the lengths that a walk left open.
#include <algorithm>
#include <utility>

#include "language/sizes/shape_walk.hpp"
#include "language/sizes/trials.hpp"

namespace minorant {
namespace {

// For data that is made up: the lengths of variables, the rows of equations, and any other length.
constexpr Index kUsualVariables = 5;
constexpr Index kUsualEquations = 2;
constexpr Index kUsualLength = 20;

}  // namespace

// Each is at least the highest subscript on it.
void ShapeWalk::settle_lengths() {
  std::map<int, Index> least;
  for (const auto& [key, axis] : axes_) {
    const Length length = lengths_.resolved(axis.length);
    for (const Stretch& stretch : axis.stretches) {
      const Length last = lengths_.resolved(stretch.last).plus(axis.starts_at_zero ? 1 : 0);
      if (length.is_known() || !last.is_known() || (task_.invents_lengths && last.shift < 2)) continue;
      Index& value = least.try_emplace(length.unknown, last.shift - length.shift).first->second;
      value = std::max(value, last.shift - length.shift);
    }
  }
  for (const auto& [unknown, value] : least) lengths_.equate({unknown, 0}, {0, value});
}

void ShapeWalk::invent_lengths() {
  const auto invent = [&](Length length, Index usual) { lengths_.equate(length, {0, usual}); };
  // The columns of a matrix count the features, and its rows the samples.
  for (const Unknown& unknown : task_.unknowns) {
    const Form& form = forms_.at(unknown.name);
    if (unknown.is_variable && is_matrix(form)) invent(form.cols, kUsualVariables - 2);
    if (!unknown.is_variable && is_matrix(form)) invent(form.cols, kUsualVariables);
  }
  for (const Unknown& unknown : task_.unknowns) {
    if (unknown.is_variable && unknown.name == task_.unknowns[0].name)
      invent(forms_.at(unknown.name).rows, kUsualVariables);
  }
  for (const Length length : equation_lengths_) invent(length, kUsualEquations);
  for (const auto& [name, form] : forms_) {
    for (const Length length : {form.rows, form.cols, form.count.value_or(Length())})
      invent(length, kUsualLength);
  }
}

InferredSizes ShapeWalk::result() {
  if (clash_) throw Error(*clash_);
  const std::optional<Form> n = named("n");
  if (task_.has_released_n && n && n->count && !lengths_.resolved(*n->count).is_known())
    lengths_.equate(*n->count, task_.unknowns.size() > 1
                                   ? Length{0, static_cast<Index>(task_.unknowns.size())}
                                   : forms_.at("x").rows);
  settle_lengths();
  if (task_.invents_lengths) invent_lengths();
  for (const auto& [side, parts] : std::exchange(totals_, {})) lengths_.equate(side, total(parts));
  InferredSizes inferred;
  for (const FreeName& size : task_.names.sizes) {
    const Length length = lengths_.resolved(*named(size.name)->count);
    if (!length.is_known()) {
      throw Error(
          message("unknown-size",
                  "“{name}” is not defined, and no data shows what it is. Add it to the named values.",
                  {{"name", size.name}})
              .in(size.field)
              .at(size.span));
    }
    inferred.variable.sizes[size.name] = length.shift;
  }
  const auto number = [&](Length length) {
    lengths_.equate(length, {});
    return static_cast<double>(std::max<Index>(lengths_.resolved(length).shift, 1));
  };
  for (const Unknown& unknown : task_.unknowns) {
    const Form& form = forms_.at(unknown.name);
    const double rows = number(form.rows);
    inferred.shapes[unknown.name] = checked_shape(rows, number(form.cols));
  }
  for (const auto& [place, length] : fillers_)
    inferred.variable.fillers[place] = static_cast<Index>(number(length));
  for (const auto& [key, axis] : axes_) {
    if (axis.starts_at_zero) inferred.variable.from_zero.insert(key);
  }
  inferred.variable.has_indices = true;
  return inferred;
}

}  // namespace minorant
