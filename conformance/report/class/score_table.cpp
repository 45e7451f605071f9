#include "conformance/report/class/score_table.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

namespace assay {
namespace {

std::string percent_encoded(std::string_view path) {
  std::string text;
  for (const char byte : path)
    text += is_alphanumeric(byte) || has_text("/._-", {&byte, 1})
                ? std::string(1, byte)
                : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
  return text;
}

html::Record table_body(const char* order, const std::vector<ScoreRow>& rows) {
  html::List list;
  for (const auto& [name, link, score, note] : rows) {
    list.push_back({{"name", name},
                    {"link", percent_encoded(link)},
                    {"note", note},
                    {"points", score ? points_text(score->earned, score->possible) : "none yet"},
                    {"percent", score ? points_text(100 * score->share(), 100) : ""}});
  }
  return {{"order", order}, {"rows", std::move(list)}};
}

}  // namespace

std::array<std::size_t, 10> histogram_of(const std::vector<double>& shares) {
  std::array<std::size_t, 10> counts{};
  for (const double share : shares)
    ++counts.at(std::min<std::size_t>(static_cast<std::size_t>(rounded(10 * share)), 9));
  return counts;
}

std::string describe_spread(std::vector<double> shares) {
  if (shares.empty()) return "";
  std::ranges::sort(shares);
  const auto percent = [](double share) { return points_text(100 * share, 100) + '%'; };
  const std::size_t count = shares.size();
  return concat("Mean ", percent(std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(count)),
                ", median ", percent((shares[count / 2] + shares[(count - 1) / 2]) / 2), ", lowest ",
                percent(shares.front()), ", highest ", percent(shares.back()), '.');
}

html::Markup score_table(std::vector<ScoreRow> rows) {
  constexpr std::size_t heights = 10;  // The style sheet has a class for each.
  std::vector<double> shares;
  double possible = 0;
  for (const ScoreRow& row : rows) {
    if (row.score) shares.push_back(row.score->share());
    if (row.score) possible = row.score->possible;
  }
  const std::array<std::size_t, 10> counts = histogram_of(shares);
  const std::size_t most = std::max<std::size_t>(std::ranges::max(counts), 1);
  html::List bars;
  for (const std::size_t count : counts)
    bars.push_back({{"count", count}, {"height", (heights * count + most - 1) / most}, {"from", 10 * bars.size()}});

  const auto share = [](const ScoreRow& row) { return row.score ? row.score->share() : -1; };
  std::ranges::stable_sort(rows, {}, [](const ScoreRow& row) { return reference::lower_case(row.name); });
  html::List bodies{table_body("name", rows)};
  std::ranges::stable_sort(rows, {}, share);
  bodies.push_back(table_body("low", rows));
  std::ranges::stable_sort(rows, std::greater(), share);
  bodies.push_back(table_body("high", rows));
  return html::render("scores", {{"spread", describe_spread(shares)},
                                 {"bars", std::move(bars)},
                                 {"possible", points_text(possible, 0)},
                                 {"bodies", std::move(bodies)}});
}

}  // namespace assay
