/* The C twin of vending.eo: a vending machine of three states, driven by n events. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  enum { IDLE, PAYING, SERVING } kind;
  double takings, credit;
} machine;

static const char *coin(machine *m, double value) {
  if (m->kind == SERVING) return "the machine is busy";
  *m = (machine){PAYING, m->takings, m->kind == IDLE ? value : m->credit + value};
  return NULL;
}

static const char *button(machine *m) {
  if (m->kind == IDLE) return "nothing is paid";
  if (m->kind == SERVING) return "the machine is busy";
  if (m->credit < 60) return "too little is paid";
  *m = (machine){SERVING, m->takings + m->credit, 0};
  return NULL;
}

static const char *tray(machine *m) {
  if (m->kind == IDLE) return "nothing to take";
  *m = (machine){IDLE, m->takings, 0};
  return NULL;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  machine state = {0};
  for (long count = atol(argv[1]), seed = 1; count > 0; count--) {
    seed = seed * 48271 % 2147483647;
    long event = seed % 8;
    machine moved = state;
    if (!(event < 5 ? coin(&moved, (event + 1) * 10) : event < 7 ? button(&moved) : tray(&moved)))
      state = moved;
  }
  printf("%.0f\n", state.takings);
  return 0;
}
