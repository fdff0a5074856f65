/* EO arithmetic is that of IEEE 754 doubles, with each operation rounded by itself, and values
 * travel in NaNs. Whoever compiles generated C may pass flags that give this up. They are taken
 * back here for the rest of the file, or refused, so this header comes before any function. */
#ifndef EO_IEEE_H
#define EO_IEEE_H

/* No macro tells of most of clang's flags, and gcc's pragmas do not undo all of its own. */
#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma float_control(precise, on)
#pragma clang fp contract(off)
#pragma clang diagnostic pop
#elif !__GCC_IEC_559
#error                                                                                             \
    "EO needs IEEE 754 arithmetic: add -fno-fast-math -ffp-contract=off -fno-single-precision-constant"
#endif

#if __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0
#error "EO needs doubles without excess precision: compile without -mfpmath=387"
#endif

/* A product that is rounded before anything is added to it. No pragma or macro helps against
 * clang's -ffp-contract=fast, or against the same default of gcc outside ISO C. */
static inline double eo_rounded(double product) {
#if !defined(__clang__) && (defined(__STRICT_ANSI__) || !defined(__FP_FAST_FMA))
#elif defined(__FMA__) || defined(__FMA4__) || defined(__AVX512F__)
  __asm__("" : "+x"(product));
#elif defined(__aarch64__)
  __asm__("" : "+w"(product));
#endif
  return product;
}

#endif
