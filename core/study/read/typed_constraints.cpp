#include "study/read/typed_constraints.hpp"

#include <algorithm>

#include "atoms/framework/rewrites.hpp"
#include "atoms/matrices/symmetric.hpp"
#include "atoms/rewrites/applied.hpp"
#include "constraints/feasible_set.hpp"
#include "language/compile/named_set.hpp"
#include "sets/linear_constraints.hpp"

namespace minorant {
namespace {

const Syntax& relation_in(const Syntax& clause) {
  return clause.kind == SyntaxKind::kOver ? clause.parts[0] : clause;
}

// The clause with its indices, and another relation.
Syntax with_relation(const Syntax& clause, Syntax relation) {
  relation.span = relation_in(clause).span;
  if (clause.kind != SyntaxKind::kOver) return relation;
  Syntax whole = clause;
  whole.parts[0] = std::move(relation);
  return whole;
}

Syntax compared(const Syntax& clause, Syntax value, const char* sign, double number) {
  const Span span = relation_in(clause).parts[1].span;
  return with_relation(clause,
                       joined(SyntaxKind::kComparison, std::move(value), sign, number_leaf(number, span)));
}

// Runs `work`, and puts an error that has no place yet at the span.
template <typename Work>
void at_span(const std::string& field, Span span, const Work& work) {
  try {
    work();
  } catch (Error& error) {
    if (error.reason.field.empty()) error.reason.field = field;
    if (!error.reason.span) error.reason.span = span;
    throw;
  }
}

// The smaller side and the greater, in one shape.
std::vector<Value> sides_of(Builder& builder, Relation& relation) {
  std::vector<Value> sides = pair_of(std::move(relation.left), std::move(relation.right));
  require_letters_alone(sides);
  broadcast(builder, sides);
  if (relation.sign[0] == '>') std::swap(sides[0], sides[1]);
  return sides;
}

class ConstraintReader {
 public:
  ConstraintReader(const Definitions& definitions, const Variable& variable)
      : compiler_(definitions, &variable), builder_(compiler_.builder()), variable_(variable) {}

  void read(const Clause& clause) {
    clause_ = &clause;
    const Syntax& relation = relation_in(*clause.syntax);
    // In `over`, as ever, 0 <= 1 is a constraint.
    may_be_remark_ = relation.kind == SyntaxKind::kMember || !clause.field.starts_with("over");
    at_span(clause.field, clause.syntax->span, [&] {
      if (relation.kind == SyntaxKind::kComparison) return read_chain(*clause.syntax, true);
      if (relation.kind == SyntaxKind::kMember) return read_membership(*clause.syntax);
      add_members(compiler_.point(), variable_.shape, relation);
    });
  }

  TypedConstraints finish() && {
    auto constraints = std::make_shared<Constraints>();
    constraints->twins = Block{"", variable_.shape}.entries();
    for (const Block& block : variable_.blocks) {
      const Index n = block.shape.rows;
      for (Index k = 0; block.is_symmetric && k < block.shape.size(); ++k)
        constraints->twins[block.offset + k] = block.offset + std::min(k, k % n * n + k / n);
    }
    builder_.hold(stack_blocks(builder_, std::move(values_)));
    constraints->graph = builder_.graph().ending_in(builder_.graph().nodes.back());
    constraints->all = std::move(all_);
    for (std::size_t k = 0; k < constraints->all.size(); ++k)
      constraints->all[k].node = constraints->graph.nodes.back().argument.terms[k].source;
    return {std::move(constraints), std::move(relations_)};
  }

 private:
  void read_chain(const Syntax& chain, bool is_typed) {
    std::vector<TypedRelation> links;
    for (std::size_t link = 1; link < relation_in(chain).parts.size(); ++link)
      links.push_back({clause_->list, clause_->place, link});
    bool varies = false;
    std::vector<Relation> relations = compiler_.relations(chain, clause_->field);
    for (std::size_t k = 0; k < relations.size(); ++k) {
      varies = varies || !relations[k].left.is_data() || !relations[k].right.is_data();
      builder_.set_place(clause_->field, relations[k].span);
      at_span(clause_->field, relations[k].span,
              [&] { add_relation(relations[k], links[k % links.size()]); });
    }
    if (is_typed && (varies || relations.empty() || (!may_be_remark_ && !links[0].rows.empty())))
      relations_.insert(relations_.end(), links.begin(), links.end());
  }

