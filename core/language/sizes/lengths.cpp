#include "language/sizes/lengths.hpp"

namespace minorant {

Length Lengths::fresh() { return parents_.emplace_back(Length{static_cast<int>(parents_.size()), 0, 0}); }

Length Lengths::known(Index length, std::string source) {
  sources_.push_back(std::move(source));
  return {0, length, static_cast<int>(sources_.size()) - 1};
}

Length Lengths::resolved(Length length) const {
  while (!length.is_known() && parents_[length.unknown].unknown != length.unknown)
    length = parents_[length.unknown].plus(length.shift);
  return length;
}

bool Lengths::equate(Length a, Length b) {
  a = resolved(a);
  b = resolved(b);
  if (a.unknown == b.unknown) return a.shift == b.shift;
  // The later is tied to the earlier, which keeps the chains short.
  if (a.unknown < b.unknown) std::swap(a, b);
  parents_[a.unknown] = b.plus(-a.shift);
  return true;
}

}  // namespace minorant
