#include "conformance/results/results_json.hpp"

#include <unordered_set>

#include <nlohmann/json.hpp>

#include "conformance/results/score.hpp"
#include "conformance/results/summary.hpp"

namespace assay {
namespace {

using Json = nlohmann::ordered_json;
constexpr int results_format = 1;

void set_unless_empty(Json& object, const char* key, const auto& value) {
  if (!value.empty()) object[key] = value;
}

Json rule_to_json(const Rule& rule) {
  Json obligations = Json::array();
  for (const Obligation& obligation : rule.obligations) {
    obligations.push_back({{"id", obligation.id},
                           {"kind", kinds.of(obligation.kind)},
                           {"required", obligation.required},
                           {"text", printable_lines(obligation.text)}});
    set_unless_empty(obligations.back(), "required_in", obligation.required_in);
  }
  return {{"id", rule.id},
          {"title", printable(rule.title)},
          {"required", rule.required},
          {"convention", rule.convention},
          {"refined_by", rule.refined_by},
          {"text", printable_lines(rule.text)},
          {"obligations", std::move(obligations)}};
}

Json record_to_json(const CaseRecord& record) {
  Json object{{"id", record.id},
              {"rule", record.rule},
              {"kind", kinds.of(record.kind)},
              {"required", record.required},
              {"position", record.position},
              {"file", record.place.file},
              {"line", record.place.line},
              {"program", record.program},
              {"program_bytes", record.program_bytes},
              {"error", faults.of(record.fault)}};
  set_unless_empty(object, "obligation", record.obligation);
  set_unless_empty(object, "given", record.given);
  set_unless_empty(object, "demands", record.demands);
  set_unless_empty(object, "reaches", record.reaches);
  set_unless_empty(object, "breaks", record.breaks);
  set_unless_empty(object, "uses", record.uses);
  return object;
}

Json result_to_json(const CaseRecord& record, const CaseResult& result) {
  Json object{{"id", record.id},
              {"rule", record.rule},
              {"required", record.required},
              {"verdict", verdicts.of(result.verdict)}};
  if (result.unrun) object["unrun"] = true;
  if (result.stalled) object["stalled"] = true;
  set_unless_empty(object, "was", result.was);
  if (result.crlf) object["crlf"] = true;
  set_unless_empty(object, "detail", result.detail);
  set_unless_empty(object, "differs_in", result.differs_in);
  set_unless_empty(object, "file", result.file);
  set_unless_empty(object, "expected", result.expected);
  set_unless_empty(object, "actual", result.actual);
  set_unless_empty(object, "stderr", result.errors);
  set_unless_empty(object, "ending", result.ending);
  set_unless_empty(object, "step", result.step);
  for (const Defect& defect : result.defects) {
    object["defects"].push_back({{"symptom", symptoms.of(defect.symptom)}});
    set_unless_empty(object["defects"].back(), "mark", defect.mark);
  }
  return object;
}

Json cause_to_json(const Results& results, const Cause& cause) {
  Words ids;
  for (const std::size_t index : cause.cases) ids.push_back(results.cases[index].id);
  return {{"shape", shapes.of(cause.shape)},
          {"title", describe_cause(results, cause)},
          {"rule", cause.rule},
          {"obligations", cause.obligations},
          {"rivals", cause.rivals},
          {"symptom", symptoms.of(cause.symptom)},
          {"cases", std::move(ids)}};
}

Json implementation_to_json(const Results& results, const Implementation& implementation, const Weights& weights) {
  const Summary summary = summarise(results, implementation);
  Json cases = Json::array();
  for (std::size_t index = 0; index < results.cases.size(); ++index) {
    cases.push_back(result_to_json(results.cases[index], implementation.cases[index]));
  }
  Json causes = Json::array();
  for (const Cause& cause : implementation.causes) causes.push_back(cause_to_json(results, cause));
  const std::vector<const Cause*> chief = chief_causes(results, implementation);
  for (std::size_t index = 0; index < chief.size(); ++index) {
    if (chief[index] != nullptr) set_unless_empty(cases[index], "cause", chief[index]->rule);
  }
  Json rules = Json::array();
  for (const RuleSummary& rule : summary.rules) {
    rules.push_back({{"id", rule.rule->id},
                     {"status", rule_statuses.of(rule.status())},
                     {"passed", rule.counted.right()},
                     {"counted", rule.counted.total()}});
  }
  return {{"name", implementation.name},
          {"passes", summary.passes},
          {"passed", summary.counted.right()},
          {"counted", summary.counted.total()},
          {"score", Scorecard(results, implementation, summary).total(weights).share()},
          {"blame", implementation.blame()},
          {"causes", std::move(causes)},
          {"problem", implementation.problem},
          {"notes", notes_on(results, implementation)},
          {"command", implementation.command},
          {"profile", implementation.profile},
          {"again", implementation.again},
          {"subject", implementation.subject},
          {"stale", implementation.stale},
          {"rules", std::move(rules)},
          {"cases", std::move(cases)}};
}

std::string reason_of(const Json::exception& error) {
  const std::string_view text = error.what();
  return excerpt(text.substr(text.find("] ") + 2), 200);
}

/// Reads the fields of one object. A file may have been edited, so all text is made printable again.
class Fields {
 public:
  Fields(const Json& object, const FilePlace& file) : object_(object), file_(file) {}

