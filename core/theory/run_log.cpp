#include "theory/run_log.hpp"

#include <algorithm>
#include <bit>

namespace minorant {

// Every stride-th iteration, and early on at least 256 in each doubling of k, for a logarithmic axis.
bool RunLog::keeps(int k) const {
  if (stride_ == 1) return true;
  const auto early = static_cast<int>(std::bit_floor(static_cast<unsigned>(std::max(k / 256, 1))));
  return (k & (std::min(stride_, early) - 1)) == 0;
}

void RunLog::add(int k, const Iterate& here, const Plan& plan, bool last) {
  if (const double step = latest_.step; k > 0 && !std::isnan(step)) {
    ++steps_.count;
    latest_.step_sum += step;
    latest_.square_sum += (step * latest_norm_) * (step * latest_norm_);
    const std::array<double, 3> scaled{step, step * k, step * (k + 1)};
    for (std::size_t i = 0; i < scaled.size(); ++i) {
      steps_.least[i] = std::min(steps_.least[i], scaled[i]);
      steps_.greatest[i] = std::max(steps_.greatest[i], scaled[i]);
    }
  }
  latest_.k = k;
  latest_.f = here.value;
  latest_.best = k == 0 ? here.value : std::min(latest_.best, here.value);
  latest_.step = last ? kNone : plan.step;
  latest_.residual = plan.residual;
  latest_.atoms = plan.atoms;
  latest_.violation = plan.violation;
  if (watched_.gradient_norms != nullptr) {
    latest_norm_ = watched_.gradient_norms->dual_norm(here.g);
    latest_.steepest = std::max(latest_.steepest, latest_norm_);
  }
  if (watched_.value_at_mean != nullptr) {
    if (k == 0) sum_of_iterates_.setZero(here.x.size());
    if (k > 0) sum_of_iterates_ += here.x;
  }
  if (last || keeps(k)) keep(here);
}

void RunLog::keep(const Iterate& here) {
  while (rows_.size() == kMostRows) {
    stride_ *= 2;
    std::erase_if(rows_, [&](const TraceRow& row) { return !keeps(row.k); });
  }
  TraceRow& row = rows_.emplace_back(latest_);
  if (here.x.size() <= 3) std::copy(here.x.begin(), here.x.end(), row.x.begin());
  if (watched_.distance_to != nullptr) row.squared_distance = (here.x - *watched_.distance_to).squaredNorm();
  // The theorem about the mean is for a constant step, so it is not worth an evaluation otherwise.
  if (watched_.value_at_mean != nullptr && row.k > 0 && steps_.all_equal(0, steps_.greatest[0])) {
    row.value_at_mean = watched_.value_at_mean->value(sum_of_iterates_ / row.k);
  }
}

void RunLog::close(const Iterate& here) {
  if (rows_.back().k != latest_.k) keep(here);
  rows_.back().step = kNone;
}

void RunLog::raise_to(double least) {
  for (TraceRow& row : rows_) {
    row.f = std::max(row.f, least);
    row.best = std::max(row.best, least);
  }
}

void RunLog::stamp(double seconds) {
  const double pace = (seconds - stamped_seconds_) / std::max(latest_.k - stamped_k_, 1);
  for (auto row = rows_.rbegin(); row != rows_.rend() && std::isnan(row->seconds); ++row) {
    row->seconds = stamped_seconds_ + pace * (row->k - stamped_k_);
  }
  stamped_k_ = latest_.k;
  stamped_seconds_ = seconds;
}

}  // namespace minorant
