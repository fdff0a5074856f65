#!/bin/sh
# Usage: fault.sh RANDOM EOC
#
# Under a compiler whose optimizer takes a product for a difference, the comparison must find a seed
# that differs, and the reducer must shrink its program to a few lines that still multiply.
set -eu

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cat >faulty <<'END'
#!/bin/sh
cp batch.eo original
case $* in *-O2*) sed -i s/times/minus/ batch.eo ;; esac
"$SOUND_EOC" "$@" && mv original batch.eo
END
chmod +x faulty
export SOUND_EOC="$2"
set -- "$1" --eoc faulty --pure

if "$@" 25 >report; then exit 1; fi
seed=$(sed -n 's/^seed \([0-9]*\) differs$/\1/p' report | head -n 1)
"$@" print "$seed" >whole.eo
"$@" reduce "$seed" >reduced.eo
cat reduced.eo
grep -q times reduced.eo
[ "$(wc -c <reduced.eo)" -lt "$(wc -c <whole.eo)" ]
[ "$(wc -l <reduced.eo)" -le 15 ]
