read -r n; echo $((2 * n))
# given
# 4
# gives
# 8
# end
# given
# 5
# gives
# 10
# end
