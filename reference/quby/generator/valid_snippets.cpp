#include <array>

#include "reference/quby/generator/snippets.hpp"

namespace assay::generation::quby {

std::span<const Snippet> valid_snippets() {
  static constexpr auto all = std::to_array<Snippet>({
      // Names and routines.
      {"var @a : integer / @a = 1 / def @p ( ) var @a : integer @a = 2 write ( @a ) end / @p / write ( @a )"},
      {"def @p ( chr : integer , text : string ) write ( chr , text ) end / @p ( <i> , <s> ) / "
       "write ( chr ( 65 ) )"},
      {"var @a : integer / @a = 1 / def @p ( var @x : integer ) @x = 5 write ( @a ) @a = 7 write ( @x ) end / "
       "@p ( @a )"},
      {"var @r : array [ 1 .. 2 ] of integer / var @i : integer / @i = 1 @r [ 1 ] = 0 @r [ 2 ] = 0 / "
       "def @p ( var @x : integer ) @i = 2 @x = 9 end / @p ( @r [ @i ] ) / write ( @r [ 1 ] , @r [ 2 ] )"},
      {"type @t : array [ - 1 .. 1 ] of string / var @r : @t / "
       "def @p ( var @x : @t ) @x [ - 1 ] = <s> @x [ 1 ] = <s> end / @p ( @r ) / write ( @r [ - 1 ] , @r [ 1 ] )"},
      {"val @n = 2 / type @t : - @n .. @n / type @u : @t / var @a : @u / def @p ( var @x : @t ) @x = <i> end / "
       "@p ( @a ) / case - 2 when - @n then write ( @a ) when @n then writeln end"},
      // Operators at their edges.
      {"var @z : integer / @z = 2 / var @r : array [ 0 .. 1 ] of boolean / "
       R"(if ( @z < 2 ) and @r [ @z ] then writeln end / if ( @z > 1 ) or @r [ @z ] then write ( "cut" ) end)"},
      {R"(if "ab"|"Ab"|"abc"|"" ==|!= "ab"|"aB"|"ba"|"a" then write ( "yes" ) else write ( "no" ) end)"},
      {R"(if - 2147483647 <|<=|>|>= 2|2147483647 then write ( "yes" ) else write ( "no" ) end)"},
      {R"(if ! true|false and|or true|false and|or true|false then write ( "yes" ) else write ( "no" ) end)"},
      {"write ( - 2147483647 - 1 , - 7 div|mod 2 +|- 1 , 100 div|mod 7 *|div 3 , 20 - ( 6 +|- 2 ) )"},
      {R"(write ( "abab" ? "xba" $ 2 .. 3 , "a" + "bcd" $ 2 .. 3 , "abcdef" $ 2 .. 5 $ 2 .. 3 , 1 + "abc" ? "c" ))"},
      {R"(var @s : string / @s = <1000> + <23> / write ( # @s , @s $ 1020 .. 1023 , ord ( "" ) ))"},
      // Reading.
      {"var @a , @b : integer / read ( @a , @b ) / readln / write ( @a , @b ) / read ( input , @a ) / "
       "write ( @a )",
       " +12\n\n-7 rest\n007\n"},
      {"var @a : integer / var @s : string / read ( @a , @s ) / write ( @a , @s )", "-2147483648x y\n"},
      {"var @s : string / readln / readln / read ( @s ) / write ( @s )", "one\n\n  two words \n"},
      {R"(var @s : string / read ( @s ) / write ( @s ) / if eof then write ( "end" ) end)", "no newline"},
      {"var @a : integer / while ! eof do / read ( @a ) / if eoln then write ( @a ) end / readln / end",
       "1\n2 \n3\n4\n"},
      // Files.
      {R"(var @f : text / var @a : integer / assign ( @f , "data.txt" ) / rewrite ( @f ) / write ( @f , <i> ) / )"
       R"(writeln ( @f ) / if eof ( @f ) then write ( "writing" ) end / reset ( @f ) / read ( @f , @a ) / )"
       "if eoln ( @f ) then write ( @a ) end"},
      {R"(var @f : file of string / var @s : string / assign ( @f , "data.txt" ) / rewrite ( @f ) / )"
       R"(write ( @f , "old" ) / rewrite ( @f ) / write ( @f , "new" ) / reset ( @f ) / read ( @f , @s ) / )"
       "write ( @s )"},
      {R"(var @f : text / assign ( @f , "unused.txt" ) / assign ( @f , "data.txt" ) / rewrite ( @f ) / )"
       "def @p ( var @x : text ) write ( @x , <s> ) writeln ( @x ) end / @p ( @f ) / @p ( output )"},
      {"var source : text / var @a , @b : integer / reset ( source ) / read ( source , @a ) / reset ( source ) / "
       "read ( source , @b ) / write ( @a , @b )",
       nullptr, "source"},
      {"var copy , source : text / var @s : string / reset ( source ) / readln ( source ) / read ( source , @s ) / "
       "rewrite ( copy ) / write ( copy , @s )",
       nullptr, "source copy"},
  });
  return all;
}

std::span<const Snippet> optional_snippets() {
  static constexpr auto all = std::to_array<Snippet>({
      {"var @a : integer / var @s : string / var @r : array [ 1 .. 2 ] of boolean / "
       "unless @r [ 2 ] then write ( @a , @s ) end"},
      {"def @p ( ) var @a : integer @a = @a + 1 write ( @a ) end / @p / @p"},
      {"write ( ( - 2147483647 - 1 ) div|mod ( - 1 ) , 2147483647 +|* 2 )"},
      {R"(write ( <s> ? "" , "abc" $ 4 .. 3 , # chr ( 0|256 ) , ord ( chr ( 200|321 ) ) ))"},
      {"module @m module @n def * @p ( ) write ( 1 ) end end end / @p"},
      {"def @p ( ) write ( 1 ) end / module @m def * @p ( ) write ( 2 ) end end / @p"},
      {"def * @p ( ) write ( 1 ) end / @p"},
      {R"(case 1000 when - 1000 then writeln when 1000 then write ( "far" ) end)"},
      {"var @s : string / read ( @s ) / if eoln then write ( @s ) end / readln", "line\nnext\n"},
      {"var @a : integer / read ( @a ) / write ( @a )", "4294967297\n"},
      {"var @f : text / var @a : integer / rewrite ( @f ) / write ( @f , <i> ) / reset ( @f ) / read ( @f , @a ) / "
       "write ( @a )"},
      {R"(var @f : text / assign ( @f , "a.txt" ) / rewrite ( @f ) / write ( @f , <s> ) / assign ( @f , "b.txt" ) / )"
       "rewrite ( output )"},
      {"write ( 2147483648|99999999999|<1024> )"},
      {"var @a : 2 .. 1"},
      {"write ( \u201Cquoted\u201D|\u00A01 )"},
      {"var @r : array [ integer|boolean ] of integer"},
      {"var @r : array [ 1 .. 3 ] of integer / write ( @r [ 0|4 ] )"},
      {"do var @b : boolean break if @b end"},
      {R"(val @s = "fixed" / @s = <s>)"},
      {"write ( <i> div|mod 0 )"},
      {R"(write ( "abc" $ 0|4 .. 2 ))"},
      {R"(write ( "abc" $ 1 .. 4 ))"},
      {R"(var @f : text / assign ( @f , "missing.txt" ) / reset ( @f ))"},
      {"var @f : text / writeln|readln ( @f )"},
      {"var @s : string / read ( @s )", ""},
      {"reset ( output )"},
      {"var @f : file of integer|boolean / rewrite ( @f )"},
      {"write ( file ( output ) )"},
  });
  return all;
}

}  // namespace assay::generation::quby
