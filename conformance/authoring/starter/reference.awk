# The reference implementation of {name}: awk -f reference.awk FILE

# Tells Assay of an obligation that the program exercises. Coverage, blame and fuzzing go by these.
function trace(obligation) { if ("ASSAY_TRACE" in ENVIRON) print obligation >> ENVIRON["ASSAY_TRACE"] }

function fail(obligation, text) {
  trace(obligation)
  printf "%s:%d: error: %s [rule %d]\n", ARGV[1], line, text, obligation | "cat >&2"
  exit 1
}

function is_name(text) { return text ~ /^[a-z]+$/ }

function check_operand(text) {
  if (text ~ /^-?[0-9]+$/ && length(text) <= 9 + (text ~ /^-/)) return
  if (!is_name(text)) fail("1.malformed", "expected a number or a name")
  if (!(text in is_set)) fail("2.unset", text " is not set")
}

function check_expression(first) {
  if (NF != first && (NF != first + 2 || $(first + 1) != "/")) fail("1.malformed", "expected an operand, or two with / between")
  check_operand($first)
  if (NF > first) check_operand($NF)
}

function check_statement() {
  if (NF == 0 || $1 == "say") return
  if ($1 != "print" && ($1 != "set" || !is_name($2))) fail("1.malformed", "expected say, print or set NAME")
  check_expression($1 == "set" ? 3 : 2)
  if ($1 == "set") is_set[$2] = 1
}

function operand(text) {
  if (!is_name(text)) return text + 0
  trace("2.latest")
  return value[text]
}

function expression(first) {
  if (NF == first) return operand($first)
  if (operand($NF) == 0) fail("3.by-zero", "division by zero")
  trace(operand($first) / operand($NF) < 0 ? "3.negative" : "3.quotient")
  return int(operand($first) / operand($NF))
}

function run_statement() {
  if ($1 == "print") {
    printf "%d\n", expression(2)
    trace("1.print")
  }
  if ($1 == "set") value[$2] = expression(3)
  if ($1 == "say") {
    trace("1.say")
    sub(/^[ \t]*say[ \t]*/, "")
    print
  }
}

BEGIN {
  while ((status = (getline text < ARGV[1])) > 0) program[++lines] = text
  if (status < 0) fail("4.cannot-open", "cannot open the file")
  for (line = 1; line <= lines; ++line) {
    $0 = program[line]
    check_statement()
  }
  for (line = 1; line <= lines; ++line) {
    $0 = program[line]
    run_statement()
  }
}
