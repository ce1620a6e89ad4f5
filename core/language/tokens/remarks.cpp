// Habits of courses that would otherwise be read as products: words that name a constraint, as in “(budget)”
// and “labour:”, words that describe a matrix, and subscripts in round brackets, as in x(t + 1).
#include <algorithm>
#include <utility>

#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

// No remark or subscript is this many tokens long, and the search stays linear.
constexpr std::size_t kLongestRemark = 12;

bool is_prose(const Token& token, const Vocabulary& vocabulary, const Notation& notation) {
  const bool has_only_letters = token.text.find_first_of("_0123456789") == std::string::npos;
  return token.kind == TokenKind::kName && token.text.size() > 3 && has_only_letters &&
         !is_one_letter(token.text) && known_name(token, vocabulary, notation).empty();
}

// The bracket that closes the one at `opening` if all between passes the test, or else 0.
template <typename Test>
std::size_t closing_over(const TokenList& tokens, std::size_t opening, const Test& test) {
  for (std::size_t at = opening + 1;
       tokens[opening].is("(") && at < std::min(tokens.size(), opening + kLongestRemark); ++at) {
    if (tokens[at].is(")")) return at > opening + 1 ? at : 0;
    if (!test(tokens[at])) break;
  }
  return 0;
}

// The words from `at` on that describe a matrix, as “is symmetric and positive semidefinite” does.
struct Description {
  std::size_t end = 0;
  std::string_view meaning;
};

Description description_at(const TokenList& tokens, std::size_t at, const Vocabulary& vocabulary) {
  Description found;
  std::string_view meaning;
  bool is_negative = false;
  for (std::size_t next = at; next < at + kLongestRemark && (next == at || tokens[next].gap != Gap::kLine);
       ++next) {
    const auto is_among = [&](std::string_view words) {
      return words.find(" " + tokens[next].text + " ") != std::string_view::npos &&
             !vocabulary.defines(tokens[next].text);
    };
    is_negative = is_negative || is_among(" negative ");
    if (is_among(" symmetric ") && meaning.empty()) meaning = "in S^{}";
    if (is_among(" semidefinite definite psd PSD ")) meaning = is_negative ? "<< 0" : ">> 0";
    if (is_among(" symmetric semidefinite definite psd PSD matrix matrices ")) {
      found = {next + 1, meaning};
    } else if (!is_among(next == at ? " is are positive negative " : " a positive negative semi - , ")) {
      break;
    }
  }
  return found;
}

// Writes “X is psd” and “over symmetric X” in signs. Gives the last token that this takes, or 0.
std::size_t read_description(const TokenList& tokens, std::size_t at, const Vocabulary& vocabulary,
                             TokenList& out) {
  if (out.empty() || tokens[at].kind != TokenKind::kName) return 0;
  const auto [end, meaning] = description_at(tokens, at, vocabulary);
  if (meaning.empty()) return 0;
  const Token& before = out.back();
  const Token& next = tokens[end];
  const bool leads =
      before.is_any({"over", "find"}) && next.kind == TokenKind::kName && !tokens[end + 1].is(",");
  // One word after data or a number may be the variable.
  const bool has_subject = end > at + 1 ? before.can_end_operand()
                                        : before.is("]") || (before.kind == TokenKind::kName &&
                                                             before.text[0] >= 'A' && before.text[0] <= 'Z' &&
                                                             vocabulary.role_of(before.text) != Role::kData);
  const bool ends_clause = next.kind == TokenKind::kEnd || next.gap >= Gap::kWide ||
                           next.is_any({",", ";", ".", "st", "where", "for", "}", "\\}"});
  if (!leads && !(has_subject && ends_clause)) return 0;
  if (leads) out.push_back(next);
  TokenList signs = read_characters(meaning);
  signs.pop_back();
  signs[0].kind = TokenKind::kSymbol;
  for (Token& sign : signs) sign.span = {tokens[at].span.from, tokens[end - 1].span.to};
  out.insert(out.end(), signs.begin(), signs.end());
  return leads ? end : end - 1;
}

}  // namespace

