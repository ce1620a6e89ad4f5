// The products with one term's matrix, each by the cheapest route for its form.
#pragma once

#include <algorithm>
#include <memory>

#include "common/lanes.hpp"
#include "graph/running_product.hpp"

namespace minorant {

class TermProducts {
 public:
  // The map must outlive this.
  TermProducts(const LinearMap& map, bool may_run) : map_(map) {
    // Below this many rows or entries, looking for zeros costs more than it saves.
    constexpr Index kFewestRunningRows = 8;
    constexpr Index kFewestRunningEntries = 512;
    if (!may_run || map.dense() == nullptr || map.entries() < kFewestRunningEntries) return;
    if (std::min(map.rows(), map.cols()) < kFewestRunningRows) return;
    forward_ = std::make_unique<RunningProduct>(map, false);
    backward_ = std::make_unique<RunningProduct>(map, true);
  }

  // out = base + M·in, where `base` may be `out`.
  void multiply(const double* in, const double* base, double* out) {
    if (forward_) return add_scaled(map_.rows(), base, map_.scale(), (*forward_)(in).data(), out);
    if (map_.is_scaled_identity()) return add_scaled(map_.rows(), base, map_.scale(), in, out);
    if (base != out) std::copy_n(base, map_.rows(), out);
    map_.add_product(in, out);
  }

  // out += factor·Mᵀ·in
  void add_transposed(double factor, const double* in, double* out) {
    if (backward_) return add_scaled(map_.cols(), out, factor * map_.scale(), (*backward_)(in).data(), out);
    if (map_.is_scaled_identity()) return add_scaled(map_.cols(), out, factor * map_.scale(), in, out);
    map_.add_transposed_product(factor, in, out);
  }

 private:
  static void add_scaled(Index size, const double* base, double scale, const double* in, double* out) {
    Index i = 0;
    for (; i + 2 <= size; i += 2) store_lanes(out + i, load_lanes(base + i) + scale * load_lanes(in + i));
    if (i < size) out[i] = base[i] + scale * in[i];
  }

  const LinearMap& map_;
  std::unique_ptr<RunningProduct> forward_;
  std::unique_ptr<RunningProduct> backward_;
};

}  // namespace minorant
