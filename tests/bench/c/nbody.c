/* The C twin of nbody.eo: same algorithm, same double arithmetic. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Vector {
  double x, y, z;
} Vector;

typedef struct Body {
  double mass;
  Vector place, speed;
} Body;

static Vector add(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vector sub(Vector a, Vector b) { return (Vector){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vector scaled(Vector v, double k) { return (Vector){v.x * k, v.y * k, v.z * k}; }
static double square(Vector v) { return v.x * v.x + v.y * v.y + v.z * v.z; }
static double norm(Vector v) { return sqrt(square(v)); }

static double kinetic(const Body *body) { return body->mass * square(body->speed) / 2; }

static double potential(const Body *body, const Body *other) {
  return body->mass * other->mass / norm(sub(other->place, body->place));
}

static Vector pull(const Body *body, const Body *other) {
  Vector gap = sub(other->place, body->place);
  return scaled(gap, other->mass / (square(gap) * norm(gap)));
}

static Body advanced(const Body *body, const Body *one, const Body *another) {
  Vector faster = add(body->speed, scaled(add(pull(body, one), pull(body, another)), 0.001));
  return (Body){body->mass, add(body->place, scaled(faster, 0.001)), faster};
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long size = strtol(argv[1], NULL, 10);
  Body a = {100, {0, 0, 0}, {0.025, -0.05, -0.005}};
  Body b = {1, {4, 0, 0}, {0, 5, 0.5}};
  Body c = {1, {0, 16, 1}, {-2.5, 0, 0}};
  for (long step = 0; step < size; step++) {
    if (square(a.place) + square(b.place) + square(c.place) > 1e12) break;
    Body next[] = {advanced(&a, &b, &c), advanced(&b, &a, &c), advanced(&c, &a, &b)};
    a = next[0];
    b = next[1];
    c = next[2];
  }
  double energy = kinetic(&a) + kinetic(&b) + kinetic(&c) -
                  (potential(&a, &b) + potential(&a, &c) + potential(&b, &c));
  printf("%.0f\n", trunc(energy * 1e9));
  return 0;
}
