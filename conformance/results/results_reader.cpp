#include <unordered_set>

#include <nlohmann/json.hpp>

#include "conformance/results/results_json.hpp"

namespace assay {
namespace {

std::string reason_of(const nlohmann::json::exception& error) {
  const std::string_view text = error.what();
  return excerpt(text.substr(text.find("] ") + 2), 200);
}

/// Reads the fields of one object. A file may have been edited, so all text is made printable again.
class Fields {
 public:
  Fields(const nlohmann::json& object, const FilePlace& file) : object_(object), file_(file) {}

  bool has(const char* key) const { return object_.contains(key); }
  std::string line(const char* key) const { return printable(or_empty<std::string>(key)); }
  std::string lines(const char* key) const { return printable_lines(or_empty<std::string>(key)); }
  /// For text that no report shows as it is.
  std::string bytes(const char* key) const { return or_empty<std::string>(key); }
  bool flag(const char* key) const { return or_empty<bool>(key); }
  bool needed_flag(const char* key) const { return needed<bool>(key); }

  std::size_t number(const char* key) const {
    if (has(key) && object_.at(key).is_number() && !object_.at(key).is_number_unsigned())
      file_.fail(concat("not Assay's results: '", key, "' must be a whole number, 0 or more"));
    return needed<std::size_t>(key);
  }

  std::optional<double> share(const char* key) const {
    if (!has(key) || object_.at(key).is_null()) return std::nullopt;
    const auto value = needed<double>(key);
    if (value < 0 || value > 1) file_.fail(concat("a ", key, " lies between 0 and 1"));
    return value;
  }

  std::string name(const char* key) const {
    std::string text = needed<std::string>(key);
    if (!is_case_id(text)) file_.fail(concat("the ", key, ' ', quote(text), " is no name"));
    return text;
  }

  auto choice(const char* key, const auto& names) const { return names.parse(needed<std::string>(key), file_); }

  Fields part(const char* key) const { return {object_.at(key), file_}; }

  Weights weights(const char* key) const {
    Weights all = or_empty<Weights>(key);
    const auto is_fit = [](const auto& entry) {
      return entry.second >= 0 && entry.second <= greatest_weight && is_case_id(entry.first);
    };
    if (!std::ranges::all_of(all, is_fit))
      file_.fail(concat("a weight is a rule's points, from 0 to ", greatest_weight));
    return all;
  }

  Words words(const char* key) const {
    Words all = or_empty<Words>(key);
    for (std::string& word : all) word = printable(word);
    return all;
  }

  template <class Item>
  std::vector<Item> list(const char* key, Item (*read)(const Fields&)) const {
    std::vector<Item> items;
    for (const nlohmann::json& item : object_.at(key).get_ref<const nlohmann::json::array_t&>())
      items.push_back(read({item, file_}));
    return items;
  }

 private:
  template <class Value>
  Value needed(const char* key) const {
    if (!object_.contains(key)) file_.fail(concat("not Assay's results: the key '", key, "' is missing"));
    try {
      return object_.at(key).get<Value>();
    } catch (const nlohmann::json::exception& error) {
      file_.fail(concat("not Assay's results: at the key '", key, "', ", reason_of(error)));
    }
  }

  template <class Value>
  Value or_empty(const char* key) const {
    return object_.contains(key) ? needed<Value>(key) : Value();
  }

