#include "conformance/authoring/importer.hpp"

#include <map>
#include <set>

#include "conformance/judge/profile.hpp"
#include "conformance/suite/case_writer.hpp"
#include "reference/core/encoding.hpp"

namespace assay {
namespace {

const Rule& fallback_rule(const Specification& spec) {
  const auto required = std::ranges::find_if(spec.rules, &Rule::required);
  return required == spec.rules.end() ? spec.rules.front() : *required;
}

/// What an editor may have added to a file, which an implementation will hardly print. Empty if there is nothing.
std::string editor_mark(std::string_view bytes) {
  if (const auto encoding = reference::wide_encoding(bytes)) return concat("saved as ", *encoding);
  if (bytes.starts_with(reference::byte_order_mark)) return "with a byte-order mark";
  return has_text(bytes, "\r\n") ? "with CRLF line ends" : "";
}

/// Plain tests often record an error's message as output, and a case would take that for a valid program.
bool seems_to_hold_message(const Case& made) {
  const std::string_view output = trim(made.expected().output);
  const std::string_view last_line = output.substr(output.rfind('\n') + 1);
  return made.expected().fault == Fault::None && Profile().looks_like_message(last_line) &&
         !has_text(made.program(), last_line);
}

class Importer {
 public:
  Importer(const ImportRequest& request, const Language& language, const Suite& neighbours)
      : request_(request), language_(language) {
    const Specification& spec = language.spec;
    if (!request.stage.empty()) language.stage(request.stage);
    if (!request.dialect.empty()) language.dialect(request.dialect);
    if (!request.rule.empty() && !spec.find_rule(request.rule) && !spec.find_obligation(request.rule)) {
      throw Error(unknown("rule", request.rule, names_of(spec.rules, &Rule::id)));
    }
    for (const CaseDefinition& other : neighbours) neighbours_[other.id] = &other;
  }

  Imported import_all() {
    Pairing pairing = find_pairs(request_.folder, language_, request_.endings);
    result_.left_out = std::move(pairing.left_out);
    result_.case_file = "format = 1\n";
    for (const PlainPaths& paths : pairing.pairs) import_one(paths);
    for (const auto& [remark, files] : remarks_) {
      const std::string others = files.size() == 1 ? "" : concat(" and ", count_of(files.size() - 1, "other"));
      result_.notes.push_back(concat(files.front(), others, ": ", remark));
    }
    return std::move(result_);
  }

 private:
  void import_one(const PlainPaths& paths) {
    PlainCase plain = read_plain_case(paths, language_);
    if (!request_.stage.empty()) plain.stage = request_.stage;
    if (!request_.dialect.empty()) plain.dialect = request_.dialect;
    Case& made = plain.content;
    const bool is_placed = place_under_rule(made, from_folder(paths.stem));
    if (is_in_suite(plain)) {
      return result_.left_out.push_back(concat(from_folder(paths.stem), ": the suite has it already, as ", made.id));
    }
    const std::string wanted = made.id;
    for (int number = 2; neighbours_.contains(made.id) || !ids_.insert(made.id).second; ++number) {
      made.id = concat(wanted, '-', number);
    }

    if (!is_placed) remark(paths.stem, concat("filed under rule ", made.rule, "; --rule names another"));
    if (made.id != wanted) remark(paths.stem, "given a number, since the name was taken");
    if (!paths.standard_input.empty()) remark(paths.standard_input, "taken as the program's standard input");
    if (seems_to_hold_message(made)) {
      remark(paths.output, "seems to end in an error's message; if so, cut that, and name the kind in an .error file");
    }
    remark_on_bytes(paths.program, made.program());
    remark_on_bytes(paths.output, made.expected().output);
    append(write_case(made, plain.stage, plain.dialect), made.place);
  }

  /// Sets the rule, the obligation and the name. False if nothing said which rule.
  bool place_under_rule(Case& made, const std::string& stem) const {
    const Specification& spec = language_.spec;
    const std::size_t slash = stem.find('/');
    const Rule* by_folder = slash == std::string::npos ? nullptr : spec.find_rule(stem.substr(0, slash));
    const bool names_obligation = !request_.rule.empty() && !spec.find_rule(request_.rule);
    made.rule = names_obligation ? rule_of(request_.rule) : std::string_view(request_.rule);
    if (made.rule.empty()) made.rule = (by_folder ? *by_folder : fallback_rule(spec)).id;

    const bool is_moved = by_folder && by_folder->id != made.rule;
    made.id = concat(made.rule, '/', as_plain_name(by_folder && !is_moved ? stem.substr(slash + 1) : stem));
    if (names_obligation) {
      made.obligation = request_.rule;
    } else if (is_moved) {
      made.obligation.clear();
    } else if (!made.obligation.empty()) {
      made.obligation = concat(made.rule, '.', made.obligation);
    }
    return by_folder || !request_.rule.empty();
  }

  bool is_in_suite(const PlainCase& plain) const {
    const auto namesake = neighbours_.find(plain.content.id);
    if (namesake == neighbours_.end()) return false;
    const CaseDefinition& other = *namesake->second;
    const Setting setting{language_, plain.stage.empty() ? language_.stages.front() : language_.stage(plain.stage),
                          plain.dialect.empty() ? std::string(default_dialect) : plain.dialect};
    if (!belongs_to(other, setting.stage) || !applies_to(other, setting.dialect)) return false;
    const Case known = make_case(other, setting);
    return known.input == plain.content.input && known.expectations == plain.content.expectations;
  }

  /// Reading the table back finds what is wrong with a sidecar's keys, before a faulty file can break the suite.
  void append(const std::string& table, const FilePlace& details) {
    if (result_.case_file.size() + table.size() >= std::min(max_file_bytes, max_case_file_bytes)) {
      throw Error(concat("the cases pass the limit of ", max_case_file_bytes / mebibyte,
                         " MiB for one file; import them a part at a time"));
    }
    try {
      parse_cases(table, "case", language_);
    } catch (const Error& error) {
      const std::string_view message = error.what();
      details.fail(message.substr(message.find(' ') + 1));
    }
    result_.case_file += '\n' + table;
    ++result_.count;
  }

  void remark_on_bytes(const Path& file, std::string_view bytes) {
    if (const std::string mark = editor_mark(bytes); !mark.empty()) remark(file, mark + "; every byte was kept");
  }

  void remark(const Path& file, const std::string& text) { remarks_[text].push_back(from_folder(file)); }

  std::string from_folder(const Path& path) const { return path.lexically_relative(request_.folder); }

  const ImportRequest& request_;
  const Language& language_;
  std::map<std::string, const CaseDefinition*> neighbours_;
  std::set<std::string> ids_;
  std::map<std::string, Words> remarks_;
  Imported result_;
};

}  // namespace

std::string as_plain_name(std::string path) {
  std::ranges::replace_if(path, [](char byte) { return !is_alphanumeric(byte) && byte != '.' && byte != '_'; }, '-');
  return is_plain_name(path) ? path : "cases";
}

Imported import_cases(const ImportRequest& request, const Language& language, const Suite& neighbours) {
  return Importer(request, language, neighbours).import_all();
}

}  // namespace assay
