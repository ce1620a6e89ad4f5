// f written out as smooth leaves h_j under nested sums and maxima:
//   piece   = scale·h_leaf(x) + Σ weight·maximum,   weight > 0
//   maximum = the largest of its pieces
// and f is one piece. So |h| is a maximum of two pieces with one leaf and scales ±1, and pos(h) is a
// maximum of an empty piece and h. A smooth f is a single leaf.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "graph/linear_map.hpp"
#include "objective/objective.hpp"

namespace minorant {

inline constexpr Index kNoLeaf = -1;

struct Link {
  Index maximum = 0;
  double weight = 1;
};

struct Piece {
  Index leaf = kNoLeaf;
  double scale = 0;
  // Its links are those from first_link up to end_link.
  Index first_link = 0;
  Index end_link = 0;
};

// The sums and maxima alone: a convex piecewise-linear function F of the leaves, with f(x) = F(h(x)).
// A maximum links only to earlier maxima, and may be linked to more than once.
struct PiecewiseForm {
  Index leaf_count = 0;
  std::vector<Link> links;
  // Maximum i has the pieces from starts[i] up to starts[i + 1]. The last piece, after them all, is f.
  std::vector<Piece> pieces;
  std::vector<Index> starts = {0};

  Index maximum_count() const { return static_cast<Index>(starts.size()) - 1; }
  Index root() const { return starts.back(); }
  std::span<const Link> links_of(const Piece& piece) const {
    return {links.data() + piece.first_link, static_cast<std::size_t>(piece.end_link - piece.first_link)};
  }

  // F at these leaf values. Also gives every piece's value, and every maximum's first maximiser.
  // Pieces marked in `excluded`, if that is not empty, are never chosen.
  double evaluate(const Vector& leaves, Vector& piece_values, std::vector<Index>& chosen,
                  std::span<const char> excluded = {}) const;

  // With one piece chosen in each maximum, F becomes Σ multipliers[j]·h_j, which is never above F.
  void multipliers_of(const std::vector<Index>& chosen, Vector& multipliers) const;

  // For each leaf, a bound on the size of its multiplier.
  Vector importance() const;
};

class LeafGroup;

class Piecewise {
 public:
  // Why f is outside the calculus, with the field and span of the part responsible.
  static std::optional<Message> obstacle(const Objective& objective);

  // Throws that as an Error. The objective must outlive the model.
  explicit Piecewise(const Objective& objective);
  ~Piecewise();

  const PiecewiseForm& form() const { return form_; }
  // Every leaf is affine: f is convex and piecewise affine, and jacobian() never changes.
  bool is_affine() const { return curved_.empty(); }

  // The leaves at x. Outside their domain they are not finite.
  void evaluate(const Vector& x, Vector& leaves);
  // The same, and moves jacobian() to x.
  void linearise(const Vector& x, Vector& leaves);
  // A row for each leaf, with scale 1: dense if much of it is non-zero, else sparse. For an affine
  // model it is ready from the start.
  const LinearMap& jacobian() const { return jacobian_; }

 private:
  LinearMap with_group_rows(const LinearMap& map) const;

  PiecewiseForm form_;
  Vector offsets_;
  // For each leaf, its row in the Jacobian of its group.
  std::vector<std::optional<SparseRow>> group_rows_;
  LinearMap constant_ = LinearMap::identity(0);
  LinearMap jacobian_ = LinearMap::identity(0);
  std::vector<std::unique_ptr<LeafGroup>> curved_;
};

}  // namespace minorant
