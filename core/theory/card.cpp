#include "theory/card.hpp"

#include <algorithm>

#include "language/tex.hpp"

namespace minorant {
namespace {

constexpr int kLargestDecade = 1;
constexpr int kSmallestDecade = -12;
constexpr std::size_t kLeastRowsForRate = 10;
constexpr double kSteepestPower = 4.5;

double measure(Quantity quantity, const TraceRow& row, double optimal_value) {
  switch (quantity) {
    case Quantity::kBest:
      return row.best - optimal_value;
    case Quantity::kMean:
      return std::max(row.value_at_mean - optimal_value, 0.0);
    case Quantity::kValue:
      return row.f - optimal_value;
    case Quantity::kDistance:
      break;
  }
  return row.squared_distance;
}

double first_within(const std::vector<double>& values, const std::vector<TraceRow>& rows, double epsilon) {
  const auto found = std::find_if(values.begin(), values.end(),
                                  [&](double value) { return value <= epsilon * (1 + 1e-12); });
  return found == values.end() ? kNone : rows[found - values.begin()].k;
}

// The least-squares line through points, and the share of their variance that it explains.
struct Line {
  double slope = 0;
  double explained = 0;
};

Line fit_line(Vector x, Vector y) {
  x.array() -= x.mean();
  y.array() -= y.mean();
  const double slope = x.dot(y) / x.squaredNorm();
  return {slope, slope * x.dot(y) / y.squaredNorm()};
}

// Fits ln(error) to k and to ln k, over the last nine tenths of the run above the noise, and takes the better
// line.
std::optional<Rate> observed_rate(const std::vector<double>& errors, const std::vector<TraceRow>& rows,
                                  double noise) {
  std::size_t end = std::min<std::size_t>(1, errors.size());
  while (end < errors.size() && errors[end] > noise) ++end;
  if (end < kLeastRowsForRate) return std::nullopt;
  std::size_t begin = 1;
  while (rows[begin].k < rows[end - 1].k / 10) ++begin;
  const auto count = static_cast<Index>(end - begin);
  Vector k(count);
  for (Index i = 0; i < count; ++i) k[i] = rows[begin + i].k;
  const Vector logs = Eigen::Map<const Vector>(&errors[begin], count).array().log();
  const Line linear = fit_line(k, logs);
  const Line power = fit_line(k.array().log(), logs);
  if (!(std::max(linear.explained, power.explained) > 0.5) || !(linear.slope < 0 && power.slope < 0))
    return std::nullopt;
  // No theorem promises so steep a power: this is a linear rate that took a while to set in.
  if (linear.explained <= power.explained && power.slope < -kSteepestPower) {
    const Line late = fit_line(k.tail(count / 2), logs.tail(count / 2));
    if (!(late.explained > 0.9 && late.slope < 0)) return std::nullopt;
    return Rate{true, std::exp(late.slope)};
  }
  // A fall of less than a few times is too little to call geometric.
  const bool is_linear = linear.explained > power.explained && logs[0] - logs[count - 1] > 5;
  if (!is_linear && power.slope < -kSteepestPower) return std::nullopt;
  return is_linear ? Rate{true, std::exp(linear.slope)} : Rate{false, -power.slope};
}

std::string instance_of(const Theorem& theorem, const Evidence& evidence) {
  const std::vector<double> numbers = theorem.numbers(evidence);
  std::string tex(theorem.instance);
  for (std::size_t at = tex.find('#'); at != std::string::npos; at = tex.find('#', at)) {
    const char key = tex[at + 1];
    tex.replace(
        at, 2, key == 'k' ? std::to_string(evidence.log.rows().back().k) : number_to_tex(numbers[key - '1']));
  }
  return tex;
}

bool leans_on_assumption(const Evidence& evidence) {
  const Assumptions& assumed = evidence.objective.assumed();
  return assumed.convex || assumed.L || assumed.mu;
}

// A false assumption that no step exposed can still show as a crossed bound.
std::optional<Hypothesis> crossing(const Card& card, const Evidence& evidence) {
  const double rounding = 1e-12 * std::fmax(card.actual[0], 0);
  for (std::size_t i = 0; i < card.bound.size(); ++i) {
    if (!(card.actual[i] > card.bound[i] * (1 + 1e-9) + rounding)) continue;
    return Hypothesis{
        false, message("assumption-breaks-bound",
                       "The run crosses this bound at k = {k}, so something that was assumed is false.",
                       {{"k", evidence.log.rows()[i].k}})};
  }
  return std::nullopt;
}

}  // namespace

double error_floor(const Optimum& optimum) {
  return std::max({optimum.upper - optimum.lower.value_or(optimum.upper),
                   2 * kEpsilon * std::abs(optimum.upper),
                   optimum.rounding < kInfinity ? optimum.rounding : 0});
}

Card judge(const Theorem& theorem, const Evidence& evidence) {
  const std::vector<TraceRow>& rows = evidence.log.rows();
  Card card;
  card.theorem = &theorem;
  card.hypotheses = theorem.hypotheses(evidence);
  if (evidence.optimum.unbounded) return card;
  card.holds = std::all_of(card.hypotheses.begin(), card.hypotheses.end(),
                           [](const Hypothesis& h) { return h.holds; });
  const double lost =
      theorem.quantity == Quantity::kDistance ? evidence.floor.squared_distance : evidence.floor.value;
  for (const TraceRow& row : rows) {
    card.actual.push_back(measure(theorem.quantity, row, evidence.optimum.upper));
    if (card.holds) card.bound.push_back(row.k > 0 ? theorem.bound(evidence, row) + lost : kNone);
  }
  if (auto crossed = leans_on_assumption(evidence) ? crossing(card, evidence) : std::nullopt) {
    card.hypotheses.push_back(std::move(*crossed));
    card.holds = false;
    card.bound.clear();
  }
  if (card.holds) card.instance = instance_of(theorem, evidence);
  if (card.holds && lost > 1e-2 * card.bound.back() && lost > 1e-12 * std::fmax(card.actual[0], 0)) {
    card.hypotheses.push_back(
        {true,
         message(
             "rounding-raises-bound",
             "The theorem is about exact arithmetic. Rounding can keep the error at {level} here, so that is added to the bound.",
             {{"level", lost}})});
  }
  const double resolution = 64 * kEpsilon * evidence.optimum.x.norm();
  const double floor =
      theorem.quantity == Quantity::kDistance ? resolution * resolution : error_floor(evidence.optimum);
  for (int decade = kLargestDecade; decade >= kSmallestDecade; --decade) {
    Need need{decade >= 0 ? std::pow(10, decade) : 1 / std::pow(10, -decade)};
    if (need.epsilon >= floor) need.actual = first_within(card.actual, rows, need.epsilon);
    if (card.holds) need.promised = first_within(card.bound, rows, need.epsilon);
    if (card.holds && std::isnan(need.promised) && need.epsilon > lost) {
      const double room = need.epsilon - (lost > 1e-9 * need.epsilon ? lost : 0);
      need.promised = std::ceil(theorem.iterations_for(evidence, room) * (1 - 1e-12));
    }
    card.needs.push_back(need);
  }
  card.rate = observed_rate(card.actual, rows, 16 * floor);
  return card;
}

}  // namespace minorant
