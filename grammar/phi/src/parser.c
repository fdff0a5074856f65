#include "tree_sitter/parser.h"

#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

#define LANGUAGE_VERSION 14
#define STATE_COUNT 72
#define LARGE_STATE_COUNT 2
#define SYMBOL_COUNT 49
#define ALIAS_COUNT 0
#define TOKEN_COUNT 31
#define EXTERNAL_TOKEN_COUNT 0
#define FIELD_COUNT 0
#define MAX_ALIAS_SEQUENCE_LENGTH 7
#define PRODUCTION_ID_COUNT 1

enum ts_symbol_identifiers {
  anon_sym_u21a6 = 1,
  anon_sym_DASH_GT = 2,
  anon_sym_LBRACE = 3,
  anon_sym_COMMA = 4,
  anon_sym_RBRACE = 5,
  anon_sym_DOT = 6,
  anon_sym_LPAREN = 7,
  anon_sym_RPAREN = 8,
  anon_sym_u27e6 = 9,
  anon_sym_u27e7 = 10,
  anon_sym_LBRACK_LBRACK = 11,
  anon_sym_RBRACK_RBRACK = 12,
  anon_sym_u2205 = 13,
  anon_sym_QMARK = 14,
  anon_sym_u0394 = 15,
  anon_sym_u290d = 16,
  anon_sym_D_GT = 17,
  anon_sym_u03bb = 18,
  anon_sym_L_GT = 19,
  sym_global = 20,
  sym_home = 21,
  sym_this = 22,
  sym_terminator = 23,
  sym_name = 24,
  sym_alpha = 25,
  sym_function = 26,
  sym_data = 27,
  sym_number = 28,
  sym_string = 29,
  sym_comment = 30,
  sym_source = 31,
  sym_program = 32,
  sym_expression = 33,
  sym__head = 34,
  sym_dispatch = 35,
  sym_application = 36,
  sym_argument = 37,
  sym_formation = 38,
  sym__pair = 39,
  sym_void = 40,
  sym_attached = 41,
  sym_abstract = 42,
  sym_delta = 43,
  sym_lambda = 44,
  aux_sym_program_repeat1 = 45,
  aux_sym_expression_repeat1 = 46,
  aux_sym_application_repeat1 = 47,
  aux_sym_abstract_repeat1 = 48,
};

static const char * const ts_symbol_names[] = {
  [ts_builtin_sym_end] = "end",
  [anon_sym_u21a6] = "\u21a6",
  [anon_sym_DASH_GT] = "->",
  [anon_sym_LBRACE] = "{",
  [anon_sym_COMMA] = ",",
  [anon_sym_RBRACE] = "}",
  [anon_sym_DOT] = ".",
  [anon_sym_LPAREN] = "(",
  [anon_sym_RPAREN] = ")",
  [anon_sym_u27e6] = "\u27e6",
  [anon_sym_u27e7] = "\u27e7",
  [anon_sym_LBRACK_LBRACK] = "[[",
  [anon_sym_RBRACK_RBRACK] = "]]",
  [anon_sym_u2205] = "\u2205",
  [anon_sym_QMARK] = "\?",
  [anon_sym_u0394] = "\u0394",
  [anon_sym_u290d] = "\u290d",
  [anon_sym_D_GT] = "D>",
  [anon_sym_u03bb] = "\u03bb",
  [anon_sym_L_GT] = "L>",
  [sym_global] = "global",
  [sym_home] = "home",
  [sym_this] = "this",
  [sym_terminator] = "terminator",
  [sym_name] = "name",
  [sym_alpha] = "alpha",
  [sym_function] = "function",
  [sym_data] = "data",
  [sym_number] = "number",
  [sym_string] = "string",
  [sym_comment] = "comment",
  [sym_source] = "source",
  [sym_program] = "program",
  [sym_expression] = "expression",
  [sym__head] = "_head",
  [sym_dispatch] = "dispatch",
  [sym_application] = "application",
  [sym_argument] = "argument",
  [sym_formation] = "formation",
  [sym__pair] = "_pair",
  [sym_void] = "void",
  [sym_attached] = "attached",
  [sym_abstract] = "abstract",
  [sym_delta] = "delta",
  [sym_lambda] = "lambda",
  [aux_sym_program_repeat1] = "program_repeat1",
  [aux_sym_expression_repeat1] = "expression_repeat1",
  [aux_sym_application_repeat1] = "application_repeat1",
  [aux_sym_abstract_repeat1] = "abstract_repeat1",
};

static const TSSymbol ts_symbol_map[] = {
  [ts_builtin_sym_end] = ts_builtin_sym_end,
  [anon_sym_u21a6] = anon_sym_u21a6,
  [anon_sym_DASH_GT] = anon_sym_DASH_GT,
  [anon_sym_LBRACE] = anon_sym_LBRACE,
  [anon_sym_COMMA] = anon_sym_COMMA,
  [anon_sym_RBRACE] = anon_sym_RBRACE,
  [anon_sym_DOT] = anon_sym_DOT,
  [anon_sym_LPAREN] = anon_sym_LPAREN,
  [anon_sym_RPAREN] = anon_sym_RPAREN,
  [anon_sym_u27e6] = anon_sym_u27e6,
  [anon_sym_u27e7] = anon_sym_u27e7,
  [anon_sym_LBRACK_LBRACK] = anon_sym_LBRACK_LBRACK,
  [anon_sym_RBRACK_RBRACK] = anon_sym_RBRACK_RBRACK,
  [anon_sym_u2205] = anon_sym_u2205,
  [anon_sym_QMARK] = anon_sym_QMARK,
  [anon_sym_u0394] = anon_sym_u0394,
  [anon_sym_u290d] = anon_sym_u290d,
  [anon_sym_D_GT] = anon_sym_D_GT,
  [anon_sym_u03bb] = anon_sym_u03bb,
  [anon_sym_L_GT] = anon_sym_L_GT,
  [sym_global] = sym_global,
  [sym_home] = sym_home,
  [sym_this] = sym_this,
  [sym_terminator] = sym_terminator,
  [sym_name] = sym_name,
  [sym_alpha] = sym_alpha,
  [sym_function] = sym_function,
  [sym_data] = sym_data,
  [sym_number] = sym_number,
  [sym_string] = sym_string,
  [sym_comment] = sym_comment,
  [sym_source] = sym_source,
  [sym_program] = sym_program,
  [sym_expression] = sym_expression,
  [sym__head] = sym__head,
  [sym_dispatch] = sym_dispatch,
  [sym_application] = sym_application,
  [sym_argument] = sym_argument,
  [sym_formation] = sym_formation,
  [sym__pair] = sym__pair,
  [sym_void] = sym_void,
  [sym_attached] = sym_attached,
  [sym_abstract] = sym_abstract,
  [sym_delta] = sym_delta,
  [sym_lambda] = sym_lambda,
  [aux_sym_program_repeat1] = aux_sym_program_repeat1,
  [aux_sym_expression_repeat1] = aux_sym_expression_repeat1,
  [aux_sym_application_repeat1] = aux_sym_application_repeat1,
  [aux_sym_abstract_repeat1] = aux_sym_abstract_repeat1,
};

