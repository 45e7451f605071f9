#include "reference/textjedi/operations.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/diagnostic.hpp"

// Every position that picks out a character notes N1.zero, since counting from 1 would move them all.
namespace assay::reference::textjedi {

std::uint32_t Operations::add(std::uint32_t left, std::uint32_t right) const {
  trace.note("O1.integers");
  trace.note_if(left + right < left, "O1.wraps");
  return left + right;
}

std::uint32_t Operations::subtract(std::uint32_t left, std::uint32_t right) const {
  if (right > left) {
    reject(Phase::Dynamic, "O2.below-zero", offset, concat(left, " - ", right, " is below 0; integers are unsigned"));
  }
  trace.note("O2.integers");
  return left - right;
}

void Operations::join(Text& text, std::string_view suffix) const {
  text.append(suffix, offset);
  trace.note("O1.texts");
}

void Operations::remove(Text& text, std::string_view part) const {
  const std::size_t length = text.view().size();
  if (part.size() > length) {
    reject(Phase::Dynamic, "O2.longer", offset,
           concat("a text of size ", part.size(), " cannot be subtracted from one of size ", length));
  }
  if (part.empty()) return trace.note("O2.empty");
  budget.spend_on_bytes(length);
  const std::size_t start = find_text(text.view(), part);
  if (start == std::string_view::npos) return trace.note("O2.absent");
  trace.note("O2.removes-first");
  text.erase(start, part.size(), offset);
}

std::uint32_t Operations::size(std::string_view text) const {
  trace.note(text.empty() ? "F1.empty" : "F1.counts");
  return static_cast<std::uint32_t>(text.size());
}

void Operations::subs(Text& text, std::uint32_t begin, std::uint32_t end) const {
  const std::size_t length = text.view().size();
  const bool inclusive = dialect == Dialect::InclusiveSubs;
  if (begin > end) {
    reject(Phase::Dynamic, "F2.begin-after-end", offset,
           concat("'subs' begins at ", begin, ", after its end at ", end));
  }
  if (end > length || (inclusive && end == length)) {
    reject(Phase::Dynamic, end > length ? "F2.end-past" : "K1.end-at-size", offset,
           concat("'subs' ends at ", end, ", past the end of a text of size ", length));
  }
  trace.note("F2.part");
  trace.note("N1.zero");
  trace.note(inclusive ? "K1.end-included" : (end == length ? "F2.up-to-the-end" : "F2.end-excluded"));
  text.narrow(text.view().substr(begin, end - begin + (inclusive ? 1 : 0)));
}

std::uint32_t Operations::locate(std::string_view text, std::string_view part, std::uint32_t start) const {
  if (start >= text.size()) {
    trace.note("F3.start-past");
    return 0;
  }
  trace.note("N1.zero");
  if (part.empty()) {
    trace.note("F3.empty-part");
    return start;
  }
  budget.spend_on_bytes(text.size());
  const std::size_t found = find_text(text, part, start);
  const bool absent = found == std::string_view::npos;
  trace.note(absent ? "F3.absent" : "F3.first");
  trace.note_if(found == start, "F3.at-start");
  trace.note_if(trace.enabled() && find_text(text, part) < start, "F3.skips-earlier");
  return absent ? 0 : static_cast<std::uint32_t>(found);
}

void Operations::insert(Text& text, std::uint32_t at, std::string_view part) const {
  const std::size_t length = text.view().size();
  if (at > length) {
    reject(Phase::Dynamic, "F4.past-end", offset,
           concat("'insert' is given position ", at, ", past the end of a text of size ", length));
  }
  trace.note("N1.zero");
  trace.note(at == length ? "F4.at-end" : "F4.inside");
  text.insert(at, part, offset);
}

void Operations::overwrite(Text& text, std::uint32_t at, std::string_view part) const {
  if (at >= text.view().size()) return trace.note("F5.at-or-past-end");
  const std::size_t room = text.view().size() - at;
  trace.note("N1.zero");
  trace.note("F5.inside");
  trace.note_if(part.size() > room, "F5.cut-off");
  text.overwrite(at, part.substr(0, room), offset);
}

void Operations::as_string(Text& empty, std::uint32_t number) const {
  trace.note(number == 0 ? "F6.zero" : "F6.digits");
  empty.append(std::to_string(number), offset);
}

std::uint32_t Operations::as_text(std::string_view text) const {
  budget.spend_on_bytes(text.size());
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) {
    reject(Phase::Dynamic, "F7.not-a-number", offset,
           concat("'asText' needs decimal digits, and is given ", quote(text)));
  }
  const std::optional<std::uint32_t> number = parse_decimal<std::uint32_t>(text);
  if (!number) {
    reject(Phase::Dynamic, "F7.too-large", offset, concat("'asText' is given ", quote(text), ", above ", UINT32_MAX));
  }
  trace.note("F7.digits");
  trace.note_if(text.size() > 1 && text[0] == '0', "F7.leading-zeros");
  return *number;
}

}  // namespace assay::reference::textjedi
