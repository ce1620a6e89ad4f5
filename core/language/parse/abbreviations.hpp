// What a statement defines for itself, as in “where φ(u) = u²”, is written out wherever it is used.
#pragma once

#include "language/tokens/token.hpp"

namespace minorant {

// Takes the definitions out of `clauses`, and expands them there and in the objective. Neither list has a
// kEnd.
void expand_abbreviations(TokenList& objective, TokenList& clauses, const Vocabulary& vocabulary);

}  // namespace minorant
