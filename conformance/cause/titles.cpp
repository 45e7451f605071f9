#include "conformance/cause/titles.hpp"

#include <map>
#include <optional>
#include <set>

#include "conformance/judge/judge.hpp"

namespace assay::cause {
namespace {

constexpr std::size_t most_proofs = 3;
constexpr std::size_t most_tokens_named = 3;
constexpr std::size_t longest_quotation = 70;
/// In nats. A word in the paths of most tests is no topic.
constexpr double least_rarity_of_a_topic = 0.2;
/// Fewer refusals share some keyword by chance.
constexpr std::size_t fewest_for_a_feature = 3;

std::string code_span(std::string_view text) {
  const std::string shown = excerpt(trim(text), longest_quotation);
  return has_text(shown, "`") ? concat("`` ", shown, " ``") : concat('`', shown, '`');
}

class Describer {
 public:
  Describer(const Observations& all, const Group& group)
      : all_(all), group_(group), first_(all.failures[group.front()]) {}

  /// The value that each failure has, if they all have the same.
  template <class Read>
  auto shared(const Read& read) const -> std::optional<decltype(read(std::declval<const Observed&>()))> {
    auto value = read(first_);
    if (std::ranges::all_of(group_, [&](std::size_t at) { return read(all_.failures[at]) == value; })) return value;
    return std::nullopt;
  }

  std::string shared_text(std::string Focus::* member) const {
    return shared([&](const Observed& failure) { return failure.result->focused().*member; }).value_or("");
  }

  /// A message with `...` for the words in which they differ. Empty if too little is left.
  std::string shared_words(std::string Focus::* member) const {
    static const Pattern word(R"(\s*\S+)");
    std::vector<std::string_view> words = word.find_all(first_.result->focused().*member);
    for (const std::size_t at : group_) {
      const std::vector<std::string_view> others = word.find_all(all_.failures[at].result->focused().*member);
      if (others.size() != words.size()) return member == &Focus::message ? shared_text(&Focus::masked) : "";
      for (std::size_t place = 0; place < words.size(); ++place)
        if (words[place] != others[place])
          words[place] = words[place].ends_with(')') && !has_text(words[place], "(") ? " ...)" : " ...";
    }
    return 2 * std::ranges::count(words, " ...") > std::ssize(words) ? "" : std::string(trim(join(words, "")));
  }

  /// What the first failure did, for a group whose failures differ.
  std::string example() const {
    const Focus& focus = first_.result->focused();
    if (!focus.message.empty()) return concat(" (one says ", code_span(focus.message), ')');
    const auto [wanted, got] = substitution(focus.wanted, focus.got);
    if (is_blank(focus.wanted) || is_blank(focus.got)) return "";
    const bool is_short = focus.wanted.size() + focus.got.size() < longest_quotation || wanted.empty() || got.empty();
    return concat(" (one prints ", code_span(is_short ? focus.got : got), " for ",
                  code_span(is_short ? focus.wanted : wanted), ')');
  }

  /// A word in the names of all the tests, and of few that pass.
  std::string topic() const {
    std::vector<std::size_t> ids = common_triggers(all_, group_);
    std::erase_if(ids, [&](std::size_t id) {
      return all_.attributes[id].source != Attribute::Place || all_.attributes[id].rarity < least_rarity_of_a_topic ||
             passes_with(all_, group_, id) > 2 * group_.size();
    });
    const auto best = std::ranges::min_element(ids, {}, [&](std::size_t id) {
      return std::pair(passes_with(all_, group_, id), -std::ssize(all_.attributes[id].text));
    });
    return group_.size() < 2 || best == ids.end() ? "" : all_.attributes[*best].text;
  }

