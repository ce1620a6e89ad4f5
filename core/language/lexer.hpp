#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/message.hpp"

namespace minorant {

enum class TokenKind : std::uint8_t { kNumber, kName, kText, kSymbol, kSuperscript, kEnd };

// Pasted characters are already in their plain spelling: − is "-", ≤ is "<=", ** is ".^".
struct Token {
  TokenKind kind = TokenKind::kEnd;
  std::string text;
  double number = 0;
  Span span;
  bool space_before = false;

  bool is(std::string_view symbol) const { return kind == TokenKind::kSymbol && text == symbol; }
};

// The last token is kEnd. Throws an Error for a formula that is too long or has a stray character.
std::vector<Token> tokenise(std::string_view formula);
// The same, with an empty symbol for whatever is no token. It ends at the limit of length.
std::vector<Token> tokenise_roughly(std::string_view formula);

// The text in the spelling that formulas give it, if it is exactly one name; otherwise empty.
std::string as_name(std::string_view text);

}  // namespace minorant