  void add_relation(Relation& relation, TypedRelation& typed) {
    const bool is_data = relation.left.is_data() && relation.right.is_data();
    const Shape shape = relation.shape;
    const bool is_matrix_order = relation.sign.size() == 2 && relation.sign[0] == relation.sign[1] &&
                                 shape.is_matrix() && shape.rows == shape.cols;
    // Nothing relies on such a remark: convexity is proved from the data itself.
    if (is_data && (is_matrix_order || relation.sign == "!=")) return;
    if (relation.sign == "!=") throw Error(message("not-equal", "“Not equal” does not give a convex set."));
    if (is_matrix_order && relation.has_number && relation.left.uniform() != 0.0 &&
        relation.right.uniform() != 0.0)
      refuse_two_readings("X ⪰ t*I", "X >= t", relation.span);
    typed.cone = is_matrix_order        ? ConeKind::kSemidefinite
                 : relation.sign == "=" ? ConeKind::kZero
                                        : ConeKind::kNonnegative;
    typed.width = is_matrix_order ? shape.size() : 1;
    std::vector<Value> sides = sides_of(builder_, relation);
    builder_.charge(static_cast<double>(sides[0].size()));
    const std::vector<Index> kept = varying_entries(sides, typed);
    if (kept.empty()) return;
    for (Value& side : sides) {
      const Shape column{static_cast<Index>(kept.size()), 1};
      side =
          column.rows < side.size() ? builder_.gather(side, kept, column) : reshape(std::move(side), column);
    }
    Value excess = subtract(builder_, std::move(sides[0]), std::move(sides[1]));
    if (excess.is_data()) {
      // The variable has cancelled.
      typed.rows.resize(typed.rows.size() - kept.size());
      typed.fixed_slacks.resize(typed.rows.size());
      varying_entries(pair_of(excess, Value::of(Matrix::Zero(excess.size(), 1))), typed);
      return;
    }
    if (may_join_entropies(builder_, excess)) excess = join_entropies(builder_, excess);
    if (is_matrix_order) require_symmetric_blocks(excess, shape);
    add(std::move(excess), {typed.cone, nullptr, {}, typed.width});
  }

  // Checks the entries that are only data, or that have an infinite bound, and numbers the others.
  std::vector<Index> varying_entries(const std::vector<Value>& sides, TypedRelation& typed) {
    const bool is_data = sides[0].is_data() && sides[1].is_data();
    const auto number = [&](int side, Index i) { return sides[side].is_data() ? (*sides[side].data)(i) : 0; };
    std::vector<Index> kept;
    for (Index i = 0; i < sides[0].size(); ++i) {
      const double slack = number(1, i) == number(0, i) ? 0 : number(1, i) - number(0, i);
      const bool varies = !is_data && (std::isfinite(slack) || typed.width > 1);
      typed.rows.push_back(varies ? rows_ + static_cast<Index>(kept.size()) : -1);
      typed.fixed_slacks.push_back(slack);
      if (varies) kept.push_back(i);
      const double rounding = std::isfinite(slack) ? 1e-12 * std::abs(number(0, i)) : 0;
      if (varies || typed.width > 1 ||
          (slack >= -rounding && (typed.cone != ConeKind::kZero || slack <= rounding)))
        continue;
      is_data&& may_be_remark_ ? refuse_remark() : refuse_empty_polytope();
    }
    return kept;
  }

  [[noreturn]] void refuse_remark() const {
    throw Error(
        message("remark-false", "This does not hold for the data.").at(relation_in(*clause_->syntax).span));
  }

  void require_symmetric_blocks(const Value& matrices, Shape shape) {
    for (Index first = 0; first < matrices.size(); first += shape.size()) {
      const Value matrix = builder_.gather(matrices, Block{"", shape, first}.entries(), shape);
      require_symmetric(builder_, matrix);
      require_quick_to_decompose(matrix, shape.rows);
    }
  }

  void add(Value value, Constraint constraint) {
    rows_ += value.size();
    values_.push_back(builder_.hold(std::move(value)));
    const bool may_curve = constraint.cone == ConeKind::kNonnegative && !constraint.set;
    if (!may_curve && builder_.graph().nodes.back().degree > 1) throw Error(not_proved_convex());
    all_.push_back(std::move(constraint));
  }

