#include "reference/quby/call_checker.hpp"

#include <algorithm>
#include <utility>

#include "reference/core/text.hpp"

namespace assay::reference::quby {
namespace {

/// Checks one call. Its actuals are taken from the left, and a call that does not fit gets one report.
class CallChecker {
 public:
  CallChecker(const ast::Call& call, ExpressionChecker& expressions, Findings& findings)
      : routine_(call.routine), expressions_(expressions), findings_(findings) {
    for (const ast::Actual& actual : call.actuals) {
      actuals_.push_back({expressions.check(actual.value), ast::offset_of(actual.value)});
      if (!actual.width) continue;
      actuals_.back().width = expressions.check(*actual.width);
      actuals_.back().width_offset = ast::offset_of(*actual.width);
    }
  }

  checked::Action call_declared(std::size_t routine, const Heading& heading) {
    obligation_ = "R1.actuals";
    if (heading.is_open) {
      findings_.fault("R1.recursion", routine_.offset,
                      concat(quote(routine_.text), " is called from inside its own block, and cannot recur"));
    }
    checked::Call call{routine};
    const std::size_t wanted = heading.formals.size();
    if (actuals_.size() != wanted) {
      misfit(routine_.offset, concat("takes ", wanted, wanted == 1 ? " actual" : " actuals", ", so ", actuals_.size(),
                                     actuals_.size() < wanted ? " is too few" : " is too many"));
      return call;
    }
    for (const Formal& formal : heading.formals) call.bindings.push_back(bind(formal, take()));
    return call;
  }

  std::optional<checked::Action> call_builtin(Builtin builtin) {
    // Whether a faulty actual was meant as the file is not known, so nothing more can be said.
    if (std::ranges::any_of(actuals_, [](const Actual& actual) { return actual.value.type->is_faulty(); })) {
      return std::nullopt;
    }
    using Verb = checked::FileCommand::Verb;
    switch (builtin) {
      case Builtin::Write: return write();
      case Builtin::Read: return read();
      case Builtin::Writeln: return end_line(Verb::Writeln, checked::standard_output);
      case Builtin::Readln: return end_line(Verb::Readln, checked::standard_input);
      case Builtin::Reset: return open(Verb::Reset);
      case Builtin::Rewrite: return open(Verb::Rewrite);
      default: return assign();
    }
  }

 private:
  struct Actual {
    Typed value;
    std::size_t offset;
    std::optional<Typed> width;
    std::size_t width_offset = 0;
  };

  checked::Binding bind(const Formal& formal, Actual& actual) {
    const Type& given = *actual.value.type;
    if (!formal.is_var) {
      if (!given.copies_to(*formal.type)) {
        misfit(actual, concat(formal.type->described(), " for ", quote(formal.name.text)));
      }
      return {formal.slot, std::move(actual.value.code)};
    }
    const std::string subject = concat("the actual for 'var ", formal.name.text, '\'');
    if (given.is_faulty() || formal.type->is_faulty()) return {formal.slot};
    if (!actual.value.is_place()) {
      findings_.fault("R1.var-actual", actual.offset, concat(subject, " must be a variable or an element"));
    } else if (&given != formal.type) {
      findings_.fault("R1.var-actual", actual.offset,
                      concat(subject, " must have the very same type, and is ", given.described(),
                             given.category == formal.type->category ? " of another type" : ""));
    }
    return {formal.slot, actual.value.take_place()};
  }

  checked::Action write() {
    Typed file = file_or(checked::standard_output);
    checked::Write result{std::move(file.code)};
    if (!any_left()) misfit(routine_.offset, "needs a value to write");
    while (any_left()) {
      Actual& actual = take(file.type->is_text());
      require_transferable(actual, *file.type);
      result.fields.push_back({std::move(actual.value.code), actual.value.type->fits(Category::String)});
      if (!actual.width) continue;
      if (!actual.width->type->fits(Category::Integer)) {
        misfit(actual.width_offset, concat("takes an integer as a width, not ", actual.width->type->described()));
      }
      result.fields.back().width = std::move(actual.width->code);
    }
    return result;
  }

