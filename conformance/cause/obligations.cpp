#include "conformance/cause/obligations.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "conformance/cause/search.hpp"

namespace assay::cause {
namespace {

/// A failure that says little of its own obligation, and so goes with a cause that the other failures have shown.
struct Follower {
  Row* row;
  std::vector<Defect> defects;
  bool has_died;  ///< If so, only a cause that kills other cases too could have failed it.
};

bool is_refused(const Row& row) { return row.is_valid() && row.shows(Symptom::Refusal); }

bool dies(const Defect& defect) { return is_abnormal(verdict_for(defect.symptom)); }

/// They are the broad cases, and those that were stopped too early in the words that valid programs are refused with.
std::vector<Follower> set_followers_aside(EvidenceTable& table) {
  std::set<std::string> refusals;
  for (const Row& row : table.rows) {
    if (is_refused(row) && !row.open.front().subtype.empty()) refusals.insert(row.open.front().subtype);
  }
  // Where a habit has been seen to crash, a crash may stand for any error.
  const bool crashes_anyway =
      std::ranges::any_of(table.rows, [](const Row& row) { return row.has_crashed && row.is_clear(); });
  std::vector<Follower> followers;
  for (Row& row : table.rows) {
    if (row.open.empty()) continue;
    const auto& [symptom, mark] = row.open.front();
    if (!row.is_broad && !(symptom == Symptom::Early && refusals.contains(mark))) continue;
    const bool has_died = dies(row.open.front()) && !crashes_anyway;
    followers.push_back({&row, std::exchange(row.open, {}), has_died});
    row.is_masked = true;
  }
  return followers;
}

/// A point each for being of the cause's rule, for reaching it, and for having the words of one of its failures, and up
/// to one for having that failure's features. It is 0 if the cause could not have failed it.
double likeness(const Follower& follower, const Cause& cause, const Rows& failures) {
  const CaseRecord& record = follower.row->record;
  const Defect& defect = follower.defects.front();
  const bool is_of_its_rule = record.rule == cause.rule;
  const bool reaches_it =
      is_of_its_rule || std::ranges::find_first_of(record.reaches, cause.obligations) != record.reaches.end();
  double best = 0;
  for (const Row* failure : failures) {
    const bool has_its_words = !defect.subtype.empty() && failure->open.front().subtype == defect.subtype;
    const bool fails_alike = failure->open.front() == defect || (has_its_words && is_refused(*failure));
    if (follower.has_died && !dies(failure->open.front())) continue;
    if (!reaches_it && !fails_alike && !record.reaches.empty()) continue;
    const Words& features = failure->record.uses;
    const auto shared =
        std::ranges::count_if(features, [&](const std::string& feature) { return contains(record.uses, feature); });
    best = std::max(best, (is_of_its_rule ? 1 : 0) + (reaches_it ? 1 : 0) + (has_its_words ? 1 : 0) +
                              static_cast<double>(shared + 1) / static_cast<double>(features.size() + 1));
  }
  return best;
}

/// Enough of a cause's failures to tell a follower by, so that the time grows only as the cases do.
constexpr std::size_t most_compared = 100;

/// Leaves those that no cause could have failed.
void add_followers(std::vector<Cause>& causes, std::vector<Follower>& followers, EvidenceTable& table) {
  std::vector<Rows> failures(causes.size());
  for (std::size_t at = 0; at < causes.size(); ++at) {
    for (const std::size_t index : causes[at].cases) {
      if (failures[at].size() < most_compared)
        failures[at].push_back(&*std::ranges::lower_bound(table.rows, index, {}, &Row::index));
    }
  }
  std::erase_if(followers, [&](const Follower& follower) {
    Cause* leader = nullptr;
    double best = 0;
    for (std::size_t at = 0; at < causes.size(); ++at) {
      const double fit = likeness(follower, causes[at], failures[at]);
      if (fit <= best) continue;
      best = fit;
      leader = &causes[at];
    }
    if (leader != nullptr) leader->cases.push_back(follower.row->index);
    return leader != nullptr;
  });
}

}  // namespace

std::vector<Cause> take_wrong_obligations(EvidenceTable& table) {
  std::vector<Follower> followers = set_followers_aside(table);
  std::vector<Cause> causes = search_for_causes(table);
  add_followers(causes, followers, table);
  if (followers.empty()) return causes;

  // These show bugs that no other case does.
  for (Row& row : table.rows) {
    row.is_masked = row.is_masked || !row.open.empty();
    row.open.clear();
  }
  for (Follower& follower : followers) follower.row->open = std::move(follower.defects);
  std::ranges::move(search_for_causes(table), std::back_inserter(causes));
  return causes;
}

}  // namespace assay::cause