  bool has(const char* key) const { return object_.contains(key); }
  std::string line(const char* key) const { return printable(or_empty<std::string>(key)); }
  std::string lines(const char* key) const { return printable_lines(or_empty<std::string>(key)); }
  bool flag(const char* key) const { return or_empty<bool>(key); }
  bool needed_flag(const char* key) const { return needed<bool>(key); }
  std::size_t number(const char* key) const { return needed<std::size_t>(key); }

  std::string name(const char* key) const {
    std::string text = needed<std::string>(key);
    if (!is_case_id(text)) file_.fail(concat("the ", key, ' ', quote(text), " is no name"));
    return text;
  }

  auto choice(const char* key, const auto& names) const { return names.parse(needed<std::string>(key), file_); }

  Words words(const char* key) const {
    Words all = or_empty<Words>(key);
    for (std::string& word : all) word = printable(word);
    return all;
  }

  template <class Item>
  std::vector<Item> list(const char* key, Item (*read)(const Fields&)) const {
    std::vector<Item> items;
    for (const Json& item : object_.at(key).get_ref<const Json::array_t&>()) items.push_back(read({item, file_}));
    return items;
  }

 private:
  template <class Value>
  Value needed(const char* key) const {
    if (!object_.contains(key)) file_.fail(concat("not Assay's results: the key '", key, "' is missing"));
    try {
      return object_.at(key).get<Value>();
    } catch (const Json::exception& error) {
      file_.fail(concat("not Assay's results: at the key '", key, "', ", reason_of(error)));
    }
  }

  template <class Value>
  Value or_empty(const char* key) const {
    return object_.contains(key) ? needed<Value>(key) : Value();
  }

