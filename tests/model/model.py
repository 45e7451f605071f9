"""Model solution for Sprig. Run as: python3 model.py FILE"""

import operator as op
import re
import sys
from typing import Any, Callable, NoReturn

Env = dict[str, Any]
Code = Callable[[Env], Any]  # A statement yields None, "stop", or a 1-tuple holding the value given.
KEYWORDS = "let set say if else while stop def give and or not size".split()
LEVELS = [["or"], ["and"], ["==", "!=", "<", "<="], ["+", "-"], ["*", "/", "%"]]
OPS: Env = {"+": op.add, "-": op.sub, "*": op.mul, "/": op.floordiv, "%": op.mod, "<": op.lt, "<=": op.le}
toks: list[str] = []
funcs: dict[str, tuple[list[str], Code]] = {}


def fail(status: int, message: str) -> NoReturn:
    print(f"error: {message}", file=sys.stderr)
    sys.exit(status)


def eat(token: str) -> bool:
    return toks[-1] == token and bool(toks.pop())


def need(token: str, result: Any = None) -> Any:
    return result if eat(token) else fail(65, f"expected {token}")


def fresh(taken: list[str]) -> str:
    name = toks.pop()
    return name if re.match("[A-Za-z_]", name) and name not in KEYWORDS + taken else fail(65, f"bad name {name}")


def commas(item: Callable[[list[Any]], Any]) -> list[Any]:
    items: list[Any] = need("(", [])
    while not eat(")"):
        items.append(item(need(",", items) if items else items))
    return items


def want(kind: type, value: Any) -> Any:
    return value if isinstance(value, kind) else fail(70, f"expected {kind.__name__}")


def apply(o: str, a: Any, b: Any) -> Any:
    if o in ("==", "!="):
        return int((a == b) == (o == "=="))
    if o in ("+", "<", "<=") and isinstance(a, str):
        return a + want(str, b) if o == "+" else int(OPS[o](a, want(str, b)))
    return fail(70, "division by zero") if o in ("/", "%") and b == 0 else int(OPS[o](want(int, a), want(int, b)))


def binary(o: str, left: Code, right: Code) -> Code:
    if o == "and":
        return lambda e: want(int, left(e)) and want(int, right(e))
    if o == "or":
        return lambda e: want(int, left(e)) or want(int, right(e))
    return lambda e: apply(o, left(e), right(e))


def expr(names: list[str], level: int = 0) -> Code:
    if level == len(LEVELS):
        return atom(names)
    left = expr(names, level + 1)
    while toks[-1] in LEVELS[level]:
        left = binary(toks.pop(), left, expr(names, level + 1))
    return left


def atom(names: list[str]) -> Code:
    if (t := toks.pop()) in ("-", "not", "size"):
        x = atom(names)
        return lambda e: len(want(str, x(e))) if t == "size" else apply("-" if t == "-" else "==", 0, want(int, x(e)))
    if re.fullmatch(r'[0-9]+|".*"', t):
        return lambda e: t[1:-1] if t[0] == '"' else int(t)
    if t == "(":
        inner = expr(names)
        return need(")") or inner
    if toks[-1:] != ["("]:
        return (lambda e: e[t]) if t in names else fail(65, f"unexpected or undeclared {t}")
    args = commas(lambda _: expr(names))
    if t not in funcs or len(args) != len(funcs[t][0]):
        fail(65, f"bad call of {t}")
    return lambda e: (funcs[t][1](dict(zip(funcs[t][0], [a(e) for a in args]))) or (0,))[0]


def block(outer: list[str], loop: bool, func: bool) -> Code:
    names, body = need("{", list(outer)), []
    while not eat("}"):
        body.append(statement(names, loop, func))
    return lambda e: next(filter(None, (s(e) for s in body)), None)


def repeat(test: Code, body: Code, e: Env) -> Any:
    while want(int, test(e)):
        if signal := body(e):
            return None if signal == "stop" else signal


def statement(names: list[str], loop: bool, func: bool) -> Code:
    if (t := toks.pop()) in ("let", "set"):
        name = fresh(names) if t == "let" else toks.pop() if toks[-1] in names else fail(65, "undeclared variable")
        value = need(";", expr(need("=", names)))
        names.append(name)
        return lambda e: e.update({name: value(e)})
    if t == "say" or (t == "give" and func):
        value = need(";", expr(names))
        return lambda e: print(value(e)) if t == "say" else (value(e),)
    if t == "if":
        test, yes = expr(names), block(names, loop, func)
        no: Code = block(names, loop, func) if eat("else") else lambda e: None
        return lambda e: yes(e) if want(int, test(e)) else no(e)
    if t == "while":
        test, body = expr(names), block(names, True, func)
        return lambda e: repeat(test, body, e)
    return need(";") or (lambda e: "stop") if t == "stop" and loop else fail(65, f"unexpected {t}")


def main(source: str) -> None:
    found = re.findall(r'#.*|"[^"\n]*"|[0-9]+|[A-Za-z_][A-Za-z0-9_]*|[=!<]=|\S', source)
    toks.extend(reversed([t for t in found if t[0] != "#"] + ["<end of file>"]))
    names: list[str] = []
    program: list[Code] = []
    while len(toks) > 1:
        if eat("def"):
            name, params = fresh(list(funcs)), commas(fresh)
            funcs[name] = (params, lambda e: None)
            funcs[name] = (params, block(params, False, True))
        else:
            program.append(statement(names, False, False))
    env: Env = {}
    for step in program:
        step(env)


sys.setrecursionlimit(20000)
sys.set_int_max_str_digits(0)
main(open(sys.argv[1], encoding="utf-8").read())
