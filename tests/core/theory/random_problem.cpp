#include "theory/random_problem.hpp"

#include <cmath>
#include <functional>
#include <string_view>
#include <vector>

#include "common/message.hpp"
#include "methods/registry.hpp"

namespace minorant::testing {
namespace {

using Choices = std::vector<std::string_view>;

template <typename List>
const auto& one_of(const List& list, Random& random) {
  return list[static_cast<std::size_t>(random.below(static_cast<Index>(list.size())))];
}

// A rule is a formula in which a capital after @ stands for a random part:
//   S, V  a convex scalar, or vector of m      N  a convex scalar that is never negative
//   s, v  any scalar, or vector of m           A, a  an affine vector of m, or scalar
//   X     the variable, as a vector of n       C, c  any number, or a positive one
//   B, b  data of n, or of m                   M, Q, R  m × n, positive definite, and any n × n data
const Choices kAffineVectors = {"@M*@X + @b", "@M*@X", "@M*(@X - @B)", "@b .* (@M*@X) - @C", "@b*@a"};
const Choices kAffineScalars = {"dot(@B, @X) + @C", "@X[1]", "@B'*@X", "sum(@X) - @C", "mean(@A)"};
const Choices kConvexVectors = {
    "abs(@A)",      "@A.^2",       "@A.^4/8",         "abs(@A).^1.5", "abs(@A).^3", "huber(@A, @c)",
    "softplus(@A)", "exp(@A/4)",   "-min(@A, @A)",    "relu(@A)",     "pos(@V)",    "pos(@V).^2",
    "softplus(@V)", "max(@V, @V)", "max(@V, @A, @C)", "@V + @V",      "@c*@V - @A", "huber(pos(@V), @c)"};
const Choices kNonnegativeScalars = {"norm(@A)",      "norm(@A, 1)", "norm(@A, inf)",   "norm(@A, 3)",
                                     "norm(@A, 1.5)", "norm(@A)^2",  "norm(@X - @B)^2", "norm(@X - @B)",
                                     "norm(@X, 1)",   "abs(@a)",     "@X'*@Q*@X",       "sum(huber(@A, @c))",
                                     "pos(@S)",       "@N^2/4",      "@N^1.5",          "norm(pos(@V))",
                                     "@N + @N",       "max(@N, @S)", "softplus(@S)",    "norm(pos(@V), 1)"};
const Choices kConvexScalars = {"@a",
                                "0.5*@X'*@Q*@X - @B'*@X",
                                "sum(@A.^2)",
                                "dot(@X - @B, @Q*@X)",
                                "logsumexp(@A)",
                                "max(@A)",
                                "sum(softplus(@A))",
                                "@N",
                                "@N + @a",
                                "sum(@V)",
                                "mean(@V)",
                                "max(@V)",
                                "logsumexp(@V)",
                                "@S + @S",
                                "max(@S, @S)",
                                "@c*@S",
                                "@S + @c*norm(@X)^2",
                                "-min(@A)",
                                "@S/@c - @C",
                                "exp(@a/3) + @S"};
// These need x ≥ 0.
const Choices kOrthantScalars = {
    "sum(xlogx(@X))",      "sum(xlogx(@X + @c))",    "sum(@X.^1.5)",        "sum(@X.^3)",
    "-sum(log(@X + @c))",  "-sum(sqrt(@X + @c))",    "sum(1 ./ (@X + @c))", "-ln(min(@X) + @c)",
    "-sqrt(sum(@X) + @c)", "sum((@X + @c).^(-0.5))", "-sum(sqrt(@X))"};
const Choices kAnyVectors = {"@A",
                             "@V",
                             "-@V",
                             "sin(@v)",
                             "cos(@v)",
                             "tanh(@v)",
                             "@v .* @v",
                             "@v.^3",
                             "@v.^2",
                             "abs(@v)",
                             "pos(@v)",
                             "exp(-@v.^2)",
                             "min(@v, @v)",
                             "max(@v, @v)",
                             "@v - @v",
                             "huber(@v, @c)",
                             "softplus(@v)",
                             "sqrt(@v.^2 + @c)",
                             "@v ./ (@v.^2 + @c)",
                             "log(abs(@v) + @c)",
                             "xlogx(abs(@v) + @c)",
                             "if(@v < @C, @v, @v)",
                             "@v + @C*@V",
                             "sqrt(abs(@v))",
                             "@v + 20",
                             "@v - 20"};
const Choices kAnyScalars = {"@S",
                             "@X'*@R*@X",
                             "sum(@v)",
                             "max(@v)",
                             "min(@v)",
                             "norm(@v)",
                             "norm(@v, 1)",
                             "norm(@v, inf)",
                             "norm(@v, 3)",
                             "norm(@v)^2",
                             "logsumexp(@v)",
                             "dot(@v, @v)",
                             "@s*@s",
                             "@s + @s",
                             "@s - @s",
                             "@s^2",
                             "@s^3",
                             "abs(@s)",
                             "max(@s, @s)",
                             "min(@s, @s)",
                             "sqrt(@N)",
                             "log(@N + @c)",
                             "1/(@N + @c)",
                             "exp(-@N)",
                             "@s + 5*norm(@X)^2",
                             "@S - @c*@N",
                             "@S + @c*sin(@a)",
                             "if(@a >= 0, @s, @s)",
                             "@a*@a",
                             "pos(@s)^2",
                             "(@N - @c)^2",
                             "1/(@a + 4)",
                             "-sqrt(@a + 4)",
                             "@N*@N"};

struct SetRule {
  std::string_view formula;
  bool is_nonnegative = false;
};

// @P is a few points, and @E the edges of a graph with n of them.
const std::vector<SetRule> kSets = {{"all"},
                                    {"all"},
                                    {"all"},
                                    {"box(-@c, @c)"},
                                    {"box(@B - 3, @c + 2)"},
                                    {"box(0, @c)", true},
                                    {"box(0, inf)", true},
                                    {"ball(@c)"},
                                    {"ball(@c, @B)"},
                                    {"l1ball(@c)"},
                                    {"l1ball(@c, @B)"},
                                    {"lpball(1.5, @c)"},
                                    {"lpball(4, @c, @B)"},
                                    {"simplex", true},
                                    {"simplex", true},
                                    {"simplex(@c)", true},
                                    {"hyperplane(@B, @C)"},
                                    {"halfspace(@B, @C)"},
                                    {"affine(@M, zeros(m))"},
                                    {"polytope(@M, abs(@b))"},
                                    {"x >= 0, sum(x) <= @c", true},
                                    {"-1 <= x <= 2, @M*x <= @c"},
                                    {"hull(@P)"},
                                    {"hull(@P) - hull(@P)"},
                                    {"nuclearball(@c)"},
                                    {"birkhoff", true},
                                    {"flow(@E, 1, 3)", true}};

class Writer {
 public:
  explicit Writer(Random& random) : Writer(random, one_of(kSets, random)) {}
  Writer(Random& random, SetRule set) : random_(random), set_(set) {
    is_matrix_ = set_.formula.starts_with("nuclear") || set_.formula.starts_with("birkhoff");
    n_ = is_matrix_ || set_.formula.starts_with("flow") ? 4 : 2 + random.below(5);
    m_ = 2 + random.below(4);
  }

