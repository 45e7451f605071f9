echo $((1 + 2)) # prints: 3
