// Tells the inner product <a, b> from two comparisons, as in x < 1, y > 2.
#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

// No inner product is this many tokens long, and the search stays linear.
constexpr std::size_t kLongestInnerProduct = 400;

// The position of the > that follows exactly one comma, with no other relation between; 0 if there is none.
std::size_t closing_angle(const TokenList& tokens, std::size_t opening) {
  int depth = 0;
  int commas = 0;
  for (std::size_t at = opening + 1; at < tokens.size() && at < opening + kLongestInnerProduct; ++at) {
    const Token& token = tokens[at];
    depth += token.depth_change();
    if (depth < 0) return 0;
    if (depth > 0) continue;
    commas += static_cast<int>(token.is(","));
    if (token.is_relation()) return commas == 1 && token.is_any({">", ">="}) ? at : 0;
  }
  return 0;
}

// After a factor, as in y_i <a_i, x>, spacing and what follows must tell.
bool reads_as_comparisons(const TokenList& tokens, std::size_t opening, std::size_t closing) {
  const Token& next = tokens[closing + 1];
  const bool may_begin_side =
      next.kind == TokenKind::kNumber || next.kind == TokenKind::kName || next.is_any({"-", "("});
  if (!may_begin_side && tokens[closing].is(">")) return false;
  if (tokens[opening + 1].gap != Gap::kTight || tokens[closing].gap != Gap::kTight ||
      tokens[closing].is(">="))
    return true;
  // x<1, y>-2 is spaced evenly, and 2<a, x> - 1 is not.
  return next.gap == Gap::kTight && !next.is("(") && tokens[opening + 1].kind != TokenKind::kName;
}

}  // namespace

void mark_angle_brackets(TokenList& tokens) {
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::size_t closing = tokens[at].is("<") ? closing_angle(tokens, at) : 0;
    if (closing == 0) continue;
    const bool follows_factor = at > 0 && tokens[at - 1].can_end_operand();
    if (follows_factor && reads_as_comparisons(tokens, at, closing)) continue;
    tokens[at].text = "⟨";
    if (tokens[closing].is(">="))
      tokens.insert(tokens.begin() + static_cast<std::ptrdiff_t>(closing) + 1,
                    symbol_at("=", tokens[closing].span));
    tokens[closing].text = "⟩";
  }
}

}  // namespace minorant