  nlohmann::json problem(std::string_view rule, int depth) {
    nlohmann::json file = {{"over", expand(set_.formula, 0)}, {"minimize", expand(rule, depth)}};
    file["dimension"] = is_matrix_ ? nlohmann::json{2, 2} : nlohmann::json(n_);
    if (random_.uniform() < 0.5) file["start"] = is_matrix_ ? matrix(2, 2) : vector(n_);
    file["let"] = {{"m", m_}};
    return file;
  }

 private:
  std::string expand(std::string_view rule, int depth) {
    std::string text;
    for (std::size_t i = 0; i < rule.size(); ++i)
      text += rule[i] == '@' ? part(rule[++i], depth) : std::string(1, rule[i]);
    return text;
  }

  // At depth 0 only rules without further non-linear parts are drawn.
  std::string choose(const Choices& rules, int depth) {
    const auto nests = [](std::string_view rule) {
      for (const char* part : {"@S", "@V", "@N", "@s", "@v"}) {
        if (rule.find(part) != std::string_view::npos) return true;
      }
      return false;
    };
    std::string_view rule = one_of(rules, random_);
    while (depth <= 0 && nests(rule)) rule = one_of(rules, random_);
    return "(" + expand(rule, depth - 1) + ")";
  }

  std::string part(char letter, int depth) {
    switch (letter) {
      case 'S':
        return choose(set_.is_nonnegative && random_.uniform() < 0.25 ? kOrthantScalars : kConvexScalars,
                      depth);
      case 'V':
        return choose(kConvexVectors, depth);
      case 'N':
        return choose(kNonnegativeScalars, depth);
      case 's':
        return choose(kAnyScalars, depth);
      case 'v':
        return choose(kAnyVectors, depth);
      case 'A':
        return choose(kAffineVectors, depth);
      case 'a':
        return choose(kAffineScalars, depth);
      case 'X':
        return is_matrix_ ? "vec(x)" : "x";
      default:
        return data(letter);
    }
  }

