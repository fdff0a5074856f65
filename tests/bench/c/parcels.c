/* Quotes parcels, each with a run of options that change the quote. */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  long grams, zone, cents, days;
} Quote;
enum { BOXED, EXPRESS, INSURED, EXPORTED, DISCOUNTED, KINDS };

static Quote parcel(long grams, long zone) {
  return (Quote){grams, zone, 300 + zone * 120 + grams / 250 * 35, zone + 2};
}

static Quote wrapped(Quote q, long choice, int count) {
  for (; count; count--, choice /= KINDS) switch (choice % KINDS) {
    case BOXED:
      q.grams += 180;
      q.cents += 150;
      break;
    case EXPRESS:
      q.cents = q.cents * 3 / 2 + q.grams / 100;
      q.days = (q.days + 1) / 2;
      break;
    case INSURED: {
      long premium = choice % 50000 / 80;
      q.cents += premium < 99 ? 99 : premium;
      break;
    }
    case EXPORTED:
      q.cents += q.zone * 210;
      q.days += q.grams > 10000 ? 5 : 2;
      break;
    case DISCOUNTED: q.cents -= q.cents * (choice % 23 + 3) / 100;
    }
  return q;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long size = atol(argv[1]), seed = 7, cents = 0, grams = 0, late = 0;
  for (long i = 0; i < size; i++) {
    long first = seed * 48271 % 2147483647;
    seed = first * 48271 % 2147483647;
    Quote q = wrapped(parcel(first % 20000 + 50, first % 7), seed, first % 9);
    cents += q.cents;
    grams += q.grams;
    late += q.days > 7;
  }
  printf("%ld cents, %ld grams, %ld late\n", cents, grams, late);
  return 0;
}
