#include "conformance/cause/habits.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "conformance/cause/titles.hpp"

namespace assay::cause {
namespace {

// A habit's share is of the cases of one kind in which it could show.
/// For a symptom that a wrong obligation hardly ever has.
constexpr double telling_share = 0.25;
/// For one that wrong obligations have too, but seldom under many rules at once.
constexpr double wide_share = 0.4;
/// For one that wrong obligations have too, so that several of them together must not pass for a habit.
constexpr double sweeping_share = 0.75;
/// Fewer are one bug under one rule.
constexpr std::size_t fewest_obligations = 3;
/// Unrelated bugs hardly ever give one symptom at this many faults or rules...
constexpr std::size_t several = 4;
/// ...unless it is a missing check, the commonest of all bugs.
constexpr std::size_t most_rules_by_chance = 5;
/// A habit is a rule's only if nearly all its failures reach that rule, and it is on the topic or many cases
/// that reach it fail.
constexpr double least_cover = 0.85;
constexpr double least_overlap = 0.35;

enum class Scope { Valid, Faulty, All };

struct Habit {
  Symptom symptom;
  Scope scope;
  double least_share;
  std::string_view title;  ///< "{}" stands for the errors that it shows on, and "{rules}" for their rules.
  std::size_t fewest_faults = 2;
  std::size_t fewest_rules = 1;
};

constexpr std::array habits{
    Habit{Symptom::CrashAfterError, Scope::Faulty, telling_share, "crashes after reporting {}"},
    Habit{Symptom::CrashAtEnd, Scope::Valid, telling_share, "crashes once a program has run to its end"},
    Habit{Symptom::Spacing, Scope::Valid, 2 * telling_share, "spaces its output wrongly"},
    Habit{Symptom::Framing, Scope::Valid, telling_share, "prints more round each line"},
    Habit{Symptom::ExtraLines, Scope::Valid, telling_share, "prints lines of its own, as if left from debugging",
          several},
    Habit{Symptom::Complaint, Scope::Valid, 2 * telling_share,
          "signals an error after running a valid program rightly"},
    Habit{Symptom::StrayMessage, Scope::All, telling_share, "writes more to standard error than is expected"},
    Habit{Symptom::Status, Scope::Valid, 0, "", 1},
    Habit{Symptom::Stream, Scope::Faulty, 0, "reports errors on standard output", 1},
    Habit{Symptom::Status, Scope::Faulty, telling_share, "exits with the wrong status after {}"},
    Habit{Symptom::Wording, Scope::Faulty, telling_share,
          "words its messages in its own way; --ignore-wording allows that"},
    Habit{Symptom::Line, Scope::Faulty, telling_share, "names the wrong line, or none, for {}"},
    Habit{Symptom::Late, Scope::Faulty, telling_share, "finds {} only once the program is running", several},
    Habit{Symptom::RanOn, Scope::Faulty, telling_share, "runs on after {}"},
    Habit{Symptom::CrashForError, Scope::Faulty, sweeping_share, "crashes in place of reporting {}"},
    Habit{Symptom::CrashForError, Scope::Faulty, telling_share, "crashes in place of reporting {}", several, several},
    Habit{Symptom::Early, Scope::Faulty, sweeping_share, "loses the output that comes before {}"},
    Habit{Symptom::Missed, Scope::Faulty, sweeping_share, "does not report {}"},
    Habit{Symptom::Missed, Scope::Faulty, wide_share, "does not make the checks of rules {rules}", several,
          most_rules_by_chance + 1},
    Habit{Symptom::Hang, Scope::Faulty, sweeping_share, "hangs on {}"},
    Habit{Symptom::Flood, Scope::Faulty, sweeping_share, "prints without end after {}"},
};

/// Whether wrong obligations and missing features have its symptom too.
bool is_sweeping(const Habit& habit) {
  constexpr std::array shared{Symptom::CrashForError, Symptom::Early, Symptom::Missed, Symptom::Hang, Symptom::Flood};
  return contains(shared, habit.symptom);
}

/// What a case's program does wrong. One faulty check fails cases of many rules, but they all commit one fault.
const std::string& fault_of(const Row& row) { return row.record.breaks.empty() ? row.record.rule : row.record.breaks; }

std::string_view rule_broken_by(const Row& row) {
  return row.record.breaks.empty() ? std::string_view(row.record.rule) : rule_of(row.record.breaks);
}

bool can_show(const Habit& habit, const Row& row, const EvidenceTable& table) {
  if (row.is_masked || (habit.scope != Scope::All && row.is_valid() != (habit.scope == Scope::Valid))) return false;
  if (habit.symptom == Symptom::Late && row.has_crashed && !row.shows(habit.symptom)) return false;
  // With a feature that is not there, the error that was met is a syntax error, whatever the case's own may be.
  const auto is_refused = [&](const std::string& feature) { return table.features_refused.contains(feature); };
  const bool is_of_a_phase = habit.symptom == Symptom::Late || habit.symptom == Symptom::RanOn;
  if (is_of_a_phase && row.record.kind != Kind::Syntax && std::ranges::any_of(row.record.uses, is_refused))
    return false;
  // A program that was refused, or crashed before its fault, says nothing of a symptom that comes at the fault.
  const bool needs_report = !is_sweeping(habit) || habit.symptom == Symptom::Early;
  return row.shows(habit.symptom) || std::ranges::none_of(row.open, [&](const Defect& defect) {
           return defect.symptom == Symptom::Unearned || (needs_report && hides_the_rest(defect.symptom));
         });
}

std::string errors_of(const std::set<Kind>& shown, const Rows& rows) {
  // A specification gives a fault its kind, even if it may be found late.
  const auto has_no_phase = [](const Row* row) {
    return row->record.fault == Fault::StaticOrDynamic && row->record.obligation.empty();
  };
  if (2 * std::ranges::count_if(rows, has_no_phase) > std::ssize(rows)) return "an error";
  Words names;
  for (const Kind kind : shown) {
    if (kind != Kind::Usage || shown.size() == 1) names.emplace_back(kinds.of(kind));
  }
  return names.size() > 2 ? "any error" : concat("a ", join(names, " or "), " error");
}

/// The marks of a symptom, commonest first.
Words marks_of(const Rows& rows, Symptom symptom) {
  std::map<std::string, std::size_t> counts;
  for (const Row* row : rows) {
    const auto defect = std::ranges::find(row->open, symptom, &Defect::symptom);
    if (defect != row->open.end() && !defect->subtype.empty()) ++counts[defect->subtype];
  }
  Words marks;
  for (const auto& [mark, count] : counts) marks.push_back(mark);
  std::ranges::stable_sort(marks, std::greater(), [&](const std::string& mark) { return counts[mark]; });
  return marks;
}

std::string rules_of(const Rows& rows, const EvidenceTable& table) {
  constexpr std::size_t most_named = 12;
  std::set<std::string_view> broken;
  for (const Row* row : rows) broken.insert(rule_broken_by(*row));
  Words ids;
  for (const Rule& rule : table.results.rules) {
    if (ids.size() < most_named && broken.erase(rule.id) > 0) ids.push_back(rule.id);
  }
  return join(ids, ", ") + (broken.empty() ? "" : concat(" and ", broken.size(), " more"));
}

std::string title_of(const Habit& habit, const std::string& errors, const std::string& rules, Words marks,
                     bool has_layout) {
  if (habit.symptom == Symptom::Status && habit.scope == Scope::Valid) {
    return concat("prints the right output, but exits with ",
                  marks.size() == 1 ? marks.front() : "a status other than 0",
                  has_layout ? "; the line `status = \"any\"` in the folder's layout.toml allows that"
                             : "; the line `exit_status = \"ignored\"` in its profile allows that");
  }
  std::string title = replace_all(replace_all(habit.title, "{}", errors), "{rules}", rules);
  if (marks.empty()) return title;
  marks.resize(std::min<std::size_t>(marks.size(), 2));
  switch (habit.symptom) {
    case Symptom::Missed: return concat("stops at ", errors, " without reporting it");
    case Symptom::Spacing: return marks.front();
    case Symptom::Framing:
      return marks.front().starts_with("....0")
                 ? concat("prints whole numbers with a point, as in `7", marks.front().substr(3), '`')
                 : concat("prints each line as `", marks.front(), '`');
    case Symptom::Status: return concat("exits with ", join(marks, ", and with "));
    case Symptom::CrashAtEnd: return "leaks memory, and LeakSanitizer's report fails the run";
    default: return title;
  }
}

/// The kinds of case in which a habit is common enough.
std::set<Kind> kinds_showing(const Habit& habit, const EvidenceTable& table) {
  std::map<Kind, std::pair<double, double>> counts;
  for (const Row& row : table.rows) {
    if (!can_show(habit, row, table)) continue;
    counts[row.record.kind].first += row.shows(habit.symptom) ? 1 : 0;
    counts[row.record.kind].second += 1;
  }
  std::set<Kind> shown;
  for (const auto& [kind, count] : counts) {
    if (count.first >= 2 && count.first >= habit.least_share * count.second) shown.insert(kind);
  }
  return shown;
}

bool is_widespread(const Rows& rows, const EvidenceTable& table, const Habit& habit) {
  std::set<std::string_view> obligations;
  std::set<std::string_view> faults;
  std::set<std::string_view> rules;
  for (const Row* row : rows) {
    // Where cases name no obligations, or the symptom speaks for itself, each case stands for one.
    obligations.insert(row->own == row->record.rule || habit.fewest_faults == 1 ? row->record.id : row->own);
    faults.insert(habit.scope == Scope::Valid ? row->record.rule : fault_of(*row));
    rules.insert(rule_broken_by(*row));
  }
  const auto is_of_that_rule = [&](const Row& row) { return row.record.rule == table.rows.front().record.rule; };
  // A run of one rule cannot show more, and these symptoms are not that rule's doing.
  const bool is_all_there_is = !is_sweeping(habit) && std::ranges::all_of(table.rows, is_of_that_rule);
  const bool is_spread = faults.size() >= habit.fewest_faults && rules.size() >= habit.fewest_rules;
  return obligations.size() >= fewest_obligations && (is_spread || is_all_there_is);
}

/// Where a fault has no check at all, whether it crashes depends on what becomes of the bad value.
Rows misses_among_crashes(const Rows& crashes, EvidenceTable& table) {
  std::map<std::string_view, int> margins;  // Crashes less misses.
  for (const Row* row : crashes) ++margins[fault_of(*row)];
  Rows misses;
  for (Row& row : table.rows) {
    if (!row.shows(Symptom::Missed)) continue;
    --margins[fault_of(row)];
    misses.push_back(&row);
  }
  std::erase_if(misses, [&](const Row* row) { return margins[fault_of(*row)] < 0; });
  return misses;
}

/// Whether a defect is the habit as it shows where there was nothing to print, or something else was wrong too.
bool is_same_habit(const Habit& habit, const Row& row, const Words& marks) {
  const Defect& defect = row.open.front();
  // Where an error may be found late, reporting it and then running all the same looks like running on.
  if (habit.symptom == Symptom::Late) return defect.symptom == Symptom::RanOn && row.record.kind == Kind::Static;
  const bool has_its_mark = !marks.empty() && defect.subtype == marks.front();
  if (habit.symptom == Symptom::Complaint) return defect.symptom == Symptom::Refusal && has_its_mark;
  return habit.symptom == Symptom::CrashAtEnd && verdict_for(defect.symptom) == Verdict::Crash &&
         (has_its_mark || (row.is_valid() && !row.has_output_to_print));
}

bool is_silent_stop(const Row* row) { return row->open.front().subtype == stops_in_silence; }

/// A program with nothing to print after its fault looks the same whether it stopped there or not.
bool may_be_silent_stop(const Row* row) { return row->is_mute && !is_silent_stop(row); }

bool mostly_stop_in_silence(const Rows& misses) {
  return 2 * std::ranges::count_if(misses, is_silent_stop) >
         std::ssize(misses) - std::ranges::count_if(misses, may_be_silent_stop);
}

std::optional<Cause> take_habit(const Habit& habit, EvidenceTable& table) {
  const std::set<Kind> shown = kinds_showing(habit, table);
  Rows rows;
  for (Row& row : table.rows) {
    const bool is_in_scope = shown.contains(row.record.kind) || (habit.scope == Scope::Valid && !shown.empty() &&
                                                                 (habit.symptom != Symptom::Status || row.is_valid()));
    if (is_in_scope && row.shows(habit.symptom)) rows.push_back(&row);
  }
  Words marks = marks_of(rows, habit.symptom);
  const bool is_silent = habit.symptom == Symptom::Missed && mostly_stop_in_silence(rows);
  if (is_silent) std::erase_if(rows, [](const Row* row) { return !is_silent_stop(row) && !may_be_silent_stop(row); });
  if (habit.symptom == Symptom::Framing) {
    // Round an empty line, a frame has no place for the text.
    const auto frame = [](const std::string& mark) { return replace_all(mark, "...", ""); };
    const auto is_usual = [&, usual = frame(marks.empty() ? "" : marks.front())](const Defect& defect) {
      return defect.symptom == habit.symptom && frame(defect.subtype) == usual;
    };
    std::erase_if(rows, [&](const Row* row) { return std::ranges::none_of(row->open, is_usual); });
  }
  if (habit.symptom == Symptom::Missed && !is_silent) marks.clear();
  if (!is_widespread(rows, table, habit)) return std::nullopt;
  if (habit.symptom == Symptom::CrashForError && habit.least_share < sweeping_share) {
    for (Row* row : misses_among_crashes(rows, table)) {
      row->open = {{habit.symptom}};
      rows.push_back(row);
    }
  }
  for (Row& row : table.rows) {
    // Whoever words most errors in their own way words the rest so too.
    if (habit.symptom == Symptom::Wording && row.shows(habit.symptom) && !shown.contains(row.record.kind))
      rows.push_back(&row);
    if (!row.open.empty() && is_same_habit(habit, row, marks) && !row.shows(habit.symptom)) {
      // A complaint at the end does not account for output that is wrong or missing.
      const bool has_more = habit.symptom == Symptom::Complaint && row.has_output_to_print;
      if (has_more && row.is_mute) continue;
      row.open.front().symptom = habit.symptom;
      if (has_more) row.open.push_back({Symptom::Text});
      rows.push_back(&row);
    }
  }

  for (Row* row : rows) {
    // One that stops in silence where it should has shown all else to work.
    row->is_masked = hides_the_rest(habit.symptom) && !(is_silent && is_silent_stop(row));
    std::erase_if(row->open, [&](const Defect& defect) { return defect.symptom == habit.symptom; });
  }
  return Cause{
      .shape = Shape::Habit,
      .title = title_of(habit, errors_of(shown, rows), rules_of(rows, table), marks, !table.results.layout.empty()),
      .symptom = habit.symptom,
      .cases = indexes_of(rows),
      .details = habit.symptom == Symptom::Wording ? wording_pairs(rows) : Words()};
}

/// What the title would say of a rule that forbids a symptom.
Pattern topic_of(Symptom symptom) {
  static const Pattern on_phases(R"((?i)\bbefore\b.*\brun)");
  if (symptom == Symptom::Late) return on_phases;
  return symptom == Symptom::Spacing || symptom == Symptom::Framing ? topic_of_output() : Pattern();
}

void name_rule(Cause& habit, EvidenceTable& table) {
  const std::set<std::size_t> held(habit.cases.begin(), habit.cases.end());
  Rows rows;
  for (Row& row : table.rows) {
    if (held.contains(row.index)) rows.push_back(&row);
  }

  const Pattern topic = topic_of(habit.symptom);
  const Match match = best_match(table, rows, topic);
  if (match.cover < least_cover) return;
  const bool is_on_topic = topic.occurs_in(table.results.rule(match.rule).title);
  if (!is_on_topic && match.overlap < least_overlap && match.own_share < sweeping_share) return;
  // Any statement may have a line left in it, so it is a rule's doing only if it comes with that rule alone.
  if (habit.symptom == Symptom::ExtraLines && match.overlap < least_cover) return;
  habit.rule = match.rule;
}

std::vector<Cause> take_habits(EvidenceTable& table, bool sweeping) {
  std::vector<Cause> causes;
  for (const Habit& habit : habits) {
    if (is_sweeping(habit) != sweeping) continue;
    if (std::optional<Cause> cause = take_habit(habit, table)) causes.push_back(std::move(*cause));
  }
  for (Cause& cause : causes) {
    const bool is_at_exit = cause.symptom == Symptom::CrashAtEnd || cause.symptom == Symptom::Complaint ||
                            cause.symptom == Symptom::CrashAfterError || cause.symptom == Symptom::Status;
    if (table.has_traces && !is_at_exit) name_rule(cause, table);
  }
  return causes;
}

}  // namespace

std::vector<Cause> take_unsteady(EvidenceTable& table) {
  std::vector<Cause> causes;
  for (const auto& [symptom, title] :
       {std::pair(Symptom::Varies, "its outcome varies from run to run: these cases failed, and then passed"),
        std::pair(Symptom::Parallel, "fails only while other cases run, as when they share a file; try --jobs 1"),
        std::pair(Symptom::NotGiven, "cannot be given some tests, because of the way in which it takes its program"),
        std::pair(Symptom::Unread,
                  "does the same with a ruined program, so nothing shows that it reads these tests")}) {
    Cause cause{.shape = symptom == Symptom::Unread || symptom == Symptom::NotGiven ? Shape::Habit : Shape::Unsteady,
                .title = title,
                .symptom = symptom};
    for (Row& row : table.rows) {
      if (!row.shows(symptom)) continue;
      row.open.clear();
      cause.cases.push_back(row.index);
    }
    if (!cause.cases.empty()) causes.push_back(std::move(cause));
  }
  return causes;
}

std::vector<Cause> take_telling_habits(EvidenceTable& table) { return take_habits(table, false); }

std::vector<Cause> take_sweeping_habits(EvidenceTable& table) { return take_habits(table, true); }

}  // namespace assay::cause