  std::string data(char letter) {
    switch (letter) {
      case 'C':
        return "(" + number() + ")";
      case 'c':
        return format_number(static_cast<double>(1 + random_.below(20)) / 8);
      case 'B':
        return vector(n_);
      case 'b':
        return vector(m_);
      case 'M':
        return matrix(m_, n_);
      case 'R':
        return matrix(n_, n_);
      case 'P':
        return matrix(1 + random_.below(6), n_);
      case 'E':
        return "[[1, 2], [2, 3], [1, 3], [1, 2]]";
      default:
        return "spd(" + std::to_string(n_) + ", " + data('c') + ", 6, " + std::to_string(random_.below(99)) +
               ")";
    }
  }

  // Few digits, so that ties and exact zeros occur.
  std::string number() { return format_number(std::round(random_.uniform(-15, 15)) / 10 + 0.0); }

  static std::string list(Index count, const std::function<std::string()>& entry) {
    std::string text = "[" + entry();
    for (Index i = 1; i < count; ++i) text += ", " + entry();
    return text + "]";
  }

  std::string vector(Index size) {
    return list(size, [this] { return number(); });
  }
  std::string matrix(Index rows, Index cols) {
    return list(rows, [&] { return vector(cols); });
  }

  Random& random_;
  SetRule set_;
  bool is_matrix_ = false;
  Index n_ = 0;
  Index m_ = 0;
};

const Choices kSteps = {"0.01",          "0.3",          "1/L",     "0.5/L",  "1.9/L",
                        "0.2/sqrt(k+1)", "2/(mu*(k+1))", "2/(k+2)", "1/(k+1)"};
const Choices kGeometries = {"euclidean", "entropy", "pnorm(1.5)", "pnorm(1.2)"};

nlohmann::json random_method(const MethodKind& kind, Random& random) {
  nlohmann::json method = {{"method", kind.name}};
  for (const Option& option : kind.options) {
    if (option.kind == OptionKind::kWeights || random.uniform() >= (option.is_formula() ? 0.6 : 0.5))
      continue;
    const bool is_typed = option.choices.empty() || (option.is_formula() && random.uniform() < 0.5);
    method[std::string(option.name)] = option.kind == OptionKind::kGeometry ? one_of(kGeometries, random)
                                       : is_typed                           ? one_of(kSteps, random)
                                                  : one_of(option.choices, random).text;
  }
  return method;
}

}  // namespace

nlohmann::json random_convex_problem(Random& random) {
  const Choices rules = {"@S", "@S + @N", "@S + @c*norm(@X - @B)^2", "@c*norm(@X - @B)^2", "@S + @S"};
  Writer writer(random);
  const std::string_view rule = one_of(rules, random);
  return writer.problem(rule, static_cast<int>(random.below(3)));
}

nlohmann::json random_free_quadratic(Random& random) {
  const Choices rules = {"0.5*@X'*@Q*@X - @B'*@X", "norm(@A)^2", "norm(@A)^2 + @c*norm(@X - @B)^2/100",
                         "sum(@A.^2) + dot(@X - @B, @Q*@X)"};
  return Writer(random, {"all"}).problem(one_of(rules, random), 0);
}

nlohmann::json random_problem(Random& random) {
  Writer writer(random);
  return writer.problem("@s", 1 + static_cast<int>(random.below(3)));
}

nlohmann::json random_methods(Random& random) {
  nlohmann::json methods = nlohmann::json::array();
  for (const MethodKind& kind : method_kinds()) methods.push_back(random_method(kind, random));
  return methods;
}

}  // namespace minorant::testing
