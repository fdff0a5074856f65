#!/bin/sh
# Usage: fault.sh RANDOM EOC
#
# Under a compiler whose optimizer takes a subtraction for a sum, the comparison must find a seed
# that differs, and the reducer must shrink its program to a few lines that still subtract.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cat >faulty <<'END'
#!/bin/sh
cp batch.eo original
case $* in *-O2*) sed -i '/minus 1/!s/minus/plus/' batch.eo ;; esac
"$EOC" "$@" && mv original batch.eo
END
chmod +x faulty
export EOC="$2"
set -- "$1" --eoc faulty --pure --size 8

if "$@" 12 >report; then exit 1; fi
seed=$(sed -n 's/^seed \([0-9]*\) differs$/\1/p' report | head -n 1)
"$@" print "$seed" >whole.eo
"$@" reduce "$seed" >reduced.eo
cat reduced.eo
grep -q minus reduced.eo
[ "$(wc -c <reduced.eo)" -lt "$(wc -c <whole.eo)" ]
[ "$(wc -l <reduced.eo)" -le 15 ]
