// Puts a comma where only a new line or a wide space parts two constraints, and drops what is only layout:
// closing punctuation and the numbers of equations.
#include <algorithm>

#include "language/tokens/passes.hpp"

namespace minorant {
namespace {

bool relates(const Token& token) {
  return token.is_relation() || token.is_any({"in", "->", "free", "nonnegative", "integer"});
}
bool separates(const Token& token) { return token.is_any({",", ";", "st", "where", "over", "for"}); }

// For each token, whether a relation comes before the end of its line and of its clause.
std::vector<bool> relations_ahead(const TokenList& tokens) {
  std::vector<bool> ahead(tokens.size(), false);
  std::vector<bool> found{false};  // for each depth
  for (std::size_t at = tokens.size(); at-- > 0;) {
    const Token& token = tokens[at];
    if (token.depth_change() < 0) found.push_back(false);
    if (token.depth_change() > 0 && found.size() > 1) found.pop_back();
    // The commas of x, y >= 0 end nothing.
    const bool joins_sides = token.is(",") && at > 0 && tokens[at - 1].kind != TokenKind::kNumber &&
                             tokens[at + 1].kind != TokenKind::kNumber;
    if (separates(token) && !joins_sides) found.back() = false;
    if (relates(token)) found.back() = true;
    ahead[at] = found.back();
    if (token.gap == Gap::kLine && !token.is_relation()) found.back() = false;
  }
  return ahead;
}

bool is_equation_number(const TokenList& tokens, std::size_t at) {
  return at > 0 && at + 3 < tokens.size() && tokens[at].is("(") &&
         (tokens[at].gap == Gap::kWide || tokens[at - 1].is_any({",", "."})) &&
         !tokens[at - 1].is_relation() && tokens[at + 1].kind == TokenKind::kNumber &&
         tokens[at + 2].is(")") &&
         (tokens[at + 3].kind == TokenKind::kEnd || tokens[at + 3].gap == Gap::kLine);
}

class LineReader {
 public:
  explicit LineReader(const TokenList& tokens) : in_(tokens), ahead_(relations_ahead(tokens)) {
    const auto is_keyword = [](const Token& token) {
      return token.is_any({"st", "->", "minimize", "maximize"});
    };
    arrow_ = static_cast<std::size_t>(std::find_if(tokens.begin(), tokens.end(),
                                                   [](const Token& token) { return token.is("->"); }) -
                                      tokens.begin()) %
             tokens.size();
    is_statement_ = std::any_of(tokens.begin(), tokens.end(), is_keyword);
  }

  TokenList read() {
    for (std::size_t at = 0; at + 1 < in_.size(); ++at) {
      if (is_equation_number(in_, at)) {
        at += 2;
      } else if (is_decimal(at)) {
        in_[at + 2] = piece_of({TokenKind::kNumber,
                                in_[at].text + "." + in_[at + 2].text,
                                0,
                                {in_[at].span.from, in_[at + 2].span.to},
                                in_[at].gap},
                               0);
        ++at;
      } else if (at != dropped_) {
        read_token(at);
      }
    }
    while (out_.size() > 1 && out_.back().is_any({",", ";", "."})) out_.pop_back();
    out_.push_back(in_.back());
    return std::move(out_);
  }

 private:
  void read_token(std::size_t at) {
    Token token = in_[at];
    const bool follows_value = !out_.empty() && out_.back().can_end_operand();
    if (token.is(".")) token.text = meaning_of_point(at);
    // The brackets of (i = 1, …, m) are a remark's.
    if (depth_ == 0 && token.is("(") && has_relation_ &&
        (begins_count(in_, at + 1) || in_[at + 1].is("for"))) {
      dropped_ = closing_of(in_, at);
      token.text = ",";
    }
    if (depth_ == 0 && follows_value && !separates(token) && begins_clause(at))
      emit(symbol_at(",", token.span));
    const Token& next = in_[at + 1];
    const auto is_count = [](const Token& part) {
      return part.kind == TokenKind::kNumber || is_customary_index(part.text);
    };
    const bool is_lone = at > 0 && at + 2 < in_.size() && is_count(in_[at - 1]) &&
                         next.kind == in_[at - 1].kind && is_count(next) &&
                         (in_[at + 2].gap >= Gap::kWide || in_[at + 2].is(",")) && !in_[at + 2].is_relation();
    emit(token, token.is(",") && at > 0 && (in_[at - 1].is("...") || is_lone));
  }

  // The end of a sentence, an inner product, or the point of v.sum().
  std::string meaning_of_point(std::size_t at) const {
    const Token& next = in_[at + 1];
    if (next.kind == TokenKind::kEnd || next.gap == Gap::kLine ||
        (next.gap != Gap::kTight && in_[at].gap == Gap::kTight))
      return ",";
    return next.kind == TokenKind::kName && next.text.size() > 2 && in_[at + 2].is("(") ? "." : "·";
  }

  // In a statement, 2,5x is a decimal wherever a comma could not end a constraint.
  bool is_decimal(std::size_t at) const {
    const auto is_whole = [](const Token& token) {
      return token.kind == TokenKind::kNumber && token.text.find_first_of(".e") == std::string::npos;
    };
    if (!is_statement_ || depth_ > 0 || at == 0 || at + 3 >= in_.size() || !is_whole(in_[at]) ||
        !in_[at + 1].is(",") || !is_whole(in_[at + 2]) || in_[at + 1].gap != Gap::kTight ||
        in_[at + 2].gap != Gap::kTight || in_[at - 1].is_any({"^", ","}) ||
        (at > 1 && begins_count(in_, at - 2)))
      return false;
    return !has_relation_ || is_objective_ || at < arrow_ || !ahead_[at + 2] ||
           in_[at + 3].gap == Gap::kLine || in_[at + 3].is(",");
  }

  bool begins_clause(std::size_t at) const {
    const Token& token = in_[at];
    if (has_relation_ && token.gap != Gap::kTight && begins_count(in_, at)) return true;
    const bool may_begin = token.kind != TokenKind::kSymbol || token.depth_change() > 0 ||
                           token.is_any({"|", "‖", "ones"}) || (token.is("-") && has_relation_);
    if (!may_begin || !ahead_[at]) return false;
    return has_relation_ ? token.gap >= Gap::kWide
                         : token.gap == Gap::kLine && is_objective_ && out_.size() > 1;
  }

  // The commas of i = 1, 2, …, m and of ∀ i, j end no clause.
  void emit(const Token& token, bool continues_count = false) {
    const bool is_sense =
        token.is_any({"minimize", "maximize"}) || token.is_name("min") || token.is_name("max");
    if (depth_ == 0) {
      is_objective_ = (out_.empty() && is_sense) || token.is_any({"minimize", "maximize"}) ||
                      (is_objective_ && !separates(token));
      has_relation_ = relates(token) || token.is_any({"for", "..."}) ||
                      (has_relation_ && (!separates(token) || continues_count));
    }
    depth_ += token.depth_change();
    if (!out_.empty() || !token.is(",") || !is_statement_) out_.push_back(token);
  }

  TokenList in_;
  std::vector<bool> ahead_;
  TokenList out_;
  std::size_t dropped_ = std::string::npos;
  std::size_t arrow_ = 0;  // 0 if there is none
  int depth_ = 0;
  bool has_relation_ = false;
  bool is_objective_ = false;
  bool is_statement_ = false;
};

}  // namespace

TokenList separate_lines(const TokenList& tokens) { return LineReader(tokens).read(); }

}  // namespace minorant
