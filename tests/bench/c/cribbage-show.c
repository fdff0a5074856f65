/* Deals and scores cribbage hands. */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  int rank, suit, pips;
} Card;

static long deal(Card *cards, long seed) {
  int codes[5], n = 0;
  while (n < 5) {
    seed = seed * 48271 % 2147483647;
    int code = seed % 52, i = 0;
    while (i < n && codes[i] != code) i++;
    if (i < n) continue;
    codes[n] = code;
    cards[n++] = (Card){code % 13, code / 13, code % 13 > 9 ? 10 : code % 13 + 1};
  }
  return seed;
}

static int ways(const Card *cards, int index, int wanted) {
  if (wanted == 0) return 1;
  if (wanted < 0 || index == 5) return 0;
  return ways(cards, index + 1, wanted) + ways(cards, index + 1, wanted - cards[index].pips);
}

static int runs(const int *counts) {
  int span = 0, copies = 1;
  for (int rank = 0; rank <= 13; rank++) {
    if (rank < 13 && counts[rank]) {
      span++;
      copies *= counts[rank];
    } else if (span >= 3) {
      return span * copies;
    } else {
      span = 0;
      copies = 1;
    }
  }
  return 0;
}

static int score(const Card *cards) {
  int counts[13] = {0}, pairs = 0, suited = 0, nobs = 0;
  for (int rank = 0; rank < 13; rank++) {
    for (int i = 0; i < 5; i++) counts[rank] += cards[i].rank == rank;
    pairs += counts[rank] * (counts[rank] - 1);
  }
  for (int i = 0; i < 4; i++) {
    suited += cards[i].suit == cards[0].suit;
    nobs += cards[i].rank == 10 && cards[i].suit == cards[4].suit;
  }
  int flush = suited < 4 ? 0 : cards[4].suit == cards[0].suit ? 5 : 4;
  return ways(cards, 0, 15) * 2 + pairs + runs(counts) + flush + nobs;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long deals = atol(argv[1]), seed = 121, total = 0, best = 0, blanks = 0;
  for (long round = 0; round < deals; round++) {
    Card cards[5];
    seed = deal(cards, seed);
    int points = score(cards);
    total += points;
    if (points > best) best = points;
    blanks += points == 0;
  }
  printf("points %ld best %ld blank hands %ld\n", total, best, blanks);
  return 0;
}
