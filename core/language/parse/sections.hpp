// The tokens of a statement, sorted by what they say.
#pragma once

#include "language/parse/parse.hpp"
#include "language/tokens/token.hpp"

namespace minorant {

using Position = std::size_t;

struct Sections {
  std::optional<Sense> sense;
  TokenList below;      // the min, and after “over”
  TokenList arguments;  // of a leading f(…) =
  TokenList objective;
  TokenList clauses;
  bool has_name = false;
  // The variables follow a verb, as in “choose K, L ≥ 0”, so a bound on the last is on all.
  bool is_sought = false;
};

// With `is_statement`, a leading max(…) is the sense.
Sections sections_of(TokenList tokens, const Vocabulary& vocabulary, bool is_statement);

}  // namespace minorant
