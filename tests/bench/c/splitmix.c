/* The C twin of splitmix.eo: an FNV-style hash of n outputs of SplitMix64. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t stirred(uint64_t word, int shift) { return word ^ word >> shift; }

static uint64_t mixed(uint64_t state) {
  uint64_t first = stirred(state, 30) * 0xBF58476D1CE4E5B9;
  return stirred(stirred(first, 27) * 0x94D049BB133111EB, 31);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  uint64_t state = 0, hash = 0xCBF29CE484222325;
  for (long count = atol(argv[1]); count > 0; count--) {
    state += 0x9E3779B97F4A7C15;
    hash = (hash ^ mixed(state)) * 1099511628211;
  }
  for (int shift = 56; shift >= 0; shift -= 8)
    printf("%02X%c", (int)(hash >> shift & 255), shift ? '-' : '\n');
  return 0;
}