  checked::Action read() {
    Typed file = file_or(checked::standard_input);
    checked::Read result{std::move(file.code)};
    if (!any_left()) misfit(routine_.offset, "needs a variable to fill");
    while (any_left()) {
      Actual& actual = take();
      if (!actual.value.is_place()) misfit(actual.offset, "can fill only a variable or an element");
      require_transferable(actual, *file.type);
      result.targets.push_back({actual.value.take_place(), actual.value.type->fits(Category::String)});
    }
    return result;
  }

  checked::Action end_line(checked::FileCommand::Verb verb, std::int32_t standard_file) {
    Typed file = file_or(standard_file);
    if (!file.type->is_text()) misfit(actuals_.front(), "a text file");
    if (any_left()) misfit(take().offset, "takes no values, only a text file");
    return checked::FileCommand{verb, std::move(file.code)};
  }

  checked::Action open(checked::FileCommand::Verb verb) {
    checked::FileCommand result{verb, take_as(Category::File, "a file")};
    if (any_left()) misfit(take().offset, "takes nothing after the file");
    return result;
  }

  checked::Action assign() {
    checked::NameFile result{take_as(Category::File, "a file"), take_as(Category::String, "a string as the name")};
    if (any_left()) misfit(take().offset, "takes nothing after the name");
    return result;
  }

  void require_transferable(const Actual& actual, const Type& file) {
    const Type& given = *actual.value.type;
    if (!file.is_text()) {
      if (!given.copies_to(*file.component)) misfit(actual, concat(file.component->described(), " for this file"));
    } else if (!given.fits(Category::Integer) && !given.fits(Category::String)) {
      misfit(actual, "integers and strings");
    }
  }

  bool any_left() const { return taken_ < actuals_.size(); }

  Actual& take(bool may_have_width = false) {
    Actual& actual = actuals_[taken_++];
    if (actual.width && !may_have_width) misfit(actual.width_offset, "takes no width here");
    return actual;
  }

  checked::Expression take_as(Category wanted, std::string_view described) {
    if (!any_left()) {
      misfit(routine_.offset, concat("needs ", described));
      return {};
    }
    Actual& actual = take();
    if (!actual.value.type->fits(wanted)) misfit(actual, described);
    return std::move(actual.value.code);
  }

  Typed file_or(std::int32_t standard_file) {
    if (any_left() && actuals_.front().value.type->fits(Category::File)) return std::move(take().value);
    return expressions_.standard_file(standard_file, routine_.offset);
  }

  void misfit(const Actual& actual, std::string_view wanted) {
    misfit(actual.offset, concat("takes ", wanted, ", not ", actual.value.type->described()));
  }

  void misfit(std::size_t offset, std::string_view complaint) {
    if (std::exchange(reported_, true)) return;
    findings_.fault(obligation_, offset, concat(quote(routine_.text), ' ', complaint));
  }

  const ast::Name& routine_;
  ExpressionChecker& expressions_;
  Findings& findings_;
  std::vector<Actual> actuals_;
  std::size_t taken_ = 0;
  Obligation obligation_ = "S3.actuals";
  bool reported_ = false;
};

}  // namespace

std::optional<checked::Action> check_call(const ast::Call& call, const std::vector<Heading>& headings, Scopes& scopes,
                                          ExpressionChecker& expressions, Findings& findings) {
  const Symbol& routine = scopes.find(call.routine, Sort::Routine);
  CallChecker checker(call, expressions, findings);
  if (routine.sort != Sort::Routine) return std::nullopt;
  if (routine.builtin) return checker.call_builtin(*routine.builtin);
  findings.form_trace().note_if(routine.is_public, "M1.public");
  findings.trace.note_if(routine.modules_left > 1, "M1.nested");
  return checker.call_declared(routine.index, headings[routine.index]);
}

}  // namespace assay::reference::quby
