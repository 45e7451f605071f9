#include "reference/core/mutants/text_edits.hpp"

#include <algorithm>
#include <cctype>

#include "reference/core/text.hpp"

namespace assay::reference {

Variant with_text_repaired(const Interpreter& base, Obligation obligation, Repair repair) {
  return with_execution(base, [&base, obligation, repair = std::move(repair)](Source source, Session& session) {
    constexpr int most_repairs = 20;  // A repair need not cure its fault.
    for (int repairs = 0;; ++repairs) {
      try {
        return base.execute(source, session);
      } catch (const Rejection& rejection) {
        const Diagnostic& fault = rejection.faults().front();
        if (fault.obligation != obligation || repairs == most_repairs) throw;
        const std::string_view text = source.text();
        source = Source(source.name(), concat(text.substr(0, fault.offset), repair(text.substr(fault.offset))));
      }
    }
  });
}

Repair inserting(std::string text) {
  return [text = std::move(text)](std::string_view rest) { return concat(text, rest); };
}

Repair replacing_character(std::string text) {
  return [text = std::move(text)](std::string_view rest) { return concat(text, rest.substr(rest.empty() ? 0 : 1)); };
}

Repair replacing_word(std::string text) {
  return [text = std::move(text)](std::string_view rest) {
    const auto in_word = [](unsigned char character) { return std::isalnum(character) != 0 || character == '_'; };
    const auto* end = std::ranges::find_if_not(rest, in_word);
    if (end == rest.begin() && !rest.empty()) ++end;
    return concat(text, std::string_view(end, rest.end()));
  };
}

Repair ending_with(std::string text) {
  return [text = std::move(text)](std::string_view /*rest*/) { return text; };
}

Variant with_nesting_limit(const Interpreter& base, std::string_view openers, std::string_view closers, int limit) {
  return with_source(base, [=](std::string_view text) {
    int depth = 0;
    for (const char& character : text) {
      if (has_any({&character, 1}, closers)) --depth;
      if (has_any({&character, 1}, openers) && ++depth > limit) return std::string(refused);
    }
    return std::string(text);
  });
}

namespace {

Variant with_setting_mistaken(const Interpreter& base, std::string Session::* setting, std::string asked,
                              std::string done) {
  return with_execution(
      base, [&base, setting, asked = std::move(asked), done = std::move(done)](const Source& source, Session& session) {
        if (session.*setting == asked) session.*setting = done;
        base.execute(source, session);
      });
}

}  // namespace

Variant with_stage_mistaken(const Interpreter& base, std::string asked, std::string done) {
  return with_setting_mistaken(base, &Session::stage, std::move(asked), std::move(done));
}

Variant with_dialect_mistaken(const Interpreter& base, std::string asked, std::string done) {
  return with_setting_mistaken(base, &Session::dialect, std::move(asked), std::move(done));
}

}  // namespace assay::reference
