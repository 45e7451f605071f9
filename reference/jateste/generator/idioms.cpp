#include <array>

#include "reference/jateste/generator/patterns.hpp"

namespace assay::generation::jateste {

std::span<const Pattern> idioms() {
  static constexpr auto patterns = std::to_array<Pattern>({
      // Names and variables.
      {"int a$1 ; int A$1 ; a$1 = $i ; A$1 = $i ; print ( a$1 - A$1 ) ;"},
      {"int a_name_of_more_than_thirty_two_letters$1 ; int a_name_of_more_than_thirty_two_letters$2 ;"},
      {"int $1 ; $1 = ~- $w ; print ( $1 ) ;"},
      {"int $1 ; $1 = - 2147483647 - 1 ; print ( $1 ) ;"},
      {"int $1 ; $1 = $i ; $1 = $n +~-~* $1 ; print ( $1 ) ;"},
      {"char $1 ; $1 = $c ; $1 = 'q' ; if ( $1 == 'q' ) print ( $i ) ;"},
      {"string $1 ; $1 = $s ; print ( $1 ) ; $1 = $s ; print ( $1 ) ;"},
      {"int~double~string~char $1 ; print ( $1 ) ;", "", Needs::Strict},
      {"int $1 = $i ; { int $1 = $n ; $1 ++ ; print ( $1 ) ; } print ( $1 ) ;", "", Needs::Strict},
      {"print ( - 2147483648 ) ;", "", Needs::Strict},
      {"string $1 = \"jateste\" ; print ( $1 [ 0~3~6 ] ) ;", "", Needs::Strict},
      // Structs and arrays.
      {"struct $1 $4 ; struct $1 $5 ; $4 . $2 = $i ; $5 . $2 = $i ; print ( $4 . $2 ) ;",
       "struct $1 = { int $2 ; string $3 ; } ;"},
      {"struct $3 $5 ; $5 . $4 . $2 = $i ; $5 . $2 = $i ; print ( $5 . $4 . $2 - $5 . $2 ) ;",
       "struct $1 = { int $2 ; } ; struct $3 = { int $2 ; struct $1 $4 ; } ;"},
      {"int [ ] $1 ; $1 = new int [ 4 ] ; $1 = { $i , $i } ; print ( $1 [ 1 ] ) ; print ( $1 [ 2~3 ] ) ;"},
      {"int [ ] $1 ; $1 = { $i , $i } ; $1 [ 1 ] +=~-= $i ; $1 [ 0 ] ++~-- ; print ( $1 [ 0 ] - $1 [ 1 ] ) ;"},
      {"int [ ] $1 = { $i , $i , $i } ; int [ ] $2 = { 0 } ; $2 = $1 ; $1 [ 2 ] ++ ; print ( $2 [ 2 ] ) ;", "",
       Needs::Strict},
      {"int [ ] $1 = { $i , $i } ; $1 = { $1 [ 1 ] , $1 [ 0 ] , $i } ; print ( $1 [ 0~1~2 ] ) ;", "", Needs::Strict},
      // Operators.
      {"int $1 ; $1 = $i ; print ( $1 ++~-- ) ; print ( ++~-- $1 ) ; print ( $1 ) ;"},
      {"int $1 ; $1 = $i ; $1 ++ +~* $n ; print ( $1 ) ;"},
      {"print ( 2 ^ 2~3 ^ 0~2~3 ) ;"},
      {"print ( $n *~+~- $n ^ 0~1~2~3 ) ;"},
      {"print ( 720 /~% $n *~/~% $n ) ;"},
      {"print ( $i - ( $i +~- $i ) ) ;"},
      {"if ( $b ||~&& $b &&~|| $b ) print ( 1 ) ; else print ( 0 ) ;"},
      {"int $1 ; int $2 ; $1 = $2 = $i ; print ( $1 + $2 ) ;", "", Needs::Strict},
      {"int $1 = $i ; print ( $1 ++ +~-~* $1 ) ;", "", Needs::Strict},
      {"int $1 = 0 ; if ( $b &&~|| $1 ++ > 0 ) print ( \"yes\" ) ; print ( $1 ) ;", "", Needs::Strict},
      {"print ( $1 ( $n ) +~-~* $1 ( $n ) ) ;", "func int $1 ( int $2 ) { print ( $2 ) ; return $2 ; } $t",
       Needs::Strict},
      {"print ( 2147483647 +~* $n ) ;", "", Needs::Strict},
      // Statements.
      {"if ( $b ) if ( $b ) print ( 1 ) ; else print ( 2 ) ;"},
      {"{ print ( 1 ) ; { } print ( 2 ) ; }"},
      // Functions.
      {"int $2 ; $2 = $i ; print ( $1 ( $n ) ) ; print ( $2 ) ;",
       "func int $1 ( int $3 ) { int $2 ; $2 = $3 * 2 ; return $2 ; } $t"},
      {"print ( $1 ( $n , $n ) ) ;", "func int $1 ( int $2 , int $3 ) { return $2 * 10 - $3 ; } $t"},
      {"print ( $1 ( $n ) ) ;",
       "func int $1 ( int $2 ) { int $3 ; for ( $3 = 0 ; $3 < 9 ; $3 ++ ) { if ( $3 >= $2 ) return $3 ; } "
       "return - 1 ; } $t"},
      {"$1 ( $n ) ;", "func void $1 ( int $2 ) { if ( $2 > 4 ) return ; print ( $2 ) ; } $t"},
      {"print ( $1 ( $n ) ) ;",
       "func int $1 ( int $2 ) { if ( $2 < 2 ) return $2 ; return $1 ( $2 - 1 ) + $1 ( $2 - 2 ) ; } $t"},
      {"print ( $2 ( $n ) ) ;",
       "func int $1 ( int $3 ) ; func int $2 ( int $4 ) { if ( $4 == 0 ) return 1 ; return $1 ( $4 - 1 ) ; } "
       "$t func int $1 ( int $5 ) { if ( $5 == 0 ) return 0 ; return $2 ( $5 - 1 ) ; } $t"},
      {"print ( $1 ( ) ) ;", "func int~double~string $1 ( ) { } $t", Needs::Strict},
      {"int $3 = $i ; $1 ( $3 ) ; print ( $3 ) ;", "func void $1 ( int $2 ) { $2 += $n ; } $t", Needs::Strict},
      {"int [ ] $3 = { $i } ; $1 ( $3 ) ; print ( $3 [ 0 ] ) ;", "func void $1 ( int [ ] $2 ) { $2 [ 0 ] += $n ; } $t",
       Needs::Strict},
      {"print_string ( $s ) ;", "", Needs::Strict},
  });
  return patterns;
}

}  // namespace assay::generation::jateste