  const nlohmann::json& object_;
  const FilePlace& file_;
};

Obligation obligation_from(const Fields& from) {
  return {from.name("id"), from.choice("kind", kinds), from.needed_flag("required"), from.words("required_in"),
          from.lines("text")};
}

Rule rule_from(const Fields& from) {
  return {from.name("id"),         from.line("title"),       from.needed_flag("required"),
          from.flag("convention"), from.words("refined_by"), from.list("obligations", obligation_from),
          from.lines("text"),      from.flag("folder")};
}

CaseRecord record_from(const Fields& from) {
  return {.id = from.line("id"),
          .rule = from.name("rule"),
          .obligation = from.line("obligation"),
          .kind = from.choice("kind", kinds),
          .required = from.needed_flag("required"),
          .hidden = from.flag("hidden"),
          .position = from.number("position"),
          .place = {from.line("file"), from.number("line")},
          .program = from.lines("program"),
          .program_bytes = from.number("program_bytes"),
          .given = from.lines("given"),
          .fault = from.choice("error", faults),
          .demands = from.lines("demands"),
          .reaches = from.words("reaches"),
          .breaks = from.line("breaks"),
          .uses = from.words("uses"),
          .traits = from.words("traits"),
          .fails_reference = from.flag("fails_reference"),
          .first_line = from.has("first_line") ? from.number("first_line") : 1,
          .tags = from.words("tags")};
}

Focus focus_from(const Fields& from) {
  return {from.number("output_line"), from.lines("wanted"),  from.lines("got"),
          from.line("message"),       from.line("masked"),   from.line("wanted_message"),
          from.number("line"),        from.lines("listing"), from.number("listing_start")};
}

Defect defect_from(const Fields& from) { return {from.choice("symptom", symptoms), from.line("mark")}; }

/// The first release wrote no symptoms, only these sentences.
Symptom symptom_told_by(std::string_view detail) {
  constexpr std::array<std::pair<std::string_view, Symptom>, 14> openings{{{"rejected", Symptom::Refusal},
                                                                           {"missed", Symptom::Missed},
                                                                           {"too late", Symptom::Late},
                                                                           {"too early", Symptom::Early},
                                                                           {"ran on", Symptom::RanOn},
                                                                           {"the output differs", Symptom::Spacing},
                                                                           {"the message names", Symptom::Line},
                                                                           {"the message has", Symptom::Wording},
                                                                           {"crashed", Symptom::Crash},
                                                                           {"did not start", Symptom::Crash},
                                                                           {"did not end", Symptom::Hang},
                                                                           {"wrote more", Symptom::Flood},
                                                                           {"took more", Symptom::Memory},
                                                                           {"wrote", Symptom::File}}};
  for (const auto& [opening, symptom] : openings) {
    if (detail.starts_with(opening)) return symptom;
  }
  return Symptom::Text;
}

CaseResult result_from(const Fields& from) {
  CaseResult result{.verdict = from.choice("verdict", verdicts),
                    .detail = from.line("detail"),
                    .unrun = from.flag("unrun"),
                    .crlf = from.flag("crlf"),
                    .not_given = from.flag("not_given"),
                    .forgiven = from.flag("forgiven"),
                    .differs_in = from.words("differs_in"),
                    .file = from.line("file"),
                    .expected = from.lines("expected"),
                    .actual = from.lines("actual"),
                    .errors = from.lines("stderr"),
                    .ending = from.line("ending"),
                    .step = from.line("step"),
                    .stalled = from.flag("stalled"),
                    .was = from.line("was"),
                    .convention = from.has("convention") ? from.choice("convention", conventions) : Convention::None};
  if (!is_failure(result.verdict) && result.verdict != Verdict::ExpectedFailure) return result;
  if (from.has("defects")) result.defects = from.list("defects", defect_from);
  if (result.defects.empty()) result.defects = {{symptom_told_by(result.detail)}};
  if (from.has("focus")) result.focus = std::make_shared<const Focus>(focus_from(from.part("focus")));
  if (from.has("shrunk")) {
    ShrunkCase shrunk{record_from(from.part("shrunk").part("case")), result_from(from.part("shrunk").part("result"))};
    if (!shrunk.result.defects.empty()) result.shrunk = std::make_shared<const ShrunkCase>(std::move(shrunk));
  }
  return result;
}

Student student_from(const Fields& from) {
  return {from.line("system"),   from.line("name"),  from.line("id"),
          from.flag("id_lasts"), from.line("email"), from.line("upload")};
}

Implementation implementation_from(const Fields& from) {
  return {.name = from.line("name"),
          .command = from.line("command"),
          .profile = from.line("profile"),
          .again = from.line("again"),
          .subject = from.line("subject"),
          .problem = from.lines("problem"),
          .stale = from.words("stale"),
          .cases = from.list("cases", result_from),
          .remarks = from.words("remarks"),
          .unfinished = from.flag("unfinished"),
          .build = from.line("build"),
          .baseline = from.line("baseline"),
          .saved_score = from.share("score"),
          .student = from.has("student") ? student_from(from.part("student")) : Student()};
}

Words case_ids_from(const Fields& from) {
  return from.list<std::string>("cases", [](const Fields& item) { return item.line("id"); });
}

Shard shard_from(const Fields& from, const FilePlace& file) {
  try {
    return Shard::parse(from.line("shard"));
  } catch (const Error& error) {
    file.fail(error.what());
  }
}

/// Causes are found anew, and their proofs want their whole programs again.
void restore_proofs(const nlohmann::json& top, Results& results) {
  std::unordered_map<std::string_view, std::size_t> indexes;
  for (const CaseRecord& record : results.cases) indexes.emplace(record.id, indexes.size());
  for (std::size_t which = 0; which < results.implementations.size(); ++which) {
    for (const nlohmann::json& cause : top.at("implementations").at(which).value("causes", nlohmann::json::array())) {
      for (const nlohmann::json& proof : cause.value("proofs", nlohmann::json::array())) {
        const auto found = indexes.find(proof.at("case").get_ref<const std::string&>());
        if (found == indexes.end()) continue;
        const SharedText source = proof.at("program").get<std::string>();
        auto& shrunk = results.implementations[which].cases[found->second].shrunk;
        if (!shrunk) results.cases[found->second].source = source;
        if (!shrunk) continue;
        ShrunkCase whole = *shrunk;
        whole.record.source = source;
        shrunk = std::make_shared<const ShrunkCase>(std::move(whole));
      }
    }
  }
}

Results results_from(const nlohmann::json& top, const FilePlace& file) {
  const Fields from(top, file);
  if (from.number("format") != results_format) {
    file.fail(concat("this version of Assay reads results of format ", results_format, " only"));
  }
  Results results{.language = from.name("language"),
                  .stage = from.name("stage"),
                  .dialect = from.name("dialect"),
                  .strict = from.needed_flag("strict"),
                  .shard = shard_from(from, file),
                  .selection = from.line("selection"),
                  .rules = Rules(from.list("rules", rule_from)),
                  .cases = from.list("cases", record_from),
                  .implementations = from.list("implementations", implementation_from)};

  results.layout = from.line("layout");
  try {
    results.comments = Pattern(from.bytes("comments"));
  } catch (const Error& error) {
    file.fail(error.what());
  }
  results.weights = from.weights("weights");
  results.weighs_cases = from.flag("weighs_cases");
  results.is_whole = from.flag("whole");
  if (from.has("left_out")) results.left_out = from.number("left_out");
  results.remarks = from.words("remarks");
  if (from.has("scoring")) results.scoring = from.choice("scoring", scorings);
  const Words rules = names_of(results.rules, &Rule::id);
  const std::unordered_set<std::string> known(rules.begin(), rules.end());
  if (known.size() != rules.size()) file.fail("a rule is listed twice");
  for (const CaseRecord& record : results.cases) {
    if (!known.contains(record.rule) || !is_case_id(record.id)) {
      file.fail(concat("the case ", quote(record.id), " does not belong to a listed rule"));
    }
  }
  if (results.implementations.empty()) file.fail("it holds no implementation");
  const Words ids = names_of(results.cases, &CaseRecord::id);
  for (const Words& listed : from.list("implementations", case_ids_from)) {
    if (listed != ids) file.fail("an implementation's cases are not those of the run");
  }
  restore_proofs(top, results);
  return results;
}

/// Copying or printing a deep value recurses. The parser's own callback would take quadratic time to say so.
constexpr std::size_t deepest_nesting = 32;

std::size_t nesting_of(std::string_view text) {
  std::size_t depth = 0;
  std::size_t deepest = 0;
  bool is_quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '\\') ++at;
    if (byte == '"') is_quoted = !is_quoted;
    if (!is_quoted && (byte == '[' || byte == '{')) deepest = std::max(deepest, ++depth);
    if (!is_quoted && (byte == ']' || byte == '}') && depth > 0) --depth;
  }
  return deepest;
}

auto read_json(std::string_view text, const FilePlace& file, const auto& convert) {
  if (is_blank(text)) file.fail("not Assay's results: the file is empty");
  if (nesting_of(text) > deepest_nesting) file.fail("not Assay's results: the JSON is nested too deep");
  try {
    return convert(nlohmann::json::parse(text));
  } catch (const nlohmann::json::exception& error) {
    file.fail("not Assay's results: " + reason_of(error));
  }
}

}  // namespace

Results parse_results(std::string_view text, const std::string& file_name) {
  const FilePlace file{file_name};
  return read_json(text, file, [&](const nlohmann::json& top) { return results_from(top, file); });
}

SavedWork parse_implementation(std::string_view text, const std::string& file_name, const Results& run) {
  const FilePlace file{file_name};
  return read_json(text, file, [&](const nlohmann::json& top) {
    const Fields from(top, file);
    SavedWork work{from.line("name"), from.line("fingerprint")};
    if (from.number("format") == results_format && case_ids_from(from) == names_of(run.cases, &CaseRecord::id))
      work.graded = implementation_from(from);
    return work;
  });
}

}  // namespace assay
