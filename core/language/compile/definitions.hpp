// The named values of `let`.
#pragma once

#include <map>
#include <set>
#include <span>

#include "atoms/framework/value.hpp"
#include "common/fingerprint.hpp"
#include "language/syntax.hpp"
#include "language/vocabulary.hpp"

namespace minorant {

// A typed formula and the field of the problem file that it came from.
struct Formula {
  std::string field;
  Syntax syntax;
  // As typed. It is kept only where a part of it may be quoted.
  std::string text = {};

  std::string excerpt(Span span) const;
};

// Random data with no seed gets one that follows from the field.
Formula make_formula(std::string field, Syntax syntax, std::string text = "");
Formula parse_field(std::string field, std::string_view text, const Vocabulary& vocabulary);

class Definitions {
 public:
  struct Entry {
    std::string name;
    Formula formula;
    // Empty for a formula that needs the variable or a size, and is compiled where it is used.
    std::optional<Value> value;
    std::vector<std::size_t> uses;
    std::size_t rank = 0;          // after everything that it uses
    Fingerprint fingerprint = {};  // of what was typed, here and in everything that it uses
    double numbers = 0;            // that computing the value took
    bool holds_labels = false;     // cells of a table, which some formula compares with a label
    bool drops_gaps = false;       // a table that loses the rows with a gap in a column that is used
    std::vector<int> dropped_lines = {};
  };

  // Names are declared before any formula is parsed.
  void declare(const std::string& name, Role role) { vocabulary_.add(name, role); }
  const Vocabulary& vocabulary() const { return vocabulary_; }

  void define(const std::string& name, Formula formula);
  void define(const std::string& name, std::string field, Value value, bool drops_gaps = false);

  // Orders the definitions and computes those that are data, unless one of the earlier sets has
  // the same value ready. Throws an Error for a cycle. The problem's other formulas tell how its
  // tables are used.
  void resolve(std::span<const Definitions* const> earlier = {}, std::span<const Syntax> others = {});

  // Of rows that were dropped, and of labels that may be misspelt in a table.
  const std::vector<Message>& notices() const { return notices_; }
  // The texts that the formulas compare cells with.
  const std::set<std::string>& asked_labels() const { return asked_labels_; }

  // Of a formula and of the definitions that it uses.
  Fingerprint fingerprint_of(const Syntax& syntax) const;

  const Entry* find(const std::string& name) const;
  const std::vector<Entry>& entries() const { return entries_; }
  std::vector<std::string_view> names() const;

  // The definitions without a value that a formula needs, each after those that it uses.
  std::vector<const Entry*> pending_for(const Syntax& syntax) const;

  // Whether a formula needs the variable, or a size that has to be inferred.
  bool needs_variable(const Syntax& syntax) const;

  // How many numbers the data holds.
  double numbers() const { return numbers_; }

 private:
  std::vector<std::size_t> uses_of(const Syntax& syntax) const;
  std::vector<std::size_t> in_order() const;
  void compute(Entry& entry, std::span<const Definitions* const> earlier);
  Entry* entry_named(const Syntax& name);

  // table_uses.cpp
  void prepare_tables(const std::vector<std::size_t>& order, std::span<const Syntax> others);
  void find_labels(const Syntax& formula);
  void note_misspelt_labels(const Syntax& formula);
  void drop_gaps(const Syntax& syntax, bool as_labels);

  Vocabulary vocabulary_;
  std::set<std::string> asked_labels_;
  std::vector<Message> notices_;
  std::vector<Entry> entries_;
  std::map<std::string, std::size_t> positions_;
  double numbers_ = 0;
};

// named_set.cpp. Whether a set is named in it, by a name that is not defined as something else.
bool names_set(const Syntax& syntax, const Vocabulary& names);

// Calls visit(name, is_subscripted) for each name that stands for a value. The e of e^u does not, nor does
// the name of a set.
template <typename Visit>
void for_each_name(const Syntax& syntax, const Vocabulary& vocabulary, const Visit& visit,
                   bool is_set = false) {
  if (syntax.kind == SyntaxKind::kName && !is_set) visit(syntax, false);
  for (const Syntax& part : syntax.parts) {
    const bool is_first = &part == syntax.parts.data();
    const bool is_name = part.kind == SyntaxKind::kName;
    const bool holds_sets =
        syntax.is(SyntaxKind::kList, kConstraints) || (syntax.kind == SyntaxKind::kMember && !is_first) ||
        (syntax.is(SyntaxKind::kCall, "dist") && !is_first && is_name && names_set(part, vocabulary));
    if (is_first && is_name && syntax.is_subscripted()) {
      visit(part, true);
    } else if (!is_first || !is_name || syntax.kind != SyntaxKind::kPower || part.text != "e" ||
               vocabulary.defines("e")) {
      for_each_name(part, vocabulary, visit, holds_sets);
    }
  }
}

}  // namespace minorant
