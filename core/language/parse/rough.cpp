// What can be told of a formula that does not parse: its brackets, and what stands between their commas.
#include "common/limits.hpp"
#include "language/parse/parse.hpp"
#include "language/tokens/token.hpp"

namespace minorant {
namespace {

class RoughReader {
 public:
  explicit RoughReader(std::string_view formula) : tokens_(tokenise_roughly(formula)) {}

  // Up to the bracket that closes it. Without one, the node ends where its last part does.
  void read_list(Syntax& node, int depth) {
    for (bool more = true; more;) {
      node.span.to = node.parts.emplace_back(stretch(depth)).span.to;
      if (tokens_[at_].kind == TokenKind::kEnd) return;
      more = depth == 0 || tokens_[at_].is(",");
      node.span.to = tokens_[at_++].span.to;
    }
  }

 private:
  bool at_end_of_stretch() const {
    const Token& token = tokens_[at_];
    return token.kind == TokenKind::kEnd || token.is(",") || token.is(")") || token.is("]");
  }

  Syntax stretch(int depth) {
    Syntax all{SyntaxKind::kProduct, "", 0, {}, "", {tokens_[at_].span.from, tokens_[at_].span.from}, 0};
    while (!at_end_of_stretch()) {
      if (tokens_[at_].is(":")) all.kind = SyntaxKind::kRange;
      all.span.to = all.parts.emplace_back(piece(depth)).span.to;
    }
    return all.parts.size() == 1 ? std::move(all.parts[0]) : std::move(all);
  }

  Syntax piece(int depth) {
    const Token& token = tokens_[at_++];
    Syntax node{SyntaxKind::kGroup, token.text, token.number, {}, "", token.span, 0};
    if (token.kind == TokenKind::kNumber) node.kind = SyntaxKind::kNumber;
    if (token.kind == TokenKind::kText) node.kind = SyntaxKind::kText;
    if (token.kind == TokenKind::kName) node.kind = SyntaxKind::kName;
    const bool is_head = node.kind == SyntaxKind::kName && opens(tokens_[at_], depth);
    if (is_head) {
      node.kind = tokens_[at_++].is("(") ? SyntaxKind::kCall : SyntaxKind::kIndex;
      if (node.kind == SyntaxKind::kIndex)
        node.parts.push_back({SyntaxKind::kName, token.text, 0, {}, "", token.span, 0});
    }
    if (is_head || opens(token, depth)) read_list(node, depth + 1);
    return node;
  }

  static bool opens(const Token& token, int depth) {
    return depth < limits::kNesting && (token.is("(") || token.is("["));
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
};

}  // namespace

Syntax parse_roughly(std::string_view formulas) {
  Syntax list{SyntaxKind::kList, "", 0, {}, "", {}, 0};
  RoughReader(formulas).read_list(list, 0);
  return list;
}

}  // namespace minorant
