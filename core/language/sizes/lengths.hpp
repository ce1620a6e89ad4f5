// Lengths that are not known yet, and equations between them: a union–find with offsets.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/linalg.hpp"

namespace minorant {

// An unknown plus a whole number. Unknown 0 is zero, so that {0, k} is the number k.
struct Length {
  int unknown = 0;
  Index shift = 1;
  int source = 0;  // what gave a number

  Length plus(Index more) const { return {unknown, shift + more, source}; }
  bool is_known() const { return unknown == 0; }
};

class Lengths {
 public:
  Length fresh();
  Length known(Index length, std::string source);

  // In terms of the one unknown that stands for all that are tied to it.
  Length resolved(Length length) const;
  bool is_one(Length length) const { return resolved(length).is_known() && resolved(length).shift == 1; }
  // False if they cannot be equal.
  bool equate(Length a, Length b);

  std::size_t size() const { return parents_.size() + sources_.size(); }
  const std::string& source_of(Length length) const { return sources_[resolved(length).source]; }

 private:
  std::vector<Length> parents_{{0, 0, 0}};
  std::vector<std::string> sources_{"1"};
};

}  // namespace minorant
