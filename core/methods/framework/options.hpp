// The options of a method: as its file declares them, and as one entry of `methods` sets them.
#pragma once

#include "objective/objective.hpp"

namespace minorant {

struct Candidate;
struct Constraints;
struct Iterate;
struct Plan;

enum class OptionKind : std::uint8_t {
  kChoice,    // one of the choices
  kGeometry,  // the same, with an argument where the choice has one
  kWeights,   // an array for each hull
  kNumber,    // a formula in the constants
  kFormula,   // a formula that may also use k, x, f and g
  kStep,      // the same, or a named rule that is among the choices
};

// The page names a choice by its id, and writes its text into the problem.
struct OptionChoice {
  std::string_view id;
  std::string_view text = id;
};

struct Option {
  std::string_view name;
  OptionKind kind;
  std::vector<OptionChoice> choices = {};
  // The default, where it is not the first choice. Earlier options are filled in by then.
  std::string (*usual)(const Candidate&) = nullptr;
  // What is wrong with this value of a formula, if anything. Every formula has one.
  std::optional<Message> (*fault)(double) = nullptr;
  std::string_view about = {};  // for the schema and the types

  bool is_formula() const { return kind >= OptionKind::kNumber; }
};

// A compiled formula.
class Schedule {
 public:
  virtual ~Schedule() = default;
  virtual double at(int k, const Iterate* here) = 0;
};

struct OptionValue {
  const Option* option = nullptr;
  std::string field = {};
  std::string text = {};  // empty if not set
  std::shared_ptr<Schedule> formula = {};

  // Of a kNumber.
  double number() const { return formula->at(0, nullptr); }
  // Of a kFormula, at step k. If that is at fault, ends the plan with the reason and gives nothing.
  std::optional<double> at(const Iterate& here, int k, Plan& plan) const;
};

using Weights = std::vector<std::vector<double>>;

struct Options {
  std::vector<OptionValue> values;  // in the order declared
  Weights weights;                  // of the kWeights, which has no text

  // An option that the method does not have is not set.
  const OptionValue& operator[](std::string_view name) const;
};

// What is known when a method is chosen.
struct Candidate {
  const Objective& objective;
  const Set& set;
  const Constraints& constraints;
  const Options& options;
  const Constants& constants;  // in the chosen geometry; R and an observed G are not known yet
};

}  // namespace minorant
