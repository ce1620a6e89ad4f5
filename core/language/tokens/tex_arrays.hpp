#pragma once

#include "language/tokens/token.hpp"

namespace minorant {

// What a TeX environment says, in plain tokens: a matrix, a choice of cases, or just lines. In `content` the
// symbols & and \\ end the cells and the rows.
TokenList environment_tokens(const std::string& name, const TokenList& content, Span span);

}  // namespace minorant
