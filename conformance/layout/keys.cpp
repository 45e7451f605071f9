#include "conformance/layout/keys.hpp"

#include <functional>

#include "reference/core/arithmetic.hpp"

namespace assay {
namespace {

/// What a key is set to.
struct KeyValue {
  std::string_view member;  ///< What follows the dot in `files.NAME` or `env.NAME`.
  const std::vector<Words>& values;
  const FilePlace& place;

  Words words() const {
    Words all;
    for (const Words& value : values) all.insert(all.end(), value.begin(), value.end());
    return all;
  }

  std::string text() const { return join(words(), "\n"); }
  std::string name() const { return printable(trim(text())); }

  bool flag() const {
    const std::string word = reference::lower_case(trim(text()));
    if (!contains(Words{"true", "false", "yes", "no", ""}, word))
      place.fail(concat(quote(excerpt(word, 40)), " is neither true nor false"));
    return word == "true" || word == "yes";
  }

  Pattern pattern(const std::string& source) const {
    try {
      return Pattern(source);
    } catch (const Error& error) {
      place.fail(error.what());
    }
  }

  std::string file(std::string_view name, const Draft& draft) const {
    std::string path = replace_all(name, "{stem}", Path(draft.input.path).replace_extension().string());
    if (!is_case_id(path)) place.fail(concat(quote(path), " must name a file inside the case's folder"));
    return path;
  }
};

struct CaseKey {
  enum class Sort { Other, States, List };  ///< Whether it says what must happen, or is a list of names.
  Sort sort;
  void (*set)(const KeyValue&, Draft&);
};

ExpectedError& first_error(Draft& draft) {
  return draft.expected.diagnostics.empty() ? draft.expected.diagnostics.emplace_back()
                                            : draft.expected.diagnostics.front();
}

void append_names(const KeyValue& value, Words& names) {
  for (const std::string& word : value.words()) {
    if (!is_blank(word) && !contains(names, printable(trim(word)))) names.push_back(printable(trim(word)));
  }
}

void set_error(const KeyValue& value, Draft& draft) {
  draft.other_outcomes.clear();
  for (const std::string& name : value.words()) draft.other_outcomes.push_back(faults.parse(trim(name), value.place));
  if (draft.other_outcomes.empty()) return;
  draft.expected.fault = draft.other_outcomes.front();
  draft.other_outcomes.erase(draft.other_outcomes.begin());
}

void set_status(const KeyValue& value, Draft& draft) {
  draft.expected.any_status = trim(value.text()) == "any";
  draft.expected.status =
      draft.expected.any_status ? std::nullopt : std::optional(parse_status(value.text(), value.place));
}

void set_line(const KeyValue& value, Draft& draft) {
  const std::size_t line = reference::parse_decimal<std::size_t>(trim(value.text())).value_or(0);
  if (line == 0 || line > INT32_MAX) value.place.fail(concat(quote(excerpt(value.text(), 40)), " is no line's number"));
  first_error(draft).line = line;
}

void set_required_line(const KeyValue& value, Draft& draft) {
  draft.expected.output_pattern = value.pattern(concat("(?m)^", Pattern::literal(trim(value.text())), "\\r?$"));
  draft.expected.output = concat(trim(value.text()), '\n');
}

void set_choice(const KeyValue& value, const std::string& only, bool& flag) {
  if (value.name() != only) value.place.fail(unknown("value", value.name(), {only}));
  flag = true;
}

const std::map<std::string_view, CaseKey>& key_table() {
  using enum CaseKey::Sort;
  using V = const KeyValue&;
  static const std::map<std::string_view, CaseKey> table{
      // What the implementation is given.
      {"program", {Other, [](V value, Draft& draft) { draft.input.program = value.text(); }}},
      {"path", {Other, [](V value, Draft& draft) { draft.input.path = value.file(value.text(), draft); }}},
      {"stdin", {Other, [](V value, Draft& draft) { draft.input.standard_input = value.text(); }}},
      {"args", {Other, [](V value, Draft& draft) { draft.input.args = value.words(); }}},
      {"program_args",
       {Other,
        [](V value, Draft& draft) {
          draft.input.args = value.words();
          draft.input.args.insert(draft.input.args.begin(), "{}");
        }}},
      {"flags", {Other, [](V value, Draft& draft) { draft.flags = value.words(); }}},
      {"then", {Other, [](V value, Draft& draft) { std::erase(draft.input.then.emplace(value.values), Words()); }}},
      {"via", {Other, [](V value, Draft& draft) { set_choice(value, "stdin", draft.input.via_standard_input); }}},
      {"files",
       {Other, [](V value, Draft& draft) { draft.input.files[value.file(value.member, draft)] = value.text(); }}},
      {"env",
       {Other, [](V value, Draft& draft) { draft.setup.environment[std::string(value.member)] = value.text(); }}},
      {"working_folder",
       {Other, [](V value, Draft& draft) { draft.setup.working_folder = value.file(value.text(), draft); }}},
      {"streams", {Other, [](V value, Draft& draft) { set_choice(value, "merged", draft.setup.merges_streams); }}},
      {"first_line", {Other, [](V value, Draft& draft) { draft.first_line = value.text() + '\n'; }}},
      {"include", {List, [](V value, Draft& draft) { append_names(value, draft.prelude_files); }}},
      {"prelude", {Other, [](V value, Draft& draft) { draft.prelude_text = value.text(); }}},
      {"raw", {Other, [](V value, Draft& draft) { draft.is_raw = value.flag(); }}},
      // What it must do.
      {"stdout", {States, [](V value, Draft& draft) { draft.expected.output = value.text(); }}},
      {"stdout_pattern",
       {States, [](V value, Draft& draft) { draft.expected.output_pattern = value.pattern(value.text()); }}},
      {"stdout_line", {States, set_required_line}},
      {"any_stdout", {States, [](V value, Draft& draft) { draft.expected.any_output = value.flag(); }}},
      {"stderr", {States, [](V value, Draft& draft) { draft.expected.errors = value.text(); }}},
      {"status", {States, set_status}},
      {"error", {States, set_error}},
      {"error_line", {Other, set_line}},
      {"message", {Other, [](V value, Draft& draft) { first_error(draft).message = value.pattern(value.text()); }}},
      {"wording", {Other, [](V value, Draft& draft) { first_error(draft).text = trim(value.text()); }}},
      {"not_printed", {Other, [](V value, Draft& draft) { draft.expected.not_printed = value.words(); }}},
      {"files_after",
       {States,
        [](V value, Draft& draft) { draft.expected.files_after[value.file(value.member, draft)] = value.text(); }}},
      {"absent",
       {Other,
        [](V value, Draft& draft) {
          for (const std::string& name : value.words()) draft.expected.files_after[value.file(name, draft)];
        }}},
      // Where it is filed.
      {"name", {Other, [](V value, Draft& draft) { draft.name = value.name(); }}},
      {"rule", {Other, [](V value, Draft& draft) { draft.rule = value.name(); }}},
      {"obligation", {Other, [](V value, Draft& draft) { draft.obligation = value.name(); }}},
      {"covers", {List, [](V value, Draft& draft) { append_names(value, draft.covers); }}},
      {"tags", {List, [](V value, Draft& draft) { append_names(value, draft.tags); }}},
      {"dialects", {List, [](V value, Draft& draft) { append_names(value, draft.dialects); }}},
      {"variants", {List, [](V value, Draft& draft) { append_names(value, draft.variants = {}); }}},
      {"optional", {Other, [](V value, Draft& draft) { draft.optional = value.flag(); }}},
      {"hidden", {Other, [](V value, Draft& draft) { draft.hidden = value.flag(); }}},
      {"probe", {Other, [](V value, Draft& draft) { draft.probe = value.flag(); }}},
      {"remark", {Other, [](V value, Draft& draft) { draft.remark = value.name(); }}},
      {"skip",
       {Other,
        [](V value, Draft& draft) {
          draft.skipped = concat(value.place.text(), ": it says to skip it (", excerpt(value.name(), 80), ')');
        }}},
      {"no-test", {Other, [](V /*value*/, Draft& draft) { draft.is_test = false; }}}};
  return table;
}

const CaseKey* find_key(std::string_view key) {
  const std::string_view head = key.substr(0, key.find('.'));
  const bool has_members = head == "files" || head == "files_after" || head == "env";
  const auto found = key_table().find(head);
  return found == key_table().end() || has_members == (head == key) ? nullptr : &found->second;
}

}  // namespace

bool is_case_key(std::string_view key) { return find_key(key) != nullptr; }

Words case_keys() {
  Words keys;
  for (const auto& [name, key] : key_table()) keys.emplace_back(name);
  return keys;
}

bool holds_a_regex(std::string_view key) { return key == "message" || key == "stdout_pattern"; }

void set_key(std::string_view key, const std::vector<Words>& values, const FilePlace& place, Draft& draft) {
  const CaseKey& known = *find_key(key);
  known.set({key.substr(key.find('.') + 1), values, place}, draft);
  draft.is_stated = draft.is_stated || known.sort == CaseKey::Sort::States;
}

void set_key_from_text(std::string_view key, const Words& texts, const FilePlace& place, Draft& draft) {
  static const Pattern name(R"([^\s,]+)");
  const bool is_commands = key == "then";
  const bool is_words = texts.size() == 1 && (key == "args" || key == "program_args" || key == "flags");
  std::vector<Words> values;
  for (const std::string& text : texts) {
    if ((is_commands || is_words) && !split_words(text)) place.fail("a quote is not closed");
    const std::vector<std::string_view> names = texts.size() == 1 && find_key(key)->sort == CaseKey::Sort::List
                                                    ? name.find_all(text)
                                                    : std::vector<std::string_view>{text};
    values.push_back(is_commands || is_words ? split_words(text).value_or(Words()) : Words(names.begin(), names.end()));
  }
  set_key(key, values, place, draft);
}

}  // namespace assay
