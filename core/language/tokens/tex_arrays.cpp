#include "language/tokens/tex_arrays.hpp"

#include <algorithm>

namespace minorant {
namespace {

using Row = std::vector<TokenList>;

std::vector<Row> rows_of(const TokenList& content) {
  std::vector<Row> rows{Row(1)};
  for (const Token& token : content) {
    if (token.is("\\\\")) {
      rows.emplace_back(1);
    } else if (token.is("&")) {
      rows.back().emplace_back();
    } else {
      rows.back().back().push_back(token);
    }
  }
  for (Row& row : rows) std::erase_if(row, [](const TokenList& cell) { return cell.empty(); });
  std::erase_if(rows, [](const Row& row) { return row.empty(); });
  return rows;
}

void append(TokenList& tokens, const TokenList& cell, std::string_view after, Span span) {
  tokens.push_back(symbol_at("{", cell.front().span));
  tokens.insert(tokens.end(), cell.begin(),
                cell.end() - (cell.size() > 1 && cell.back().is_any({",", ";", "."}) ? 1 : 0));
  tokens.push_back(symbol_at("}", cell.back().span));
  tokens.push_back(symbol_at(std::string(after), span));
}

// A star stands for the transpose of the block across the diagonal.
void mirror_stars(std::vector<Row>& rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < std::min(rows[i].size(), rows.size()); ++j) {
      TokenList& cell = rows[i][j];
      if (cell.size() != 1 || !cell[0].is("*") || i == j || i >= rows[j].size()) continue;
      const TokenList& other = rows[j][i];
      // Copies of nested matrices could grow without limit.
      if (std::any_of(other.begin(), other.end(), [](const Token& token) { return token.is(";"); })) continue;
      const Span span = cell[0].span;
      cell.clear();
      append(cell, other, "'", span);
      // A transposed 1 is a row of ones.
      if (other.size() == 1 && other[0].kind == TokenKind::kNumber) cell.pop_back();
    }
  }
}

TokenList matrix_tokens(std::vector<Row> rows, Span span) {
  mirror_stars(rows);
  TokenList tokens{symbol_at("[", span)};
  tokens[0].side = Side::kOpens;
  for (const Row& row : rows) {
    for (const TokenList& cell : row) append(tokens, cell, &cell == &row.back() ? ";" : ",", span);
  }
  tokens.push_back(symbol_at("]", span));
  return tokens;
}

bool has_relation(const TokenList& cell) {
  int depth = 0;
  return std::any_of(cell.begin(), cell.end(), [&](const Token& token) {
    return (depth += token.depth_change()) == 0 && (token.is_relation() || token.is("in"));
  });
}

// Without its “if”. Empty for “otherwise”.
TokenList condition_of(const Row& row) {
  if (row.size() < 2 || !has_relation(row[1])) return {};
  const Token& first = row[1].front();
  const bool has_word =
      first.is_name("if") || first.is_name("for") || first.is_name("если") || first.is_name("при");
  return {row[1].begin() + (has_word ? 1 : 0),
          row[1].end() - (row[1].back().is_any({",", ";", "."}) ? 1 : 0)};
}

bool is_opposite(const Token& a, const Token& b) {
  if (!a.is_relation() || !b.is_relation()) return a.text == b.text;
  return a.text[0] != b.text[0] && !a.is("=") && !b.is("=");
}

// if(first condition, first value, if(…, last value))
TokenList cases_tokens(const std::vector<Row>& rows, Span span) {
  TokenList tokens;
  TokenList condition;
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    condition = condition_of(rows[i]);
    if (condition.empty()) break;
    tokens.push_back({TokenKind::kName, "if", 0, span, Gap::kTight, Side::kEither, true});
    tokens.push_back(symbol_at("(", span));
    tokens.insert(tokens.end(), condition.begin(), condition.end());
    tokens.push_back(symbol_at(",", span));
    append(tokens, rows[i][0], ",", span);
  }
  const TokenList last = condition_of(rows.back());
  if (condition.empty() || (!last.empty() && !std::equal(last.begin(), last.end(), condition.begin(),
                                                         condition.end(), is_opposite))) {
    throw Error(
        message("cases-incomplete", "Give each case but the last a condition, and the last one “otherwise”.")
            .at(span));
  }
  append(tokens, rows.back()[0], ")", span);
  tokens.insert(tokens.end(), rows.size() - 2, symbol_at(")", span));
  return tokens;
}

TokenList line_tokens(const std::vector<Row>& rows) {
  TokenList tokens;
  for (const Row& row : rows) {
    for (const TokenList& cell : row) {
      tokens.insert(tokens.end(), cell.begin(), cell.end());
      Gap& gap = tokens[tokens.size() - cell.size()].gap;
      gap = std::max(gap, &cell == row.data() ? Gap::kLine : Gap::kWide);
    }
  }
  return tokens;
}

}  // namespace

bool lists_entries(const TokenList& content, bool is_flush_left) {
  for (std::size_t at = 1; at + 1 < content.size(); ++at) {
    const bool goes_on = content[at - 1].is_any({"+", "-"}) || content[at + 1].is("+") ||
                         (is_flush_left && content[at + 1].is("-"));
    if (content[at].is_any({"&", "\\\\"}) && goes_on) return false;
  }
  const std::vector<Row> rows = rows_of(content);
  return !rows.empty() && rows.size() + rows[0].size() > 2 && !has_relation(content);
}

TokenList environment_tokens(const std::string& name, const TokenList& content, Span span) {
  const std::vector<Row> rows = rows_of(content);
  if (name.ends_with("matrix") && !has_relation(content)) return matrix_tokens(rows, span);
  // A system of constraints is set in `cases` too. There a relation comes before any value.
  const auto is_case = [](const Row& row) {
    return !has_relation(row[0]) && (row.size() == 1 || !row[1].front().is_relation());
  };
  if (name.ends_with("cases") && rows.size() > 1 && std::all_of(rows.begin(), rows.end(), is_case))
    return cases_tokens(rows, span);
  return line_tokens(rows);
}

}  // namespace minorant
