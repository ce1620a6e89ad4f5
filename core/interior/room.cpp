// Minimises the t ≥ −1 by which the constraints must be loosened, each in its own unit.
#include "interior/room.hpp"

#include "interior/dual_bound.hpp"
#include "interior/solver.hpp"

namespace minorant::interior {
namespace {

// A round that started far outside, or got lost, is repeated from its end, in the units that fit there.
constexpr int kMostRoomRounds = 20;
// A barrier pushes z for ever along a ray of the set, so it is first held near its start.
constexpr double kTether = 1e-2;
constexpr int kMostCentrings = 12;
// A slack within this share of its terms is 0.
constexpr double kNoRoom = 1024 * kEpsilon;

class PhaseOne {
 public:
  PhaseOne(const Program& program, Strict strict) : loosened_(program), own_(program) {
    loosened_.weight = 0;
    loosened_.cost.setZero();
    loosened_.stiffness.setZero();
    is_loose_.resize(program.rows());
    for (const ConeRows& cone : program.cones) {
      const bool is_loose = cone.kind != ConeKind::kZero && cone.purpose != Purpose::kWall &&
                            (cone.purpose == Purpose::kCurved || strict == Strict::kAll);
      std::fill_n(is_loose_.begin() + cone.first, cone.size, is_loose);
    }
  }

  // False if the constraints have no value at the start.
  bool loosen(bool is_tethered) {
    const Program& program = own_.program;
    if (!own_.lagrangian.evaluate(program.start) || !own_.lagrangian.linearise(Vector::Zero(program.rows())))
      return false;
    Units units = natural_units(own_);
    units_ = std::move(units.rows);
    lengths_ = std::move(units.unknowns);
    SparseRows column(program.rows(), 1);
    for (Index i = 0; i < program.rows(); ++i) {
      if (is_loose_[i]) column.add(0, units_[i] * own_.cones.unit()[i]);
      column.end_row();
    }
    loosened_.add_unknowns(column.finish());
    const Index t = program.size();
    loosened_.cost[t] = 1;
    is_tethered_ = is_tethered;
    loosened_.centre = loosened_.start;
    if (is_tethered)
      loosened_.stiffness.head(t) = (kTether / static_cast<double>(t)) * lengths_.cwiseAbs2().cwiseInverse();
    loosened_.start[t] = 1 - std::min(depth(units_), 0.0);
    SparseRows floor(1, t + 1);
    floor.add(t, 1);
    floor.end_row();
    loosened_.add_rows(ConeKind::kNonnegative, Purpose::kWall, floor.finish(), Vector::Ones(1));
    return true;
  }

  Room search(double& step_work) {
    Solver solver(loosened_);
    solver.polish_for_certificate();
    Room room = Room::kUnknown;
    double steps = 0;
    int centrings = 0;
    for (bool goes_on = true; goes_on && room == Room::kUnknown; ++steps) {
      goes_on = solver.step();
      found_ = solver.point();
      // Half as deep as can be, and central, is a better start than a point that leans on the walls.
      const bool is_deep = found_.z[found_.z.size() - 1] < -found_.s.dot(found_.y) / 2;
      solver.set_centring(is_deep && centrings < kMostCentrings);
      if (!goes_on || (is_deep && centrings++ > 0)) room = judge(solver);
    }
    inner_ = ((room == Room::kAmple && !solver.is_exact()) || steps < 2 ? found_ : solver.previous())
                 .z.head(lengths_.size());
    step_work = solver.newton().work() / steps;
    if (solver.newton().is_too_dear())
      throw Error(
          message("constraints-too-large", "These constraints couple too many variables to be solved here."));
    return room;
  }

  bool is_inside(const Vector& z) { return room_at(z) > kNoRoom; }
  // The units are so large that they hide what happens where the search ended.
  bool started_far() {
    if (!own_.lagrangian.evaluate(point())) return false;
    const Vector sizes = own_.cones.sizes(own_.lagrangian.sizes(Vector::Zero(units_.size())).slacks);
    for (Index i = 0; i < sizes.size(); ++i) {
      if (is_loose_[i] && sizes[i] > 0 && units_[i] > 1e3 * sizes[i]) return true;
    }
    return false;
  }
  // The last that is inside the walls.
  Vector inner_point() const { return without_noise(inner_); }
  Vector point() const { return without_noise(found_.z.head(lengths_.size())); }
  // What is lost beside the natural lengths is 0, which matters where the set is a single point.
  Vector without_noise(const Vector& z) const {
    return (z.array().abs() < 4 * kEpsilon * lengths_.minCoeff()).select(0, z);
  }

