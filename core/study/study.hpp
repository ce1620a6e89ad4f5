// The core's front door: JSON in, JSON out. Nothing here throws; a failure is {"error": …}.
// wasm/module.ts and wasm/types.ts describe the documents.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace minorant {

class Replay;
class Solution;
struct Message;

// Open studies share their work, so all of them belong to one thread.
class Study {
 public:
  Study();
  ~Study();

  std::string open(const std::string& problem, const std::string& options);
  std::string advance(double milliseconds);
  bool done() const;

  // With a pool, long arrays are put there and referred to.
  std::string result(std::vector<double>* pool = nullptr) const;

  std::string frame(int run, int k, double milliseconds);
  // f at each point of a flat list; NaN where it has no finite value.
  std::vector<double> evaluate(std::span<const double> points) const;
  // The same for the excess of one entry of a relation: left less right for ≤, and the greatest eigenvalue
  // for ≼.
  std::vector<double> excess(std::span<const double> points, int relation, int entry) const;
  std::string outline(const std::string& window) const;

 private:
  const Solution& opened() const;
  void close();

  std::unique_ptr<Solution> solution_;
  std::map<int, std::unique_ptr<Replay>> replays_;
};

std::string error_json(const Message& reason);
std::string solve_json(std::string_view problem);
std::string typeset_json(std::string_view formula);
std::string heading_json(std::string_view text, const std::vector<std::string>& defined);
std::string unknowns_json(std::string_view problem);
std::string call_json(std::string_view formula);
std::string table_usage_json(const std::vector<std::string>& tables, const std::vector<std::string>& formulas,
                             const std::vector<std::string>& defined = {});
std::string catalogue_json();

}  // namespace minorant
