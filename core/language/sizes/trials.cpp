#include "language/sizes/trials.hpp"

#include <algorithm>

#include "common/limits.hpp"

namespace minorant {
namespace {

constexpr std::size_t kMostLengths = 8;

class Surveyor {
 public:
  explicit Surveyor(const Definitions& definitions) : definitions_(definitions) {}

  void visit(const Syntax& syntax) {
    const bool on_x = syntax.kind == SyntaxKind::kIndex && syntax.parts[0].kind == SyntaxKind::kName &&
                      syntax.parts[0].text == "x";
    if (on_x && syntax.is_subscripted() && syntax.parts.size() == 2 &&
        syntax.parts[1].kind == SyntaxKind::kNumber) {
      reach(syntax.parts[1].number, 1, syntax.span);
    } else if (on_x) {
      const double row = highest(syntax.parts[1]);
      reach(row, syntax.parts.size() > 2 ? highest(syntax.parts[2]) : 1, syntax.span);
    } else if (syntax.is_subscripted() && syntax.parts[0].kind == SyntaxKind::kName) {
      // An undefined y with a subscript is no coordinate.
      for (std::size_t i = 1; i < syntax.parts.size(); ++i) visit(syntax.parts[i]);
    } else if (syntax.kind == SyntaxKind::kName && definitions_.find(syntax.text) == nullptr) {
      usage.whole = usage.whole || syntax.text == "x";
      if (syntax.text == "y" || syntax.text == "z")
        usage.letters = std::max<Index>(usage.letters, syntax.text[0] - 'x' + 1);
    } else {
      for (const Syntax& part : syntax.parts) visit(part);
    }
  }

  Usage usage;

 private:
  // A subscript that cannot be computed yet is left for the compiler to judge.
  double highest(const Syntax& subscript) {
    try {
      const Value value = Compiler(definitions_, {}).compile(subscript, "");
      return std::floor(value.data->maxCoeff());
    } catch (const Error&) {
      usage.whole = true;
      return 1;
    }
  }

  void reach(double rows, double cols, Span span) {
    try {
      usage.named = checked_shape(std::max(rows, static_cast<double>(usage.named.rows)),
                                  std::max(cols, static_cast<double>(usage.named.cols)));
    } catch (Error& error) {
      error.reason.span = span;
      throw;
    }
  }

  const Definitions& definitions_;
};

// Tries shapes for x, and remembers the failure that got farthest.
class Trials {
 public:
  Trials(const Definitions& definitions, DataMemo& memo, const std::function<void(Compiler&)>& attempt)
      : definitions_(definitions), memo_(memo), attempt_(attempt) {}

  bool fits(Shape shape) {
    if (static_cast<double>(shape.rows) * static_cast<double>(shape.cols) > limits::kVariables + 2)
      return false;
    const Variable variable{shape};
    Compiler compiler(definitions_, &variable, &memo_);
    try {
      attempt_(compiler);
      return true;
    } catch (const Error& error) {
      if (!farthest_ || compiler.progress() >= progress_) farthest_ = error.reason;
      progress_ = std::max(progress_, compiler.progress());
      return false;
    }
  }

  // The lengths of the data met so far, in the order in which it was typed; columns first, for A*x.
  std::vector<Index> lengths() const {
    std::vector<std::pair<int, Shape>> met;
    for (const auto& [syntax, value] : memo_) met.emplace_back(syntax->span.from, value.shape);
    std::sort(met.begin(), met.end(), [](const auto& a, const auto& b) {
      return std::tie(a.first, a.second.rows, a.second.cols) <
             std::tie(b.first, b.second.rows, b.second.cols);
    });
    std::vector<Index> found;
    for (const auto& entry : met) {
      for (const Index length : {entry.second.cols, entry.second.rows}) {
        const bool is_new = std::count(found.begin(), found.end(), length) == 0;
        if (length > 1 && is_new && found.size() < kMostLengths) found.push_back(length);
      }
    }
    return found;
  }

  // Each failure may have met more data, so the candidates are listed afresh after it.
  std::optional<Shape> first_that_fits(bool matrices) {
    for (bool tried_one = true; tried_one;) {
      tried_one = false;
      const std::vector<Index> sizes = lengths();
      for (const Index cols : matrices ? sizes : std::vector<Index>{1}) {
        for (const Index rows : sizes) {
          if (!tried_.emplace(rows, cols).second) continue;
          tried_one = true;
          if (rows > limits::kVariables) oversized_ = rows;
          if (fits({rows, cols})) return Shape{rows, cols};
        }
      }
    }
    return std::nullopt;
  }

  const std::optional<Message>& farthest() const { return farthest_; }
  Index oversized() const { return oversized_; }

 private:
  const Definitions& definitions_;
  DataMemo& memo_;
  const std::function<void(Compiler&)>& attempt_;
  std::set<std::pair<Index, Index>> tried_;
  std::optional<Message> farthest_;
  std::size_t progress_ = 0;
  Index oversized_ = 0;
};

}  // namespace

Shape checked_shape(double rows, double cols) {
  if (rows * cols > limits::kVariables) {
    throw Error(message("too-many-variables", "This makes {count} variables; the limit is {limit}.",
                        {{"count", rows * cols}, {"limit", limits::kVariables}}));
  }
  return {static_cast<Index>(rows), static_cast<Index>(cols)};
}

Usage survey(const Definitions& definitions, const std::vector<const Formula*>& formulas) {
  Surveyor surveyor(definitions);
  const auto visit = [&](const Formula& formula) {
    in_field(formula.field, [&] { surveyor.visit(formula.syntax); });
  };
  for (const Formula* formula : formulas) {
    for (const Definitions::Entry* entry : definitions.pending_for(formula->syntax)) visit(entry->formula);
    visit(*formula);
  }
  return surveyor.usage;
}

Shape infer_shape(const Definitions& definitions, const Usage& usage, DataMemo& memo,
                  const std::function<void(Compiler&)>& attempt, bool prefers_matrix) {
  if (!usage.whole) return usage.named;
  Trials trials(definitions, memo, attempt);
  // If two sizes both fit, the data forces none.
  const Shape named = usage.named;
  const auto checked = [](Shape shape) {
    return checked_shape(static_cast<double>(shape.rows), static_cast<double>(shape.cols));
  };
  if (trials.fits({named.rows + 1, named.cols}) && trials.fits({named.rows + 2, named.cols})) return named;
  if (const auto shape = trials.first_that_fits(prefers_matrix)) return checked(*shape);
  const std::optional<Message> first_failure = trials.farthest();
  if (const auto shape = trials.first_that_fits(!prefers_matrix)) return checked(*shape);
  if (trials.oversized() > 0) checked({trials.oversized(), 1});
  if (trials.lengths().empty() || trials.fits(named) || !first_failure) return named;
  throw Error(*first_failure);
}

}  // namespace minorant
