// Text to tokens, in passes that each leave less of the notation behind:
//   characters (lexer.cpp), TeX commands (tex_commands.cpp), keywords and NumPy (keywords.cpp),
//   names and their subscripts (words.cpp, remarks.cpp), angle brackets (angles.cpp), lines (lines.cpp).
#pragma once

#include <cstdint>
#include <initializer_list>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/message.hpp"
#include "language/vocabulary.hpp"

namespace minorant {

enum class TokenKind : std::uint8_t { kNumber, kName, kText, kSymbol, kSuperscript, kCommand, kEnd };

// What stands before a token. \quad and & are wide.
enum class Gap : std::uint8_t { kTight, kSpace, kWide, kLine };

// \left and \right say which end a bracket or a bar is.
enum class Side : std::uint8_t { kEither, kOpens, kCloses };

// Pasted characters are already in their plain spelling: − is "-", ≤ is "<=", ** is ".^".
struct Token {
  TokenKind kind = TokenKind::kEnd;
  std::string text;
  double number = 0;
  Span span;
  Gap gap = Gap::kTight;
  Side side = Side::kEither;
  // A word that TeX sets as one, by a command or in \text.
  bool is_upright = false;
  // It was run together with the name before it.
  // On a subscript's underscore: none was typed, as in x1.
  bool is_glued = false;

  bool is(std::string_view symbol) const { return kind == TokenKind::kSymbol && text == symbol; }
  bool is_any(std::initializer_list<std::string_view> symbols) const;
  bool is_name(std::string_view name) const { return kind == TokenKind::kName && text == name; }
  bool is_relation() const { return is_any({"<", "<=", ">", ">=", "=", "!=", "<<", ">>"}); }
  // 1 for an opening bracket, −1 for a closing one. Bars do not count.
  int depth_change() const;
  bool can_end_operand() const;
};

using TokenList = std::vector<Token>;

Token symbol_at(std::string text, Span span);
// The position of the bracket that closes the one at `opening`, or else of the last token.
std::size_t closing_of(std::span<const Token> tokens, std::size_t opening);

// What the formula as a whole shows of how it is written.
struct Notation {
  bool is_tex = false;
  bool is_numpy = false;
  // TeX, a statement, or sums with indices: square brackets may then be only brackets.
  bool is_textbook = false;
  // It has indices or dots, yet no subscript: a PDF gives yi for y_i.
  bool has_lost_subscripts = false;
  // For a first look, before the variables are known: a doubtful word is left whole.
  bool is_lenient = false;
  // Letters that something in the formula makes indices, and letters that stand alone in it.
  std::set<std::string> indices;
  std::set<std::string> letters;
  // The undefined names that have one digit for a subscript.
  std::set<std::string> vectors;

  bool is_index(const std::string& letter) const {
    return indices.count(letter) > 0 || is_customary_index(letter);
  }
};

struct Tokens {
  TokenList list;  // the last is kEnd
  Notation notation;
};

// Throws an Error for a formula that is too long, or has something that is no token.
Tokens tokenise(std::string_view formula, const Vocabulary& vocabulary, bool is_lenient = false);

// Only the first pass, with an empty symbol for whatever is no token. It ends at the limit of length.
TokenList tokenise_roughly(std::string_view formula);

// The text in the spelling that formulas give it, if it is exactly one name; otherwise empty.
std::string as_name(std::string_view text);

// ∑, ∏, sum, mean, max, min and prod, which take indices.
bool is_big_operator(const Token& token, const Vocabulary& vocabulary);

}  // namespace minorant