  void read_membership(const Syntax& clause) {
    const Syntax& value = relation_in(clause).parts[0];
    const Syntax& set = relation_in(clause).parts[1];
    if (set.is(SyntaxKind::kSpace, "R") || set.is(SyntaxKind::kSpace, "S")) return;
    if (set.is(SyntaxKind::kSpace, "R+")) return read_chain(compared(clause, value, ">=", 0), false);
    if (set.is(SyntaxKind::kSpace, "S+")) return read_chain(compared(clause, value, ">>", 0), false);
    for (const Relation& members : compiler_.relations(compared(clause, value, "=", 0), clause_->field)) {
      builder_.set_place(clause_->field, value.span);
      if (set.kind != SyntaxKind::kList) {
        add_members(members.left, members.shape, set);
      } else if (!members.left.is_data()) {
        throw Error(message("finite-set",
                            "A few separate values do not make a convex set. Relax them to an interval.")
                        .at(set.span));
      }
    }
    const auto is_filled = [](const Syntax& part) { return part.kind == SyntaxKind::kOver; };
    if (set.kind != SyntaxKind::kList || std::any_of(set.parts.begin(), set.parts.end(), is_filled)) return;
    // y_i ∈ {−1, 1}: the distance to the nearest of them is 0.
    Syntax nearest = leaf(SyntaxKind::kCall, "min", set.span);
    for (const Syntax& part : set.parts)
      adopt(nearest, around(SyntaxKind::kCall, joined(SyntaxKind::kSum, value, "-", part), "abs"));
    read_chain(compared(clause, std::move(nearest), "=", 0), false);
  }

  // Of this shape, one after another. A polyhedron joins the other linear constraints.
  void add_members(const Value& members, Shape shape, const Syntax& syntax) {
    const NamedSet named(syntax);
    const std::shared_ptr<const Set> set = named.make(compiler_, clause_->field, shape);
    const std::unique_ptr<LinearConstraints> linear = set->linear_constraints();
    if (!members.is_data() && !linear)
      return add(members, {ConeKind::kNonnegative, set, named.name(), shape.size()});
    for (Index first = 0; first < members.size(); first += shape.size()) {
      const Value member = builder_.gather(members, Block{"", shape, first}.entries(), {shape.size(), 1});
      if (member.is_data()) {
        Vector nearest = flat(*member.data);
        set->project(nearest);
        if (!nearest.isApprox(flat(*member.data), 1e-12)) refuse_remark();
        continue;
      }
      if (builder_.node(builder_.hold(member).form.terms[0].source).degree > 1)
        throw Error(not_proved_convex());
      for (auto& [cone, slack] : slacks_of(builder_, *linear, member)) {
        Relation relation{Value::of(0), cone == ConeKind::kZero ? "=" : "<=", std::move(slack), syntax.span};
        TypedRelation unlisted{};
        add_relation(relation, unlisted);
      }
    }
  }

  Compiler compiler_;
  Builder& builder_;
  const Variable& variable_;
  const Clause* clause_ = nullptr;
  bool may_be_remark_ = false;
  std::vector<Value> values_;
  std::vector<Constraint> all_;
  std::vector<TypedRelation> relations_;
  Index rows_ = 0;
};

}  // namespace

TypedConstraints compile_constraints(const std::vector<Clause>& clauses, const Definitions& definitions,
                                     const Variable& variable) {
  ConstraintReader reader(definitions, variable);
  for (const Clause& clause : clauses) reader.read(clause);
  return std::move(reader).finish();
}

TypedConstraints membership_of(std::shared_ptr<const Set> set) {
  auto constraints = std::make_shared<Constraints>();
  const Shape shape{set->dimension(), 1};
  constraints->twins = Block{"", shape}.entries();
  Builder builder(0);
  constraints->graph = builder.finish(builder.hold(builder.input(shape)));
  if (!set->is_whole_space())
    constraints->all = {{ConeKind::kNonnegative, std::move(set), {}, shape.rows, 1}};
  return {std::move(constraints), {}};
}

void try_constraints(const std::vector<Clause>& clauses, Compiler& compiler) {
  for (const Clause& clause : clauses) {
    if (relation_in(*clause.syntax).kind != SyntaxKind::kComparison) continue;
    at_span(clause.field, clause.syntax->span, [&] {
      for (Relation& relation : compiler.relations(*clause.syntax, clause.field))
        at_span(clause.field, relation.span, [&] { sides_of(compiler.builder(), relation); });
    });
  }
}

}  // namespace minorant