  /// What they all did, and whether that is particular enough to stand for one bug.
  std::pair<std::string, bool> behaviour() const {
    const auto symptom = shared([](const Observed& failure) { return failure.symptom; });
    const auto verdict = shared([](const Observed& failure) { return verdict_for(failure.symptom); });
    std::string said = shared_words(&Focus::message);
    // The place of a crash is in the masked message alone.
    if (const std::string masked = shared_text(&Focus::masked);
        verdict == Verdict::Crash && masked.ends_with(')') && !said.ends_with(')'))
      said += masked.substr(std::min(masked.rfind(" ("), masked.size()));
    const std::string saying = said.empty() ? "" : " with " + code_span(said);
    const std::string lacked = shared_words(&Focus::wanted_message);
    const std::string error = lacked.empty() ? fault() : "the error " + code_span(lacked);
    if (verdict == Verdict::Crash) {
      const auto ending = shared([](const Observed& failure) { return failure.result->ending; });
      return {"crashes" + (said.empty() && ending ? " with " + *ending : saying), !said.empty()};
    }
    // A program whose error is missed may go on to hang, or to print.
    const auto is_mute = shared([](const Observed& failure) {
      return failure.row->record.fault != Fault::None && failure.result->focused().message.empty() &&
             (failure.symptom == Symptom::Missed || failure.symptom == Symptom::Hang);
    });
    if (!symptom && is_mute == true) return {"does not report " + error, !lacked.empty()};
    switch (symptom.value_or(Symptom::Varies)) {
      case Symptom::Text: return wrong_output();
      case Symptom::Refusal:
      case Symptom::Complaint:
        return {said.empty() ? "stops with an error where none is expected" + example()
                             : "stops" + saying + " where no error is expected",
                !said.empty()};
      case Symptom::Missed: return {"does not report " + error, !lacked.empty()};
      case Symptom::Wording:
        if (!said.empty() && said == lacked)
          return {concat("reports ", code_span(first_.result->focused().message), " where ",
                         code_span(first_.result->focused().wanted_message), " is expected, and the like"),
                  true};
        return {said.empty()
                    ? concat("reports something other than ", lacked.empty() ? "the expected words" : code_span(lacked))
                    : concat("reports ", code_span(said), " where ",
                             lacked.empty() ? "another message" : code_span(lacked), " is expected"),
                !said.empty() || !lacked.empty()};
      case Symptom::StrayMessage:
        return {said.empty() ? "writes more to standard error than is expected" : "also reports " + code_span(said),
                !said.empty()};
      case Symptom::Early: return {concat("stops", saying, " before the output that is expected"), !said.empty()};
      case Symptom::Late: return {concat("reports ", fault(), " only once the program is running"), false};
      case Symptom::Line:
        return {"names the wrong line, or none, for " + (said.empty() ? fault() : code_span(said)), !said.empty()};
      case Symptom::RanOn: return {"runs on after " + fault(), false};
      case Symptom::Stream: return {"reports errors on standard output", true};
      case Symptom::Hang: return {"does not end in time", false};
      case Symptom::Spacing: return {"prints output that differs in white space alone", false};
      case Symptom::Framing:
      case Symptom::ExtraLines: return wrong_output();
      default: break;
    }
    const auto detail = shared([](const Observed& failure) { return failure.result->detail; });
    return {symptom && detail ? *detail : "gives the wrong result" + (said.empty() ? example() : saying), false};
  }

  /// The tokens or tags that best tell the group from the passes, best first.
  std::vector<std::size_t> triggers() const {
    constexpr std::size_t most_passes_a_failure = 4;
    std::vector<std::size_t> ids = common_triggers(all_, group_);
    const auto is_pointed_to = [&](std::size_t id) {
      const auto is_it = [&](std::size_t clue) {
        return all_.attributes[clue].source >= Attribute::Focused &&
               all_.attributes[clue].text == all_.attributes[id].text;
      };
      return 2 * std::ranges::count_if(
                     group_, [&](std::size_t at) { return std::ranges::any_of(all_.failures[at].clues, is_it); }) >
             std::ssize(group_);
    };
    std::erase_if(ids, [&](std::size_t id) {
      const Attribute& attribute = all_.attributes[id];
      const bool is_word_or_sign = attribute.source == Attribute::Token && has_text(attribute.text, "`") &&
                                   !has_text("`(` `;` `{` `,` `.`", attribute.text);
      if (!is_word_or_sign && attribute.source != Attribute::Tag) return true;
      const std::size_t passes = passes_with(all_, group_, id);
      if (is_pointed_to(id))
        return first_.record == &first_.row->record && passes > most_passes_a_failure * group_.size();
      return group_.size() < 2 || passes > group_.size();
    });
    std::ranges::stable_sort(ids, {}, [&](std::size_t id) {
      return (1 + static_cast<double>(passes_with(all_, group_, id))) * (is_pointed_to(id) ? 1 : 3) -
             all_.attributes[id].rarity / 100;
    });
    return ids;
  }

