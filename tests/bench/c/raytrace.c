/* The C twin of raytrace.eo: the summed light of an n by n traced picture. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  double x, y, z;
} vec;
typedef struct {
  vec origin, heading;
} ray;
typedef struct shape {
  double (*distance)(const struct shape *, ray);
  vec (*normal)(const struct shape *, vec);
  vec center;
  double radius, gloss;
} shape;
typedef struct {
  const shape *shape;
  double distance;
} hit;

static vec plus(vec a, vec b) { return (vec){a.x + b.x, a.y + b.y, a.z + b.z}; }
static vec minus(vec a, vec b) { return (vec){a.x - b.x, a.y - b.y, a.z - b.z}; }
static vec scaled(vec a, double k) { return (vec){a.x * k, a.y * k, a.z * k}; }
static double dot(vec a, vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static vec unit(vec a) { return scaled(a, 1 / sqrt(dot(a, a))); }

static double sphere_distance(const shape *s, ray r) {
  vec offset = minus(s->center, r.origin);
  double along = dot(offset, r.heading);
  double room = along * along - dot(offset, offset) + s->radius * s->radius;
  return room < 0 ? -1 : along - sqrt(room);
}
static vec sphere_normal(const shape *s, vec point) { return unit(minus(point, s->center)); }
static double plane_distance(const shape *s, ray r) {
  return r.heading.y < 0 ? (s->center.y - r.origin.y) / r.heading.y : -1;
}
static vec plane_normal(const shape *s, vec point) {
  (void)s;
  (void)point;
  return (vec){0, 1, 0};
}

static shape scene[] = {
    {plane_distance, plane_normal, {0, -1, 0}, 0, 0},
    {sphere_distance, sphere_normal, {0, 0, 5}, 1, 0},
    {sphere_distance, sphere_normal, {2, 0, 6}, 1, 0.7},
    {sphere_distance, sphere_normal, {-2, 0.5, 7}, 1.5, 0.7},
    {sphere_distance, sphere_normal, {0.5, -0.7, 3}, 0.3, 0},
};
static vec sun;

static hit nearest(ray r) {
  hit best = {NULL, 1000000};
  for (size_t i = 0; i < sizeof scene / sizeof *scene; i++) {
    double d = scene[i].distance(&scene[i], r);
    if (d > 0.0001 && d < best.distance) best = (hit){&scene[i], d};
  }
  return best;
}

static double traced(ray r, int depth) {
  hit found = nearest(r);
  if (!found.shape) return 0.2;
  vec point = plus(r.origin, scaled(r.heading, found.distance));
  vec normal = found.shape->normal(found.shape, point);
  double facing = dot(normal, sun), gloss = found.shape->gloss;
  double lit = facing > 0 && !nearest((ray){point, sun}).shape ? facing : 0;
  if (!(gloss > 0 && depth > 0)) return lit;
  ray bounced = {point, minus(r.heading, scaled(normal, dot(r.heading, normal) * 2))};
  return lit * (1 - gloss) + traced(bounced, depth - 1) * gloss;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  double size = atof(argv[1]), sum = 0;
  sun = unit((vec){-1, 2, -1});
  for (double y = 0; y != size; y++)
    for (double x = 0; x != size; x++)
      sum += traced((ray){{0, 0, 0}, unit((vec){x / size - 0.5, 0.5 - y / size, 1})}, 3);
  printf("%.3f\n", sum);
  return 0;
}
