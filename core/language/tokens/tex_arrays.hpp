#pragma once

#include "language/tokens/token.hpp"

namespace minorant {

// What a TeX environment says, in plain tokens: a matrix, a choice of cases, or just lines. In `content` the
// symbols & and \\ end the cells and the rows.
TokenList environment_tokens(const std::string& name, const TokenList& content, Span span);

// Whether an array in brackets is a matrix, rather than constraints or one long sum on several lines.
bool lists_entries(const TokenList& content, bool is_flush_left);

}  // namespace minorant
