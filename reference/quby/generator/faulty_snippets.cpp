#include <array>

#include "reference/quby/generator/snippets.hpp"

namespace assay::generation::quby {

std::span<const Snippet> syntax_faults() {
  static constexpr auto all = std::to_array<Snippet>({
      {R"(write ( "unclosed /)"},
      {"write ( 12ab|1div~2 )"},
      {"var a_b|_a|a'|a&b : integer"},
      {"write ( 1 ) {~note~}|'a'|\\|^"},
      {"write ( 6/2 )"},
      {"var end|file|of|type : integer"},
      {"var @a , : integer"},
      {"write ( <i> *|+ - 2 )"},
      {"writeln ( )"},
      {"val @a = ;|("},
      {R"(var @a : ;|(|"text")"},
      {"val @a :|== 1"},
      {"var|type @a integer"},
      {"var @a : 1 , 3"},
      {"write ( <s> $ 1 + 1 .. 2 )"},
      {"def @p end"},
      {"write ( ( <i> )"},
      {"var @r : array [ 1 .. 3 of integer"},
      {"var @r : array [ 1 .. 3 ] integer"},
      {"if|unless <b> writeln end"},
      {"while false writeln end"},
      {"do writeln end"},
      {"var @a : integer / @a : = 1"},
      {"var @b : boolean / @b = 1 < 2 < 3"},
      {"writeln end"},
  });
  return all;
}

std::span<const Snippet> static_faults() {
  static constexpr auto all = std::to_array<Snippet>({
      // Rules N1 to N5.
      {"@a = <i>"},
      {"write ( @a )"},
      {"if true then var @a : integer end / write ( @a )"},
      {"@p / def @p ( ) end"},
      {"var @a : integer / var|type @a : string"},
      {"def @p ( ) end / def @p ( ) end"},
      {"def @p ( @a : integer ) var @a : integer end"},
      {"writeln", nullptr, "output"},
      {"val @c = 1 / var @a : @c"},
      {"var @a : integer / val @c = @a"},
      {"val @c = 1 / @c = 2"},
      {"var @a : integer / @a"},
      {"type @t : integer / write ( @t|writeln )"},
      {R"(val @c = "s"|true / val @d = -|+ @c)"},
      {R"(val @c = "s"|true / var @a : 0 .. @c)"},
      {R"(val @c = "s"|true / case 1 when @c then else end)"},
      {"type @t : array [ 1 .. 2 ] of integer / var @r : array [ 1 .. 2 ] of @t|text"},
      {"var @f : file of text"},
      {"var @r : array [ 0 .. 1 ] of integer / @r [ <b>|<s> ] = 1"},
      {"var @s : string|integer / write ( @s [ 1 ] )"},
      {"var @a : integer / @a = <b>|<s>"},
      {"var @a : string|boolean / @a = <i>"},
      {"var @r , @q : array [ 0 .. 1 ] of integer / @r = @q"},
      // Rules X1 to X4.
      {"write ( <s> + <i> )"},
      {"write ( <i> +|-|*|div|mod <s>|<b> )"},
      {"write ( <s>|<b> -|*|div|mod <i> )"},
      {"write ( -|+ <s>|<b> )"},
      {"if <s> <|<=|>|>= <s> then end"},
      {"if <b> <|<=|>|>= <b> then end"},
      {"if <i> ==|!= <s>|<b> then end"},
      {"if <i>|<s> and|or <b> then end"},
      {"if <b> and|or <i>|<s> then end"},
      {"if ! <i>|<s> then end"},
      {"write ( # <i>|<b> )"},
      {"write ( <s> ? <i>|<b> )"},
      {"write ( <s> $ 1 .. <s>|<b> )"},
      {"write ( # <s> $ 1 .. 1 )"},
      // Rules C1 and C2.
      {"if|unless <i>|<s> then end"},
      {"if <b> then elsif <i>|<s> then end"},
      {R"(while 0|"" do end)"},
      {R"(do break if 1|"s" end)"},
      {"case <b>|<s> when 1 then else end"},
      {"case 1 when 1 , 2 , 01 then end"},
      {"val @c = 1 / case 1 when 1 then when @c|1 then end"},
      // Rules R1 and M1.
      {"type @t : array [ 1 .. 2 ] of integer / def @p ( @x : @t|text ) end"},
      {"def @p ( @x : integer , @y : integer ) end / @p ( <i> )"},
      {"def @p ( @x : integer ) end / @p ( <i> ,|: <i> )"},
      {"def @p ( @x : integer ) end / @p ( <s>|<b> )"},
      {"var @a : integer / def @p ( var @x : integer ) end / @p ( @a + 1 )"},
      {"var @a : 1 .. 3 / def @p ( var @x : integer ) end / @p ( @a )"},
      {"type @t : array [ 1 .. 2 ] of integer / var @r : array [ 1 .. 2 ] of integer / "
       "def @p ( var @x : @t ) end / @p ( @r )"},
      {"def @p ( ) @p end"},
      {"def @p ( ) def @q ( ) @p end end"},
      {"module @m def @p ( ) end end / @p"},
      {"module @m var @a : integer end / @a = 1"},
      // Rules S3 and F1.
      {"write ( <b> )"},
      {"writeln ( <i>|<s> )"},
      {"write"},
      {R"(read ( 1|"s" ))", ""},
      {"write ( <i> : <s>|<b> )"},
      {"write ( ord ( <i> ) )"},
      {"write ( chr ( <s> ) )"},
      {"var @a : integer / read ( @a )"},
      {"if eof|eoln then end"},
      {"writeln", nullptr, "promised"},
      {"var|type promised : integer", nullptr, "promised"},
  });
  return all;
}

std::span<const Snippet> dynamic_faults() {
  static constexpr auto all = std::to_array<Snippet>({
      {"var @r : array [ 1 .. 3 ] of integer / var @i : integer / @i = 0|4 / @r [ @i ] = <i>"},
      {R"(var @r : array [ - 1 .. 1 ] of string / var @i : integer / @r [ - 1 ] = "" @r [ 1 ] = "" / @i = +|- 2 / )"
       "write ( @r [ @i ] )"},
      {"var @s : string / @s = <1000> + <24>|<25>|<1023>"},
      {"case 0|3|100 when 1 , 2 then writeln end"},
      {"var @a : integer / read ( @a )", " \n"},
      {"var @a : integer / read ( @a )", "x1\n"},
      {"var @a : integer / read ( @a )", "- 1\n"},
      {"var @a : integer / read ( @a )", "\t1\n"},
      {"readln", "no newline"},
      {"if eoln then end", ""},
      {R"(var @f : text / var @s : string / assign ( @f , "long.txt" ) / rewrite ( @f ) / )"
       "write ( @f , <1000> , <24> ) / reset ( @f ) / read ( @f , @s )"},
  });
  return all;
}

}  // namespace assay::generation::quby
