// Turns syntax into values, checking names and shapes on the way.
#pragma once

#include <map>

#include "atoms/framework/builder.hpp"
#include "language/compile/definitions.hpp"

namespace minorant {

struct Variable {
  Shape shape;
  // The formula calls the coordinates x, y and z.
  bool letters = false;
};

// The data-only parts of formulas, kept between trials of the variable's shape.
using DataMemo = std::map<const Syntax*, Value>;

// The rows and the columns that subscripts pick.
struct Selection {
  std::vector<Index> rows;
  std::vector<Index> cols;

  // Their positions, row by row, in a value of this shape.
  std::vector<Index> cells(Shape whole) const;
};

class Compiler {
 public:
  // With a variable, it is input 0 and `n` is its size.
  Compiler(const Definitions& definitions, std::optional<Variable> variable, DataMemo* memo = nullptr);

  // Gives a name to a value, unless `let` has it. Inputs must be made before compiling.
  void provide(const std::string& name, Value value);
  // Makes dualnorm(e) the ℓ_q norm.
  void provide_dual_norm(double q) { dual_exponent_ = q; }

  Value compile(const Formula& formula);
  // Part of a formula.
  Value compile(const Syntax& syntax, const std::string& field);
  // Only the definitions that depend on the variable and that it names.
  void compile_definitions_for(const Syntax& syntax);
  // A definition that holds labels, as a table of its own.
  Value labels(const Definitions::Entry& entry);
  // What one subscript picks among so many, from 0. Only `columns` may be picked by name.
  std::vector<Index> positions(const Syntax& subscript, Index size, const Table* columns);

  Builder& builder() { return builder_; }
  // How many parts have been compiled, which tells how far a failed attempt got.
  std::size_t progress() const { return progress_; }

 private:
  Value value_in(const Syntax& syntax, const std::string& field);
  Value value_of(const Syntax& syntax);
  Value dispatch(const Syntax& syntax);
  std::vector<Value> values_of(const std::vector<Syntax>& parts);
  void mark(Span span) { builder_.set_place(field_, span); }
  // Runs one step that was typed at `span`, and checks and counts its result.
  template <typename Step>
  Value step_at(Span span, std::vector<Value> operands, const Step& step);

  // names.cpp
  const Value* find_named(const Syntax& name);
  Value named(const Syntax& name);
  [[noreturn]] void refuse_name(const std::string& name) const;
  bool is_undefined_name(const Syntax& syntax, std::string_view name) const;

  // subscripts.cpp
  Value subscripted(const Syntax& syntax);
  Selection select(const Syntax& syntax, const Value& whole);
  Value range(const Syntax& syntax);
  Value literal(const Syntax& syntax);

  // labels.cpp. Negative where the cell has the label; nothing if this is no such comparison.
  std::optional<Value> label_condition(const Syntax& syntax);

  Value sum(const Syntax& syntax);
  Value product(const Syntax& syntax);
  Value power(const Syntax& syntax);
  Value call(const Syntax& syntax);
  Value comparison(const Syntax& syntax);

  const Definitions& definitions_;
  std::optional<Variable> variable_;
  DataMemo* memo_;
  Builder builder_;
  std::map<std::string, Value> provided_;
  std::map<std::string, Value> compiled_definitions_;
  std::optional<double> dual_exponent_;
  std::string field_;
  std::size_t progress_ = 0;
  // Grows whenever the variable, its size or a provided name is used.
  std::size_t dependent_uses_ = 0;
};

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
