read -r x; echo "$x$x"
