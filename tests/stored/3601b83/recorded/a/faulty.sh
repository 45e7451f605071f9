echo two; echo "no such name" >&2; exit 3
