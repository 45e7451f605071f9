"""Python's tomllib as a decoder for toml-test: TOML on standard input, and JSON with typed values on standard output."""

import datetime
import json
import sys
import tomllib


def tagged(value: object) -> object:
    if isinstance(value, dict):
        return {key: tagged(item) for key, item in value.items()}
    if isinstance(value, list):
        return [tagged(item) for item in value]
    if isinstance(value, datetime.datetime):
        return {"type": "datetime" if value.tzinfo else "datetime-local", "value": value.isoformat()}
    if isinstance(value, (datetime.date, datetime.time)):
        return {"type": f"{type(value).__name__}-local", "value": value.isoformat()}
    kind = {bool: "bool", int: "integer", float: "float", str: "string"}[type(value)]
    return {"type": kind, "value": str(value).lower() if kind == "bool" else str(value)}


try:
    json.dump(tagged(tomllib.load(sys.stdin.buffer)), sys.stdout)
except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
    sys.exit(str(error))
