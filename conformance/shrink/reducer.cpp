#include "conformance/shrink/reducer.hpp"

#include <tuple>
#include <unordered_set>

#include "conformance/common/text.hpp"
#include "conformance/shrink/pieces.hpp"

namespace assay {
namespace {

/// The longest run of tokens, a bracketed group counting as one, that is cut or replaced from each place.
constexpr std::size_t longest_run = 12;

/// Steps that take quadratic time wait until the program is this small.
constexpr std::size_t small_program = 150;

/// Deeper blocks are left to the steps that follow.
constexpr std::ptrdiff_t deepest_block = 3;

/// Every step must lower this, so the search ends. A literal is simpler than a name, which needs a declaration.
auto complexity(const Pieces& pieces, std::string_view text) {
  const auto odd_spaces =
      std::ranges::count_if(pieces, [](const Piece& piece) { return piece.space.size() > 1 || piece.space == "\t"; });
  return std::tuple(pieces.size(), std::ranges::count(pieces, Sort::Word, &Piece::sort), text.size(), odd_spaces, text);
}

bool has_paired_brackets(const Pieces& pieces) {
  constexpr std::string_view brackets = "([{)]}";
  std::vector<std::size_t> open;
  for (const Piece& piece : pieces) {
    const std::size_t kind = piece.text.size() == 1 ? brackets.find(piece.text) : std::string_view::npos;
    if (kind == std::string_view::npos) continue;
    if (kind >= 3 && (open.empty() || open.back() != kind - 3)) return false;
    kind < 3 ? open.push_back(kind) : open.pop_back();
  }
  return open.empty();
}

class ProgramReducer {
 public:
  ProgramReducer(std::string program, const TextTest& test, const std::function<std::string()>& values)
      : test_(test), values_(values) {
    adopt(std::move(program));
  }

  std::string reduce() {
    for (std::string before; before != text_;) {
      before = text_;
      cut_blocks();
      if (pieces_.size() <= small_program) hoist();
      cut_statements();
      replace_runs();
      if (pieces_.size() > small_program) cut_stretches();
      unwrap();
      if (pieces_.size() <= small_program) inline_names();
      shrink_literals();
      if (text_ == before) tidy();
    }
    // This may add spaces, so it comes after the search.
    const std::string neat = join_tidily(pieces_);
    for (const std::string& layout : {neat, std::string(trim(neat))}) {
      if (layout == text_ || test_(layout)) return layout;
    }
    return text_;
  }

 private:
  void adopt(std::string text) {
    text_ = std::move(text);
    pieces_ = split_pieces(text_);
    partner_ = match_brackets(pieces_);
  }

  bool attempt(std::string candidate) {
    if (!tried_.insert(fingerprint(candidate)).second) return false;
    const Pieces pieces = split_pieces(candidate);
    // Brackets that no longer pair up would only waste a run.
    if (!has_paired_brackets(pieces) && has_paired_brackets(pieces_)) return false;
    if (complexity(pieces, candidate) >= complexity(pieces_, text_) || !test_(candidate)) return false;
    adopt(std::move(candidate));
    return true;
  }

  /// The text of some pieces, without the space after the last.
  std::string text_of(std::size_t start, std::size_t end) const {
    std::string text;
    for (std::size_t index = start; index < end; ++index) {
      text.append(pieces_[index].text).append(index + 1 < end ? pieces_[index].space : "");
    }
    return text;
  }

  bool replace(std::size_t start, std::size_t end, const std::string& replacement) {
    const std::string before = start > 0 ? pieces_[start - 1].space : "";
    const std::string& after = pieces_[end - 1].space;
    const std::string rest = text_of(end, pieces_.size()) + (end < pieces_.size() ? pieces_.back().space : "");
    if (!replacement.empty()) return attempt(text_of(0, start) + before + replacement + after + rest);

    // One of the two spaces stays: a line end if there is one, and none only if no words run together.
    const bool joins_words = start > 0 && end < pieces_.size() && pieces_[end].sort != Sort::Sign;
    const bool keeps_first = start == 0 || has_text(before, "\n") || (after.empty() && joins_words);
    return attempt(text_of(0, start) + (keeps_first ? before : after) + rest);
  }

