#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/repair.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool lacks_semicolon(const Repair& repair) { return repair.broken == "P1.missing-semicolon"; }
bool lacks_statement(const Repair& repair) { return repair.broken == "P1.missing-statement"; }
bool lacks_name(const Repair& repair) { return repair.broken == "P1.missing-name"; }
bool lacks_operand(const Repair& repair) { return repair.broken == "P1.missing-operand"; }
bool lacks_parenthesis(const Repair& repair) { return repair.broken == "P1.unclosed-parenthesis"; }
bool lacks_colon(const Repair& repair) { return repair.broken == "P1.malformed-slice" && !repair.is_in_second_bound(); }
bool lacks_bracket(const Repair& repair) {
  return repair.broken == "P1.malformed-slice" && repair.is_in_second_bound();
}

void drop_previous(Repair& repair) {
  --repair.at;
  repair.drop();
}

}  // namespace

Mutants syntax_error_mutants() {
  return mutants_of<Repair>({
      {"P1.empty-program", "accepted",
       [](Repair& repair) {
         if (repair.broken == "P1.empty-program") repair.drop_statement();
       }},
      {"P1.missing-semicolon", "last-is-optional",
       [](Repair& repair) {
         if (lacks_semicolon(repair) && repair.at_end()) repair.insert(";");
       }},
      {"P1.missing-semicolon", "optional-before-a-keyword",
       [](Repair& repair) {
         if (lacks_semicolon(repair) && repair.is_at_keyword()) repair.insert(";");
       }},
      {"P1.missing-semicolon", "any-token-serves",
       [](Repair& repair) {
         if (lacks_semicolon(repair) && !repair.at_end()) repair.replace(1, ";");
       }},
      {"P1.missing-semicolon", "extra-tokens-skipped",
       [](Repair& repair) {
         if (lacks_semicolon(repair) && !repair.at_end() && !repair.is_at_keyword()) repair.drop();
       }},
      {"P1.missing-semicolon", "stray-parenthesis-skipped",
       [](Repair& repair) {
         if (lacks_semicolon(repair) && repair.is_at(Kind::RightParenthesis)) repair.drop();
       }},
      {"P1.missing-statement", "empty-one-skipped",
       [](Repair& repair) {
         if (lacks_statement(repair) && repair.is_at(Kind::Semicolon) && repair.follows(Kind::Semicolon)) repair.drop();
       }},
      {"P1.missing-statement", "ends-the-program-quietly",
       [](Repair& repair) {
         if (lacks_statement(repair) && repair.follows(Kind::Semicolon)) repair.drop_rest();
       }},
      {"P1.missing-statement", "body-is-optional",
       [](Repair& repair) {
         if (lacks_statement(repair) && repair.at > 0 && repair.is_at(Kind::Semicolon) &&
             !repair.follows(Kind::Semicolon))
           repair.insert("repeat 0 print 0");
       }},
      {"P1.missing-statement", "bare-expression-printed",
       [](Repair& repair) {
         if (lacks_statement(repair)) repair.insert("print");
       }},
      {"P1.missing-statement", "last-token-ignored",
       [](Repair& repair) {
         if (lacks_statement(repair) && repair.at + 1 == repair.input.tokens.size()) repair.drop();
       }},
      {"P1.missing-name", "any-token-after-var",
       [](Repair& repair) {
         if (lacks_name(repair) && repair.follows(Kind::Var)) repair.replace(1, "unnamed");
       }},
      {"P1.missing-name", "keyword-accepted",
       [](Repair& repair) {
         if (lacks_name(repair) && repair.is_at_keyword()) repair.replace(1, "unnamed");
       }},
      {"P1.missing-name", "set-without-one-skipped",
       [](Repair& repair) {
         if (lacks_name(repair) && repair.follows(Kind::Set)) repair.drop_statement();
       }},
      {"P1.missing-operand", "unary-minus",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.is_at(Kind::Minus)) repair.replace(1, "-1 *");
       }},
      {"P1.missing-operand", "unary-plus",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.is_at(Kind::Plus)) repair.drop();
       }},
      {"P1.missing-operand", "print-alone-gives-an-empty-line",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.follows(Kind::Print)) repair.insert("\"\"");
       }},
      {"P1.missing-operand", "var-defaults-to-zero",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.follows(Kind::Var, 2)) repair.insert("0");
       }},
      {"P1.missing-operand", "count-defaults-to-one",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.follows(Kind::Repeat)) repair.insert("1");
       }},
      {"P1.missing-operand", "trailing-plus-ignored",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.follows(Kind::Plus)) drop_previous(repair);
       }},
      {"P1.missing-operand", "trailing-times-ignored",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.follows(Kind::Star)) drop_previous(repair);
       }},
      {"P1.missing-operand", "empty-parentheses-are-zero",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.follows(Kind::LeftParenthesis)) repair.insert("0");
       }},
      {"P1.missing-operand", "first-bound-defaults-to-zero",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.follows(Kind::LeftBracket)) repair.insert("0");
       }},
      {"P1.missing-operand", "second-bound-has-a-default",
       [](Repair& repair) {
         if (lacks_operand(repair) && repair.follows(Kind::Colon)) repair.insert("2");
       }},
      {"P1.missing-operand", "reported-but-the-rest-runs",
       [](Repair& repair) {
         if (!lacks_operand(repair)) return;
         repair.drop_statement();
         repair.still_reported = true;
       }},
      {"P1.unclosed-parenthesis", "optional",
       [](Repair& repair) {
         if (lacks_parenthesis(repair)) repair.insert(")");
       }},
      {"P1.unclosed-parenthesis", "any-token-closes",
       [](Repair& repair) {
         if (lacks_parenthesis(repair)) repair.replace(1, ")");
       }},
      {"P1.malformed-slice", "colon-is-optional",
       [](Repair& repair) {
         if (lacks_colon(repair)) repair.insert(":");
       }},
      {"P1.malformed-slice", "any-token-serves-as-the-colon",
       [](Repair& repair) {
         if (lacks_colon(repair)) repair.replace(1, ":");
       }},
      {"P1.malformed-slice", "one-bound-is-enough",
       [](Repair& repair) {
         if (lacks_colon(repair) && repair.is_at(Kind::RightBracket)) repair.insert(": 2");
       }},
      {"P1.malformed-slice", "closing-bracket-is-optional",
       [](Repair& repair) {
         if (lacks_bracket(repair)) repair.insert("]");
       }},
      {"P1.malformed-slice", "any-token-closes",
       [](Repair& repair) {
         if (lacks_bracket(repair)) repair.replace(1, "]");
       }},
      {"P1.malformed-slice", "third-bound-ignored",
       [](Repair& repair) {
         if (lacks_bracket(repair) && repair.is_at(Kind::Colon)) repair.drop(2);
       }},
      {"L5.unknown-character", "parser-takes-it-for-the-end",
       [](Repair& repair) {
         if (repair.broken == "L5.unknown-character") repair.drop_rest();
       }},
      {"L2.newline-in-string", "parser-takes-it-for-the-end",
       [](Repair& repair) {
         if (repair.broken == "L2.newline-in-string") repair.drop_rest();
       }},
      {"L5.digit-then-letter", "parser-takes-it-for-the-end",
       [](Repair& repair) {
         if (repair.broken == "L5.digit-then-letter") repair.drop_rest();
       }},
  });
}

}  // namespace assay::reference::slice::faulty
