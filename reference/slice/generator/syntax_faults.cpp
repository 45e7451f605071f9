#include <array>

#include "reference/core/text.hpp"
#include "reference/slice/generator/faults.hpp"
#include "reference/slice/generator/lexemes.hpp"
#include "reference/slice/parser.hpp"

namespace assay::generation::slice {
namespace {

/// What other languages allow, and what a lenient parser lets by. N is an integer expression, S a string one with
/// at least four characters, V an integer variable and F a fresh name.
// clang-format off
constexpr std::array misspellings{
    "print N", "print N :", "print N 1 ;", "print ( N ) ) ;", "print S [ 0 : 2 ] ] ;", "repeat 2 print N",
    ";", "repeat 2 ;", "repeat 2 S ;", "V ;", "1 + N ;", "F 1 ;",
    "var 1 2 ;", "var print 1 ;", "var \"x\" 1 ;", "set 1 ;", "set set 1 ;",
    "print ;", "var F ;", "set V ;", "repeat print N ;", "print N + ;", "print N - ;", "print N * ;",
    "print - V ;", "print - 1 ;", "print + 1 ;", "print ( ) ;", "print S [ : 2 ] ;", "print S [ 1 : ] ;",
    "print ( N ;", "print ( N ] ;", "print 2 * ( ( N ) ;", "print 2 * * 3 ;",
    "print S [ 1 ] ;", "print S [ 0 2 ] ;", "print S [ 0 ; 2 ] ;", "print S [ 0 : 2 ;", "print S [ 0 : 2 ) ;",
    "print S [ 0 : 2 : 1 ] ;"};

/// The same for a lenient lexer. L is any faulty lexeme, and Z a zero byte.
constexpr std::array faulty_spellings{
    "L", "L", "print L ;", "print L ;", "print N L ;", "var L 1 ;",
    "print \"one\ntwo\" ;", "print \"one\n ;", "print \"\n\" ;", "\"one\n",
    "repeat 2print N ;", "repeat 3 + -1print N ;", "print 12ab ;", "2x",
    "print 6 / 2 ;", "print 7 % 2 ;", "var F = N ;", "print S [ 0 , 2 ] ;", "print { N } ;", "print 1.5 ;",
    "print 'a' ;", "var a$ 1 ;", "var a^ 1 ;", "//note\n", "Z"};
// clang-format on

Words filled_in(Draft& draft, std::string_view pattern) {
  Words words;
  for (const std::string& word : split(pattern)) {
    if (word == "N" || word == "S") {
      append(words,
             words_of(word == "N" ? draft.maker.make(Type::Integer, 1) : parenthesised(draft.maker.at_least(4))));
    } else if (word == "V" || word == "F") {
      words.push_back(word == "V" ? draft.variable_of(Type::Integer) : draft.fresh_name());
    } else if (word == "Z") {
      words.emplace_back(1, '\0');
    } else {
      words.push_back(word == "L" ? faulty_lexeme(draft.random, draft.request.strict) : word);
    }
  }
  return words;
}

/// A slip may leave a statement valid, or make one whose verdict rule T5 leaves open.
bool surely_breaks_the_grammar(const Words& words) {
  const std::string text = reference::concat("print 0; ", reference::join(words, " "));
  reference::Obligations reached;
  try {
    reference::slice::parse(reference::slice::lex(text), {}, reference::Trace(reached));
  } catch (const reference::Rejection&) {
    return !reached.contains("T5.glued-minus");
  }
  return false;
}

Words slipped(Draft& draft) {
  static const Words spares{"var", "set", "print", "repeat", "1", "\"a\"", "+", "-", "*", ":", "[", "]", "(", ")"};
  Statement statement{"print", "", draft.maker.make(draft.maker.any_type(), 2)};
  if (draft.random.percent(30)) statement.counts.push_back(integer_constant(2));
  while (true) {
    Words words = words_of(statement);
    slip(words, spares, draft.random);
    if (surely_breaks_the_grammar(words)) return words;
  }
}

/// A lexer that loses the token at the end of the file leaves a valid program, so each kind of token gets to be last.
Words unfinished(Draft& draft) {
  if (draft.random.percent(40)) return filled_in(draft, draft.random.pick({"print N", "print S", "repeat 2"}));
  return filled_in(draft, draft.random.pick({"V", "V", "1", "1", "-", "-", "print", "var", "\"a\"", "+", "(", "]"}));
}

Words out_of_range(Random& random) {
  return {"print", random.pick<std::string>({"2147483648", "-2147483649", "4294967297", "18446744073709551617"}), ";"};
}

}  // namespace

void add_lexical_fault(Draft& draft) {
  if (draft.random.percent(15)) {
    draft.print("before");
    if (draft.random.percent(50)) draft.words.emplace_back("print");
    return draft.words.push_back(cut_off_string(draft.random));
  }
  const Words faulty = filled_in(draft, draft.random.pick(faulty_spellings));
  draft.print("before");
  append(draft.words, faulty);
  draft.words.emplace_back("\n");
  draft.print("after");
}

void add_syntax_fault(Draft& draft) {
  Random& random = draft.random;
  const std::size_t kind = random.weighted({18, 4, 5, draft.request.strict ? 1 : 0});
  Words faulty;
  switch (kind) {
    case 0: faulty = filled_in(draft, random.pick(misspellings)); break;
    case 1: faulty = slipped(draft); break;
    case 2: faulty = unfinished(draft); break;
    default: faulty = out_of_range(random);
  }
  draft.print("before");
  append(draft.words, faulty);
  // After a statement that is cut short, a print might complete it.
  if (kind == 2 || (kind == 1 && faulty.back() != "\n")) return;
  draft.words.emplace_back("\n");
  draft.print("after");
}

}  // namespace assay::generation::slice