  /// Cuts runs of units, halving the length of the run. `bounds` gives the pieces where units start, and the end.
  void cut_units(const std::function<std::vector<std::size_t>()>& bounds, std::size_t shortest) {
    std::vector<std::size_t> starts = bounds();
    for (std::size_t length = starts.size() / 2; length >= shortest; length /= 2) {
      // From the end, since later statements lean on earlier ones.
      for (std::size_t end = starts.size() - 1; end > 0;
           end = std::min(end - std::min(end, length), starts.size() - 1)) {
        if (replace(starts[end - std::min(end, length)], starts[end], "")) starts = bounds();
      }
    }
  }

  /// Cuts whole statements with their blocks, the outer ones first.
  void cut_blocks() {
    for (std::ptrdiff_t level = 0, deepest = 0; level <= deepest && level < deepest_block; ++level) {
      const auto starts = [&] {
        std::vector<std::size_t> found{0};
        std::ptrdiff_t depth = 0;
        for (std::size_t index = 0; index < pieces_.size(); ++index) {
          const Piece& piece = pieces_[index];
          depth += partner_[index] > index ? 1 : (piece.text.size() == 1 && has_text(")]}", piece.text) ? -1 : 0);
          deepest = std::max(deepest, depth);
          const bool is_last = index + 1 == pieces_.size();
          const bool goes_on = !is_last && (pieces_[index + 1].text == "else" || pieces_[index + 1].text == "{");
          if (is_last || (depth <= level && (piece.ends_statement() || piece.text == "{") && !goes_on))
            found.push_back(index + 1);
        }
        return found;
      };
      cut_units(starts, 1);
    }
  }

  /// Puts one operation alone in the last statement, with literals for its names: `print 2 < 2;` for a whole function.
  void hoist() {
    std::size_t start = pieces_.size() - std::min<std::size_t>(pieces_.size(), 1);
    while (start > 0 && !pieces_[start - 1].ends_statement()) --start;
    if (start == 0 || pieces_[start].sort != Sort::Word || start + 2 >= pieces_.size()) return;
    const bool is_call = pieces_[start + 1].text == "(" && pieces_[start].space.empty();
    const std::string head = pieces_[start].text + (is_call ? "(" : " ");
    const std::string tail = concat(is_call ? ")" : "", pieces_.back().text == ";" ? ";" : "", '\n');
    Words tried;
    for (std::size_t at = 1; at + 1 < pieces_.size(); ++at) {
      const auto& [left, sign, right] = std::tie(pieces_[at - 1], pieces_[at], pieces_[at + 1]);
      if (sign.sort != Sort::Sign || has_text("=()[]{},;.:", sign.text) || contains(tried, sign.text)) continue;
      tried.push_back(sign.text);
      const auto is_literal = [](const Piece& piece) {
        return piece.sort == Sort::Number || piece.sort == Sort::String;
      };
      const std::string known = is_literal(right) ? right.text : (is_literal(left) ? left.text : "2");
      if (attempt(concat(head, is_literal(left) ? left.text : known, ' ', sign.text, ' ', known, tail))) return;
    }
  }

  void cut_statements() {
    const auto statement_starts = [&] {
      std::vector<std::size_t> starts{0};
      for (std::size_t index = 0; index < pieces_.size(); ++index) {
        if (pieces_[index].ends_statement() || index + 1 == pieces_.size()) starts.push_back(index + 1);
      }
      return starts;
    };
    cut_units(statement_starts, 1);
    // A block that words close, as `end` does, goes only whole.
    for (std::size_t first = 0; pieces_.size() <= 4 * small_program && first + 2 < statement_starts().size(); ++first) {
      const std::vector<std::size_t> starts = statement_starts();
      for (std::size_t last = first + 2; last < starts.size() && !replace(starts[first], starts[last], "");) ++last;
    }
  }

  void cut_stretches() {
    const auto token_starts = [&] {
      std::vector<std::size_t> starts(pieces_.size() + 1);
      for (std::size_t index = 0; index < starts.size(); ++index) starts[index] = index;
      return starts;
    };
    cut_units(token_starts, 2);
  }

