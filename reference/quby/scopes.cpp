#include "reference/quby/scopes.hpp"

#include <algorithm>
#include <ranges>

#include "reference/core/text.hpp"
#include "reference/quby/lexer.hpp"

namespace assay::reference::quby {
namespace {

constexpr Symbol unknown_symbol;

const std::unordered_map<std::string, Symbol>& predeclared() {
  const auto routine = [](Builtin builtin) { return Symbol{.sort = Sort::Routine, .builtin = builtin}; };
  const auto function = [](Builtin builtin) { return Symbol{.sort = Sort::Function, .builtin = builtin}; };
  static const std::unordered_map<std::string, Symbol> names{
      {"integer", {Sort::Type, &integer_type}},
      {"boolean", {Sort::Type, &boolean_type}},
      {"string", {Sort::Type, &string_type}},
      {"text", {Sort::Type, &text_type}},
      {"true", {Sort::Constant, &boolean_type, {1}}},
      {"false", {Sort::Constant, &boolean_type, {0}}},
      {"input", {Sort::Variable, &text_type, {}, checked::standard_input}},
      {"output", {Sort::Variable, &text_type, {}, checked::standard_output}},
      {"write", routine(Builtin::Write)},
      {"writeln", routine(Builtin::Writeln)},
      {"read", routine(Builtin::Read)},
      {"readln", routine(Builtin::Readln)},
      {"reset", routine(Builtin::Reset)},
      {"rewrite", routine(Builtin::Rewrite)},
      {"assign", routine(Builtin::Assign)},
      {"chr", function(Builtin::Chr)},
      {"ord", function(Builtin::Ord)},
      {"eoln", function(Builtin::Eoln)},
      {"eof", function(Builtin::Eof)},
  };
  return names;
}

std::string_view sort_described(Sort sort) {
  switch (sort) {
    case Sort::Type: return "a type";
    case Sort::Constant: return "a constant";
    case Sort::Variable: return "a variable";
    case Sort::Routine: return "a routine";
    case Sort::Function: return "a function";
    case Sort::Module: return "a module";
    case Sort::Unknown: break;
  }
  return "a name";
}

}  // namespace

const Symbol* Scopes::visible(const std::string& key) const {
  for (const Scope& scope : std::views::reverse(scopes_)) {
    if (const auto found = scope.find(key); found != scope.end()) return &found->second;
  }
  const auto found = predeclared().find(key);
  return found == predeclared().end() ? nullptr : &found->second;
}

void Scopes::enter() {
  ended_by_break_ = Scope();
  scopes_.emplace_back();
}

void Scopes::leave_for_break_if() {
  ended_by_break_ = std::move(scopes_.back());
  leave();
}

void Scopes::leave_module(const ast::Name& module) {
  Scope own = std::move(scopes_.back());
  leave();
  for (auto& [key, symbol] : own) {
    if (!symbol.is_public) {
      findings_.trace.note_if(symbol.sort == Sort::Routine && visible(key) != nullptr, "M1.public");
      module_hiding_[key] = module.text;
      continue;
    }
    if (visible(key) != nullptr) findings_.trace.note(scopes_.back().contains(key) ? "M1.clash" : "N1.shadow");
    ++symbol.modules_left;
    scopes_.back()[key] = symbol;
  }
}

void Scopes::declare(const ast::Name& name, const Symbol& symbol) {
  const std::string key = canonical(name.text);
  if (const auto earlier = scopes_.back().find(key); earlier != scopes_.back().end()) {
    findings_.fault(
        "N1.redeclared", name.offset,
        concat(quote(name.text), " is already declared in this scope, as ", sort_described(earlier->second.sort)));
    earlier->second = {.is_public = earlier->second.is_public || symbol.is_public};
    return;
  }
  if (findings_.trace.enabled()) {
    const bool is_reused = !ever_declared_.insert(key).second;
    findings_.trace.note_if(is_reused || visible(key) != nullptr, "N1.shadow");
  }
  scopes_.back().emplace(key, symbol);
}

bool Scopes::list_standard_file(const ast::Name& name) {
  const std::string key = canonical(name.text);
  if (key != "input" && key != "output") return false;
  const Symbol& file = predeclared().at(key);
  scopes_.back().emplace(key, file);
  listed_.push_back(static_cast<std::int32_t>(file.index));
  return true;
}

void Scopes::require_listed(std::int32_t standard_file, std::size_t offset) {
  if (std::ranges::find(listed_, standard_file) != listed_.end()) return;
  const std::string name = standard_file == checked::standard_input ? "input" : "output";
  findings_.fault_once(name, "F1.unlisted", offset,
                       concat("this uses standard ", name, ", so the 'using' list needs '", name, '\''));
}

const Symbol& Scopes::find(const ast::Name& name) {
  const std::string key = canonical(name.text);
  findings_.trace.note_if(ended_by_break_.contains(key), "N1.break-scope");
  if (const Symbol* symbol = visible(key)) return *symbol;
  if (const auto hidden = module_hiding_.find(key); hidden != module_hiding_.end()) {
    findings_.fault_once(key, "M1.private", name.offset,
                         concat(quote(name.text), " is private to the module ", quote(hidden->second)));
  } else {
    findings_.fault_once(key, "N1.undeclared", name.offset, concat(quote(name.text), " is not declared here"));
  }
  return unknown_symbol;
}

const Symbol& Scopes::find(const ast::Name& name, Sort wanted) {
  const Symbol& symbol = find(name);
  if (symbol.sort == wanted) return symbol;
  report_wrong_sort(name, symbol, sort_described(wanted));
  return unknown_symbol;
}

void Scopes::report_wrong_sort(const ast::Name& name, const Symbol& symbol, std::string_view wanted) {
  if (symbol.sort == Sort::Unknown) return;
  const bool sets_string =
      symbol.sort == Sort::Constant && symbol.type == &string_type && wanted == sort_described(Sort::Variable);
  findings_.fault(sets_string ? "N1.string-constant" : "N1.wrong-sort", name.offset,
                  concat(quote(name.text), " is ", sort_described(symbol.sort), ", where ", wanted, " is needed"));
}

}  // namespace assay::reference::quby
