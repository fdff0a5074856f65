/* Follows comets for twelve months, solving Kepler's equation by Newton's method. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  double axis, eccentricity, tilt, phase, motion, minor;
} Comet;
typedef struct {
  double x, y, z;
} Place;

static double spread(long index, long stride) { return index * stride % 100003 / 100003.0; }
static double norm(double x, double y, double z) { return sqrt(x * x + y * y + z * z); }

static Comet comet(long index) {
  Comet c;
  c.axis = 1.5 + spread(index, 7919) * 8;
  c.eccentricity = 0.2 + spread(index, 31337) * 0.7;
  c.tilt = spread(index, 52711) * 1.2;
  c.phase = spread(index, 86243) * 6.28;
  c.motion = 6.28 / (c.axis * sqrt(c.axis));
  c.minor = c.axis * sqrt(1 - c.eccentricity * c.eccentricity);
  return c;
}

static Place position(const Comet *c, double time) {
  double mean = fmod(c->phase + c->motion * time, M_PI * 2), anomaly = M_PI, step;
  do {
    step = (anomaly - c->eccentricity * sin(anomaly) - mean) / (1 - c->eccentricity * cos(anomaly));
    anomaly -= step;
  } while (fabs(step) >= 1e-9);
  double along = c->minor * sin(anomaly);
  return (Place){c->axis * (cos(anomaly) - c->eccentricity), along * cos(c->tilt),
                 along * sin(c->tilt)};
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  long count = atol(argv[1]), visible = 0, total = 0;
  double nearest = 1000;
  for (long i = 0; i < count; i++) {
    Comet body = comet(i);
    double closest = INFINITY;
    for (int month = 0; month < 12; month++) {
      double time = month / 12.0, longitude = time * (M_PI * 2);
      Place p = position(&body, time);
      double distance = norm(p.x - cos(longitude), p.y - sin(longitude), p.z);
      if (6 + log(distance) * 2.1715 + log(norm(p.x, p.y, p.z)) * 4.343 < 9) visible++;
      if (distance < closest) closest = distance;
    }
    if (closest < nearest) nearest = closest;
    total += (long)(closest * 1000);
  }
  printf("bright sightings %ld\nnearest %ld micro-AU\nsum of approaches %ld milli-AU\n", visible,
         (long)(nearest * 1000000), total);
  return 0;
}
