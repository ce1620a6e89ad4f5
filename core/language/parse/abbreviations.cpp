#include "language/parse/abbreviations.hpp"

#include <algorithm>
#include <map>

#include "common/limits.hpp"
#include "language/parse/aliases.hpp"
#include "language/syntax.hpp"

namespace minorant {
namespace {

constexpr int kMostRounds = 8;

// A name with what stands below it and in brackets after it, each cut at its commas.
struct Use {
  std::vector<TokenList> below;
  std::vector<TokenList> arguments;
  std::size_t end = 0;
};

std::vector<TokenList> cut_at_commas(const TokenList& tokens, std::size_t& at) {
  std::vector<TokenList> pieces(1);
  const std::size_t closing = closing_of(tokens, at);
  int depth = 0;
  for (++at; at < closing; ++at) {
    depth += tokens[at].depth_change();
    if (depth == 0 && tokens[at].is_any({",", ";"})) {
      pieces.emplace_back();
    } else {
      pieces.back().push_back(tokens[at]);
    }
  }
  at = closing + 1;
  return pieces;
}

Use use_at(const TokenList& tokens, std::size_t at, bool with_subscripts, bool with_arguments) {
  Use use;
  ++at;
  if (with_subscripts && at + 1 < tokens.size() && tokens[at].is("_"))
    use.below = cut_at_commas(tokens, ++at);
  if (with_arguments && at < tokens.size() && tokens[at].is("(")) use.arguments = cut_at_commas(tokens, at);
  use.end = std::min(at, tokens.size());
  return use;
}

struct Abbreviation {
  Use head;
  TokenList body;
};

bool is_one_name(const TokenList& tokens) { return tokens.size() == 1 && tokens[0].kind == TokenKind::kName; }
bool is_one_number(const TokenList& tokens) {
  return tokens.size() == 1 && tokens[0].kind == TokenKind::kNumber;
}

bool is_link(const Token& token) { return token.is_relation() || token.is("in"); }

class Expander {
 public:
  explicit Expander(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  TokenList without_definitions(const TokenList& clauses) {
    TokenList rest;
    bool follows_where = false;
    int depth = 0;
    for (std::size_t at = 0; at < clauses.size();) {
      const Token& token = clauses[at];
      follows_where = token.is("where") || (follows_where && !token.is("st"));
      const bool begins_clause = depth == 0 && at > 0 && clauses[at - 1].is_any({",", ";", "st", "where"});
      const std::size_t end = begins_clause ? read_definition(clauses, at, follows_where) : at;
      if (end == at) {
        depth += token.depth_change();
        rest.push_back(token);
      } else if (end < clauses.size() && is_link(clauses[end])) {
        // F(x) = … ⪯ 0 is a constraint too.
        for (const std::size_t head = use_at(clauses, at, true, true).end; at < head; ++at)
          rest.push_back(clauses[at]);
      }
      at = std::max(end, at + 1);
    }
    return rest;
  }

  TokenList expanded(TokenList tokens) const {
    for (int round = 0; !definitions_.empty(); ++round) {
      TokenList out;
      std::optional<Span> last;
      for (std::size_t at = 0; at < tokens.size();) {
        const std::size_t end = expand_at(tokens, at, out);
        if (end == at) out.push_back(tokens[at]);
        if (end > at) last = tokens[at].span;
        if (last && (round == kMostRounds || out.size() > limits::kFormulaLength)) refuse_nesting(*last);
        at = std::max(end, at + 1);
      }
      if (!last) break;
      tokens = std::move(out);
    }
    return tokens;
  }

 private:
  // Gives where it ends, or `at` if this is no definition.
  std::size_t read_definition(const TokenList& tokens, std::size_t at, bool follows_where) {
    const Token& name = tokens[at];
    if (name.kind != TokenKind::kName || vocabulary_.role_of(name.text) || names_function(name.text) ||
        (name.text == "x" && vocabulary_.implies_x()))
      return at;
    Use head = use_at(tokens, at, true, true);
    if (head.end + 1 >= tokens.size() || !tokens[head.end].is("=")) return at;
    const bool is_count = head.below.empty() && head.arguments.empty() && is_customary_index(name.text);
    const auto is_label = [](const TokenList& below) { return is_one_name(below) || is_one_number(below); };
    if (is_count || !std::all_of(head.below.begin(), head.below.end(), is_label) ||
        !std::all_of(head.arguments.begin(), head.arguments.end(), is_one_name) ||
        (!follows_where && head.arguments.empty() && !tokens[head.end + 1].is("\\{")))
      return at;
    Abbreviation definition{head, {}};
    std::size_t end = head.end + 1;
    for (int depth = 0;
         end < tokens.size() && (depth > 0 || !tokens[end].is_any({",", ";", "st", "where", "for"})); ++end) {
      if (depth == 0 && is_link(tokens[end])) break;
      depth += tokens[end].depth_change();
      definition.body.push_back(tokens[end]);
    }
    if (definition.body.empty()) return at;
    definitions_.emplace(name.text, std::move(definition));
    return end;
  }

  static bool fits(const Use& head, const Use& use) {
    const auto matches = [](const TokenList& named, const TokenList& given) {
      return is_one_name(named) || (is_one_number(given) && given[0].text == named[0].text);
    };
    return std::equal(head.below.begin(), head.below.end(), use.below.begin(), use.below.end(), matches) &&
           head.arguments.size() == use.arguments.size();
  }

  // Gives where the use ends, or `at` if there is none.
  std::size_t expand_at(const TokenList& tokens, std::size_t at, TokenList& out) const {
    if (tokens[at].kind != TokenKind::kName) return at;
    const auto [first, last] = definitions_.equal_range(tokens[at].text);
    for (auto found = first; found != last; ++found) {
      const auto& [head, body] = found->second;
      const Use use = use_at(tokens, at, !head.below.empty(), !head.arguments.empty());
      if (!fits(head, use)) continue;
      std::map<std::string, const TokenList*> given;
      for (std::size_t i = 0; i < head.below.size(); ++i) given[head.below[i][0].text] = &use.below[i];
      for (std::size_t i = 0; i < head.arguments.size(); ++i)
        given[head.arguments[i][0].text] = &use.arguments[i];
      write(body, given, {tokens[at].span.from, tokens[use.end - 1].span.to}, out);
      return use.end;
    }
    return at;
  }

  void write(const TokenList& body, const std::map<std::string, const TokenList*>& given, Span span,
             TokenList& out) const {
    const bool is_set = body[0].is("\\{");
    if (!is_set) out.push_back(symbol_at("{", span));
    for (std::size_t at = 0; at < body.size() && out.size() <= limits::kFormulaLength; ++at) {
      const Token& token = body[at];
      if (is_big_operator(token, vocabulary_) && at + 3 < body.size() && body[at + 1].is("_"))
        refuse_capture(body[at + 3], given);
      const auto found = token.kind == TokenKind::kName ? given.find(token.text) : given.end();
      if (found == given.end()) {
        out.push_back(token);
        continue;
      }
      const TokenList& value = *found->second;
      if (value.size() != 1) out.push_back(symbol_at("{", token.span));
      out.insert(out.end(), value.begin(), value.end());
      if (value.size() != 1) out.push_back(symbol_at("}", token.span));
    }
    if (!is_set) out.push_back(symbol_at("}", span));
  }

  static void refuse_capture(const Token& index, const std::map<std::string, const TokenList*>& given) {
    for (const auto& [name, value] : given) {
      if (std::none_of(value->begin(), value->end(),
                       [&](const Token& token) { return token.is_name(index.text); }))
        continue;
      throw Error(message("index-taken",
                          "The index {index} is already in use where this is needed. Choose another letter.",
                          {{"index", index.text}})
                      .at(index.span));
    }
  }

  const Vocabulary& vocabulary_;
  std::multimap<std::string, Abbreviation> definitions_;
};

}  // namespace

void expand_abbreviations(TokenList& objective, TokenList& clauses, const Vocabulary& vocabulary) {
  Expander expander(vocabulary);
  clauses = expander.expanded(expander.without_definitions(clauses));
  objective = expander.expanded(std::move(objective));
}

}  // namespace minorant