static const TSSymbolMetadata ts_symbol_metadata[] = {
  [ts_builtin_sym_end] = {
    .visible = false,
    .named = true,
  },
  [anon_sym_u21a6] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_DASH_GT] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_LBRACE] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_COMMA] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_RBRACE] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_DOT] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_LPAREN] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_RPAREN] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_u27e6] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_u27e7] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_LBRACK_LBRACK] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_RBRACK_RBRACK] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_u2205] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_QMARK] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_u0394] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_u290d] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_D_GT] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_u03bb] = {
    .visible = true,
    .named = false,
  },
  [anon_sym_L_GT] = {
    .visible = true,
    .named = false,
  },
  [sym_global] = {
    .visible = true,
    .named = true,
  },
  [sym_home] = {
    .visible = true,
    .named = true,
  },
  [sym_this] = {
    .visible = true,
    .named = true,
  },
  [sym_terminator] = {
    .visible = true,
    .named = true,
  },
  [sym_name] = {
    .visible = true,
    .named = true,
  },
  [sym_alpha] = {
    .visible = true,
    .named = true,
  },
  [sym_function] = {
    .visible = true,
    .named = true,
  },
  [sym_data] = {
    .visible = true,
    .named = true,
  },
  [sym_number] = {
    .visible = true,
    .named = true,
  },
  [sym_string] = {
    .visible = true,
    .named = true,
  },
  [sym_comment] = {
    .visible = true,
    .named = true,
  },
  [sym_source] = {
    .visible = true,
    .named = true,
  },
  [sym_program] = {
    .visible = true,
    .named = true,
  },
  [sym_expression] = {
    .visible = true,
    .named = true,
  },
  [sym__head] = {
    .visible = false,
    .named = true,
  },
  [sym_dispatch] = {
    .visible = true,
    .named = true,
  },
  [sym_application] = {
    .visible = true,
    .named = true,
  },
  [sym_argument] = {
    .visible = true,
    .named = true,
  },
  [sym_formation] = {
    .visible = true,
    .named = true,
  },
  [sym__pair] = {
    .visible = false,
    .named = true,
  },
  [sym_void] = {
    .visible = true,
    .named = true,
  },
  [sym_attached] = {
    .visible = true,
    .named = true,
  },
  [sym_abstract] = {
    .visible = true,
    .named = true,
  },
  [sym_delta] = {
    .visible = true,
    .named = true,
  },
  [sym_lambda] = {
    .visible = true,
    .named = true,
  },
  [aux_sym_program_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_expression_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_application_repeat1] = {
    .visible = false,
    .named = false,
  },
  [aux_sym_abstract_repeat1] = {
    .visible = false,
    .named = false,
  },
};

static const TSSymbol ts_alias_sequences[PRODUCTION_ID_COUNT][MAX_ALIAS_SEQUENCE_LENGTH] = {
  [0] = {0},
};

static const uint16_t ts_non_terminal_alias_map[] = {
  0,
};

static const TSStateId ts_primary_state_ids[STATE_COUNT] = {
  [0] = 0,
  [1] = 1,
  [2] = 2,
  [3] = 3,
  [4] = 4,
  [5] = 5,
  [6] = 6,
  [7] = 7,
  [8] = 8,
  [9] = 9,
  [10] = 10,
  [11] = 11,
  [12] = 12,
  [13] = 13,
  [14] = 14,
  [15] = 15,
  [16] = 16,
  [17] = 17,
  [18] = 18,
  [19] = 19,
  [20] = 20,
  [21] = 21,
  [22] = 22,
  [23] = 23,
  [24] = 24,
  [25] = 25,
  [26] = 26,
  [27] = 27,
  [28] = 28,
  [29] = 29,
  [30] = 30,
  [31] = 31,
  [32] = 32,
  [33] = 33,
  [34] = 34,
  [35] = 35,
  [36] = 36,
  [37] = 37,
  [38] = 38,
  [39] = 39,
  [40] = 40,
  [41] = 41,
  [42] = 42,
  [43] = 43,
  [44] = 44,
  [45] = 45,
  [46] = 46,
  [47] = 47,
  [48] = 48,
  [49] = 49,
  [50] = 50,
  [51] = 51,
  [52] = 52,
  [53] = 53,
  [54] = 54,
  [55] = 55,
  [56] = 56,
  [57] = 57,
  [58] = 58,
  [59] = 59,
  [60] = 60,
  [61] = 61,
  [62] = 62,
  [63] = 63,
  [64] = 64,
  [65] = 65,
  [66] = 66,
  [67] = 67,
  [68] = 68,
  [69] = 69,
  [70] = 70,
  [71] = 71,
};

static TSCharacterRange sym_name_character_set_1[] = {
  {'$', '\''}, {'*', '+'}, {'-', '-'}, {'/', '='}, {'@', 'Z'}, {'\\', '\\'}, {'^', '_'}, {'a', 'z'},
  {'|', '|'}, {'~', 0x21a5}, {0x21a7, 0x2204}, {0x2206, 0x27e5}, {0x27e8, 0x290c}, {0x290e, 0x10ffff},
};

