"""The jsonschema package as a validator for the JSON Schema Test Suite: schema_validator.py DRAFT SCHEMA < DATA"""

import json
import sys
from pathlib import Path
from typing import Any

import jsonschema  # type: ignore[import]

REMOTE = "http://localhost:1234/"  # The suite's name for its folder remotes/. Nothing is fetched.


def remote(address: str) -> Any:
    return json.loads(Path("remotes", address.removeprefix(REMOTE)).read_bytes())


draft, file = sys.argv[1:]
schema = json.loads(Path(file).read_bytes())
validator = getattr(jsonschema, f"{draft.replace('-', '').title()}Validator")
resolver = jsonschema.RefResolver.from_schema(schema, id_of=validator.ID_OF, handlers={"http": remote, "https": remote})
print(json.dumps(validator(schema, resolver=resolver).is_valid(json.load(sys.stdin.buffer))))
