#include "reference/quby/generator/generator.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "reference/quby/generator/items.hpp"
#include "reference/quby/generator/snippets.hpp"

namespace assay::generation::quby {
namespace {

/// What a snippet is put between.
struct Frame {
  std::string_view opening;
  std::string_view closing;
};

/// The first five run their snippet once, and the others never.
constexpr std::size_t running_frames = 5;
constexpr std::array<Frame, 8> frames{{
    {"", ""},
    {"", ""},
    {"if true then", "end"},
    {"def wrapped ( )", "end / wrapped"},
    {"var going : boolean / going = true / while going do / going = false", "end"},
    {"if false then", "end"},
    {"def wrapped ( )", "end"},
    {"while false do", "end"},
}};

enum class Plan { Plain, Snippet, Optional, Slip, Syntax, Static, Dynamic, NoOutput, NoUsing, CutInString };

Plan choose_plan(Random& random, const Request& request) {
  const int runs = request.stage == "run" ? 1 : 0;
  const int statics = request.stage == "parse" ? 4 : 32;
  return static_cast<Plan>(random.weighted({76, 50, request.strict ? 30 : 0, 8, 12, statics, 2 + 10 * runs, 1, 1, 1}));
}

const Snippet* choose_snippet(Plan plan, Random& random) {
  switch (plan) {
    case Plan::Snippet: return &random.pick(valid_snippets());
    case Plan::Optional: return &random.pick(optional_snippets());
    case Plan::Syntax: return &random.pick(syntax_faults());
    case Plan::Static: return &random.pick(static_faults());
    case Plan::Dynamic: return &random.pick(dynamic_faults());
    default: return nullptr;
  }
}

bool may_touch(std::string_view left, std::string_view right) {
  return cannot_run_together(left, right) || (left == "..") != (right == "..");
}

void vary_case(Words& words, Random& random) {
  for (std::string& word : words) {
    if (word.starts_with('"') || !random.percent(30)) continue;
    const std::size_t capitals = random.percent(50) ? 1 : word.size();
    for (char& letter : std::span(word).first(capitals)) letter = static_cast<char>(std::toupper(letter));
  }
}

class ProgramMaker {
 public:
  ProgramMaker(Random& random, const Request& request)
      : random_(random),
        request_(request),
        plan_(choose_plan(random, request)),
        snippet_(choose_snippet(plan_, random)),
        world_(random, request.strict) {}

  Sample make() && {
    add_using_list();
    // Modules come first, where every implementation runs them at the same time.
    while (random_.percent(15)) items_.add_module(1);
    if (plan_ != Plan::Plain) add("write ( \"start\" ) / writeln");
    add_items(snippet_ != nullptr ? random_.below(3) : 1 + random_.size(40));
    if (snippet_ != nullptr) add_snippet();
    add_items(random_.below(2));
    items_.add_report();

    // None of the spares can turn a loop that ends into one that does not.
    if (plan_ == Plan::Slip) slip(words_, {")", "]", "then", "of", ".", "..", ":", ",", "=", "end", "break"}, random_);
    if (plan_ == Plan::NoUsing) words_.erase(words_.begin(), words_.begin() + 2);
    sample_.program = text();
    if (plan_ == Plan::CutInString) sample_.program += " write(\"cut";
    return std::move(sample_);
  }

 private:
  void add(std::string_view text) { append(words_, expand(text, world_)); }

  void add_items(std::size_t count) {
    while (count-- > 0) items_.add_item(static_cast<int>(random_.weighted({2, 6, 3, 1})));
  }

  void add_using_list() {
    words_ = {"using", plan_ == Plan::NoOutput ? "input" : "output"};
    if (snippet_ != nullptr && snippet_->input != nullptr) {
      append(words_, {",", "input"});
      sample_.input = snippet_->input;
    }
    for (const std::string& name : expand(snippet_ != nullptr ? snippet_->listed : "", world_)) {
      if (name == "\n") continue;
      append(words_, {",", name});
      if (request_.stage == "parse") continue;
      if (sample_.args.empty()) sample_.args.emplace_back("{}");
      sample_.files[sample_.args.emplace_back(name + ".txt")] = listed_text;
    }
    words_.emplace_back("\n");
  }

  void add_snippet() {
    const std::size_t choices = plan_ == Plan::Static ? frames.size() : running_frames;
    const Frame& frame = frames.at(snippet_->listed.empty() ? random_.below(choices) : 0);
    add(frame.opening);
    add(snippet_->text);
    add("write ( \"inside\" )");
    add(frame.closing);
    add("write ( \"after\" ) / writeln");
  }

  std::string text() {
    static const Layout layout{{"%\n", "% end \"note\n", "%% 100% { sure }\n", "\f"}, may_touch};
    if (random_.percent(8)) vary_case(words_, random_);
    std::string text = lay_out(words_, layout, random_);
    constexpr int crlf_percent = 5;
    if (request_.strict) return as_saved(text, random_, crlf_percent);
    if (text.find('%', text.rfind('\n') + 1) != std::string::npos) text += '\n';
    return text;
  }

  Random& random_;
  const Request& request_;
  Plan plan_;
  const Snippet* snippet_;
  World world_;
  Words words_;
  Items items_{world_, words_};
  Sample sample_;
};

}  // namespace

Sample generate(Random& random, const Request& request) { return ProgramMaker(random, request).make(); }

}  // namespace assay::generation::quby