static bool ts_lex(TSLexer *lexer, TSStateId state) {
  START_LEXER();
  eof = lexer->eof(lexer);
  switch (state) {
    case 0:
      if (eof) ADVANCE(32);
      ADVANCE_MAP(
        '"', 2,
        '#', 94,
        '(', 39,
        ')', 40,
        '+', 21,
        ',', 36,
        '-', 8,
        '.', 38,
        '?', 46,
        'D', 77,
        'L', 78,
        'Q', 52,
        'T', 59,
        '[', 14,
        ']', 15,
        '`', 16,
        '{', 35,
        '}', 37,
        0x394, 47,
        0x3a6, 54,
        0x3bb, 50,
        0x21a6, 33,
        0x2205, 45,
        0x22a5, 58,
        0x27e6, 41,
        0x27e7, 42,
        0x290d, 48,
        '$', 57,
        0x3be, 57,
        '~', 22,
        0x3b1, 22,
        '@', 60,
        '^', 60,
        0x3c1, 60,
        0x3c6, 60,
        0x2026, 60,
      );
      if (('A' <= lookahead && lookahead <= 'F')) ADVANCE(79);
      if (('\t' <= lookahead && lookahead <= '\r') ||
          lookahead == ' ') SKIP(0);
      if (('a' <= lookahead && lookahead <= 'f')) ADVANCE(61);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(88);
      if (('G' <= lookahead && lookahead <= 'Z')) ADVANCE(80);
      if (('g' <= lookahead && lookahead <= 'z')) ADVANCE(63);
      END_STATE();
    case 1:
      ADVANCE_MAP(
        '"', 2,
        '#', 94,
        ')', 40,
        '?', 46,
        'D', 12,
        'L', 13,
        'Q', 53,
        '[', 14,
        ']', 15,
        '`', 16,
        '{', 35,
        '}', 37,
        0x394, 47,
        0x3a6, 54,
        0x3bb, 50,
        0x2205, 45,
        0x27e6, 41,
        0x27e7, 42,
        '$', 57,
        0x3be, 57,
        '+', 21,
        '-', 21,
        'T', 58,
        0x22a5, 58,
        '~', 22,
        0x3b1, 22,
        '@', 60,
        '^', 60,
        0x3c1, 60,
        0x3c6, 60,
        0x2026, 60,
      );
      if (('\t' <= lookahead && lookahead <= '\r') ||
          lookahead == ' ') SKIP(1);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(89);
      if (('a' <= lookahead && lookahead <= 'z')) ADVANCE(63);
      END_STATE();
    case 2:
      if (lookahead == '"') ADVANCE(93);
      if (lookahead == '\\') ADVANCE(19);
      if (lookahead != 0 &&
          lookahead != '\n') ADVANCE(2);
      END_STATE();
    case 3:
      if (lookahead == '#') ADVANCE(94);
      if (lookahead == '-') ADVANCE(7);
      if (('\t' <= lookahead && lookahead <= '\r') ||
          lookahead == ' ') SKIP(3);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(26);
      END_STATE();
    case 4:
      if (lookahead == '#') ADVANCE(94);
      if (('\t' <= lookahead && lookahead <= '\r') ||
          lookahead == ' ') ADVANCE(4);
      END_STATE();
    case 5:
      if (lookahead == '#') ADVANCE(94);
      if (('\t' <= lookahead && lookahead <= '\r') ||
          lookahead == ' ') SKIP(5);
      if (('A' <= lookahead && lookahead <= 'Z')) ADVANCE(80);
      END_STATE();
    case 6:
      if (lookahead == '+') ADVANCE(24);
      if (lookahead == '-') ADVANCE(85);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(91);
      END_STATE();
    case 7:
      if (lookahead == '-') ADVANCE(81);
      END_STATE();
    case 8:
      if (lookahead == '-') ADVANCE(81);
      if (lookahead == '>') ADVANCE(34);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(89);
      END_STATE();
    case 9:
      if (lookahead == '-') ADVANCE(10);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(62);
      if (set_contains(sym_name_character_set_1, 14, lookahead)) ADVANCE(63);
      END_STATE();
    case 10:
      if (lookahead == '-') ADVANCE(10);
      if (set_contains(sym_name_character_set_1, 14, lookahead)) ADVANCE(63);
      END_STATE();
    case 11:
      if (lookahead == '-') ADVANCE(86);
      END_STATE();
    case 12:
      if (lookahead == '>') ADVANCE(49);
      END_STATE();
    case 13:
      if (lookahead == '>') ADVANCE(51);
      END_STATE();
    case 14:
      if (lookahead == '[') ADVANCE(43);
      END_STATE();
    case 15:
      if (lookahead == ']') ADVANCE(44);
      END_STATE();
    case 16:
      if (lookahead == '^') ADVANCE(17);
      if (('a' <= lookahead && lookahead <= 'z')) ADVANCE(18);
      END_STATE();
    case 17:
      if (lookahead == '`') ADVANCE(60);
      END_STATE();
    case 18:
      if (lookahead == '`') ADVANCE(66);
      if (lookahead > '!' &&
          lookahead != '.') ADVANCE(18);
      END_STATE();
    case 19:
      ADVANCE_MAP(
        'u', 31,
        'x', 28,
        '"', 2,
        '\\', 2,
        'b', 2,
        'f', 2,
        'n', 2,
        'r', 2,
        't', 2,
      );
      END_STATE();
    case 20:
      if (lookahead == '+' ||
          lookahead == '-') ADVANCE(24);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(91);
      END_STATE();
    case 21:
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(89);
      END_STATE();
    case 22:
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(75);
      END_STATE();
    case 23:
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(90);
      END_STATE();
    case 24:
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(91);
      END_STATE();
    case 25:
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(2);
      END_STATE();
    case 26:
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(11);
      END_STATE();
    case 27:
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(83);
      END_STATE();
    case 28:
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(25);
      END_STATE();
    case 29:
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(27);
      END_STATE();
    case 30:
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(28);
      END_STATE();
    case 31:
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(30);
      END_STATE();
    case 32:
      ACCEPT_TOKEN(ts_builtin_sym_end);
      END_STATE();
    case 33:
      ACCEPT_TOKEN(anon_sym_u21a6);
      END_STATE();
    case 34:
      ACCEPT_TOKEN(anon_sym_DASH_GT);
      END_STATE();
    case 35:
      ACCEPT_TOKEN(anon_sym_LBRACE);
      END_STATE();
    case 36:
      ACCEPT_TOKEN(anon_sym_COMMA);
      END_STATE();
    case 37:
      ACCEPT_TOKEN(anon_sym_RBRACE);
      END_STATE();
    case 38:
      ACCEPT_TOKEN(anon_sym_DOT);
      END_STATE();
    case 39:
      ACCEPT_TOKEN(anon_sym_LPAREN);
      END_STATE();
    case 40:
      ACCEPT_TOKEN(anon_sym_RPAREN);
      END_STATE();
    case 41:
      ACCEPT_TOKEN(anon_sym_u27e6);
      END_STATE();
    case 42:
      ACCEPT_TOKEN(anon_sym_u27e7);
      END_STATE();
    case 43:
      ACCEPT_TOKEN(anon_sym_LBRACK_LBRACK);
      END_STATE();
    case 44:
      ACCEPT_TOKEN(anon_sym_RBRACK_RBRACK);
      END_STATE();
    case 45:
      ACCEPT_TOKEN(anon_sym_u2205);
      END_STATE();
    case 46:
      ACCEPT_TOKEN(anon_sym_QMARK);
      END_STATE();
    case 47:
      ACCEPT_TOKEN(anon_sym_u0394);
      END_STATE();
    case 48:
      ACCEPT_TOKEN(anon_sym_u290d);
      END_STATE();
    case 49:
      ACCEPT_TOKEN(anon_sym_D_GT);
      END_STATE();
    case 50:
      ACCEPT_TOKEN(anon_sym_u03bb);
      END_STATE();
    case 51:
      ACCEPT_TOKEN(anon_sym_L_GT);
      END_STATE();
    case 52:
      ACCEPT_TOKEN(sym_global);
      if (lookahead == 'Q') ADVANCE(56);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          lookahead == '_' ||
          ('a' <= lookahead && lookahead <= 'z') ||
          lookahead == 0x3c6) ADVANCE(80);
      END_STATE();
    case 53:
      ACCEPT_TOKEN(sym_global);
      if (lookahead == 'Q') ADVANCE(55);
      END_STATE();
    case 54:
      ACCEPT_TOKEN(sym_global);
      if (lookahead == 0x307) ADVANCE(55);
      END_STATE();
    case 55:
      ACCEPT_TOKEN(sym_home);
      END_STATE();
    case 56:
      ACCEPT_TOKEN(sym_home);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          lookahead == '_' ||
          ('a' <= lookahead && lookahead <= 'z') ||
          lookahead == 0x3c6) ADVANCE(80);
      END_STATE();
    case 57:
      ACCEPT_TOKEN(sym_this);
      END_STATE();
    case 58:
      ACCEPT_TOKEN(sym_terminator);
      END_STATE();
    case 59:
      ACCEPT_TOKEN(sym_terminator);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          lookahead == '_' ||
          ('a' <= lookahead && lookahead <= 'z') ||
          lookahead == 0x3c6) ADVANCE(80);
      END_STATE();
    case 60:
      ACCEPT_TOKEN(sym_name);
      END_STATE();
    case 61:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == '-') ADVANCE(10);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(64);
      if (set_contains(sym_name_character_set_1, 14, lookahead)) ADVANCE(63);
      END_STATE();
    case 62:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == '-') ADVANCE(10);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(65);
      if (set_contains(sym_name_character_set_1, 14, lookahead)) ADVANCE(63);
      END_STATE();
    case 63:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == '-') ADVANCE(10);
      if (set_contains(sym_name_character_set_1, 14, lookahead)) ADVANCE(63);
      END_STATE();
    case 64:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == '-') ADVANCE(82);
      if (set_contains(sym_name_character_set_1, 14, lookahead)) ADVANCE(63);
      END_STATE();
    case 65:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == '-') ADVANCE(9);
      if (set_contains(sym_name_character_set_1, 14, lookahead)) ADVANCE(63);
      END_STATE();
    case 66:
      ACCEPT_TOKEN(sym_name);
      if (lookahead == '`') ADVANCE(18);
      END_STATE();
    case 67:
      ACCEPT_TOKEN(sym_alpha);
      END_STATE();
    case 68:
      ACCEPT_TOKEN(sym_alpha);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(67);
      END_STATE();
    case 69:
      ACCEPT_TOKEN(sym_alpha);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(68);
      END_STATE();
    case 70:
      ACCEPT_TOKEN(sym_alpha);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(69);
      END_STATE();
    case 71:
      ACCEPT_TOKEN(sym_alpha);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(70);
      END_STATE();
    case 72:
      ACCEPT_TOKEN(sym_alpha);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(71);
      END_STATE();
    case 73:
      ACCEPT_TOKEN(sym_alpha);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(72);
      END_STATE();
    case 74:
      ACCEPT_TOKEN(sym_alpha);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(73);
      END_STATE();
    case 75:
      ACCEPT_TOKEN(sym_alpha);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(74);
      END_STATE();
    case 76:
      ACCEPT_TOKEN(sym_function);
      if (lookahead == '-') ADVANCE(86);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          lookahead == '_' ||
          ('a' <= lookahead && lookahead <= 'z') ||
          lookahead == 0x3c6) ADVANCE(80);
      END_STATE();
    case 77:
      ACCEPT_TOKEN(sym_function);
      if (lookahead == '>') ADVANCE(49);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(76);
      if (('G' <= lookahead && lookahead <= 'Z') ||
          lookahead == '_' ||
          ('g' <= lookahead && lookahead <= 'z') ||
          lookahead == 0x3c6) ADVANCE(80);
      END_STATE();
    case 78:
      ACCEPT_TOKEN(sym_function);
      if (lookahead == '>') ADVANCE(51);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          lookahead == '_' ||
          ('a' <= lookahead && lookahead <= 'z') ||
          lookahead == 0x3c6) ADVANCE(80);
      END_STATE();
    case 79:
      ACCEPT_TOKEN(sym_function);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(76);
      if (('G' <= lookahead && lookahead <= 'Z') ||
          lookahead == '_' ||
          ('g' <= lookahead && lookahead <= 'z') ||
          lookahead == 0x3c6) ADVANCE(80);
      END_STATE();
    case 80:
      ACCEPT_TOKEN(sym_function);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'Z') ||
          lookahead == '_' ||
          ('a' <= lookahead && lookahead <= 'z') ||
          lookahead == 0x3c6) ADVANCE(80);
      END_STATE();
    case 81:
      ACCEPT_TOKEN(sym_data);
      END_STATE();
    case 82:
      ACCEPT_TOKEN(sym_data);
      if (lookahead == '-') ADVANCE(10);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(62);
      if (set_contains(sym_name_character_set_1, 14, lookahead)) ADVANCE(63);
      END_STATE();
    case 83:
      ACCEPT_TOKEN(sym_data);
      if (lookahead == '-') ADVANCE(29);
      END_STATE();
    case 84:
      ACCEPT_TOKEN(sym_data);
      if (lookahead == '-') ADVANCE(29);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(91);
      END_STATE();
    case 85:
      ACCEPT_TOKEN(sym_data);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(92);
      if (('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(27);
      END_STATE();
    case 86:
      ACCEPT_TOKEN(sym_data);
      if (('0' <= lookahead && lookahead <= '9') ||
          ('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(27);
      END_STATE();
    case 87:
      ACCEPT_TOKEN(sym_number);
      if (lookahead == '-') ADVANCE(86);
      if (lookahead == '.') ADVANCE(23);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(20);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(89);
      END_STATE();
    case 88:
      ACCEPT_TOKEN(sym_number);
      if (lookahead == '.') ADVANCE(23);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(6);
      if (('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(11);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(87);
      END_STATE();
    case 89:
      ACCEPT_TOKEN(sym_number);
      if (lookahead == '.') ADVANCE(23);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(20);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(89);
      END_STATE();
    case 90:
      ACCEPT_TOKEN(sym_number);
      if (lookahead == 'E' ||
          lookahead == 'e') ADVANCE(20);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(90);
      END_STATE();
    case 91:
      ACCEPT_TOKEN(sym_number);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(91);
      END_STATE();
    case 92:
      ACCEPT_TOKEN(sym_number);
      if (('0' <= lookahead && lookahead <= '9')) ADVANCE(84);
      if (('A' <= lookahead && lookahead <= 'F') ||
          ('a' <= lookahead && lookahead <= 'f')) ADVANCE(83);
      END_STATE();
    case 93:
      ACCEPT_TOKEN(sym_string);
      END_STATE();
    case 94:
      ACCEPT_TOKEN(sym_comment);
      if (lookahead == '\n') ADVANCE(4);
      if (lookahead != 0) ADVANCE(94);
      END_STATE();
    default:
      return false;
  }
}

static const TSLexMode ts_lex_modes[STATE_COUNT] = {
  [0] = {.lex_state = 0},
  [1] = {.lex_state = 1},
  [2] = {.lex_state = 1},
  [3] = {.lex_state = 1},
  [4] = {.lex_state = 1},
  [5] = {.lex_state = 1},
  [6] = {.lex_state = 1},
  [7] = {.lex_state = 1},
  [8] = {.lex_state = 1},
  [9] = {.lex_state = 0},
  [10] = {.lex_state = 0},
  [11] = {.lex_state = 1},
  [12] = {.lex_state = 0},
  [13] = {.lex_state = 0},
  [14] = {.lex_state = 0},
  [15] = {.lex_state = 0},
  [16] = {.lex_state = 0},
  [17] = {.lex_state = 0},
  [18] = {.lex_state = 0},
  [19] = {.lex_state = 0},
  [20] = {.lex_state = 0},
  [21] = {.lex_state = 0},
  [22] = {.lex_state = 0},
  [23] = {.lex_state = 0},
  [24] = {.lex_state = 0},
  [25] = {.lex_state = 0},
  [26] = {.lex_state = 0},
  [27] = {.lex_state = 0},
  [28] = {.lex_state = 0},
  [29] = {.lex_state = 0},
  [30] = {.lex_state = 0},
  [31] = {.lex_state = 0},
  [32] = {.lex_state = 0},
  [33] = {.lex_state = 0},
  [34] = {.lex_state = 0},
  [35] = {.lex_state = 0},
  [36] = {.lex_state = 0},
  [37] = {.lex_state = 0},
  [38] = {.lex_state = 0},
  [39] = {.lex_state = 0},
  [40] = {.lex_state = 0},
  [41] = {.lex_state = 0},
  [42] = {.lex_state = 0},
  [43] = {.lex_state = 0},
  [44] = {.lex_state = 0},
  [45] = {.lex_state = 0},
  [46] = {.lex_state = 0},
  [47] = {.lex_state = 0},
  [48] = {.lex_state = 0},
  [49] = {.lex_state = 0},
  [50] = {.lex_state = 1},
  [51] = {.lex_state = 0},
  [52] = {.lex_state = 0},
  [53] = {.lex_state = 1},
  [54] = {.lex_state = 0},
  [55] = {.lex_state = 0},
  [56] = {.lex_state = 0},
  [57] = {.lex_state = 0},
  [58] = {.lex_state = 0},
  [59] = {.lex_state = 0},
  [60] = {.lex_state = 0},
  [61] = {.lex_state = 5},
  [62] = {.lex_state = 0},
  [63] = {.lex_state = 5},
  [64] = {.lex_state = 0},
  [65] = {.lex_state = 1},
  [66] = {.lex_state = 0},
  [67] = {.lex_state = 3},
  [68] = {.lex_state = 3},
  [69] = {.lex_state = 0},
  [70] = {.lex_state = 0},
  [71] = {.lex_state = 0},
};

static const uint16_t ts_parse_table[LARGE_STATE_COUNT][SYMBOL_COUNT] = {
  [0] = {
    [ts_builtin_sym_end] = ACTIONS(1),
    [anon_sym_u21a6] = ACTIONS(1),
    [anon_sym_DASH_GT] = ACTIONS(1),
    [anon_sym_LBRACE] = ACTIONS(1),
    [anon_sym_COMMA] = ACTIONS(1),
    [anon_sym_RBRACE] = ACTIONS(1),
    [anon_sym_DOT] = ACTIONS(1),
    [anon_sym_LPAREN] = ACTIONS(1),
    [anon_sym_RPAREN] = ACTIONS(1),
    [anon_sym_u27e6] = ACTIONS(1),
    [anon_sym_u27e7] = ACTIONS(1),
    [anon_sym_LBRACK_LBRACK] = ACTIONS(1),
    [anon_sym_RBRACK_RBRACK] = ACTIONS(1),
    [anon_sym_u2205] = ACTIONS(1),
    [anon_sym_QMARK] = ACTIONS(1),
    [anon_sym_u0394] = ACTIONS(1),
    [anon_sym_u290d] = ACTIONS(1),
    [anon_sym_D_GT] = ACTIONS(1),
    [anon_sym_u03bb] = ACTIONS(1),
    [anon_sym_L_GT] = ACTIONS(1),
    [sym_global] = ACTIONS(1),
    [sym_home] = ACTIONS(1),
    [sym_this] = ACTIONS(1),
    [sym_terminator] = ACTIONS(1),
    [sym_name] = ACTIONS(1),
    [sym_alpha] = ACTIONS(1),
    [sym_function] = ACTIONS(1),
    [sym_data] = ACTIONS(1),
    [sym_number] = ACTIONS(1),
    [sym_string] = ACTIONS(1),
    [sym_comment] = ACTIONS(3),
  },
  [1] = {
    [sym_source] = STATE(66),
    [sym_program] = STATE(64),
    [sym_expression] = STATE(64),
    [sym__head] = STATE(10),
    [sym_formation] = STATE(10),
    [anon_sym_LBRACE] = ACTIONS(5),
    [anon_sym_u27e6] = ACTIONS(7),
    [anon_sym_LBRACK_LBRACK] = ACTIONS(9),
    [sym_global] = ACTIONS(11),
    [sym_home] = ACTIONS(13),
    [sym_this] = ACTIONS(13),
    [sym_terminator] = ACTIONS(13),
    [sym_name] = ACTIONS(13),
    [sym_number] = ACTIONS(13),
    [sym_string] = ACTIONS(13),
    [sym_comment] = ACTIONS(3),
  },
};

static const uint16_t ts_small_parse_table[] = {
  [0] = 11,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    ACTIONS(15), 1,
      anon_sym_RBRACE,
    ACTIONS(17), 1,
      anon_sym_u0394,
    ACTIONS(19), 1,
      anon_sym_D_GT,
    ACTIONS(21), 1,
      anon_sym_u03bb,
    ACTIONS(23), 1,
      anon_sym_L_GT,
    ACTIONS(25), 1,
      sym_name,
    STATE(62), 1,
      sym_formation,
    STATE(37), 6,
      sym__pair,
      sym_void,
      sym_attached,
      sym_abstract,
      sym_delta,
      sym_lambda,
  [39] = 10,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    ACTIONS(27), 1,
      anon_sym_RPAREN,
    ACTIONS(29), 1,
      sym_global,
    ACTIONS(31), 1,
      sym_name,
    ACTIONS(33), 1,
      sym_alpha,
    STATE(10), 2,
      sym__head,
      sym_formation,
    STATE(36), 2,
      sym_expression,
      sym_argument,
    ACTIONS(13), 5,
      sym_home,
      sym_this,
      sym_terminator,
      sym_number,
      sym_string,
  [76] = 8,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    ACTIONS(29), 1,
      sym_global,
    STATE(28), 1,
      sym_expression,
    ACTIONS(35), 2,
      anon_sym_u2205,
      anon_sym_QMARK,
    STATE(10), 2,
      sym__head,
      sym_formation,
    ACTIONS(13), 6,
      sym_home,
      sym_this,
      sym_terminator,
      sym_name,
      sym_number,
      sym_string,
  [108] = 9,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    ACTIONS(29), 1,
      sym_global,
    ACTIONS(31), 1,
      sym_name,
    ACTIONS(33), 1,
      sym_alpha,
    STATE(10), 2,
      sym__head,
      sym_formation,
    STATE(55), 2,
      sym_expression,
      sym_argument,
    ACTIONS(13), 5,
      sym_home,
      sym_this,
      sym_terminator,
      sym_number,
      sym_string,
  [142] = 8,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(17), 1,
      anon_sym_u0394,
    ACTIONS(19), 1,
      anon_sym_D_GT,
    ACTIONS(21), 1,
      anon_sym_u03bb,
    ACTIONS(23), 1,
      anon_sym_L_GT,
    ACTIONS(25), 1,
      sym_name,
    ACTIONS(37), 1,
      anon_sym_u27e7,
    STATE(39), 6,
      sym__pair,
      sym_void,
      sym_attached,
      sym_abstract,
      sym_delta,
      sym_lambda,
  [172] = 8,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(17), 1,
      anon_sym_u0394,
    ACTIONS(19), 1,
      anon_sym_D_GT,
    ACTIONS(21), 1,
      anon_sym_u03bb,
    ACTIONS(23), 1,
      anon_sym_L_GT,
    ACTIONS(25), 1,
      sym_name,
    ACTIONS(37), 1,
      anon_sym_RBRACK_RBRACK,
    STATE(40), 6,
      sym__pair,
      sym_void,
      sym_attached,
      sym_abstract,
      sym_delta,
      sym_lambda,
  [202] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    ACTIONS(29), 1,
      sym_global,
    STATE(54), 1,
      sym_expression,
    STATE(10), 2,
      sym__head,
      sym_formation,
    ACTIONS(13), 6,
      sym_home,
      sym_this,
      sym_terminator,
      sym_name,
      sym_number,
      sym_string,
  [230] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(41), 1,
      anon_sym_DOT,
    ACTIONS(43), 1,
      anon_sym_LPAREN,
    STATE(12), 3,
      sym_dispatch,
      sym_application,
      aux_sym_expression_repeat1,
    ACTIONS(39), 6,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [253] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(41), 1,
      anon_sym_DOT,
    ACTIONS(43), 1,
      anon_sym_LPAREN,
    STATE(9), 3,
      sym_dispatch,
      sym_application,
      aux_sym_expression_repeat1,
    ACTIONS(45), 6,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [276] = 7,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(17), 1,
      anon_sym_u0394,
    ACTIONS(19), 1,
      anon_sym_D_GT,
    ACTIONS(21), 1,
      anon_sym_u03bb,
    ACTIONS(23), 1,
      anon_sym_L_GT,
    ACTIONS(25), 1,
      sym_name,
    STATE(29), 6,
      sym__pair,
      sym_void,
      sym_attached,
      sym_abstract,
      sym_delta,
      sym_lambda,
  [303] = 5,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(49), 1,
      anon_sym_DOT,
    ACTIONS(52), 1,
      anon_sym_LPAREN,
    STATE(12), 3,
      sym_dispatch,
      sym_application,
      aux_sym_expression_repeat1,
    ACTIONS(47), 6,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [326] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(55), 8,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_DOT,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [340] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(57), 8,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_DOT,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [354] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(59), 8,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_DOT,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [368] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(61), 8,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_DOT,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [382] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(63), 8,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_DOT,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [396] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(65), 8,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_DOT,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [410] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(67), 8,
      ts_builtin_sym_end,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_DOT,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [424] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(69), 2,
      anon_sym_u21a6,
      anon_sym_DASH_GT,
    ACTIONS(71), 4,
      anon_sym_COMMA,
      anon_sym_DOT,
      anon_sym_LPAREN,
      anon_sym_RPAREN,
  [438] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(73), 2,
      anon_sym_u21a6,
      anon_sym_DASH_GT,
    ACTIONS(71), 3,
      ts_builtin_sym_end,
      anon_sym_DOT,
      anon_sym_LPAREN,
  [451] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(75), 1,
      anon_sym_COMMA,
    STATE(22), 1,
      aux_sym_program_repeat1,
    ACTIONS(78), 3,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [466] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(80), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [476] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(82), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [486] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(84), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [496] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(86), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [506] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(88), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [516] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(90), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [526] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(78), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [536] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(92), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [546] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(94), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [556] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(96), 4,
      anon_sym_COMMA,
      anon_sym_RBRACE,
      anon_sym_u27e7,
      anon_sym_RBRACK_RBRACK,
  [566] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    STATE(31), 1,
      sym_formation,
  [579] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(98), 1,
      anon_sym_COMMA,
    ACTIONS(100), 1,
      anon_sym_RBRACK_RBRACK,
    STATE(22), 1,
      aux_sym_program_repeat1,
  [592] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(104), 1,
      anon_sym_LPAREN,
    ACTIONS(102), 2,
      anon_sym_u21a6,
      anon_sym_DASH_GT,
  [603] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(106), 1,
      anon_sym_COMMA,
    ACTIONS(108), 1,
      anon_sym_RPAREN,
    STATE(42), 1,
      aux_sym_application_repeat1,
  [616] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(98), 1,
      anon_sym_COMMA,
    ACTIONS(110), 1,
      anon_sym_RBRACE,
    STATE(47), 1,
      aux_sym_program_repeat1,
  [629] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(112), 1,
      anon_sym_COMMA,
    ACTIONS(114), 1,
      anon_sym_RPAREN,
    STATE(44), 1,
      aux_sym_abstract_repeat1,
  [642] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(98), 1,
      anon_sym_COMMA,
    ACTIONS(116), 1,
      anon_sym_u27e7,
    STATE(49), 1,
      aux_sym_program_repeat1,
  [655] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(98), 1,
      anon_sym_COMMA,
    ACTIONS(116), 1,
      anon_sym_RBRACK_RBRACK,
    STATE(34), 1,
      aux_sym_program_repeat1,
  [668] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    STATE(70), 1,
      sym_formation,
  [681] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(106), 1,
      anon_sym_COMMA,
    ACTIONS(118), 1,
      anon_sym_RPAREN,
    STATE(45), 1,
      aux_sym_application_repeat1,
  [694] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    STATE(30), 1,
      sym_formation,
  [707] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(112), 1,
      anon_sym_COMMA,
    ACTIONS(120), 1,
      anon_sym_RPAREN,
    STATE(46), 1,
      aux_sym_abstract_repeat1,
  [720] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(122), 1,
      anon_sym_COMMA,
    ACTIONS(125), 1,
      anon_sym_RPAREN,
    STATE(45), 1,
      aux_sym_application_repeat1,
  [733] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(127), 1,
      anon_sym_COMMA,
    ACTIONS(130), 1,
      anon_sym_RPAREN,
    STATE(46), 1,
      aux_sym_abstract_repeat1,
  [746] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(98), 1,
      anon_sym_COMMA,
    ACTIONS(132), 1,
      anon_sym_RBRACE,
    STATE(22), 1,
      aux_sym_program_repeat1,
  [759] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(7), 1,
      anon_sym_u27e6,
    ACTIONS(9), 1,
      anon_sym_LBRACK_LBRACK,
    STATE(32), 1,
      sym_formation,
  [772] = 4,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(98), 1,
      anon_sym_COMMA,
    ACTIONS(100), 1,
      anon_sym_u27e7,
    STATE(22), 1,
      aux_sym_program_repeat1,
  [785] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(134), 2,
      sym_name,
      sym_alpha,
  [793] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(136), 2,
      anon_sym_u21a6,
      anon_sym_u290d,
  [801] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(138), 2,
      anon_sym_u21a6,
      anon_sym_DASH_GT,
  [809] = 3,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(140), 1,
      anon_sym_RPAREN,
    ACTIONS(142), 1,
      sym_name,
  [819] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(144), 2,
      anon_sym_COMMA,
      anon_sym_RPAREN,
  [827] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(125), 2,
      anon_sym_COMMA,
      anon_sym_RPAREN,
  [835] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(69), 2,
      anon_sym_u21a6,
      anon_sym_DASH_GT,
  [843] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(146), 2,
      anon_sym_u21a6,
      anon_sym_DASH_GT,
  [851] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(148), 2,
      anon_sym_u21a6,
      anon_sym_DASH_GT,
  [859] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(130), 2,
      anon_sym_COMMA,
      anon_sym_RPAREN,
  [867] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(150), 2,
      anon_sym_u21a6,
      anon_sym_u290d,
  [875] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(152), 1,
      sym_function,
  [882] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(110), 1,
      anon_sym_RBRACE,
  [889] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(154), 1,
      sym_function,
  [896] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(156), 1,
      ts_builtin_sym_end,
  [903] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(158), 1,
      sym_name,
  [910] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(160), 1,
      ts_builtin_sym_end,
  [917] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(162), 1,
      sym_data,
  [924] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(164), 1,
      sym_data,
  [931] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(166), 1,
      ts_builtin_sym_end,
  [938] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(168), 1,
      ts_builtin_sym_end,
  [945] = 2,
    ACTIONS(3), 1,
      sym_comment,
    ACTIONS(170), 1,
      ts_builtin_sym_end,
};

static const uint32_t ts_small_parse_table_map[] = {
  [SMALL_STATE(2)] = 0,
  [SMALL_STATE(3)] = 39,
  [SMALL_STATE(4)] = 76,
  [SMALL_STATE(5)] = 108,
  [SMALL_STATE(6)] = 142,
  [SMALL_STATE(7)] = 172,
  [SMALL_STATE(8)] = 202,
  [SMALL_STATE(9)] = 230,
  [SMALL_STATE(10)] = 253,
  [SMALL_STATE(11)] = 276,
  [SMALL_STATE(12)] = 303,
  [SMALL_STATE(13)] = 326,
  [SMALL_STATE(14)] = 340,
  [SMALL_STATE(15)] = 354,
  [SMALL_STATE(16)] = 368,
  [SMALL_STATE(17)] = 382,
  [SMALL_STATE(18)] = 396,
  [SMALL_STATE(19)] = 410,
  [SMALL_STATE(20)] = 424,
  [SMALL_STATE(21)] = 438,
  [SMALL_STATE(22)] = 451,
  [SMALL_STATE(23)] = 466,
  [SMALL_STATE(24)] = 476,
  [SMALL_STATE(25)] = 486,
  [SMALL_STATE(26)] = 496,
  [SMALL_STATE(27)] = 506,
  [SMALL_STATE(28)] = 516,
  [SMALL_STATE(29)] = 526,
  [SMALL_STATE(30)] = 536,
  [SMALL_STATE(31)] = 546,
  [SMALL_STATE(32)] = 556,
  [SMALL_STATE(33)] = 566,
  [SMALL_STATE(34)] = 579,
  [SMALL_STATE(35)] = 592,
  [SMALL_STATE(36)] = 603,
  [SMALL_STATE(37)] = 616,
  [SMALL_STATE(38)] = 629,
  [SMALL_STATE(39)] = 642,
  [SMALL_STATE(40)] = 655,
  [SMALL_STATE(41)] = 668,
  [SMALL_STATE(42)] = 681,
  [SMALL_STATE(43)] = 694,
  [SMALL_STATE(44)] = 707,
  [SMALL_STATE(45)] = 720,
  [SMALL_STATE(46)] = 733,
  [SMALL_STATE(47)] = 746,
  [SMALL_STATE(48)] = 759,
  [SMALL_STATE(49)] = 772,
  [SMALL_STATE(50)] = 785,
  [SMALL_STATE(51)] = 793,
  [SMALL_STATE(52)] = 801,
  [SMALL_STATE(53)] = 809,
  [SMALL_STATE(54)] = 819,
  [SMALL_STATE(55)] = 827,
  [SMALL_STATE(56)] = 835,
  [SMALL_STATE(57)] = 843,
  [SMALL_STATE(58)] = 851,
  [SMALL_STATE(59)] = 859,
  [SMALL_STATE(60)] = 867,
  [SMALL_STATE(61)] = 875,
  [SMALL_STATE(62)] = 882,
  [SMALL_STATE(63)] = 889,
  [SMALL_STATE(64)] = 896,
  [SMALL_STATE(65)] = 903,
  [SMALL_STATE(66)] = 910,
  [SMALL_STATE(67)] = 917,
  [SMALL_STATE(68)] = 924,
  [SMALL_STATE(69)] = 931,
  [SMALL_STATE(70)] = 938,
  [SMALL_STATE(71)] = 945,
};

static const TSParseActionEntry ts_parse_actions[] = {
  [0] = {.entry = {.count = 0, .reusable = false}},
  [1] = {.entry = {.count = 1, .reusable = false}}, RECOVER(),
  [3] = {.entry = {.count = 1, .reusable = true}}, SHIFT_EXTRA(),
  [5] = {.entry = {.count = 1, .reusable = true}}, SHIFT(2),
  [7] = {.entry = {.count = 1, .reusable = true}}, SHIFT(6),
  [9] = {.entry = {.count = 1, .reusable = true}}, SHIFT(7),
  [11] = {.entry = {.count = 1, .reusable = false}}, SHIFT(21),
  [13] = {.entry = {.count = 1, .reusable = true}}, SHIFT(10),
  [15] = {.entry = {.count = 1, .reusable = true}}, SHIFT(69),
  [17] = {.entry = {.count = 1, .reusable = true}}, SHIFT(51),
  [19] = {.entry = {.count = 1, .reusable = true}}, SHIFT(67),
  [21] = {.entry = {.count = 1, .reusable = true}}, SHIFT(60),
  [23] = {.entry = {.count = 1, .reusable = true}}, SHIFT(61),
  [25] = {.entry = {.count = 1, .reusable = true}}, SHIFT(35),
  [27] = {.entry = {.count = 1, .reusable = true}}, SHIFT(16),
  [29] = {.entry = {.count = 1, .reusable = false}}, SHIFT(10),
  [31] = {.entry = {.count = 1, .reusable = true}}, SHIFT(20),
  [33] = {.entry = {.count = 1, .reusable = true}}, SHIFT(56),
  [35] = {.entry = {.count = 1, .reusable = true}}, SHIFT(27),
  [37] = {.entry = {.count = 1, .reusable = true}}, SHIFT(13),
  [39] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_expression, 2, 0, 0),
  [41] = {.entry = {.count = 1, .reusable = true}}, SHIFT(50),
  [43] = {.entry = {.count = 1, .reusable = true}}, SHIFT(3),
  [45] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_expression, 1, 0, 0),
  [47] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_expression_repeat1, 2, 0, 0),
  [49] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_expression_repeat1, 2, 0, 0), SHIFT_REPEAT(50),
  [52] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_expression_repeat1, 2, 0, 0), SHIFT_REPEAT(3),
  [55] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_formation, 2, 0, 0),
  [57] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_dispatch, 2, 0, 0),
  [59] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_formation, 3, 0, 0),
  [61] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_application, 2, 0, 0),
  [63] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_formation, 4, 0, 0),
  [65] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_application, 3, 0, 0),
  [67] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_application, 4, 0, 0),
  [69] = {.entry = {.count = 1, .reusable = true}}, SHIFT(8),
  [71] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym__head, 1, 0, 0),
  [73] = {.entry = {.count = 1, .reusable = true}}, SHIFT(41),
  [75] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_program_repeat1, 2, 0, 0), SHIFT_REPEAT(11),
  [78] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_program_repeat1, 2, 0, 0),
  [80] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_lambda, 3, 0, 0),
  [82] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_delta, 2, 0, 0),
  [84] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_lambda, 2, 0, 0),
  [86] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_delta, 3, 0, 0),
  [88] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_void, 3, 0, 0),
  [90] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_attached, 3, 0, 0),
  [92] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_abstract, 5, 0, 0),
  [94] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_abstract, 6, 0, 0),
  [96] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_abstract, 7, 0, 0),
  [98] = {.entry = {.count = 1, .reusable = true}}, SHIFT(11),
  [100] = {.entry = {.count = 1, .reusable = true}}, SHIFT(17),
  [102] = {.entry = {.count = 1, .reusable = true}}, SHIFT(4),
  [104] = {.entry = {.count = 1, .reusable = true}}, SHIFT(53),
  [106] = {.entry = {.count = 1, .reusable = true}}, SHIFT(5),
  [108] = {.entry = {.count = 1, .reusable = true}}, SHIFT(18),
  [110] = {.entry = {.count = 1, .reusable = true}}, SHIFT(70),
  [112] = {.entry = {.count = 1, .reusable = true}}, SHIFT(65),
  [114] = {.entry = {.count = 1, .reusable = true}}, SHIFT(52),
  [116] = {.entry = {.count = 1, .reusable = true}}, SHIFT(15),
  [118] = {.entry = {.count = 1, .reusable = true}}, SHIFT(19),
  [120] = {.entry = {.count = 1, .reusable = true}}, SHIFT(58),
  [122] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_application_repeat1, 2, 0, 0), SHIFT_REPEAT(5),
  [125] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_application_repeat1, 2, 0, 0),
  [127] = {.entry = {.count = 2, .reusable = true}}, REDUCE(aux_sym_abstract_repeat1, 2, 0, 0), SHIFT_REPEAT(65),
  [130] = {.entry = {.count = 1, .reusable = true}}, REDUCE(aux_sym_abstract_repeat1, 2, 0, 0),
  [132] = {.entry = {.count = 1, .reusable = true}}, SHIFT(71),
  [134] = {.entry = {.count = 1, .reusable = true}}, SHIFT(14),
  [136] = {.entry = {.count = 1, .reusable = true}}, SHIFT(68),
  [138] = {.entry = {.count = 1, .reusable = true}}, SHIFT(33),
  [140] = {.entry = {.count = 1, .reusable = true}}, SHIFT(57),
  [142] = {.entry = {.count = 1, .reusable = true}}, SHIFT(38),
  [144] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_argument, 3, 0, 0),
  [146] = {.entry = {.count = 1, .reusable = true}}, SHIFT(43),
  [148] = {.entry = {.count = 1, .reusable = true}}, SHIFT(48),
  [150] = {.entry = {.count = 1, .reusable = true}}, SHIFT(63),
  [152] = {.entry = {.count = 1, .reusable = true}}, SHIFT(25),
  [154] = {.entry = {.count = 1, .reusable = true}}, SHIFT(23),
  [156] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_source, 1, 0, 0),
  [158] = {.entry = {.count = 1, .reusable = true}}, SHIFT(59),
  [160] = {.entry = {.count = 1, .reusable = true}},  ACCEPT_INPUT(),
  [162] = {.entry = {.count = 1, .reusable = true}}, SHIFT(24),
  [164] = {.entry = {.count = 1, .reusable = true}}, SHIFT(26),
  [166] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_program, 2, 0, 0),
  [168] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_program, 3, 0, 0),
  [170] = {.entry = {.count = 1, .reusable = true}}, REDUCE(sym_program, 4, 0, 0),
};

