# Neither the locale nor the time zone changes a result.
# shellcheck shell=sh

test_locale_and_time_zone() {
  write_printer app.eo app \
    'QQ.txt.sprintf "%,.2f %s" (* 1234.5 (QQ.txt.text "i").up-cased)'
  expect 0 eoc build app.eo --emit-c plain
  mkdir locales
  localedef -i tr_TR -f ISO-8859-9 locales/tr_TR 2>/dev/null || skip "no sources of locales"
  export LOCPATH="$PWD/locales" LC_ALL=tr_TR TZ=Pacific/Chatham
  expect 0 eoc build app.eo --emit-c turkish
  check diff -r plain turkish
  write host.c '#include <locale.h>' \
    '__attribute__((constructor)) static void obey(void) { setlocale(LC_ALL, ""); }'
  expect 0 eoc run app.eo host.c
  prints '1,234.50 I'
  write app.eo '[] > app' '  try ((* 1).at 2.5) (QQ.io.stdout why > [why]) (error 0.5) > @'
  expect 1 eoc run app.eo host.c
  shows 'index 2.5 is out of range'
  says 'error: 0.5'
}