TokenList without_remarks(const TokenList& tokens, const Vocabulary& vocabulary, const Notation& notation) {
  const auto is_word = [](const Token& token) {
    return token.kind == TokenKind::kName || token.kind == TokenKind::kNumber ||
           token.is_any({"in", "for", "where", ",", "..."});
  };
  TokenList out;
  Gap gap = Gap::kTight;
  bool has_relation = false;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    const std::size_t closing = token.gap != Gap::kTight ? closing_over(tokens, at, is_word) : 0;
    const bool is_remark =
        closing > 0 && is_prose(tokens[at + 1], vocabulary, notation) && at > 0 &&
        (has_relation || token.gap == Gap::kWide) && !tokens[at - 1].is_relation() &&
        (tokens[closing + 1].gap >= Gap::kWide || tokens[closing + 1].kind == TokenKind::kEnd ||
         tokens[closing + 1].is_any({",", ";", "."}));
    const bool is_label = at > 0 && (token.gap == Gap::kLine || tokens[at - 1].is_any({"st", ",", ";"})) &&
                          is_prose(token, vocabulary, notation) && tokens[at + 1].is(":");
    // “where e denotes the vector of ones” says nothing of a variable.
    const bool is_gloss =
        token.is("where") && at + 3 < tokens.size() && is_one_letter(tokens[at + 1].text) &&
        tokens[at + 1].text != "x" &&
        vocabulary.role_of(vocabulary.name_spelt(tokens[at + 1].text)) != Role::kVariable &&
        (vocabulary.has_variables() || vocabulary.defines(vocabulary.name_spelt(tokens[at + 1].text)) ||
         tokens[at + 1].text == "e" || notation.is_lenient) &&
        (tokens[at + 2].is_name("denotes") || tokens[at + 2].is_name("is"));
    if (is_gloss) {
      at = std::max(at + 1, description_at(tokens, at + 2, vocabulary).end) - 1;
      while (tokens[at + 1].kind != TokenKind::kEnd && !tokens[at + 1].is_any({",", ";", "."}) &&
             tokens[at + 1].gap != Gap::kLine)
        ++at;
      continue;
    }
    if (const std::size_t last = read_description(tokens, at, vocabulary, out); last > 0) {
      at = last;
      continue;
    }
    has_relation = has_relation || token.is_relation();
    gap = std::max(gap, token.gap);
    if (is_remark || is_label) {
      at = is_remark ? closing : at + 1;
      continue;
    }
    out.push_back(token);
    out.back().gap = std::exchange(gap, Gap::kTight);
  }
  return out;
}

// Nobody brackets a lone index to multiply by it, so x(t) shows that x(t + 1) and x(0) are entries too.
void mark_round_subscripts(TokenList& tokens, const Vocabulary& vocabulary, const Notation& notation) {
  const auto is_index = [&](const Token& token) {
    return token.kind == TokenKind::kName && notation.is_index(token.text) && !vocabulary.role_of(token.text);
  };
  const auto is_call = [&](std::size_t at) {
    return tokens[at].kind == TokenKind::kName && tokens[at + 1].is("(") &&
           tokens[at + 1].gap == Gap::kTight &&
           (vocabulary.defines(tokens[at].text) || is_one_letter(tokens[at].text)) &&
           (at == 0 || !tokens[at - 1].is("^"));
  };
  std::set<std::string> names;
  for (std::size_t at = 0; notation.is_textbook && at + 3 < tokens.size(); ++at) {
    const bool is_lone = closing_over(tokens, at + 1, [&](const Token& token) {
                           return is_index(token) || token.is_any({",", ":"});
                         }) > 0;
    // f(t) = … names a function.
    const bool is_known =
        vocabulary.defines(tokens[at].text) || notation.indices.count(tokens[at + 2].text) > 0;
    if (is_lone && is_call(at) && is_known) names.insert(tokens[at].text);
  }
  const auto is_count = [](const Token& token) {
    return token.kind == TokenKind::kNumber ||
           (token.kind == TokenKind::kName && is_one_letter(token.text)) ||
           token.is_any({",", ":", "+", "-"});
  };
  TokenList out;
  for (std::size_t at = 0; !names.empty() && at < tokens.size(); ++at) {
    out.push_back(tokens[at]);
    const std::size_t closing =
        names.count(tokens[at].text) > 0 && is_call(at) ? closing_over(tokens, at + 1, is_count) : 0;
    if (closing == 0) continue;
    out.push_back(symbol_at("_", tokens[at + 1].span));
    tokens[at + 1].text = "{";
    tokens[closing].text = "}";
  }
  if (!names.empty()) tokens = std::move(out);
}

}  // namespace minorant
