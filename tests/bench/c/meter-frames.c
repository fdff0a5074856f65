/* Packs meter readings into frames with a CRC-8 and sends them over a noisy line. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t stirred(uint32_t state) {
  state ^= state << 13;
  state ^= state >> 17;
  return state ^ state << 5;
}

static uint32_t crc(uint32_t bits) {
  uint32_t rest = bits & 0xFFFFFF00;
  for (int step = 0; step < 24; step++)
    rest = rest & 0x80000000 ? rest << 1 ^ 0x07000000 : rest << 1;
  return rest >> 24;
}

static uint32_t frame(uint32_t meter, uint32_t tariff, uint32_t energy) {
  uint32_t payload = meter << 26 | tariff << 24 | energy << 8;
  return payload | crc(payload);
}

static uint32_t transmitted(uint32_t bits, uint32_t noise) {
  return noise & 7 ? bits : bits ^ 1u << (noise >> 3 & 31) ^ 1u << (noise >> 8 & 31);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long count = atol(argv[1]), rejected = 0, charge = 0;
  uint32_t noise = 0x1F2E3D4C, parity = 0;
  for (long i = 0; i < count; i++) {
    uint32_t key = stirred(noise);
    noise = stirred(key);
    uint32_t got = transmitted(frame(i % 64, i / 64 % 4, noise >> 16) ^ key, noise) ^ key;
    if (crc(got) == (got & 0xFF))
      charge += (got >> 8 & 0xFFFF) * ((got >> 24 & 3) + 2);
    else
      rejected++;
    parity = (parity << 1 | parity >> 31) ^ got;
  }
  printf("rejected %ld charge %ld parity %02X-%02X-%02X-%02X\n", rejected, charge, parity >> 24,
         parity >> 16 & 0xFF, parity >> 8 & 0xFF, parity & 0xFF);
  return 0;
}