  // With y from phase one, ⟨y, s(z)⟩ is concave, at most 0 everywhere, and at least 0 on the set. So on the
  // set y∘s = 0, and its Hessian sees no change of z. Under those equations, adding y to s changes nothing.
  void flatten(Program& program) {
    const Vector y = found_.y.head(program.rows());
    own_.lagrangian.evaluate(program.start);
    const double weight = std::exchange(program.weight, 0);
    own_.lagrangian.linearise(y);
    program.weight = weight;
    const SparseMatrix& jacobian = own_.lagrangian.jacobian();
    std::vector<SparseMatrix> products;
    const std::vector<SparseRow> bases = own_.lagrangian.bases_of_powers();
    Index count = static_cast<Index>(own_.cones.signs.size() + bases.size()) + program.size();
    for (const auto& block : own_.cones.blocks) {
      products.push_back(block->product_by(part_of(y, *block)));
      count += products.back().rows();
    }
    SparseRows pins(count, program.size());
    for (const SparseRow& base : bases) {
      pins.add(base);
      pins.end_row();
    }
    Vector loosening = Vector::Zero(y.size());
    for (const Index i : own_.cones.signs) {
      if (y[i] * units_[i] > kSignificant) {
        pins.add({jacobian, i});
        loosening[i] = units_[i];
      }
      pins.end_row();
    }
    for (std::size_t k = 0; k < products.size(); ++k) {
      const Block& block = *own_.cones.blocks[k];
      const double size = part_of(y, block).lpNorm<Eigen::Infinity>();
      const bool counts = size * units_[block.first] > kSignificant;
      if (counts) loosening.segment(block.first, block.size) = units_[block.first] / size * part_of(y, block);
      for (Index i = 0; i < products[k].rows(); ++i) {
        for (SparseMatrix::InnerIterator entry(products[k], i); counts && entry; ++entry)
          pins.add({jacobian, block.first + entry.col()}, entry.value());
        pins.end_row();
      }
    }
    for (Index j = 0; j < program.size(); ++j) {
      const Vector bent = own_.lagrangian.times_hessian(Vector::Unit(program.size(), j));
      for (Index k = 0; k < bent.size(); ++k) pins.add(k, bent[k]);
      pins.end_row();
    }
    SparseMatrix all;
    all = pins.finish();
    program.offset += loosening;
    program.add_rows(ConeKind::kZero, Purpose::kLinear, all, -times(all, program.start));
  }

 private:
  // The multipliers of the loose rows, in their units, add up to 1.
  static constexpr double kSignificant = 1e-9;

  // The least eigenvalue of the slacks that were last evaluated, in these units.
  double depth(const Vector& units, bool of_loose = true) const {
    const Vector& slacks = own_.lagrangian.slacks();
    double least = kInfinity;
    const auto take = [&](Index row, double slack) {
      if (is_loose_[row] == of_loose) least = std::min(least, slack == 0 ? 0 : slack / units[row]);
    };
    for (const Index i : own_.cones.signs) take(i, slacks[i]);
    for (const Index i : own_.cones.equations) take(i, -std::abs(slacks[i]));
    for (const auto& block : own_.cones.blocks)
      take(block->first, block->eigenvalues(part_of(slacks, *block))[0]);
    return least;
  }

  // The least slack of the loose rows, beside its terms; −∞ unless the other rows hold.
  double room_at(const Vector& z) {
    if (!own_.lagrangian.evaluate(z)) return -kInfinity;
    const Vector sizes = own_.cones.sizes(own_.lagrangian.sizes(Vector::Zero(units_.size())).slacks);
    return depth(sizes + 1e-3 * units_, false) >= -kNoRoom ? depth(sizes + 1e-9 * units_) : -kInfinity;
  }

  Room judge(Solver& solver) {
    const double room = room_at(point());
    if (room > kNoRoom) return Room::kAmple;
    if (is_tethered_) return Room::kUnknown;
    if (room >= -kNoRoom && solver.is_exact()) return Room::kFlat;
    const LowerBound least = dual_bound(solver.newton(), found_, {});
    const double t = found_.z[found_.z.size() - 1];
    const bool is_settled = solver.remainder() < 1e-9 && t > 1e-5;
    return least.value > least.allowance || is_settled ? Room::kEmpty : Room::kUnknown;
  }

  Program loosened_;
  Newton own_;
  std::vector<bool> is_loose_;
  Vector units_;
  Vector lengths_;
  Point found_;
  Vector inner_;
  bool is_tethered_ = false;
};

}  // namespace

Room find_room(Program& program, Strict strict, double& step_work) {
  bool was_flattened = false;
  bool is_tethered = true;
  for (int round = 0; round < kMostRoomRounds; ++round) {
    PhaseOne phase(program, strict);
    if (!phase.loosen(is_tethered)) break;
    const Room room = phase.search(step_work);
    if (room == Room::kAmple) {
      program.start =
          !was_flattened && phase.is_inside(phase.inner_point()) ? phase.inner_point() : phase.point();
      return was_flattened ? Room::kFlat : room;
    }
    const bool started_far = round < kMostRoomRounds / 2 && phase.started_far();
    const bool is_lost = room == Room::kUnknown && !is_tethered;
    if ((started_far || is_lost) && phase.inner_point().allFinite()) program.start = phase.inner_point();
    is_tethered = started_far || is_lost;
    if (started_far || room == Room::kUnknown) continue;
    if (room == Room::kEmpty) return was_flattened ? Room::kUnknown : room;
    if (strict == Strict::kAll) return room;
    program.start = phase.point();
    phase.flatten(program);
    was_flattened = is_tethered = true;
  }
  return Room::kUnknown;
}

}  // namespace minorant::interior