#ifdef __cplusplus
extern "C" {
#endif
#ifdef TREE_SITTER_HIDE_SYMBOLS
#define TS_PUBLIC
#elif defined(_WIN32)
#define TS_PUBLIC __declspec(dllexport)
#else
#define TS_PUBLIC __attribute__((visibility("default")))
#endif

TS_PUBLIC const TSLanguage *tree_sitter_phi(void) {
  static const TSLanguage language = {
    .version = LANGUAGE_VERSION,
    .symbol_count = SYMBOL_COUNT,
    .alias_count = ALIAS_COUNT,
    .token_count = TOKEN_COUNT,
    .external_token_count = EXTERNAL_TOKEN_COUNT,
    .state_count = STATE_COUNT,
    .large_state_count = LARGE_STATE_COUNT,
    .production_id_count = PRODUCTION_ID_COUNT,
    .field_count = FIELD_COUNT,
    .max_alias_sequence_length = MAX_ALIAS_SEQUENCE_LENGTH,
    .parse_table = &ts_parse_table[0][0],
    .small_parse_table = ts_small_parse_table,
    .small_parse_table_map = ts_small_parse_table_map,
    .parse_actions = ts_parse_actions,
    .symbol_names = ts_symbol_names,
    .symbol_metadata = ts_symbol_metadata,
    .public_symbol_map = ts_symbol_map,
    .alias_map = ts_non_terminal_alias_map,
    .alias_sequences = &ts_alias_sequences[0][0],
    .lex_modes = ts_lex_modes,
    .lex_fn = ts_lex,
    .primary_state_ids = ts_primary_state_ids,
  };
  return &language;
}
#ifdef __cplusplus
}
#endif