  Words simple_values() const {
    Words values{"0", "1", "\"a\"", "\"\""};
    const auto add = [&](const std::string& value, std::size_t most) {
      if (values.size() < most && value.size() < 24 && !contains(values, value)) values.push_back(value);
    };
    const std::string hints = values_ ? values_() : "";
    for (const std::string_view line : split_lines(hints)) {
      const bool is_number = !is_blank(line) && trim(line).find_first_not_of("-0123456789") == std::string_view::npos;
      add(is_number ? std::string(trim(line)) : concat('"', line, '"'), 7);
    }
    for (const Piece& piece : pieces_) {
      if (piece.sort == Sort::Number || piece.sort == Sort::String) add(piece.text, 12);
    }
    add("-1", 13);
    return values;
  }

  /// The ends of the balanced runs from `start`, the longest first.
  std::vector<std::size_t> run_ends(std::size_t start) const {
    std::vector<std::size_t> ends;
    for (std::size_t end = start; end < pieces_.size() && ends.size() < longest_run;) {
      const bool closes = end > start && pieces_[end].text.find_first_of(")]}") == 0;
      if (closes) break;
      end = partner_[end] + 1;
      ends.insert(ends.begin(), end);
    }
    return ends;
  }

  void replace_runs() {
    const auto shrink_from = [&](std::size_t start) {
      const std::vector<std::size_t> ends = run_ends(start);
      if (std::ranges::any_of(ends, [&](std::size_t end) { return replace(start, end, ""); })) return true;
      if (pieces_[start].sort == Sort::Sign && pieces_[start].text.find_first_of("(-!#") != 0) return false;
      const Words values = pieces_.size() <= small_program ? simple_values() : Words{"1", "\"a\""};
      return std::ranges::any_of(ends, [&](std::size_t end) {
        const bool is_literal = end == start + 1 && pieces_[start].sort != Sort::Word;
        return !is_literal &&
               std::ranges::any_of(values, [&](const std::string& value) { return replace(start, end, value); });
      });
    };
    for (std::size_t start = 0; start < pieces_.size();) start += shrink_from(start) ? 0 : 1;
  }

  /// Puts what a group holds in its place, with or without the words that lead up to it, as in `while (c) { ... }`.
  void unwrap() {
    for (std::size_t start = 0; start < pieces_.size();) start += unwrap_at(start) ? 0 : 1;
  }

  bool unwrap_at(std::size_t start) {
    // Deep nesting goes half at a time.
    std::vector<std::size_t> inner;
    for (std::size_t index = start + 1; index < partner_[start]; ++index) {
      if (pieces_[index].text == pieces_[start].text) inner.push_back(index);
    }
    for (std::size_t depth = inner.size(); depth > 0; depth /= 2) {
      const std::size_t open = inner[depth - 1];
      if (replace(start, partner_[start] + 1, text_of(open, partner_[open] + 1))) return true;
    }

    for (std::size_t open = start, steps = 0; open < pieces_.size() && steps < longest_run;
         open = partner_[open] + 1, ++steps) {
      if (partner_[open] > open && replace(start, partner_[open] + 1, text_of(open + 1, partner_[open]))) return true;
    }
    return pieces_.size() <= small_program && (start == 0 || pieces_[start - 1].ends_statement()) &&
           unwrap_words_at(start);
  }

  /// The same for a block that words open and close, as in `if c then ... end`.
  bool unwrap_words_at(std::size_t start) {
    for (const std::size_t body : run_ends(start)) {
      for (std::size_t close = body + 1; close < pieces_.size(); ++close) {
        const bool may_close =
            pieces_[close].sort == Sort::Word && (pieces_[close].ends_statement() || close + 1 == pieces_.size());
        if (may_close && replace(start, close + 1, text_of(body, close))) return true;
      }
    }
    return false;
  }

  /// Puts what a name is given, as in `let a = 1 - 2;`, in the places where it is used.
  void inline_names() {
    for (std::size_t name = 0; name + 2 < pieces_.size(); ++name) {
      if (pieces_[name].sort != Sort::Word || (pieces_[name + 1].text != "=" && pieces_[name + 1].text != ":="))
        continue;
      std::size_t start = name;
      while (start > 0 && pieces_[start - 1].sort == Sort::Word && !pieces_[start - 1].ends_statement()) --start;
      std::size_t last = name + 2;
      while (last + 1 < pieces_.size() && !pieces_[last].ends_statement())
        last = std::min(partner_[last] + 1, pieces_.size() - 1);
      const std::string value = text_of(name + 2, pieces_[last].text == ";" ? last : last + 1);
      for (const std::string& use : {value, concat('(', value, ')')}) {
        Pieces rest(pieces_.begin() + static_cast<std::ptrdiff_t>(last) + 1, pieces_.end());
        for (Piece& piece : rest) piece.text = piece.text == pieces_[name].text ? use : piece.text;
        if (attempt(concat(text_of(0, start), start > 0 ? pieces_[start - 1].space : "", join_pieces(rest)))) break;
      }
    }
  }

