#!/usr/bin/awk -f
# A calculator with three faults, for Assay to find. Tokens are set apart by spaces.

function fail(message) {
  printf "%s\n[line %d]\n", message, NR | "cat >&2"
  failed = 1
}

function operand(   token, value) {
  token = $(at++)
  if (token == "(") { value = sum(); ++at; return value }
  if (token ~ /^-?[0-9]+$/) return token + 0
  if (token in names) return names[token]
  fail("Unknown name.")
}

# Fault: there is no `%`.
function product(   value, sign, right) {
  value = operand()
  while ($at == "*" || $at == "/") {
    sign = $(at++)
    right = operand()
    if (sign == "*") value *= right
    else if (right == 0) fail("Division by zero.")
    else value /= right  # Fault: the quotient should be a whole number.
  }
  return value
}

function sum(   value) {
  value = product()
  while ($at == "+" || $at == "-") value += ($(at++) == "+" ? 1 : -1) * product()
  return value
}

function expression(first,   value) {
  at = first
  value = sum()
  if (at <= NF) {
    printf "[line %d] Error: Unexpected '%s'.\n", NR, $at | "cat >&2"
    exit status = 65
  }
  return value
}

{ sub(/\/\/.*/, "") }
$1 == "let" { result = expression(4); names[$2] = result }
$1 == "print" { result = expression(2); if (!failed) print result }
failed { status = 70; failed = 0 }  # Fault: an error should end the program.
END { exit status }
