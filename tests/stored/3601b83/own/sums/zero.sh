echo "line 1: no zero" >&2; exit 70 # fails: no zero
