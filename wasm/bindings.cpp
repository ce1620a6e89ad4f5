// The exports that module.ts describes.
#include <emscripten/bind.h>
#include <malloc.h>

#include <Eigen/Core>

#include "study/study.hpp"

namespace {

using emscripten::val;

// Embind's own conversion is a loop in JavaScript, which is slow for a file of data.
std::string to_utf8(const val& text) {
  const val bytes = val::global("TextEncoder").new_().call<val>("encode", text);
  std::string copy(bytes["length"].as<std::size_t>(), '\0');
  val(emscripten::typed_memory_view(copy.size(), reinterpret_cast<unsigned char*>(copy.data())))
      .call<void>("set", bytes);
  return copy;
}

std::vector<std::string> each_to_utf8(const val& texts) {
  std::vector<std::string> all(texts["length"].as<std::size_t>());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = to_utf8(texts[i]);
  return all;
}

class BoundStudy {
 public:
  std::string open(const val& problem, const std::string& options) {
    return study_.open(to_utf8(problem), options);
  }
  std::string advance(double milliseconds) { return study_.advance(milliseconds); }
  std::string frame(int run, int k, double milliseconds) { return study_.frame(run, k, milliseconds); }
  std::string outline(const std::string& window) const { return study_.outline(window); }

  std::string result() {
    numbers_.clear();
    return study_.result(&numbers_);
  }

  val numbers() const { return val(emscripten::typed_memory_view(numbers_.size(), numbers_.data())); }

  val evaluate(const val& points) {
    numbers_ = study_.evaluate(copied(points));
    return numbers();
  }

  val excess(const val& points, int relation, int entry) {
    numbers_ = study_.excess(copied(points), relation, entry);
    return numbers();
  }

 private:
  std::span<const double> copied(const val& points) {
    numbers_.resize(points["length"].as<std::size_t>());
    numbers().call<void>("set", points);
    return {numbers_.data(), numbers_.size()};
  }

  minorant::Study study_;
  std::vector<double> numbers_;
};

std::string typeset(const std::string& formula) { return minorant::typeset_json(formula); }
std::string read_heading(const val& text, const val& defined) {
  return minorant::heading_json(to_utf8(text), each_to_utf8(defined));
}
std::string unknowns(const val& problem) { return minorant::unknowns_json(to_utf8(problem)); }
std::string read_call(const val& formula) { return minorant::call_json(to_utf8(formula)); }
std::string table_usage(const val& tables, const val& formulas, const val& defined) {
  return minorant::table_usage_json(each_to_utf8(tables), each_to_utf8(formulas), each_to_utf8(defined));
}
std::string simd() { return Eigen::SimdInstructionSetsInUse(); }
double heap_in_use() { return static_cast<unsigned>(mallinfo().uordblks); }

}  // namespace

EMSCRIPTEN_BINDINGS(minorant) {
  emscripten::class_<BoundStudy>("Study")
      .constructor<>()
      .function("open", &BoundStudy::open)
      .function("advance", &BoundStudy::advance)
      .function("result", &BoundStudy::result)
      .function("numbers", &BoundStudy::numbers)
      .function("frame", &BoundStudy::frame)
      .function("evaluate", &BoundStudy::evaluate)
      .function("excess", &BoundStudy::excess)
      .function("outline", &BoundStudy::outline);
  emscripten::function("typeset", &typeset);
  emscripten::function("readHeading", &read_heading);
  emscripten::function("unknowns", &unknowns);
  emscripten::function("readCall", &read_call);
  emscripten::function("tableUsage", &table_usage);
  emscripten::function("catalogue", &minorant::catalogue_json);
  emscripten::function("simd", &simd);
  emscripten::function("heapInUse", &heap_in_use);
}
