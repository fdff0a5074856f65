# PKG_CONFIG_PATH=PREFIX/lib/pkgconfig make check
EOC := $(shell pkg-config --variable=eoc eo)
# For another target than eoc's own, libshapes.a holds the runtime: set EO_LIBS='-lm -pthread'.
EO_LIBS ?= $(shell pkg-config --libs eo)

measure: main.c libshapes.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell pkg-config --cflags eo) $(EO_LIBS)

# This writes shapes.h too.
libshapes.a:
	$(EOC) build --lib shapes/triangle.eo atoms.c -lm -o $@ --depfile shapes.d

-include shapes.d

check: measure
	./measure | grep -x 'area 6, perimeter 12'

.PHONY: check
