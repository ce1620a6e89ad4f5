// What the parser does to a tree for the sake of its indices.
#pragma once

#include <set>

#include "language/syntax.hpp"
#include "language/vocabulary.hpp"

namespace minorant {

// Marks on a kOver and a kRuns, in `number` and `text`, that last only while parsing.
inline constexpr double kTakesTerms = -1;
inline constexpr std::string_view kUnlessBound = "?";

Syntax runs_over(std::vector<Syntax> indices, const Syntax* domain);
Syntax over(std::string operation, Syntax body, std::vector<Syntax> binder);

// Adds the term to a sum such as Σ_i a_i at the end of `last`, if it uses that sum's index.
bool absorb_term(Syntax& last, Syntax& term, const std::string& sign);
// After this no sum at the end of it takes further terms.
void end_sums(Syntax& syntax);

// The letters i, j, … that stand in subscripts with nothing to say what they run over, as tentative kRuns.
std::vector<Syntax> loose_indices(const Syntax& syntax, const Vocabulary& vocabulary);

// Turns the names of indices into kLocal, and gives indices to the sums and constraints that have none typed.
void bind_indices(Syntax& syntax, const Vocabulary& vocabulary);

// dots.cpp. Replaces each “a, …, z” among the parts by a kOver of this operation.
void fill_dots(std::vector<Syntax>& parts, const std::string& operation);
// The constraints that a chain with dots stands for.
std::vector<Syntax> without_dots(const Syntax& chain);

// A formula as a name, or nothing, plus a whole number.
struct Shifted {
  const Syntax* name = nullptr;
  double shift = 0;
};
std::optional<Shifted> as_shifted(const Syntax& syntax);
Syntax shifted(Syntax syntax, double shift);

}  // namespace minorant
