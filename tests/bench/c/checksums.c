/* CRC-32, FNV-1a and Adler-32 of packets from a xorshift generator. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { LENGTH = 64 };
static uint32_t table[256];

static void packet(uint8_t *out, uint64_t x) {
  for (int word = 0; word < LENGTH / 8; word++) {
    x ^= x << 13;
    x ^= x >> 7;
    x ^= x << 17;
    for (int shift = 56; shift >= 0; shift -= 8) *out++ = x >> shift;
  }
}

static uint32_t crc(const uint8_t *p) {
  uint32_t acc = 0xFFFFFFFF;
  for (int i = 0; i < LENGTH; i++) acc = table[(acc ^ p[i]) & 255] ^ acc >> 8;
  return ~acc;
}

static uint32_t fnv(const uint8_t *p) {
  uint32_t acc = 0x811C9DC5;
  for (int i = 0; i < LENGTH; i++) acc = (acc ^ p[i]) * 0x01000193;
  return acc;
}

static uint32_t adler(const uint8_t *p) {
  uint32_t low = 1, high = 0;
  for (int i = 0; i < LENGTH; i++) {
    low = (low + p[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high << 16 | low;
}

static void show(const char *label, uint32_t x) {
  printf("%s %02X-%02X-%02X-%02X ", label, x >> 24, x >> 16 & 255, x >> 8 & 255, x & 255);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long size = atol(argv[1]), adlers = 0;
  for (uint32_t n = 0; n < 256; n++) {
    uint32_t bits = n;
    for (int k = 0; k < 8; k++) bits = bits & 1 ? bits >> 1 ^ 0xEDB88320 : bits >> 1;
    table[n] = bits;
  }
  uint32_t crcs = 0, hashes = 0;
  for (long i = 0; i < size; i++) {
    uint8_t octets[LENGTH];
    packet(octets, i ^ 0x9E3779B97F4A7C15);
    crcs = (crcs << 1 | crcs >> 31) ^ crc(octets);
    hashes += fnv(octets);
    adlers = (adlers + adler(octets)) % 1000000007;
  }
  show("crc", crcs);
  show("fnv", hashes);
  printf("adler %ld\n", adlers);
  return 0;
}
