#include "source/suggestion.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum { MAX_LENGTH = 127, MAX_DISTANCE = 3, MIN_START = 3, MAX_ENDING = 4 };

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

/* How many insertions, deletions, changes and swaps of neighbours turn one name into the other,
 * whatever the case of their letters. */
static size_t edit_distance(const char *a, const char *b) {
  size_t a_length = strlen(a);
  size_t b_length = strlen(b);
  if (a_length > MAX_LENGTH || b_length > MAX_LENGTH) return SIZE_MAX;
  size_t rows[3][MAX_LENGTH + 1] = {{0}};
  for (size_t j = 0; j <= b_length; j++) rows[0][j] = j;
  for (size_t i = 1; i <= a_length; i++) {
    size_t *row = rows[i % 3];
    const size_t *above = rows[(i - 1) % 3];
    row[0] = i;
    for (size_t j = 1; j <= b_length; j++) {
      size_t change = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
      row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + change);
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = smaller(row[j], rows[(i - 2) % 3][j - 2] + 1);
    }
  }
  return rows[a_length % 3][b_length];
}

/* The start of a name, as `max` of `maximum`, is farther than one typo and nearer than two. */
static size_t distance_between(const char *wanted, const char *spelling) {
  size_t length = strlen(wanted), edits = edit_distance(wanted, spelling);
  if (length >= MIN_START && edits > 1 && edits <= MAX_ENDING &&
      strncmp(wanted, spelling, length) == 0)
    return MAX_LENGTH + edits;
  return edits <= smaller(length / 3, MAX_DISTANCE) ? edits * MAX_LENGTH : SIZE_MAX;
}

void suggestion_offer_as(Suggestion *suggestion, const char *spelling, const char *candidate) {
  size_t distance = distance_between(suggestion->wanted, spelling);
  if (distance == SIZE_MAX) return;
  if (suggestion->best && distance >= suggestion->distance) return;
  suggestion->best = candidate;
  suggestion->distance = distance;
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
  suggestion_offer_as(suggestion, candidate, candidate);
}
