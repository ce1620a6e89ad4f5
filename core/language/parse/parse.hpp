// Text to syntax. All but the last throw an Error with the place of the mistake.
#pragma once

#include <optional>

#include "language/syntax.hpp"
#include "language/vocabulary.hpp"

namespace minorant {

Syntax parse(std::string_view formula, const Vocabulary& vocabulary = {});

// Constraints, sets or other formulas, separated by commas.
Syntax parse_list(std::string_view formulas, const Vocabulary& vocabulary = {});

enum class Sense : std::uint8_t { kMinimize, kMaximize };

struct Statement {
  std::optional<Sense> sense;
  Syntax objective;
  Syntax constraints;  // a list, with the remarks on data
};

// What must be known of a text before it or any other formula of its problem is parsed.
struct Heading {
  // It is more than a formula: it has a sense, constraints or “f(x) =”.
  bool is_statement = false;
  std::optional<Sense> sense;
  std::vector<std::string> variables;
};

// In a text that is known to be a statement, a leading max(…) is its sense.
Heading read_heading(std::string_view text, const Vocabulary& vocabulary, bool is_statement);
Statement parse_statement(std::string_view text, const Vocabulary& vocabulary, bool is_statement);

// For text that does not parse; it never throws. A list in which only names, numbers, quoted text, calls
// and subscripts are told apart. The rest is there for its place alone, and cannot be compiled.
Syntax parse_roughly(std::string_view formulas);

}  // namespace minorant
