#include "conformance/cause/missing.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <set>

namespace assay::cause {
namespace {

/// If more programs get by with it, it is there but mostly broken.
constexpr double most_share_if_absent = 0.1;
/// A keyword says more than "a name" does, if it explains nearly as much.
constexpr double worth_of_a_keyword = 1.25;
// These two settle a tie, as between `read` and its `from`.
constexpr double worth_of_a_bracket = 1.01;
constexpr double worth_of_a_title = 1.005;

bool stops(const Row& row) {
  constexpr std::array ways{Symptom::Refusal, Symptom::Complaint, Symptom::Crash,    Symptom::CrashForError,
                            Symptom::Early,   Symptom::Unearned,  Symptom::BadOutput};
  if (row.open.empty()) return false;
  const Symptom symptom = row.open.front().symptom;
  // An error case that stops at the feature may be rejected in time, but in other words.
  return contains(ways, symptom) || (!row.is_valid() && !hides_the_rest(symptom));
}

struct Users {
  Rows rows;
  std::size_t stopped = 0;  ///< Of the valid ones, as are the next.
  std::size_t ran = 0;
  bool is_in_a_title = false;
};

std::map<std::string, Users> users_by_feature(EvidenceTable& table) {
  std::map<std::string, Users> users;
  for (Row& row : table.rows) {
    for (const std::string& feature : row.record.uses) {
      Users& some = users[feature];
      some.rows.push_back(&row);
      if (row.is_valid() && !row.is_masked) ++(stops(row) ? some.stopped : some.ran);
    }
  }
  for (auto& [feature, some] : users) {
    some.is_in_a_title = std::ranges::any_of(
        table.results.rules, [&, &wanted = feature](const Rule& rule) { return has_text(rule.title, wanted); });
  }
  return users;
}

double merit_of(const std::string& feature, const Users& users) {
  const auto stopped = static_cast<std::size_t>(
      std::ranges::count_if(users.rows, [](const Row* row) { return row->is_valid() && stops(*row); }));
  if (!nearly_always_stops(stopped, users.ran)) return 0;
  const double worth =
      !feature.starts_with('`')
          ? 1
          : worth_of_a_keyword *
                (is_letter(feature[1]) || has_text("([{", feature.substr(1, 1)) ? worth_of_a_bracket : 1);
  return worth * (users.is_in_a_title ? worth_of_a_title : 1) * static_cast<double>(stopped - 2 * users.ran);
}

bool is_keyword(const std::string& feature) { return feature.starts_with('`') && is_letter(feature[1]); }

/// Whether a feature only ever comes with one or another of several missing keywords, as a comma does with functions.
bool comes_with_keywords(const Users& users, const std::map<std::string, Users>& all) {
  std::set<std::string_view> keywords;
  for (const auto& [feature, others] : all) {
    if (is_keyword(feature) && merit_of(feature, others) > 0) keywords.insert(feature);
  }
  double stopped = 0;
  double alone = 0;
  for (const Row* row : users.rows) {
    if (!row->is_valid() || !stops(*row)) continue;
    stopped += 1;
    alone +=
        std::ranges::none_of(row->record.uses, [&](const std::string& feature) { return keywords.contains(feature); })
            ? 1
            : 0;
  }
  return alone <= most_share_accepted * stopped;
}

/// Adds the failures that spell the feature in another way: they reach what only its other failures do.
void add_other_spellings(Rows& held, EvidenceTable& table) {
  std::map<std::string_view, std::size_t> reach;
  for (const Row* row : held) {
    if (!row->is_valid()) continue;
    for (const std::string& id : row->record.reaches) ++reach[id];
  }
  std::erase_if(reach, [&](const auto& entry) { return entry.second < fewest_stops; });
  const std::set<const Row*> known(held.begin(), held.end());
  std::map<std::string_view, std::size_t> elsewhere;
  for (const Row& row : table.rows) {
    for (const std::string& id : row.record.reaches) {
      if (row.is_valid() && !row.is_masked && !stops(row)) reach.erase(id);
      if (row.is_valid() && !known.contains(&row)) ++elsewhere[id];
    }
  }
  std::erase_if(reach, [&](const auto& entry) { return entry.second < 2 * elsewhere[entry.first]; });
  for (Row& row : table.rows) {
    const auto is_its = [&](const std::string& id) { return reach.contains(id); };
    if (stops(row) && !known.contains(&row) && std::ranges::any_of(row.record.reaches, is_its)) held.push_back(&row);
  }
}

/// Adds the failures that have a keyword in capitals, as a language may allow.
void add_capitalised(const std::string& keyword, Rows& held, EvidenceTable& table) {
  const Pattern word(concat(R"((?i)\b)", Pattern::literal(keyword.substr(1, keyword.size() - 2)), R"(\b)"));
  const std::set<const Row*> known(held.begin(), held.end());
  for (Row& row : table.rows) {
    if (!stops(row) || known.contains(&row)) continue;
    const auto is_in_capitals = [&](std::string_view spelling) { return !has_text(keyword, spelling); };
    if (std::ranges::any_of(word.find_all(row.record.program), is_in_capitals)) held.push_back(&row);
  }
}

Pattern topic_of(const std::string& feature) { return Pattern(Pattern::literal(feature)); }

/// Whether enough programs get past the feature to show that it has been written.
bool is_there(const Users& users) {
  const auto accepted = std::ranges::count_if(users.rows, [](const Row* row) { return row->shows(Symptom::Missed); });
  return static_cast<double>(users.ran + static_cast<std::size_t>(accepted)) >
         most_share_if_absent * static_cast<double>(users.stopped);
}

bool mostly_crash(const Rows& rows) {
  const auto crashes = [](const Row* row) { return row->is_valid() && row->shows(Symptom::Crash); };
  return 2 * std::ranges::count_if(rows, crashes) > std::ranges::count_if(rows, &Row::is_valid);
}

std::string title_for(const std::string& feature, bool crashes, bool is_there) {
  const bool is_token = feature.starts_with('`');
  // An unwritten branch often ends in an assertion, and so does a written one that is wrong.
  if (crashes && is_token && !is_there) return feature + " crashes it, or is not implemented";
  if (crashes) return "crashes on nearly every program with " + feature;
  if (is_there) return "refuses nearly every program with " + feature;
  return is_token ? feature + " is not implemented" : "takes no program with " + feature;
}

Cause missing(const std::string& feature, const Rows& held, bool is_there = false) {
  const bool crashes = mostly_crash(held);
  for (Row* row : held) {
    row->open.clear();
    row->is_masked = true;
  }
  return {.shape = Shape::Missing,
          .title = title_for(feature, crashes, is_there),
          .symptom = crashes ? Symptom::Crash : Symptom::Refusal,
          .cases = indexes_of(held)};
}

}  // namespace

std::vector<Cause> take_missing_features(EvidenceTable& table) {
  std::vector<Cause> causes;
  std::map<std::string, Users> users = users_by_feature(table);
  while (!users.empty()) {
    const auto best =
        std::ranges::max_element(users, {}, [](const auto& entry) { return merit_of(entry.first, entry.second); });
    if (merit_of(best->first, best->second) == 0) break;
    if (!is_keyword(best->first) && comes_with_keywords(best->second, users)) {
      users.erase(best);
      continue;
    }
    Rows held;
    std::ranges::copy_if(best->second.rows, std::back_inserter(held),
                         [](const Row* row) { return row->is_valid() ? stops(*row) : !row->open.empty(); });
    if (is_keyword(best->first)) add_capitalised(best->first, held, table);
    add_other_spellings(held, table);
    Rows valid;
    std::ranges::copy_if(held, std::back_inserter(valid), &Row::is_valid);
    const Match match = best_match(table, valid, topic_of(best->first));
    const bool is_broken = is_there(best->second) || table.features_seen_to_work.contains(best->first);
    causes.push_back(missing(best->first, held, is_broken));
    // An error case with the feature may be rejected for that, so its pass shows nothing.
    for (Row* row : best->second.rows) row->is_masked = row->is_masked || (!row->is_valid() && row->open.empty());
    causes.back().rule = match.rule;
    users.erase(best);
  }

  // These are left where the run has few of the valid cases, or where a feature with another name holds those.
  std::map<std::string, Rows> unearned;
  for (Row& row : table.rows) {
    if (row.shows(Symptom::Unearned)) unearned[row.open.front().subtype].push_back(&row);
  }
  for (auto& [feature, rows] : unearned) {
    const auto users_in = [&, &wanted = feature](const Cause& cause) {
      return std::ranges::count_if(
          cause.cases, [&](std::size_t index) { return contains(table.results.cases[index].uses, wanted); });
    };
    const auto holder = std::ranges::max_element(causes, {}, users_in);
    if (holder != causes.end() && users_in(*holder) > 0) {
      std::ranges::copy(missing(feature, rows).cases, std::back_inserter(holder->cases));
    } else if (users.contains(feature) && users[feature].stopped >= 2) {
      std::erase_if(rows = users[feature].rows, [](const Row* row) { return !stops(*row); });
      const Match match = best_match(table, rows, topic_of(feature));
      causes.push_back(missing(feature, rows));
      causes.back().rule = match.rule;
    } else {
      causes.push_back(missing(feature, rows));
    }
  }
  std::erase_if(causes, [](const Cause& cause) { return cause.cases.empty(); });
  return causes;
}

}  // namespace assay::cause