  /// Whether it refuses every valid program with a token, in words that are about that token or about syntax. A failed
  /// assertion shows that a feature is there.
  bool is_refused(std::size_t id) const {
    static const Pattern of_syntax(R"((?i)syntax|pars(?:e|ing)|unexpected|unsupported|not (?:implemented|supported))");
    const Attribute& trigger = all_.attributes[id];
    if (trigger.source != Attribute::Token || !trigger.text.starts_with('`') || trigger.passes[1] > 0 ||
        group_.size() < fewest_for_a_feature)
      return false;
    const std::string token = trigger.text.substr(1, trigger.text.size() - 2);
    const Pattern named(is_letter(token[0]) ? concat("\\b", Pattern::literal(token), "\\b")
                                            : concat("['\"`]", Pattern::literal(token.substr(0, 1))));
    const auto ran_with_it = [&](const Observed& other) {
      return other.row->is_valid() && other.symptom == Symptom::Text && std::ranges::binary_search(other.triggers, id);
    };
    return std::ranges::none_of(all_.failures, ran_with_it) && std::ranges::all_of(group_, [&](std::size_t at) {
             const std::string& message = all_.failures[at].result->focused().message;
             return all_.failures[at].symptom == Symptom::Refusal &&
                    !has_text(reference::lower_case(message), "assert") &&
                    (named.occurs_in(message) || of_syntax.occurs_in(message));
           });
  }

 private:
  std::string fault() const {
    const auto one = shared([](const Observed& failure) { return failure.row->record.fault; });
    return one && one != Fault::StaticOrDynamic && one != Fault::None ? describe(*one) : "an error";
  }

  std::pair<std::string, bool> wrong_output() const {
    if (!shared([](const Observed& failure) { return failure.result->focused().output_line > 0; }).value_or(false)) {
      const auto detail = shared([](const Observed& failure) { return failure.result->detail; });
      const bool has_path = detail && detail->starts_with("in ");
      return {has_path ? "prints the wrong value: " + code_span(*detail) : detail.value_or("gives the wrong result"),
              has_path};
    }
    const auto has = [&](std::string Focus::* line) {
      return shared([&](const Observed& failure) { return !(failure.result->focused().*line).empty(); });
    };
    if (has(&Focus::got) == false) return {"ends its output too soon", false};
    if (has(&Focus::wanted) == false) return {"prints more than is expected", false};
    const auto change = shared([](const Observed& failure) { return systematic_change(failure.result->focused()); });
    const bool is_one_line = !shared_text(&Focus::got).empty() && !shared_text(&Focus::wanted).empty();
    if (change && !change->empty() && !is_one_line) return {concat("prints the output ", *change, example()), true};
    const auto side = [&](std::string Focus::* line) -> std::string {
      if (const std::string whole = shared_text(line); !whole.empty() && whole.size() < longest_quotation / 2)
        return is_blank(whole) ? "an empty line" : code_span(whole);
      const auto part = shared([&](const Observed& failure) {
        const auto [wanted, got] = substitution(failure.result->focused().wanted, failure.result->focused().got);
        return line == &Focus::wanted ? wanted : got;
      });
      return !part || has(line) != true ? "" : (part->empty() ? "nothing" : code_span(*part));
    };
    const std::string got = side(&Focus::got);
    const std::string wanted = side(&Focus::wanted);
    const bool is_value =
        shared([](const Observed& failure) { return is_other_value(failure.result->focused()); }).value_or(false);
    if (got.empty() && wanted.empty()) {
      return {(is_value ? "prints a wrong value" : "prints the wrong output") + example(), false};
    }
    return {concat("prints ", got.empty() ? "something else" : got, " where ",
                   wanted.empty() ? "something else" : wanted, " is expected"),
            !is_value && !got.empty()};
  }