  const Json& object_;
  const FilePlace& file_;
};

Obligation obligation_from(const Fields& from) {
  return {from.name("id"), from.choice("kind", kinds), from.needed_flag("required"), from.words("required_in"),
          from.lines("text")};
}

Rule rule_from(const Fields& from) {
  return {from.name("id"),         from.line("title"),       from.needed_flag("required"),
          from.flag("convention"), from.words("refined_by"), from.list("obligations", obligation_from),
          from.lines("text")};
}

CaseRecord record_from(const Fields& from) {
  return {.id = from.line("id"),
          .rule = from.name("rule"),
          .obligation = from.line("obligation"),
          .kind = from.choice("kind", kinds),
          .required = from.needed_flag("required"),
          .position = from.number("position"),
          .place = {from.line("file"), from.number("line")},
          .program = from.lines("program"),
          .program_bytes = from.number("program_bytes"),
          .given = from.lines("given"),
          .fault = from.choice("error", faults),
          .demands = from.lines("demands"),
          .reaches = from.words("reaches"),
          .breaks = from.line("breaks"),
          .uses = from.words("uses")};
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
                    .differs_in = from.words("differs_in"),
                    .file = from.line("file"),
                    .expected = from.lines("expected"),
                    .actual = from.lines("actual"),
                    .errors = from.lines("stderr"),
                    .ending = from.line("ending"),
                    .step = from.line("step"),
                    .stalled = from.flag("stalled"),
                    .was = from.line("was")};
  if (!is_failure(result.verdict) && result.verdict != Verdict::ExpectedFailure) return result;
  if (from.has("defects")) result.defects = from.list("defects", defect_from);
  if (result.defects.empty()) result.defects = {{symptom_told_by(result.detail)}};
  return result;
}

Implementation implementation_from(const Fields& from) {
  return {.name = from.line("name"),
          .command = from.line("command"),
          .profile = from.line("profile"),
          .again = from.line("again"),
          .subject = from.line("subject"),
          .problem = from.lines("problem"),
          .stale = from.words("stale"),
          .cases = from.list("cases", result_from)};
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

Results results_from(const Json& top, const FilePlace& file) {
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
                  .rules = from.list("rules", rule_from),
                  .cases = from.list("cases", record_from),
                  .implementations = from.list("implementations", implementation_from)};

  results.layout = from.line("layout");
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
  return results;
}

auto read_json(std::string_view text, const FilePlace& file, const auto& convert) {
  if (is_blank(text)) file.fail("not Assay's results: the file is empty");
  // Copying or printing a deep value recurses.
  const auto limit_depth = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > 32) file.fail("not Assay's results: the JSON is nested too deep");
    return true;
  };
  try {
    return convert(Json::parse(text, limit_depth));
  } catch (const Json::exception& error) {
    file.fail("not Assay's results: " + reason_of(error));
  }
}

}  // namespace

std::string write_results(const Results& results, const Weights& weights) {
  Json top{{"format", results_format},
           {"language", results.language},
           {"stage", results.stage},
           {"dialect", results.dialect},
           {"strict", results.strict},
           {"shard", concat(results.shard.index, '/', results.shard.count)},
           {"selection", results.selection},
           {"scoring", scorings.of(results.scoring)},
           {"implementations", Json::array()},
           {"rules", Json::array()},
           {"cases", Json::array()}};
  for (const Implementation& implementation : results.implementations) {
    top["implementations"].push_back(implementation_to_json(results, implementation, weights));
  }
  set_unless_empty(top, "layout", results.layout);
  set_unless_empty(top, "remarks", results.remarks);
  for (const Rule& rule : results.rules) top["rules"].push_back(rule_to_json(rule));
  for (const CaseRecord& record : results.cases) top["cases"].push_back(record_to_json(record));
  return top.dump(1) + '\n';
}

Results parse_results(std::string_view text, const std::string& file_name) {
  const FilePlace file{file_name};
  return read_json(text, file, [&](const Json& top) { return results_from(top, file); });
}

std::string write_implementation(const Results& run, const Implementation& implementation,
                                 const std::string& fingerprint) {
  Json top = implementation_to_json(run, implementation, {});
  top["format"] = results_format;
  top["fingerprint"] = fingerprint;
  return top.dump() + '\n';
}

std::optional<Implementation> parse_implementation(std::string_view text, const std::string& file_name,
                                                   const Results& run, const std::string& fingerprint) {
  const FilePlace file{file_name};
  return read_json(text, file, [&](const Json& top) {
    const Fields from(top, file);
    const bool fits = from.number("format") == results_format && from.line("fingerprint") == fingerprint &&
                      case_ids_from(from) == names_of(run.cases, &CaseRecord::id);
    return fits ? std::optional(implementation_from(from)) : std::nullopt;
  });
}

}  // namespace assay
