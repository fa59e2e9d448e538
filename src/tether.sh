# Runs a program, and ends its whole process group when standard input closes,
# as it does however the parent dies. $0 is a folder to remove then.
exec 3<&0
(read -r _ <&3; command -p rm -rf "$0"; kill -9 0) &
exec "$@" 0</dev/null 3<&-
