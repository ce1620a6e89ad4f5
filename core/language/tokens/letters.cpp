// Which letters a formula uses alone, and which it makes indices. Both decide how other words are cut.
#include <algorithm>

#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

// No list of indices is this many tokens long, and the search stays linear.
constexpr std::size_t kLongestBinder = 40;

bool is_letter_token(const Token& token) {
  return token.kind == TokenKind::kName && is_one_letter(token.text);
}

// The letters that are a whole subscript of some value, or begin one in braces.
std::set<std::string> lone_subscripts(const TokenList& tokens, const Vocabulary& vocabulary) {
  std::set<std::string> letters;
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    const Token& token = tokens[at];
    const std::size_t underscore = token.text.rfind('_');
    if (underscore == std::string::npos || token.kind == TokenKind::kText) continue;
    const Token head = underscore > 0 ? piece_of(token, 0, underscore) : tokens[at > 0 ? at - 1 : 0];
    if (is_big_operator(head, vocabulary)) continue;
    const Token& next = tokens[at + 1].is("{") ? tokens[at + 2] : tokens[at + 1];
    letters.insert(underscore + 1 < token.text.size() ? token.text.substr(underscore + 1) : next.text);
  }
  return letters;
}

// What is in the braces at `opening`, or else the one letter there.
std::vector<std::string> letters_below(const TokenList& tokens, std::size_t opening) {
  if (tokens[opening].kind == TokenKind::kName)
    return {tokens[opening].is_upright ? tokens[opening].text : tokens[opening].text.substr(0, 1)};
  std::vector<std::string> letters;
  int depth = 0;
  for (std::size_t at = opening; at < tokens.size() && at < opening + kLongestBinder; ++at) {
    if ((depth += tokens[at].depth_change()) <= 0) break;
    if (is_letter_token(tokens[at])) letters.push_back(tokens[at].text);
  }
  return letters;
}

}  // namespace

bool begins_count(const TokenList& tokens, std::size_t at) {
  const auto peek = [&](std::size_t ahead) -> const Token& {
    return tokens[std::min(at + ahead, tokens.size() - 1)];
  };
  for (int letters = 0; letters < 3 && is_letter_token(peek(0)) && peek(1).is(","); ++letters) at += 2;
  if (!is_letter_token(peek(0)) || !peek(1).is("=") || peek(2).kind != TokenKind::kNumber) return false;
  if (peek(3).is_any({"...", ":"})) return true;
  if (!peek(3).is(",")) return false;
  const bool lists_numbers = peek(4).kind == TokenKind::kNumber && peek(4).number == peek(2).number + 1 &&
                             (peek(5).is_any({",", ";", ".", ")", "}", "..."}) ||
                              peek(5).kind == TokenKind::kEnd || peek(5).gap >= Gap::kWide);
  return peek(4).is("...") || (lists_numbers && is_customary_index(peek(0).text));
}

void find_letters(const TokenList& tokens, const Vocabulary& vocabulary, Notation& notation) {
  const std::set<std::string> subscripts = lone_subscripts(tokens, vocabulary);
  bool follows_for = false;
  for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
    const Token& token = tokens[at];
    follows_for = token.is("for") || (follows_for && (is_letter_token(token) || token.is_any({"(", ","})));
    if (token.kind != TokenKind::kName) continue;
    const std::size_t underscore = token.text.find('_');
    const Token head = piece_of(token, 0, token.text.find_first_of("_0123456789"));
    if (is_one_letter(head.text)) notation.letters.insert(head.text);
    if (is_letter_token(token) && (follows_for || begins_count(tokens, at)))
      notation.indices.insert(token.text);
    const bool has_subscript =
        underscore != std::string::npos ? !vocabulary.defines(token.text) : tokens[at + 1].is("_");
    if ((!is_big_operator(head, vocabulary) && head.text != "Σ") || !has_subscript) continue;
    notation.is_textbook = true;
    const bool is_attached = underscore != std::string::npos && underscore + 1 < token.text.size();
    for (const std::string& letter :
         is_attached ? std::vector{token.text.substr(underscore + 1)}
                     : letters_below(tokens, at + (underscore == std::string::npos ? 2 : 1))) {
      // Under a min there may be variables instead.
      const bool may_be_variable = head.text == "min" || head.text == "max";
      if (is_one_letter(letter) && (!may_be_variable || subscripts.count(letter) > 0))
        notation.indices.insert(letter);
    }
  }
  // In a subscript, \ell is not the value ell.
  if (subscripts.count("l") > 0 && vocabulary.defines("ell")) notation.indices.insert("l");
  const auto is_index = [&](const std::string& letter) { return notation.is_index(letter); };
  const bool has_dots =
      std::any_of(tokens.begin(), tokens.end(), [](const Token& token) { return token.is("..."); });
  notation.has_lost_subscripts = !notation.is_tex && (has_dots || !notation.indices.empty()) &&
                                 std::none_of(subscripts.begin(), subscripts.end(), is_index);
  if (notation.has_lost_subscripts && has_dots) notation.indices.insert({"n", "m", "N"});
}

}  // namespace minorant
