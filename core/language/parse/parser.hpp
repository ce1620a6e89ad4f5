// Recursive descent, from the loosest binding to the tightest:
//   comparison, range (:), sum, product, sign, power, postfix (' ² _ […]), primary.
#pragma once

#include <utility>

#include "language/syntax.hpp"
#include "language/tokens/token.hpp"

namespace minorant {

class Parser {
 public:
  Parser(Tokens tokens, const Vocabulary& vocabulary);

  // Each reads to the end of the text.
  Syntax formula();
  Syntax constraints(bool is_statement);

 private:
  // The innermost bracket, which decides what a bar, a colon or a space can mean.
  enum class Enclosure : std::uint8_t { kRound, kBar, kDoubleBar, kLiteral, kBraces };

  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  const Token& previous() const { return tokens_[at_ > 0 ? at_ - 1 : 0]; }
  const Token& take() { return peek().kind == TokenKind::kEnd ? peek() : tokens_[at_++]; }
  Syntax take_leaf(SyntaxKind kind);
  bool accept(std::string_view symbol);
  bool is_undefined(const Token& token, std::string_view name) const;
  [[noreturn]] void refuse_token() const;
  [[noreturn]] static void refuse_missing_comma(Span span);
  // Takes the bracket that ends `node`, which then spans both brackets.
  void close(const Token& opening, Syntax& node);

  template <typename Read>
  Syntax within(Enclosure enclosure, const Read& read) {
    const Enclosure outer = std::exchange(enclosure_, enclosure);
    Syntax result = read();
    enclosure_ = outer;
    return result;
  }
  Syntax inside(Enclosure enclosure) {
    return within(enclosure, [&] { return comparison(); });
  }

  // expressions.cpp
  Syntax comparison();
  Syntax range();
  Syntax sum();
  Syntax product();
  bool at_juxtaposition() const;
  Syntax signed_power();
  Syntax primary();
  Syntax name();

  // scripts.cpp
  Syntax postfix();
  bool is_transpose_at(std::size_t at) const;
  bool read_superscript(Syntax& value);
  Syntax subscripted(Syntax value);
  Syntax subscript();
  bool at_square_subscripts(const Syntax& value) const;

  // brackets.cpp
  Syntax group();
  Syntax literal();
  [[noreturn]] static void refuse_nested_bars(Span span);
  Syntax bars();
  bool at_opening_bar() const;
  bool at_double_bar() const;
  void read_norm_order(Syntax& norm);

  // calls.cpp
  bool at_function() const;
  bool at_call() const;
  bool holds_comma(std::size_t ahead) const;
  Syntax call();
  Syntax arguments(Syntax call);
  Syntax unbracketed_argument(const Token& function);
  Syntax method(Syntax value);

  // binders.cpp
  Syntax big_operator();
  std::vector<Syntax> binder_below();
  void read_binder(std::vector<Syntax>& parts);
  void read_binder_clause(std::vector<Syntax>& parts);
  bool at_binder() const;
  Syntax counted_domain();
  Syntax domain();

  // constraints.cpp
  void read_constraints(std::vector<Syntax>& clauses);
  void unwrap_constraints();
  void read_membership(const Syntax& member, std::vector<Syntax>& clauses);
  void read_product_of_spaces(const Syntax& members, std::vector<Syntax>& clauses);
  bool lists_entries(const Syntax& value) const;
  bool at_space() const;
  Syntax space();

  TokenList tokens_;
  Notation notation_;
  const Vocabulary& vocabulary_;
  // The letters that stand in subscripts.
  std::set<std::string> subscript_letters_;
  std::size_t at_ = 0;
  std::size_t last_bar_ = 0;
  int depth_ = 0;
  Enclosure enclosure_ = Enclosure::kRound;
  // I_t is an inventory, and I_n the identity.
  bool has_entries_of_i_ = false;
  // Shown by e^T, or by diag(X) = e.
  bool is_e_ones_ = false;
  bool closed_norm_ = false;
  bool is_statement_ = false;
};

// The letters in the subscripts of values, among these tokens.
std::set<std::string> subscript_letters(std::span<const Token> tokens, const Vocabulary& vocabulary);

}  // namespace minorant