  const Observations& all_;
  const Group& group_;
  const Observed& first_;
};

/// A plain proof shows the usual symptom and no other, and is short.
void sort_by_plainness(const Observations& all, Group& group) {
  std::map<std::size_t, std::size_t> signatures;
  for (const std::size_t at : group) ++signatures[all.failures[at].signature];
  std::ranges::sort(group, {}, [&](std::size_t at) {
    const Observed& failure = all.failures[at];
    return std::tuple(failure.row->record.hidden, failure.record == &failure.row->record,
                      failure.result->defects.size() > 1,
                      failure.record->program_bytes * (3 * signatures[failure.signature] >= group.size() ? 1 : 3), at);
  });
}

/// Moves failures to the front that are unlike those before them, and says how many are there.
std::size_t choose_unlike_proofs(const Observations& all, Group& group) {
  auto next = group.begin() + 1;
  for (const bool by_signature : {true, false}) {
    while (next != group.end() && next - group.begin() < static_cast<std::ptrdiff_t>(most_proofs)) {
      const auto unlike = std::find_if(next, group.end(), [&](std::size_t at) {
        const Observed& failure = all.failures[at];
        return !failure.row->record.hidden && std::none_of(group.begin(), next, [&](std::size_t shown) {
          return by_signature ? all.failures[shown].signature == failure.signature
                              : all.failures[shown].record->uses == failure.record->uses;
        });
      });
      if (unlike == group.end()) break;
      std::rotate(next++, unlike, unlike + 1);
    }
  }
  return static_cast<std::size_t>(next - group.begin());
}

/// The rule of most of the failures. A folder's name is no more than a place, so it must hold them all.
std::string rule_of_group(const EvidenceTable& table, const Rows& rows) {
  std::map<std::string_view, std::size_t> counts;
  for (const Row* row : rows) ++counts[row->record.rule];
  const auto [rule, count] = *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
  return rule.empty() || count == rows.size() || table.results.rule(rule).has_own_title() ? std::string(rule) : "";
}

}  // namespace

Cause describe_group(const EvidenceTable& table, const Observations& all, Group group) {
  sort_by_plainness(all, group);
  const Describer describer(all, group);
  const auto [behaviour, is_particular] = describer.behaviour();
  const std::vector<std::size_t> triggers = describer.triggers();
  Cause cause{.title = behaviour, .symptom = all.failures[group.front()].symptom};
  bool has_clear_trigger = false;
  if (!triggers.empty()) {
    const Attribute& best = all.attributes[triggers.front()];
    has_clear_trigger = passes_with(all, group, triggers.front()) <= group.size();
    Words named;
    // A few failures do not show which of several tokens they hang on.
    for (const std::size_t id : triggers) {
      if (named.size() < (has_clear_trigger ? 1 : most_tokens_named) && all.attributes[id].source == best.source)
        named.push_back(all.attributes[id].text);
    }
    cause.title += best.source == Attribute::Tag
                       ? ", in tests tagged " + code_span(best.text)
                       : concat(group.size() == 1 ? ", in a program with " : ", in programs with ", join(named, ", "));
    if (describer.is_refused(triggers.front())) {
      cause.shape = Shape::Missing;
      cause.title = code_span(best.text.substr(1, best.text.size() - 2)) + " is not implemented";
    }
  }
  if (const std::string topic = triggers.empty() ? describer.topic() : ""; !topic.empty())
    cause.title += ", in tests of " + code_span(topic);
  if (!is_particular && !has_clear_trigger) cause.proofs = choose_unlike_proofs(all, group);
  Rows rows;
  for (const std::size_t at : group) rows.push_back(all.failures[at].row);
  cause.cases = indexes_of(rows);
  cause.rule = rule_of_group(table, rows);
  if (Words pairs = wording_pairs(rows); pairs.size() > 1) cause.details = std::move(pairs);
  return cause;
}

Words wording_pairs(const Rows& rows) {
  constexpr std::size_t most_pairs = 40;
  std::map<std::pair<std::string, std::string>, std::pair<std::size_t, const Row*>> pairs;
  for (const Row* row : rows) {
    const Focus& focus = row->result.focused();
    if (row->record.hidden || focus.wanted_message.empty() || focus.message.empty()) continue;
    ++pairs.try_emplace({masked_message(focus.wanted_message, "", {}), focus.masked}, 0, row).first->second.first;
  }
  Words lines;
  for (const auto& [pair, seen] : pairs) {
    const Focus& focus = seen.second->result.focused();
    lines.push_back(concat(code_span(focus.message), " for ", code_span(focus.wanted_message), " (", seen.first,
                           ", such as ", code_span(seen.second->record.id), ')'));
  }
  if (lines.size() > most_pairs) {
    lines.resize(most_pairs + 1);
    lines.back() = concat("and ", pairs.size() - most_pairs, " more");
  }
  return lines;
}

}  // namespace assay::cause
