#include "reference/core/generator/token_text.hpp"

#include <cctype>

namespace assay::generation {
namespace {

bool is_tidily_glued(std::string_view left, std::string_view right) {
  return right == ";" || right == "," || right == ")" || right == "]" || right == "[" || left == "(" || left == "[";
}

std::string odd_gap(const Layout& layout, bool may_be_empty, Random& random) {
  switch (random.weighted({may_be_empty ? 8 : 0, 4, 3, layout.comments.empty() ? 0 : 1})) {
    case 0: return "";
    case 1: return " ";
    case 2: return random.text(1 + random.size(12), "  \t\n");
    default: return " " + random.pick(layout.comments);
  }
}

}  // namespace

void append(Words& words, const Words& more) { words.insert(words.end(), more.begin(), more.end()); }

Words split(std::string_view text) {
  Words words(1);
  for (const char character : text) {
    if (character == ' ') {
      words.emplace_back();
    } else {
      words.back() += character;
    }
  }
  return words;
}

std::string lay_out(const Words& words, const Layout& layout, Random& random) {
  const int oddness = random.percent(75) ? 0 : random.pick({10, 40, 100});
  std::string text = random.percent(oddness) ? odd_gap(layout, true, random) : "";
  std::string_view previous;
  bool line_ended = false;
  for (const std::string& word : words) {
    if (word == "\n") {
      line_ended = true;
      continue;
    }
    if (!previous.empty()) {
      const bool may_touch = layout.may_touch(previous, word);
      if (random.percent(oddness)) {
        text += odd_gap(layout, may_touch, random);
      } else if (line_ended) {
        text += '\n';
      } else if (!may_touch || !is_tidily_glued(previous, word)) {
        text += ' ';
      }
    }
    text += word;
    previous = word;
    line_ended = false;
  }

  if (oddness == 0) return text + '\n';
  text += odd_gap(layout, true, random);
  if (text.ends_with('\n') && random.percent(50)) text.pop_back();
  return text;
}

std::string as_saved(const std::string& program, Random& random, int crlf_percent) {
  std::string saved = random.percent(3) ? "\xEF\xBB\xBF" : "";
  const bool crlf = random.percent(crlf_percent);
  for (const char character : program) {
    if (crlf && character == '\n') saved += '\r';
    saved += character;
  }
  return saved;
}

bool cannot_run_together(std::string_view left, std::string_view right) {
  const auto in_word = [](unsigned char end) { return std::isalnum(end) != 0 || end == '_' || end == '.'; };
  const auto in_operator = [](char end) {
    return std::string_view("+-*/=<>!&|:%").find(end) != std::string_view::npos;
  };
  return !(in_word(left.back()) && in_word(right.front())) &&
         !(in_operator(left.back()) && in_operator(right.front())) && !(left.back() == '"' && right.front() == '"');
}

void slip(Words& words, const Words& spares, Random& random) {
  std::vector<std::ptrdiff_t> tokens;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word != "\n") tokens.push_back(word - words.begin());
  }
  if (tokens.empty()) return;
  const auto at = words.begin() + random.pick(tokens);
  switch (random.weighted({5, 1, 2, 2, 1})) {
    case 0: words.erase(at); break;
    case 1: words.insert(at, std::string(*at)); break;
    case 2: *at = random.pick(spares); break;
    case 3: words.insert(at, random.pick(spares)); break;
    default: words.erase(at, words.end());
  }
}

}  // namespace assay::generation
