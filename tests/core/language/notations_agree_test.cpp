// Random problems, each printed as matrices, as sums with indices and as TeX.
#include <catch2/catch.hpp>

#include "common/random.hpp"
#include "language/tex.hpp"
#include "support/problems.hpp"

namespace minorant::testing {
namespace {

// One vector with an entry for each sample, or one number.
struct Spellings {
  std::string matrix;
  std::string indexed;
  std::string tex;
};

Spellings put_into(const Spellings& pattern, const Spellings& first, const Spellings& second = {}) {
  const auto fill = [&](std::string Spellings::*notation) {
    std::string text;
    for (const char c : pattern.*notation)
      text += c == '#' ? first.*notation : c == '?' ? second.*notation : std::string(1, c);
    return text;
  };
  return {fill(&Spellings::matrix), fill(&Spellings::indexed), fill(&Spellings::tex)};
}

class ProblemPrinter {
 public:
  explicit ProblemPrinter(std::uint64_t seed) : random_(seed) {}

  Spellings objective() {
    static const std::vector<Spellings> kPenalties{
        {"norm(w)^2", "sum_j w_j^2", R"(\|w\|_2^2)"},
        {"norm(w, 1)", "sum(|w_j| for j in 1:d)", R"(\sum_{j=1}^d \lvert w_j \rvert)"},
        {"w'*Q*w", "sum_j sum_k Q_jk w_j w_k", R"(\langle w, Qw \rangle)"},
        {"norm(w[2:3] - w[1:2])^2", "sum_{j=2}^3 (w_j - w_{j-1})^2", R"(\sum_{j=1}^{d-1} (w_{j+1} - w_j)^2)"},
        {"sum(w)", "sum_j w_j", R"(\mathbf{1}^\top w)"},
    };
    static const std::vector<Spellings> kReductions{
        {"sum(#)", "sum_i (#)", R"(\sum_{i=1}^{m} \left[ # \right])"},
        {"mean(#)", "mean(#, i = 1..m)", R"(\frac{1}{N} \sum\limits_{i=1}^N \bigl(#\bigr))"},
        {"max(#)", "max_{1<=i<=m} (#)", R"(\max_i \left\{ # \right\})"},
        {"log(sum(exp(#)))", "log(sum_i exp(#))", R"(\log \left( \sum_i e^{#} \right))"},
    };
    const Spellings loss = put_into(pick(kReductions), entries(3));
    return put_into({"# + lambda*?", "# + λ ?", R"(# + \lambda ?)"}, loss, pick(kPenalties));
  }

 private:
  const Spellings& pick(const std::vector<Spellings>& all) {
    return all[static_cast<std::size_t>(random_.uniform() * static_cast<double>(all.size()))];
  }

  Spellings entries(int depth) {
    static const std::vector<Spellings> kAffine{
        {"X*w + c", "x_i'w + c", R"(w^\top x_i + c)"},
        {"X*w - y + c", "(sum_j X_ij w_j) - y_i + c", R"(\langle x^{(i)}, w\rangle - y_i + c)"},
        {"y.*(X*w + c)", "y_i (<X_i, w> + c)", R"(y_i (\mathbf{w}^T \mathbf{x}_i + c))"},
    };
    static const std::vector<Spellings> kSteps{
        {"(#).^2", "(#)^2", R"(\left(#\right)^2)"},
        {"abs(#)", "abs(#)", R"(\left| # \right|)"},
        {"pos(1 - (#))", "max(0, 1 - (#))", R"(\left[1 - (#)\right]_+)"},
        {"log(1 + exp(-(#)))", "log(1 + e^(-(#)))", R"(\ln\left(1 + e^{-(#)}\right))"},
        {"sqrt(1 + (#).^2)", "sqrt(1 + (#)^2)", R"(\sqrt{1 + (#)^2})"},
        {"(#)./p", "(#)/p_i", R"(\frac{#}{p_i})"},
        {"# + ?", "# + ?", "# + ?"},
        {"max(#, ?)", "max(#, ?)", R"(\max\{#, ?\})"},
        {"(#).*(?)", "(#)(?)", R"((#) \cdot (?))"},
    };
    if (depth == 0 || random_.uniform() < 0.2) return pick(kAffine);
    const Spellings first = entries(depth - 1);
    const Spellings second = entries(depth - 1);
    return put_into(pick(kSteps), first, second);
  }

  Random random_;
};

Json regression_with(const std::string& objective) {
  return {{"let",
           {{"X", "randn(7, 3)/2"},
            {"y", "randn(7)/2"},
            {"p", "1 + rand(7)"},
            {"Q", "spd(3, 1, 2)"},
            {"lambda", 0.3}}},
          {"variables", {"w", "c"}},
          {"minimize", objective}};
}

}  // namespace

TEST_CASE("matrices, indices, TeX and the printed TeX give the same function and constants", "[notation]") {
  const int seed = GENERATE(range(0, 150));
  const Spellings problem = ProblemPrinter(seed).objective();
  CAPTURE(problem.matrix);
  const Model matrix = model_of(regression_with(problem.matrix));
  const Vector x = Random(seed).normal(4) / 2;
  Vector expected(4);
  const double value = matrix.objective->oracle()->evaluate(x, expected);
  std::vector<std::string> others{problem.indexed, problem.tex};
  for (const std::string& typed : {problem.matrix, problem.indexed, problem.tex})
    others.push_back(to_tex(read_problem(regression_with(typed).dump()).objective.syntax));
  for (const std::string& other : others) {
    CAPTURE(other);
    const Model model = model_of(regression_with(other));
    REQUIRE(model.start.size() == 4);
    Vector gradient(4);
    CHECK(model.objective->oracle()->evaluate(x, gradient) == Approx(value).epsilon(1e-12));
    CHECK((gradient - expected).norm() <= 1e-12 * expected.norm());
    CHECK(model.objective->is_convex() == matrix.objective->is_convex());
    CHECK(model.objective->is_smooth() == matrix.objective->is_smooth());
    for (const auto constant : {&Constants::L, &Constants::mu, &Constants::G}) {
      const auto of = [&](const Model& each) {
        return (each.objective->constants(2).*constant).value_or(Constant{-1, {}}).value;
      };
      CHECK(of(model) == Approx(of(matrix)).epsilon(1e-9));
    }
  }
}

}  // namespace minorant::testing