  void shrink_literals() {
    for (std::size_t index = 0; index < pieces_.size(); ++index) {
      if (pieces_[index].sort == Sort::String) shrink_string(index);
      while (index < pieces_.size() && pieces_[index].sort == Sort::Number && shrink_number(index)) {
      }
    }
  }

  void shrink_string(std::size_t index) {
    const std::string whole = pieces_[index].text;
    const TextTest as_content = [&](const std::string& content) {
      return index < pieces_.size() && replace(index, index + 1, concat(whole.front(), content, whole.back()));
    };
    const std::string content = reduce_bytes(whole.substr(1, whole.size() - 2), as_content);
    std::string plain = content;
    for (std::size_t at = 0; at < plain.size(); ++at) plain[at] = static_cast<char>('a' + at % 26);
    if (as_content(plain)) return;
    if (plain != content)
      attempt(
          replace_all(text_, concat(whole.front(), content, whole.back()), concat(whole.front(), plain, whole.back())));
  }

  bool shrink_number(std::size_t index) {
    const std::string digits = pieces_[index].text;
    Words smaller{"0",
                  "1",
                  "2",
                  "3",
                  "9",
                  digits.substr(0, digits.size() / 2),
                  digits.substr(0, digits.size() - 1),
                  digits.substr(1)};
    smaller.push_back('1' + std::string(digits.size() - 1, '0'));
    return std::ranges::any_of(
        smaller, [&](const std::string& number) { return !number.empty() && replace(index, index + 1, number); });
  }

  /// Short names and plain spacing.
  void tidy() {
    for (const Piece& word : Pieces(pieces_)) {
      if (word.sort != Sort::Word || word.text.size() == 1) continue;
      const std::string& name = word.text;
      const Words used = names_of(pieces_, &Piece::text);
      char letter = 'a';
      while (letter < 'z' && contains(used, std::string(1, letter))) ++letter;
      Pieces renamed = pieces_;
      for (Piece& piece : renamed) piece.text = piece.text == name ? std::string(1, letter) : piece.text;
      if (attempt(join_pieces(renamed)) || name.size() < 12) continue;
      for (std::size_t length = 2; length < name.size(); length *= 2) {
        if (attempt(replace_all(text_, name, name.substr(0, length)))) break;
      }
    }

    const auto plain_space = [](const Piece& piece) {
      return piece.space.empty() ? "" : (has_text(piece.space, "\n") ? "\n" : " ");
    };
    Pieces spaced = pieces_;
    for (Piece& piece : spaced) piece.space = plain_space(piece);
    if (attempt(join_pieces(spaced))) return;
    for (std::size_t index = 0; index < pieces_.size(); ++index) {
      if (pieces_[index].space == plain_space(pieces_[index])) continue;
      spaced = pieces_;
      spaced[index].space = plain_space(spaced[index]);
      attempt(join_pieces(spaced));
    }
  }

  const TextTest& test_;
  const std::function<std::string()>& values_;
  std::string text_;
  Pieces pieces_;
  std::vector<std::size_t> partner_;
  std::unordered_set<std::uint64_t> tried_;
};

}  // namespace

std::string reduce_program(std::string program, const TextTest& test, const std::function<std::string()>& values) {
  return ProgramReducer(std::move(program), test, values).reduce();
}

std::string reduce_bytes(std::string bytes, const TextTest& test) {
  constexpr std::size_t most_cuts_of_a_length = 8;  // Where only the length matters, more would be wasted.
  for (std::size_t length = bytes.size(); length > 0; length = std::min(length / 2, bytes.size())) {
    std::size_t refused = 0;
    for (std::size_t start = 0; start < bytes.size() && refused < most_cuts_of_a_length;) {
      std::string candidate = std::string(bytes).erase(start, length);
      if (test(candidate)) {
        bytes = std::move(candidate);
      } else {
        start += length;
        ++refused;
      }
    }
  }
  return bytes;
}

}  // namespace assay
