// Compiles a formula with indices for all their values at once, so that Σ_i (a_i'x − b_i)² becomes the same
// few vector operations as ‖Ax − b‖².
//
// Each index adds a level of items, in order: those of Σ_i Σ_j are the pairs (i, j). A part of the formula is
// computed at the shallowest level that has its indices, and repeated only when it meets a deeper one.
#pragma once

#include "language/compile/compiler.hpp"

namespace minorant {

class Batch {
 public:
  explicit Batch(Compiler& compiler) : compiler_(compiler), builder_(compiler.builder_) {}

  // Of a kOver, or of a value with subscripts.
  Value value_of(const Syntax& syntax);
  std::vector<Relation> relations(const Syntax& constraint);

 private:
  // One value for each item of a level, one after another.
  struct Items {
    Value all;
    Shape shape;
    std::size_t level = 0;
    bool either_way = false;
  };

  struct Level {
    std::vector<Index> parents{0};
    std::map<std::string, std::vector<double>> indices = {};
  };

  // What is subscripted.
  struct Subject {
    std::string name;
    const Value* named = nullptr;
    Items computed;

    const Value& all() const { return named != nullptr ? *named : computed.all; }
    Shape shape() const { return named != nullptr ? named->shape : computed.shape; }
  };

  // So many for each item of a level.
  struct Positions {
    std::vector<Index> all;
    Index width = 1;
    std::size_t level = 0;
  };

  Index count(std::size_t level) const { return static_cast<Index>(levels_[level].parents.size()); }
  std::size_t deepest() const { return levels_.size() - 1; }

  // batch.cpp
  bool uses_indices(const Syntax& syntax) const;
  Items items(const Syntax& syntax);
  Items dispatch(const Syntax& syntax);
  std::vector<Items> items_of(const std::vector<Syntax>& parts);
  // For each item of a level, the one above it at an earlier level.
  std::vector<Index> ancestors(std::size_t level, std::size_t above) const;
  // Entry `entries[k]` of each item, for each k, at this level or a deeper one.
  Value picked(const Items& items, std::size_t level, const std::vector<Index>& entries);
  Value spread(const Items& items, std::size_t level, Shape shape);
  Items packed(Value all, Shape shape, std::size_t level) const;
  Items stacked(std::vector<Value> values, std::size_t level);
  Items joined_entries(const std::vector<Items>& parts);
  static Shape common_shape(const std::vector<Items>& operands);
  template <typename Operate>
  Items entrywise(const std::vector<Items>& operands, const Operate& operate);
  Items product(const Syntax& syntax);
  Items multiplied(Items a, const std::string& joiner, Items b);
  Items matrix_product(const Items& a, const Items& b);
  Items transposed(Items value);
  Items power(const Syntax& syntax);
  Items call(const Syntax& syntax);
  std::optional<Items> reduced(const Syntax& call, const std::vector<Items>& arguments);
  // The sums of the stretches that end at these positions, in units of `width` entries.
  Value stretch_sums(const Value& all, const std::vector<Index>& ends, Index width);

  // batch_sums.cpp
  Items over(const Syntax& syntax);
  std::optional<Items> as_matrix_product(const Syntax& sum);
  bool needs_single_terms(const Syntax& over) const;
  template <typename Visit>
  void for_each_item(const Visit& visit);
  Items combined(const Syntax& over, const Items& terms, std::size_t outer);

  // batch_indices.cpp
  void open(const Syntax& over);
  void add_level(const Syntax& runs, const Syntax& over);
  void add_rows(const Syntax& runs, const Syntax& domain);
  std::pair<double, double> implied_range(const Syntax& index, const Syntax& over);
  void keep_where(const Syntax& condition);
  std::vector<double> numbers(const Syntax& syntax, std::size_t level);
  static const Matrix& data_of(const Items& items, const Syntax& syntax);

  // batch_subscripts.cpp
  // Whether it is A_i among A_1, A_2, …
  bool is_family(const Syntax& index) const;
  const Value* entry_zero(const Syntax& index) const;
  Subject subject_of(const Syntax& index);
  bool counts_from_zero(const Syntax& index, int axis) const;
  Items subscripted(const Syntax& syntax);
  Items family_member(const Syntax& syntax);
  Positions positions(const Syntax* subscript, Index length, double origin, bool has_zero,
                      const Table* table);
  Items selected(const Syntax& syntax, const Subject& subject, const std::vector<const Syntax*>& below);

  Compiler& compiler_;
  Builder& builder_;
  std::vector<Level> levels_{Level()};
};

// The two subscripts of a matrix in x_{12} and x_{2j}.
std::optional<std::vector<Syntax>> as_two_subscripts(const Syntax& index);

}  // namespace minorant
