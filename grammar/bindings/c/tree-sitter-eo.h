#ifndef TREE_SITTER_EO_H
#define TREE_SITTER_EO_H

typedef struct TSLanguage TSLanguage;

#ifdef __cplusplus
extern "C" {
#endif

const TSLanguage *tree_sitter_eo(void);

#ifdef __cplusplus
}
#endif

#endif
