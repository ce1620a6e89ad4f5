// Which names are the variables of a problem, and their sizes.
#pragma once

#include "language/sizes/free_names.hpp"
#include "language/sizes/trials.hpp"
#include "study/read/set_formula.hpp"

namespace minorant {

class VariableChoice {
 public:
  VariableChoice(const Problem& problem, const SetFormula& over, DataMemo& memo);

  // Throws an Error for names that are neither defined nor variables, and for sizes that clash.
  Variable choose();
  // The objective does not compile. Throws an Error if that is the fault of the field that gave the size.
  void blame_given_size(const Variable& variable, const Error& error);

  const FreeNames& names() const { return names_; }

 private:
  std::optional<Sizing> given_size(const std::string& name, bool is_alone);
  Variable undeclared_x();
  Variable by_trials(const Usage& usage);
  Variable by_inference(const std::vector<std::string>& names, bool is_undeclared);
  Shape shape_that_fits(const Usage& usage);
  Usage usage() const;
  [[noreturn]] void refuse_names(const std::vector<FreeName>& names) const;
  void refuse_reserved_names() const;

  const Problem& problem_;
  const SetFormula& over_;
  DataMemo& memo_;
  FreeNames names_;
  std::optional<Sizing> given_;
};

[[noreturn]] void refuse_size(const Sizing& given, Shape needed);

}  // namespace minorant
