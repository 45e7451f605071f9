#include <algorithm>

#include "reference/core/text.hpp"
#include "reference/slice/checker.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/judgement.hpp"
#include "reference/slice/mutants/printout.hpp"
#include "reference/slice/parse_stage.hpp"

namespace assay::reference::slice::faulty {
namespace {

constexpr std::string_view leaf_count = "LEAF COUNT: ";
constexpr std::string_view ident_count = "IDENT COUNT: ";
constexpr std::string_view unique_count = "UNIQUE IDENT COUNT: ";

using Names = std::vector<std::string_view>;

std::int64_t sum_over_statements(const Printout& out, const std::function<std::int64_t(const ast::Statement&)>& count) {
  std::int64_t sum = 0;
  ast::for_each_statement(out.tree, [&](const ast::Statement& statement) { sum += count(statement); });
  return sum;
}

std::int64_t statements_of(const Printout& out, Kind keyword) {
  return sum_over_statements(out,
                             [&](const ast::Statement& statement) { return keyword_of(statement) == keyword ? 1 : 0; });
}

void for_each_factor_in(const Printout& out, const std::function<void(const ast::Factor&)>& visit) {
  ast::for_each_statement(out.tree, [&](const ast::Statement& statement) {
    ast::for_each_expression(ast::expression_of(statement),
                             [&](const ast::Expression& part) { ast::for_each_factor(part, visit); });
  });
}

template <class Primary>
std::int64_t primaries_of(const Printout& out) {
  std::int64_t count = 0;
  for_each_factor_in(
      out, [&](const ast::Factor& factor) { count += std::holds_alternative<Primary>(factor.primary) ? 1 : 0; });
  return count;
}

std::int64_t leaves_in(const ast::Expression& expression) {
  std::int64_t count = 0;
  ast::for_each_leaf(expression, [&](const ast::Primary& /*leaf*/) { ++count; });
  return count;
}

Names sorted_once(Names names) {
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

Names used_names(const Printout& out) {
  Names names;
  for_each_factor_in(out, [&](const ast::Factor& factor) {
    if (const auto* name = std::get_if<ast::Name>(&factor.primary)) names.push_back(name->text);
  });
  return sorted_once(std::move(names));
}

/// The names after `var`, in the order of the text.
Names names_after_var(const Printout& out) {
  Names names;
  ast::for_each_statement(out.tree, [&](const ast::Statement& statement) {
    if (const auto* var = std::get_if<ast::Var>(&statement)) names.push_back(var->name.text);
  });
  return names;
}

void list_names(Printout& out, const Names& names) {
  if (!out.after(unique_count)) return;
  const std::size_t start = out.output.find(unique_count);
  const std::size_t end = out.output.find('\n', out.output.find('\n', start) + 1);
  out.output.replace(start, end - start, concat(unique_count, names.size(), '\n', join(names, ", ")));
}

/// Lists the declared names in the order that `key` gives, if they are all the names that there are.
void list_declared_by(Printout& out, std::string (*key)(std::string_view)) {
  Names names = names_after_var(out);
  std::ranges::stable_sort(names, {}, key);
  if (out.after(unique_count) == std::to_string(names.size())) list_names(out, names);
}

void refuse_static_fault(const Printout& out, std::initializer_list<std::string_view> rules) {
  try {
    check(out.tree);
  } catch (const Rejection& rejection) {
    if (std::ranges::find(rules, rule_of(rejection.faults().front().obligation)) != rules.end()) throw;
  }
}

void edit_walk(Printout& out, std::string_view from, std::string_view to) {
  if (!out.session.has_flag("-t")) return;
  const std::string right = walk(out.tree);
  out.output = replace_all(out.output, right, replace_all(right, from, to));
}

}  // namespace

Mutants parse_output_mutants() {
  return mutants_of<Printout>({
      {"P2.leaves", "name-after-var-counts",
       [](Printout& out) { out.add_to(leaf_count, statements_of(out, Kind::Var)); }},
      {"P2.leaves", "strings-left-out", [](Printout& out) { out.add_to(leaf_count, -primaries_of<ast::String>(out)); }},
      {"P2.leaves", "parentheses-count",
       [](Printout& out) { out.add_to(leaf_count, primaries_of<Box<ast::Expression>>(out)); }},
      {"P2.leaves", "counts-left-out",
       [](Printout& out) {
         out.add_to(leaf_count, -sum_over_statements(out, [](const ast::Statement& statement) {
                      return keyword_of(statement) == Kind::Repeat ? leaves_in(ast::expression_of(statement)) : 0;
                    }));
       }},
      {"P2.leaves", "second-bounds-left-out",
       [](Printout& out) {
         for_each_factor_in(out,
                            [&](const ast::Factor& factor) { out.add_to(leaf_count, -std::ssize(factor.slices)); });
       }},
      {"P2.identifiers", "name-after-set-counts",
       [](Printout& out) { out.add_to(ident_count, statements_of(out, Kind::Set)); }},
      {"P2.identifiers", "name-after-var-counts",
       [](Printout& out) { out.add_to(ident_count, statements_of(out, Kind::Var)); }},
      {"P2.identifiers", "repeats-count-once", [](Printout& out) { out.change(ident_count, used_names(out).size()); }},
      {"P2.names", "only-used-ones-listed", [](Printout& out) { list_names(out, used_names(out)); }},
      {"P2.names", "in-order-of-declaration",
       [](Printout& out) { list_declared_by(out, [](std::string_view /*name*/) { return std::string(); }); }},
      {"P2.names", "sorted-without-regard-to-case", [](Printout& out) { list_declared_by(out, lower_case); }},
      {"P2.names", "declared-twice-is-listed-twice",
       [](Printout& out) {
         Names names = names_after_var(out);
         std::ranges::sort(names);
         if (names != sorted_once(names)) list_names(out, names);
       }},
      {"P2.identifiers", "unique-count-always-printed",
       [](Printout& out) {
         if (out.after(ident_count) == "0")
           out.change(ident_count, concat("0\n", unique_count, names_after_var(out).size()));
       }},
      {"P2.undeclared-names", "left-out", [](Printout& out) { list_names(out, sorted_once(names_after_var(out))); }},
      {"P2.syntax-only", "types-are-checked",
       [](Printout& out) { refuse_static_fault(out, {"11", "12", "13", "14", "15", "16", "19"}); }},
      {"P2.syntax-only", "uses-are-checked", [](Printout& out) { refuse_static_fault(out, {"10"}); }},
      {"P2.syntax-only", "second-var-refused", [](Printout& out) { refuse_static_fault(out, {"D1"}); }},
      {"O4.walk", "return-from-the-right-unmarked", [](Printout& out) { edit_walk(out, "R", ""); }},
      {"O4.walk", "leaves-unmarked", [](Printout& out) { edit_walk(out, "lN", "l"); }},
  });
}

}  // namespace assay::reference::slice::faulty
