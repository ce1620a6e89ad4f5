// One walk of inference.hpp.
#pragma once

#include <limits>

#include "language/sizes/inference.hpp"
#include "language/sizes/lengths.hpp"

namespace minorant {

class ShapeWalk {
 public:
  static constexpr int kRanks = 3;
  // How odd things are. A vector costs 1, and a matrix 2.
  static constexpr int kUnlikely = 2;
  static constexpr int kPointless = 4;
  static constexpr int kClash = 200;
  static constexpr int kFault = 300;

  // What does not depend on the choice.
  struct Memory {
    std::map<const Syntax*, std::optional<Value>> data;
    std::map<std::pair<const Syntax*, std::vector<Index>>, std::optional<Shape>> probes;
    std::map<const Syntax*, std::vector<Syntax>> pairs;
    std::size_t visits = 0;
  };

  // `choice` has the rank of each unknown, in the order in which they are met; any further ones are numbers.
  ShapeWalk(const SizingTask& task, const std::vector<int>& choice, int bound, Memory& memory)
      : task_(task), choice_(choice), bound_(bound), memory_(memory) {}

  // False if it gave up, being as odd as the bound.
  bool run();
  int oddness() const { return oddness_; }
  std::size_t unknowns_met() const { return met_; }
  InferredSizes result();

 private:
  struct Form {
    Length rows = {};
    Length cols = {};
    // After a fault: it fits anything.
    bool is_any = false;
    bool varies = false;
    // Made entry by entry from unknowns that were chosen to be numbers.
    bool is_open = false;
    bool either_way = false;
    // Its value, if it is a length.
    std::optional<Length> count = std::nullopt;
  };

  // The values that a subscript takes.
  struct Stretch {
    std::optional<Index> first;
    Length last;
    // The last is what it subscripts, or a name for that.
    bool names_length = false;
    bool is_literal = false;
  };

  // An axis of a value, and all the subscripts on it.
  struct Axis {
    Length length;
    std::vector<Stretch> stretches = {};
    std::string field = {};
    Span span = {};
    bool starts_at_zero = false;
  };

  // shape_walk.cpp
  bool gave_up() const { return oddness_ >= bound_; }
  Form fault();
  void equate(Length a, Length b, Span span);
  bool is_scalar(const Form& form) const { return lengths_.is_one(form.rows) && lengths_.is_one(form.cols); }
  bool is_matrix(const Form& form) const {
    return !lengths_.is_one(form.rows) && !lengths_.is_one(form.cols);
  }
  void walk(const Formula& formula);
  Form form_of(const Syntax& syntax);
  std::vector<Form> forms_of(const std::vector<Syntax>& parts);
  std::vector<Form> operands_of(const Syntax& syntax);
  std::optional<Form> named(const std::string& name);
  Form unknown_form(const Unknown& unknown);
  Form broadcast(const std::vector<Form>& operands, Span span, bool is_sum);
  Form sum(const Syntax& syntax);
  Form product(const Syntax& syntax);
  Form multiplied(Form a, const std::string& joiner, Form b, Span span);
  Form filler(const Syntax& syntax);
  Form literal(const Syntax& syntax);
  Form grid(const Syntax& syntax);
  Length total(const std::vector<std::optional<Length>>& parts);
  void member(const Syntax& syntax);

  // shape_calls.cpp
  const std::optional<Value>& data_of(const Syntax& syntax);
  Form call(const Syntax& syntax, std::string_view name);
  std::optional<Form> probed(const Syntax& syntax, const Function& function,
                             const std::vector<Form>& arguments);

  // shape_indices.cpp
  Form over(const Syntax& syntax);
  Stretch stretch_of_domain(const Syntax* domain, Index column, Index columns);
  std::optional<Stretch> stretch_of(const Syntax& subscript);
  Form subscripted(const Syntax& syntax);
  Length along(const Syntax& index, const Syntax& subscript, int axis, Length length);
  void tie_lengths();

  // shape_result.cpp
  void settle_lengths();
  void invent_lengths();

  const SizingTask& task_;
  const std::vector<int>& choice_;
  int bound_;
  Memory& memory_;
  int oddness_ = 0;
  std::size_t met_ = 0;
  bool needs_symmetry_ = false;
  std::optional<Message> clash_;
  Lengths lengths_;
  std::string field_;
  std::map<std::string, Form> forms_;
  std::map<std::string, Stretch> indices_;
  std::map<std::pair<std::string, int>, Axis> axes_;
  std::map<std::pair<std::string, int>, Length> fillers_;
  // The sides of matrices in blocks, with the lengths that add up to each.
  std::vector<std::pair<Length, std::vector<std::optional<Length>>>> totals_;
  // Names that were chosen to be numbers, and stand before ⪰ or are capitals added to a matrix.
  std::set<std::string> ordered_;
  std::set<std::string> added_to_matrices_;
  // The rows of equations, which should be few.
  std::vector<Length> equation_lengths_;
  // For each name with numbers for subscripts: whether all of them have two digits.
  std::map<std::string, bool> has_only_pairs_;
};

}  // namespace minorant
