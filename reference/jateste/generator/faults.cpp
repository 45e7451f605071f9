#include <array>

#include "reference/jateste/generator/patterns.hpp"

namespace assay::generation::jateste {

std::span<const Pattern> syntax_faults() {
  static constexpr auto patterns = std::to_array<Pattern>({
      {"int 2x~1_a~9lives ;"},
      {"print ( 12ab~1.5e3 ) ;"},
      {"int~string if~while~func~return~using~new~for~else~char~struct ;"},
      {"print ( ''~'ab'~'abc' ) ;"},
      {"print ( $i @~#~?~`~&~|~:~\\ ) ;"},
      {"print ( $i ) print ( $i ) ;"},
      {"int $1 $1 = 1 ;"},
      {"", "struct $1 = { int $2 ; } func void $3 ( ) { } $t"},
      {"print ( $i +~-~*~/~%~^~<~&& ) ;"},
      {"int $1 ; $1 = ;"},
      {"if~while ( ) print ( 1 ) ;"},
      {"int~double~string ;"},
      {"", "func int ( ) { return 1 ; } $t"},
      {"", "func $1 ( ) { return 1 ; } $t"},
      {"", "func void $1 ( ~void $2 ) { } $t"},
      {"", "struct $1 = { ~void $2 ; } ;"},
      {"void $1 ;"},
      {"if $n < 1 ) print ( 1 ) ;"},
      {"", "struct $1 = int $2 ; } ;"},
      {"", "func void $1 ( ) print ( 1 ) ; } $t"},
      {"print ( ( $i ) ;"},
      {"if ( $b { print ( 1 ) ; }"},
      {"int [ ] $1 ; $1 = { 1 , 2 ;"},
      {"int [ ] $1 ; $1 = new int [ 2 ;"},
      {"print ( 1 ) ; else~using { print ( 2 ) ; }"},
      {"{ func void $1 ( ) { } }"},
      {"{ struct $1 = { int $2 ; } ; }"},
      {"private int $1 ;", "", Needs::Strict},
      {"print ( 2147483648~4294967296~99999999999999999999 ) ;", "", Needs::Strict},
      {"print ( \"a\\qb\"~'\\0' ) ;", "", Needs::Strict},
      {"print ( \u201Ca\u201D~\u00E9 ) ;", "", Needs::Strict},
  });
  return patterns;
}

std::span<const Pattern> static_faults() {
  static constexpr auto patterns = std::to_array<Pattern>({
      // Variables, structs and arrays.
      {"print ( $1 ) ;"},
      {"$1 =~+= $i ;"},
      {"$1 = $i ; int $1 ;"},
      {"struct $1 $2 ;"},
      {"", "struct $1 = { struct $1 $2 ; } ;"},
      {"struct $1 $3 ; $3 . $4 = $i ;", "struct $1 = { int $2 ; } ;"},
      {"int $1 ; $1 = $i ; print ( $1 . $2 ) ;"},
      {"int [ ] $1 ; $1 = new int [ 0 ] ;"},
      {"int~string $1 ; $1 = { $i , $i } ;"},
      {"int [ ] $1 ; $1 = { $i , $s~$d~$c } ;"},
      {"int~double $1 ; $1 [ 0 ] ;"},
      {"int [ ] $1 ; $1 = { 1 } ; print ( $1 [ $s~$d~$c ] ) ;"},
      {"int [ ] $1 ; $1 = new int [ 2.5~\"2\" ] ;"},
      // Operators.
      {"int~double~char $1 ; $1 = $s ;"},
      {"string $1 ; $1 = $i~$d~$c ;"},
      {"int $1 ; $1 = 1 ; $1 +=~-= $s ;"},
      {"$n = $i ;"},
      {"int $1 ; $1 = 1 ; $1 + 1 =~+= $i ;"},
      {"++~-- $n ;"},
      {"$n ++~-- ;"},
      {"string $1 ; $1 = $s ; $1 ++~-- ;"},
      {"print ( $s -~*~/~%~^ $i ) ;"},
      {"print ( $i -~*~/~%~^ $s ) ;"},
      {"print ( - $s ) ;"},
      {"if ( $i ==~!=~<~>= $s ) print ( 1 ) ;"},
      {"if ( $s ==~!=~>~<= $i ) print ( 1 ) ;"},
      {"print ( $i +~-~*~/ $d~$c ) ;", "", Needs::Strict},
      {"double $1 ; $1 = $i ;", "", Needs::Strict},
      {"if ( ! $i ) print ( 1 ) ;", "", Needs::Strict},
      {"if ( $b &&~|| $i ) print ( 1 ) ;", "", Needs::Strict},
      {"if ( $i &&~|| $b ) print ( 1 ) ;", "", Needs::Strict},
      {"if ( $i~$s ) print ( 1 ) ;", "", Needs::Strict},
      {"print ( $b ) ;", "", Needs::Strict},
      {"int $1 ; int~string $1 ;", "", Needs::Strict},
      {"", "struct $1 = { int $2 ; int $2 ; } ;", Needs::Strict},
      {"", "struct $1 = { int $2 ; } ; struct $1 = { int $2 ; } ;", Needs::Strict},
      // Functions.
      {"", "func int $1 ( ) { return $s~$d~$c ; } $t"},
      {"", "func void $1 ( ) { return $i ; } $t"},
      {"", "func int~string $1 ( ) { return ; } $t"},
      {"", "int $1 ; func int $2 ( ) { return $1 ; } $t"},
      {"", "int $1 ; func void $2 ( ) { $1 = $i ; } $t"},
      {"$1 ( ~$i ) ;"},
      {"", "func int $1 ( ) { return $2 ( ) ; } $t func int $2 ( ) { return 1 ; } $t"},
      {"$1 ( ~$i ) ;", "func void $1 ( int $2 , int $3 ) { } $t"},
      {"$1 ( $i , $i ) ;", "func void $1 ( int $2 ) { } $t"},
      {"print ( ) ;"},
      {"$1 ( $s~$d~$c , $i ) ;", "func void $1 ( int $2 , int $3 ) { } $t"},
      {"$1 ( $i , $s~$d~$c ) ;", "func void $1 ( int $2 , int $3 ) { } $t"},
      {"print ( $1 ( ) ) ;", "func void $1 ( ) { } $t"},
      {"int $2 ; $2 = $1 ( ) ;", "func void $1 ( ) { } $t"},
      {"", "return ~$i ;", Needs::Strict},
      {"", "func int $1 ( int $2 ) ; func int $1 ( double~string $2 ) { return 1 ; } $t", Needs::Strict},
      {"", "func int $1 ( ) ; func void $1 ( ) { } $t", Needs::Strict},
      {"$1 ( ) ;", "func void $1 ( ) ;", Needs::Strict},
      {"", "func void $1 ( ) { } $t func void $1 ( ) { } $t", Needs::Strict},
  });
  return patterns;
}

std::span<const Pattern> dynamic_faults() {
  static constexpr auto patterns = std::to_array<Pattern>({
      {"print ( $i /~% 0 ) ;", "", Needs::Strict},
      {"print ( $d / 0.0 ) ;", "", Needs::Strict},
      {"print ( $n ^ - $n ) ;", "", Needs::Strict},
      {"int [ ] $1 ; $1 = new int [ 1 - 1~$n ] ;", "", Needs::Strict},
      {"int [ ] $1 ; $1 = new int [ 3 ] ; print ( $1 [ 3~4~2147483647 ] ) ;", "", Needs::Strict},
      {"int [ ] $1 ; $1 = new int [ 3 ] ; print ( $1 [ - $n ] ) ;", "", Needs::Strict},
      {"int [ ] $1 ; $1 = new int [ 3 ] ; $1 [ ~- 3~4 ] =~+= $i ;", "", Needs::Strict},
      {"print ( $1 ( 0 ) ) ;", "func int $1 ( int $2 ) { return $n / $2 ; } $t", Needs::Strict},
  });
  return patterns;
}

std::span<const Pattern> faults_in_tests() {
  static constexpr auto patterns = std::to_array<Pattern>({
      {"", "func int $1 ( int $2 ) { return $2 ; } with_test { $1 ( $2~$3 ) == 1 ; }"},
      {"", "func void $1 ( ) { } with_test { $2 == 1 ; } with_test { $2 == 1 ; } using { int $2 ; $2 = 1 ; }"},
      {"", "func void $1 ( ) { } with_test { $b ; $i~$s ; }"},
      {"", "func void $1 ( ) { } with_test { $b ; } using { $2 = 1 ; }"},
  });
  return patterns;
}

}  // namespace assay::generation::jateste
