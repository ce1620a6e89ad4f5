// Turns syntax into values, checking names and shapes on the way.
#pragma once

#include <map>

#include "atoms/framework/builder.hpp"
#include "language/compile/definitions.hpp"
#include "language/compile/refusals.hpp"
#include "language/compile/variable.hpp"

namespace minorant {

// The data-only parts of formulas, kept between trials of the variable's shape.
using DataMemo = std::map<const Syntax*, Value>;

// The rows and the columns that subscripts pick.
struct Selection {
  std::vector<Index> rows;
  std::vector<Index> cols;

  // Their positions, row by row, in a value of this shape.
  std::vector<Index> cells(Shape whole) const;
};

// What subscripts of the shape `each` pick along one axis, from 0. With `has_zero`, −1 stands for the entry
// that is defined apart.
std::vector<Index> positions_in(const Value& numbers, Shape each, Span span, Index length, double origin,
                                bool has_zero);

struct Function;

// One link of a constraint, for all its indices.
struct Relation {
  Value left;
  std::string sign;
  Value right;
  Span span;
  // Of the sides for one value of the indices, of which one may be just a number.
  Shape shape = {};
  bool has_number = false;
};

class Compiler {
 public:
  // The variable, if there is one, is input 0, and must outlive this.
  Compiler(const Definitions& definitions, const Variable* variable, DataMemo* memo = nullptr);

  // Gives a name to a value, unless `let` has it. Inputs must be made before compiling.
  void provide(const std::string& name, Value value);
  // The same, whatever `let` has; its own formulas are not affected.
  void insist(const std::string& name, Value value);
  // All the variables as one value.
  const Value& point() const { return point_; }
  // Makes x that value and n its size, unless the problem has those names.
  void provide_point();
  // Makes dualnorm(e) the ℓ_q norm.
  void provide_dual_norm(double q) { dual_exponent_ = q; }

  Value compile(const Formula& formula);
  // Part of a formula.
  Value compile(const Syntax& syntax, const std::string& field);
  // The links of a chain of comparisons, each for all its indices at once.
  std::vector<Relation> relations(const Syntax& constraint, const std::string& field);
  // Only the definitions that depend on the variable and that it names.
  void compile_definitions_for(const Syntax& syntax);
  // A definition that holds labels, as a table of its own.
  Value labels(const Definitions::Entry& entry);
  // What one subscript picks among so many, from 0. Only `columns` may be picked by name.
  std::vector<Index> positions(const Syntax& subscript, Index size, const Table* columns);

  // With the likeliest reason why it means nothing.
  [[noreturn]] void refuse_name(const std::string& name) const;

  Builder& builder() { return builder_; }
  // How many parts have been compiled, which tells how far a failed attempt got.
  std::size_t progress() const { return progress_; }

 private:
  friend class Batch;

  Value value_in(const Syntax& syntax, const std::string& field);
  Value value_of(const Syntax& syntax);
  Value dispatch(const Syntax& syntax);
  std::vector<Value> values_of(const std::vector<Syntax>& parts);
  void count_single_terms(Index count);
  void mark(Span span) { builder_.set_place(field_, span); }
  // Runs one step that was typed at `span`, and checks and counts its result.
  template <typename Step>
  Value step_at(Span span, std::vector<Value> operands, const Step& step);

  // names.cpp
  const Value* find_named(const std::string& name);
  const Value* find_named(const Syntax& name);
  Value filler(const Syntax& syntax);
  // Nothing unless this is a coordinate of an undeclared x, as x1 is.
  std::optional<Value> coordinate(const Syntax& syntax);
  Value named(const Syntax& name);
  bool is_undefined_name(const Syntax& syntax, std::string_view name) const;

  // subscripts.cpp
  Value subscripted(const Syntax& syntax);
  Selection select(const Syntax& syntax, const Value& whole);
  Value range(const Syntax& syntax);
  std::vector<std::vector<Value>> blocks_of(const Syntax& rows);
  Value literal(const Syntax& syntax);
  Value tuple(const Syntax& syntax);

  // labels.cpp. Negative where the cell has the label; nothing if this is no such comparison.
  std::optional<Value> label_condition(const Syntax& syntax);

  Value sum(const Syntax& syntax);
  Value product(const Syntax& syntax);
  Value power(const Syntax& syntax);
  Value transposed(const Syntax& syntax);
  const Function& function_of(const Syntax& call) const;
  Value call(const Syntax& syntax);
  Value apply(std::string_view function, std::vector<Value> arguments);
  Value comparison(const Syntax& syntax);

  const Definitions& definitions_;
  const Variable* variable_;
  DataMemo* memo_;
  Builder builder_;
  Value point_;
  std::map<std::string, Value> provided_;
  std::map<std::string, Value> insisted_;
  bool is_in_definition_ = false;
  // The indices of sums that are taken term by term, and how many terms that has made.
  std::map<std::string, double> indices_;
  Index single_terms_ = 0;
  std::map<std::string, Value> compiled_definitions_;
  std::optional<double> dual_exponent_;
  std::string field_;
  std::size_t progress_ = 0;
  // Grows whenever the variable, its size or a provided name is used.
  std::size_t dependent_uses_ = 0;
};

// Whether it is a kRows with as many blocks in each row.
bool is_grid(const Syntax& literal);
bool is_zero_block(const Syntax& cell);

// Whether the product takes the column on its left as a row, as a·b and v @ M do.
bool is_turned_by(const std::string& joiner, Shape a, Shape b);

// Refuses to combine x, y or z with a vector, which catches a forgotten y. Gives whether any operand is such
// a letter.
bool require_letters_alone(const std::vector<Value>& operands);

// The two sides of an equation between a label, which is quoted text or a number, and anything else.
struct LabelTest {
  const Syntax* cells;
  const Syntax* label;
};

std::optional<LabelTest> as_label_test(const Syntax& syntax);

}  // namespace minorant
