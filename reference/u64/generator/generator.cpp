#include "reference/u64/generator/generator.hpp"

#include <cctype>

#include "reference/u64/generator/expressions.hpp"

namespace assay::generation::u64 {
namespace {

// clang-format off
constexpr const char* faulty_statements[]{
    "X = 1", "Print 1", "print xY", "_x = 1", "a_b = 1", "print 2 - 1", "print 4 / 2", "if 1 < 2 ;", "print 1 !",
    "print \u00A0 1", "else print 1", "if 1 ; ; else ;", "}", "{ print 1", "{ if 1 }", "{ while 0 }",
    "{ if 0 ; else }", "; 5", "; ( 1 )", "if x = 1 ;", "x 1", "x == 1", "x = ;", "print + 1", "print 1 *",
    "print ( )", "x = if", "print ( 1 + 2", "x = ( ( 1 ) ;"};
// clang-format on

/// Writes a program that ends: each loop has a counter of its own, which only its last statement changes.
class Writer {
 public:
  Writer(Random& random, bool strict)
      : random_(random), strict_(strict), make_(random, strict), semicolons_(random.pick({0, 50, 100})) {}

  Words program(bool faulty) {
    const std::size_t count = random_.percent(4) ? 1 + random_.size(150) : 1 + random_.below(4);
    const std::size_t fault_at = random_.below(count);
    for (std::size_t index = 0; index < count; ++index) {
      statement({.depth = 3});
      add({"\n"});
      if (faulty && index == fault_at) fault();
    }
    if (random_.percent(2)) tower();
    for (const std::string& name : make_.names()) add({"print", name, "\n"});
    return std::move(words_);
  }

 private:
  struct Place {
    int depth;  ///< How many more levels may open.
    bool before_else = false;
    bool in_loop = false;
  };

  void add(const Words& more) { append(words_, more); }

  void end(bool allowed) {
    if (allowed && random_.percent(semicolons_)) add({";"});
  }

  void statement(Place place) {
    const int compound = place.depth > 0 ? 1 : 0;
    const bool semicolon_allowed = strict_ || !place.before_else;
    --place.depth;
    switch (random_.weighted({30, 28, 2, 10 * compound, 22 * compound, (place.in_loop ? 20 : 10) * compound})) {
      case 0:
        add({random_.pick(make_.names()), "="});
        add(make_.expression());
        return end(true);
      case 1:
        add({"print"});
        add(make_.expression());
        return end(semicolon_allowed);
      case 2: return add({";"});
      case 3:
        add({"{", "\n"});
        statements(place, random_.below(4));
        add({"}"});
        return end(semicolon_allowed);
      case 4: return choice(place);
      default: return loop(place);
    }
  }

  void statements(Place place, std::size_t count) {
    place.before_else = false;
    for (; count > 0; --count) {
      statement(place);
      add({"\n"});
    }
  }

  void choice(Place place) {
    const bool has_else = random_.percent(55);
    add({"if"});
    const bool changes_condition = random_.percent(10);
    const std::string& name = random_.pick(make_.names());
    add(changes_condition ? Words{name} : make_.condition());
    if (changes_condition) {
      add({name, "=", name, "==", "0"});
    } else {
      statement({place.depth, has_else || place.before_else, place.in_loop});
    }
    if (!has_else) return;
    add({"else"});
    statement(place);
  }

  void loop(Place place) {
    if (random_.percent(20)) {
      add({"while", make_.numeral(0)});
      return statement(place);
    }
    const std::string counter = "k" + std::to_string(++loops_);
    const std::uint64_t rounds = place.depth == 2 && random_.percent(4) ? random_.size(100) : random_.below(4);
    add({"{", counter, "="});
    Words step;
    switch (random_.weighted({2, 2, 1})) {
      case 0:
        add({"0", "while", "(", counter, "==", make_.numeral(rounds), ")", "==", "0"});
        step = {counter, "=", counter, "+", "1"};
        break;
      case 1:
        add({make_.numeral(rounds), "while", counter});
        step = {counter, "=", counter, "+", make_.numeral(UINT64_MAX)};
        break;
      default:
        add({make_.numeral(std::uint64_t{1} << (63 - rounds % 64)), "while", counter});
        step = {counter, "=", counter, "*", "2"};
    }
    if (random_.percent(10)) {
      add(step);
    } else {
      add({"{", "\n"});
      statements({place.depth, false, true}, 1 + random_.below(2));
      add(step);
      add({"\n", "}"});
    }
    add({"print", counter, "}"});
  }

  /// One statement, deep inside blocks and branches.
  void tower() {
    std::size_t blocks = 0;
    for (std::size_t levels = random_.below(strict_ ? 230 : 40); levels > 0; --levels) {
      const char* level = random_.pick({"{", "if 1", "if 0 ; else"});
      blocks += level[0] == '{' ? 1 : 0;
      add(split(level));
    }
    add({"print", make_.numeral(any_value(random_))});
    words_.insert(words_.end(), blocks, "}");
  }

  /// It has no loop, which a slip might make endless.
  Words slipped_statement() {
    Words words = split("if x { y = 1 ; } else print");
    append(words, make_.expression());
    slip(words, split("if else print x 1 = == + * ( ) { } ;"), random_);
    return words;
  }

  void fault() {
    add({"print", "111", "\n"});
    add(random_.percent(25) ? slipped_statement() : split(random_.pick(faulty_statements)));
    add({"\n", "print", "999", "\n"});
  }

  Random& random_;
  bool strict_;
  Expressions make_;
  int semicolons_;  // The chance of each optional one.
  Words words_;
  int loops_ = 0;
};

bool may_touch_strictly(std::string_view left, std::string_view right) {
  const auto is_digit = [](unsigned char character) { return std::isdigit(character) != 0; };
  return cannot_run_together(left, right) || (is_digit(left[0]) && !is_digit(right[0]) && right[0] != '_');
}

}  // namespace

Sample generate(Random& random, const Request& request) {
  if (!request.strict) {
    // Every error of this language is optional.
    const Words words = Writer(random, false).program(false);
    return {lay_out(words, {{}, cannot_run_together}, random)};
  }
  const bool faulty = random.percent(33);
  const Words words = random.percent(1) ? Words() : Writer(random, true).program(faulty);
  const std::string program = lay_out(words, {{}, may_touch_strictly}, random);
  return {as_saved(program, random)};
}

}  // namespace assay::generation::u64
