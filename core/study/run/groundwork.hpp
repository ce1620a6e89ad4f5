// What a problem's runs start from: its model, with the analysis, and its reference optimum. Problems
// that differ only in their methods, steps or iterations share one.
#pragma once

#include "optimum/reference.hpp"
#include "study/read/model.hpp"

namespace minorant {

class Groundwork {
 public:
  // Takes the problem's own fingerprint. Throws an Error for a bad problem.
  Groundwork(const Problem& problem, const Fingerprint& fingerprint);

  // Covers everything in the problem that the groundwork depends on.
  static Fingerprint fingerprint_of(const Problem& problem);
  const Fingerprint& fingerprint() const { return fingerprint_; }

  const Model& model() const { return model_; }
  const Optimum& optimum() const { return reference_.optimum(); }

  // Searches for the optimum until about the deadline; true once that has finished.
  bool advance(const Deadline& deadline) { return finished_ = finished_ || reference_.advance(deadline); }

 private:
  Fingerprint fingerprint_;
  Model model_;
  Reference reference_;
  bool finished_ = false;
};

}  // namespace minorant
