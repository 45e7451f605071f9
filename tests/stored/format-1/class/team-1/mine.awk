# The reference implementation of tally: awk -f reference.awk FILE

function fail(rule, text) {
  printf "%s:%d: error: %s [rule %s]\n", ARGV[1], line, text, rule | "cat >&2"
  exit 1
}

function is_name(text) { return text ~ /^[a-z]+$/ }

function check_operand(text) {
  if (text ~ /^-?[0-9]+$/ && length(text) <= 9 + (text ~ /^-/)) return
  if (!is_name(text)) fail(1, "expected a number or a name")
  if (!(text in is_set)) fail(2, text " is not set")
}

function check_expression(first) {
  if (NF != first && (NF != first + 2 || $(first + 1) != "/")) fail(1, "expected an operand, or two with / between")
  check_operand($first)
  if (NF > first) check_operand($NF)
}

function check_statement() {
  if (NF == 0 || $1 == "say") return
  if ($1 != "print" && ($1 != "set" || !is_name($2))) fail(1, "expected say, print or set NAME")
  check_expression($1 == "set" ? 3 : 2)
  if ($1 == "set") is_set[$2] = 1
}

function operand(text) { return is_name(text) ? value[text] : text + 0 }

function expression(first) {
  if (NF == first) return operand($first)
  if (operand($NF) == 0) fail(3, "division by zero")
  return int(operand($first) / operand($NF)) + 1
}

function run_statement() {
  if ($1 == "print") printf "%d\n", expression(2)
  if ($1 == "set") value[$2] = expression(3)
  if ($1 == "say") {
    sub(/^[ \t]*say[ \t]*/, "")
    print
  }
}

BEGIN {
  while ((status = (getline text < ARGV[1])) > 0) program[++lines] = text
  if (status < 0) fail(4, "cannot open the file")
  for (line = 1; line <= lines; ++line) {
    $0 = program[line]
    check_statement()
  }
  for (line = 1; line <= lines; ++line) {
    $0 = program[line]
    run_statement()
  }
}
