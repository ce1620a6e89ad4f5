// The names that a problem has. They decide how letters run together, and hide functions and keywords.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace minorant {

enum class Role : std::uint8_t {
  kData,      // in `let`
  kVariable,  // declared as one
  kProvided,  // by whoever compiles the formula, as k is in a step
  kCallable,  // a set or a geometry
  kIndex,     // in another formula of the problem
};

class Vocabulary {
 public:
  Vocabulary() = default;
  // Adds to `outer`, which must outlive it, and whose names come first.
  explicit Vocabulary(const Vocabulary* outer) : outer_(outer) {}

  void add(const std::string& name, Role role);

  std::optional<Role> role_of(const std::string& name) const;
  // As data or as a variable.
  bool defines(const std::string& name) const;
  bool is_callable(const std::string& name) const {
    return callables_.count(name) > 0 || (outer_ != nullptr && outer_->is_callable(name));
  }
  bool has_variables() const { return has_variables_ || (outer_ != nullptr && outer_->has_variables()); }
  // Such as u_minus, which is typed u^-.
  bool has_signed_names() const {
    return has_signed_names_ || (outer_ != nullptr && outer_->has_signed_names());
  }
  // Whether an undefined x is the variable, so that x1 is its coordinate.
  bool implies_x() const { return !has_variables() && !defines("x"); }
  // The one name that this spells: itself, or else λ for lambda and x0 for x_0. Empty if there is none.
  std::string name_spelt(const std::string& word) const;
  // Whether it has names such as A_1 and A2 for this A.
  bool heads_family(const std::string& head) const;
  // The name of one of them, or else nothing.
  std::string member(const std::string& head, double number) const;
  int count_members(const std::string& head) const;

 private:
  const Vocabulary* outer_ = nullptr;
  std::map<std::string, Role> roles_;
  std::map<std::string, std::string> by_key_;  // empty where several names share a key
  std::set<std::string> family_heads_;
  std::set<std::string> callables_;
  bool has_variables_ = false;
  bool has_signed_names_ = false;
};

// The same for all spellings of a name.
std::string spelling_key(std::string_view name);
// "lambda" for λ, lambda and varlambda; empty for anything that is not a Greek letter.
std::string_view greek_name(std::string_view word);
// One letter, in any alphabet, or the name of a Greek one.
bool is_one_letter(std::string_view word);
// i, j, k, l and t: as subscripts they are indices even where nothing says so.
bool is_customary_index(std::string_view name);
// sum, mean, max, min and prod, which take indices.
bool is_reduction(std::string_view name);
// A for a, and Theta for theta: the matrix whose rows go by this name. Empty if there is none.
std::string capital_of(std::string_view name);
// pi and inf.
std::optional<double> constant_named(std::string_view name);

}  // namespace minorant
