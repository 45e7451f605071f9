#include "reference/slice/parse_stage.hpp"

#include <set>

#include "reference/core/text.hpp"
#include "reference/slice/checker.hpp"
#include "reference/slice/tracing.hpp"

namespace assay::reference::slice {
namespace {

/// Walks the binary tree of rule O4 without building it: a run of N operators is N nodes down its left edge.
class Walker {
 public:
  std::string walk_program(const ast::Program& program) {
    for (const ast::Statement& statement : program) {
      child('l', statement);
      if (&statement != &program.back()) line_ += 'r';
    }
    line_ += 'N';
    for (std::size_t list = 1; list < program.size(); ++list) line_ += "RN";
    return std::move(line_);
  }

 private:
  void child(char side, const auto& node) {
    line_ += side;
    walk(node);
    line_ += side == 'l' ? 'L' : 'R';
  }

  void walk(const ast::Statement& statement) {
    child('l', ast::expression_of(statement));
    if (const ast::Statement* body = ast::body_of(statement)) child('r', *body);
    line_ += 'N';
  }

  void walk(const ast::Expression& expression) { walk_run(expression.first, expression.rest); }
  void walk(const ast::Term& term) { walk_run(term.first, term.rest); }
  void walk(const ast::Factor& factor) { walk_run(factor.primary, factor.slices); }

  template <class Operand>
  void walk(const ast::Operation<Operand>& operation) {
    walk(operation.operand);
  }

  void walk(const ast::Slice& slice) {
    child('l', slice.first);
    child('r', slice.second);
    line_ += 'N';
  }

  void walk(const ast::Primary& primary) {
    if (const auto* group = std::get_if<Box<ast::Expression>>(&primary)) return walk(**group);
    line_ += 'N';
  }

  void walk_run(const auto& first, const auto& rest) {
    line_.append(rest.size(), 'l');
    walk(first);
    for (const auto& right : rest) {
      line_ += 'L';
      child('r', right);
      line_ += 'N';
    }
  }

  std::string line_;
};

struct Counts {
  std::size_t leaves = 0;
  std::size_t identifiers = 0;
  std::set<std::string_view> names;
};

Counts count(const ast::Program& program) {
  Counts counts;
  ast::for_each_statement(program, [&](const ast::Statement& statement) {
    if (const ast::Name* target = ast::target_of(statement)) counts.names.insert(target->text);
    ast::for_each_leaf(ast::expression_of(statement), [&](const ast::Primary& leaf) {
      ++counts.leaves;
      if (const auto* name = std::get_if<ast::Name>(&leaf)) {
        ++counts.identifiers;
        counts.names.insert(name->text);
      }
    });
  });
  return counts;
}

void trace_parse_output(const ast::Program& program, const Counts& counts, bool walked, Trace trace) {
  trace.note("P2.leaves");
  trace.note("P2.identifiers");
  trace.note_if(counts.identifiers > 0, "P2.names");
  trace.note_if(counts.identifiers > 0 && counts.names.size() > ast::declared_names(program).size(),
                "P2.undeclared-names");
  try {
    check(program);
  } catch (const Rejection&) {
    trace.note("P2.syntax-only");
  }
  if (!walked) return;
  trace.note("O4.walk");
  ast::for_each_statement(program, [&](const ast::Statement& statement) {
    for (const Obligation form : forms_in(ast::expression_of(statement))) {
      trace.note_if(rule_of(form) == "2" || rule_of(form) == "G1", form);  // The walk shows shapes, not values.
    }
  });
}

}  // namespace

std::string walk(const ast::Program& program) { return Walker().walk_program(program); }

void print_parse_output(const ast::Program& program, Session& session) {
  const Counts counts = count(program);
  const bool walked = session.has_flag("-t");
  if (session.trace.enabled()) trace_parse_output(program, counts, walked, session.trace);

  session.host.write(concat("LEAF COUNT: ", counts.leaves, "\nIDENT COUNT: ", counts.identifiers, '\n'));
  if (counts.identifiers > 0) {
    session.host.write(concat("UNIQUE IDENT COUNT: ", counts.names.size(), '\n', join(counts.names, ", "), '\n'));
  }
  if (walked) session.host.write(walk(program) + '\n');
}

}  // namespace assay::reference::slice
