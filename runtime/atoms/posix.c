/* System calls by name. A call's arguments are dataized first, as that may print; then the output
 * is flushed and the call is made. What the system refuses is a code of -1, with the reason kept
 * for the call "errno". Arguments that C could not take safely are EO errors. */
#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

#include "eo/atoms/console.h"
#include "eo/atoms/system.h"
#include "eo/atoms/tuple.h"
#include "instance/instance.h"
#include "system/boundary.h"
#include "system/descriptors.h"
#include "system/network.h"
#include "system/platform.h"
#include "system/transfer.h"

enum { MOST_ARGUMENTS = 4 };

/* The arguments in C's terms. Integers and paths are by position; no call has two of the rest. */
typedef struct Call {
  EoValue posix, fields;
  int integers[MOST_ARGUMENTS];
  const char *paths[MOST_ARGUMENTS];
  EoSpan bytes;
  struct sockaddr_in address;
} Call;

typedef struct Answer {
  EoValue code, output; /* `output` is 0 if there is none */
} Answer;

static const EoState errno_state = {.size = sizeof(int)};

static Answer status(Eo *eo, ssize_t code) {
  int error = errno;
  if (code < 0) *(int *)eo_state(eo, &errno_state) = error;
  return (Answer){eo_box((double)code), 0};
}

/* The output of a refusal is its reason. */
static Answer explained(Eo *eo, int code) {
  int error = errno;
  Answer answer = status(eo, code);
  if (code < 0) answer.output = eo_error_text(eo, error);
  return answer;
}

static EoValue structure(Eo *eo, const Call *call, const char *name, double first, double second) {
  EoValue fields[] = {eo_box(first), eo_box(second)};
  return eo_apply(eo, eo_take_named(eo, call->posix, name), &eo_nowhere, 2, fields, NULL);
}

static Answer received(Eo *eo, ssize_t count, const uint8_t *data, size_t capacity) {
  Answer answer = status(eo, count);
  size_t size = count < 0 ? 0 : (size_t)count; /* MSG_TRUNC counts what did not fit */
  answer.output = eo_bytes_copy(eo, data, size < capacity ? size : capacity);
  return answer;
}

static Answer sent(Eo *eo, size_t count, EoSpan bytes) {
  Answer answer = status(eo, count < bytes.size ? -1 : 0);
  if (count) answer.code = eo_box((double)count);
  return answer;
}

static Answer opened(Eo *eo, int fd) {
  static const EoBytes name = EO_STATIC_STRING("a descriptor");
  if (fd >= 0) eo_descriptor_keep(eo, fd, EO_VALUE(&name));
  return explained(eo, fd);
}

static size_t inbox_size(Eo *eo, int wanted) {
  return eo_c_size(eo, wanted > EO_INBOX_SIZE ? EO_INBOX_SIZE : wanted);
}

static EoSpan outgoing(Eo *eo, const Call *call) {
  size_t size = eo_c_size(eo, call->integers[2]);
  if (size > call->bytes.size)
    eo_fail(eo, "cannot take %zu bytes from a buffer of %zu", size, call->bytes.size);
  return (EoSpan){call->bytes.data, size};
}

static socklen_t address_size(Eo *eo, const Call *call) {
  size_t size = eo_c_size(eo, call->integers[2]);
  if (size > sizeof call->address)
    eo_fail(eo, "a sockaddr-in has %zu bytes, not %zu", sizeof call->address, size);
  return (socklen_t)size;
}

/* The calls */

static Answer call_read(Eo *eo, const Call *call) {
  if (call->integers[0] == STDIN_FILENO) {
    EoValue bytes = eo_console_try_read(eo, eo_c_size(eo, call->integers[1]));
    return bytes ? (Answer){eo_box((double)eo_data_size(bytes)), bytes} : received(eo, -1, NULL, 0);
  }
  int fd = call->integers[0], wanted = call->integers[1];
  uint8_t *inbox = eo_inbox(eo);
  ssize_t count = eo_read_some(fd, inbox, inbox_size(eo, wanted));
  Answer answer = received(eo, count, inbox, EO_INBOX_SIZE);
  /* The end of the inbox cuts no read short. */
  while (count == EO_INBOX_SIZE && (wanted -= EO_INBOX_SIZE) > 0 && eo_is_readable(fd)) {
    count = eo_read_some(fd, inbox, inbox_size(eo, wanted));
    if (count > 0)
      answer.output = eo_bytes_append(eo, answer.output, (EoSpan){inbox, (size_t)count});
    answer.code = eo_box((double)eo_data_size(answer.output));
  }
  return answer;
}

static Answer call_write(Eo *eo, const Call *call) {
  int fd = call->integers[0];
  EoSpan bytes = outgoing(eo, call);
  size_t count = fd == STDOUT_FILENO ? eo_console_try_write(eo, bytes) : eo_write_all(fd, bytes);
  return sent(eo, count, bytes);
}

static Answer call_close(Eo *eo, const Call *call) {
  if (call->integers[0] == STDIN_FILENO) eo_console_drop_input(eo);
  return status(eo, eo_descriptor_close(eo, call->integers[0]));
}

static Answer open_path(Eo *eo, const char *path, int flags, int mode) {
  for (;;) {
    int fd = open(path, flags | O_CLOEXEC, (mode_t)mode);
    if (fd >= 0 || errno != EINTR) return opened(eo, fd);
  }
}

static Answer call_open(Eo *eo, const Call *call) {
  return open_path(eo, call->paths[0], call->integers[1], call->integers[2]);
}

static Answer call_creat(Eo *eo, const Call *call) {
  return open_path(eo, call->paths[0], O_WRONLY | O_CREAT | O_TRUNC, call->integers[1]);
}

static Answer call_access(Eo *eo, const Call *call) {
  return explained(eo, access(call->paths[0], call->integers[1]));
}

static Answer examined(Eo *eo, const Call *call, int (*examine)(const char *, struct stat *)) {
  struct stat facts = {0};
  Answer answer = status(eo, examine(call->paths[0], &facts));
  answer.output = structure(eo, call, "stat", facts.st_mode, (double)facts.st_size);
  return answer;
}

static Answer call_stat(Eo *eo, const Call *call) { return examined(eo, call, stat); }

static Answer call_lstat(Eo *eo, const Call *call) { return examined(eo, call, lstat); }

static Answer call_mkdir(Eo *eo, const Call *call) {
  return explained(eo, mkdir(call->paths[0], (mode_t)call->integers[1]));
}

static Answer call_rmdir(Eo *eo, const Call *call) { return explained(eo, rmdir(call->paths[0])); }

static Answer call_unlink(Eo *eo, const Call *call) {
  return explained(eo, unlink(call->paths[0]));
}

static Answer call_rename(Eo *eo, const Call *call) {
  return explained(eo, rename(call->paths[0], call->paths[1]));
}

static Answer call_symlink(Eo *eo, const Call *call) {
  return explained(eo, symlink(call->paths[0], call->paths[1]));
}

static Answer call_socket(Eo *eo, const Call *call) {
  return opened(eo, eo_platform_socket(call->integers[0], call->integers[1], call->integers[2]));
}

static Answer call_connect(Eo *eo, const Call *call) {
  return status(eo, eo_network_connect(call->integers[0], &call->address, address_size(eo, call)));
}

static Answer call_bind(Eo *eo, const Call *call) {
  const struct sockaddr *address = (const struct sockaddr *)&call->address;
  return status(eo, bind(call->integers[0], address, address_size(eo, call)));
}

static Answer call_listen(Eo *eo, const Call *call) {
  return status(eo, listen(call->integers[0], call->integers[1]));
}

static Answer call_accept(Eo *eo, const Call *call) {
  return opened(eo, eo_network_accept(call->integers[0]));
}

static Answer call_recv(Eo *eo, const Call *call) {
  uint8_t *inbox = eo_inbox(eo);
  size_t size = inbox_size(eo, call->integers[1]);
  ssize_t count = eo_receive_some(call->integers[0], inbox, size, call->integers[2]);
  return received(eo, count, inbox, size);
}

static Answer call_send(Eo *eo, const Call *call) {
  EoSpan bytes = outgoing(eo, call);
  return sent(eo, eo_send_all(call->integers[0], bytes, call->integers[3]), bytes);
}

static Answer call_inet_addr(Eo *eo, const Call *call) {
  return (Answer){eo_box((int32_t)inet_addr(eo_c_string(eo, call->bytes, "an address"))), 0};
}

static Answer call_getpid(Eo *eo, const Call *call) {
  (void)call;
  return status(eo, getpid());
}

static Answer call_getenv(Eo *eo, const Call *call) {
  bool is_set = eo_environment_has(eo, call->bytes);
  return (Answer){eo_boolean(is_set), eo_environment_variable(eo, call->bytes)};
}

static Answer call_gettimeofday(Eo *eo, const Call *call) {
  struct timeval now = {0};
  Answer answer = status(eo, gettimeofday(&now, NULL));
  answer.output = structure(eo, call, "timeval", (double)now.tv_sec, (double)now.tv_usec);
  return answer;
}

static Answer call_errno(Eo *eo, const Call *call) {
  (void)call;
  return status(eo, *(int *)eo_state(eo, &errno_state));
}

static Answer call_strerror(Eo *eo, const Call *call) {
  return (Answer){eo_error_text(eo, call->integers[0]), 0};
}

/* A letter for each argument: an integer, a path, bytes or an address. */
typedef struct Function {
  const char *name, *arguments;
  Answer (*make)(Eo *eo, const Call *call);
} Function;

static const Function functions[] = {
    {"accept", "iai", call_accept},     {"access", "pi", call_access},
    {"bind", "iai", call_bind},         {"close", "i", call_close},
    {"connect", "iai", call_connect},   {"creat", "pi", call_creat},
    {"errno", "", call_errno},          {"getenv", "b", call_getenv},
    {"getpid", "", call_getpid},        {"gettimeofday", "", call_gettimeofday},
    {"inet_addr", "b", call_inet_addr}, {"listen", "ii", call_listen},
    {"lstat", "p", call_lstat},         {"mkdir", "pi", call_mkdir},
    {"open", "pii", call_open},         {"read", "ii", call_read},
    {"recv", "iii", call_recv},         {"rename", "pp", call_rename},
    {"rmdir", "p", call_rmdir},         {"send", "ibii", call_send},
    {"socket", "iii", call_socket},     {"stat", "p", call_stat},
    {"strerror", "i", call_strerror},   {"symlink", "pp", call_symlink},
    {"unlink", "p", call_unlink},       {"write", "ibi", call_write},
};

/* Their arguments */

static const Function *function_named(Eo *eo, const char *name) {
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
    if (strcmp(functions[i].name, name) == 0) return &functions[i];
  eo_fail(eo, "`posix` has no call named `%s`", name);
}

static int integer_of(Eo *eo, EoValue argument) {
  double number = eo_number_of(eo, argument);
  if (!(number >= INT_MIN && number <= INT_MAX)) eo_fail(eo, "%.15g does not fit a C int", number);
  return (int)number;
}

/* Each field is an EO integer, hence big-endian, whose value C's field takes as it is. */
static uint32_t field_of(Eo *eo, EoValue address, EoValue title, size_t size) {
  const char *name = eo_c_string(eo, eo_span_of(eo, title), "the name of a field");
  EoSpan bytes = eo_span_of(eo, eo_take_named(eo, address, name));
  if (bytes.size != size) eo_fail(eo, "`%s` must have %zu bytes, not %zu", name, size, bytes.size);
  uint32_t value = 0;
  for (size_t i = 0; i < size; i++) value = value << CHAR_BIT | bytes.data[i];
  return value;
}

static void read_argument(Eo *eo, Call *call, size_t index, char letter, EoValue argument) {
  if (letter == 'i') {
    call->integers[index] = integer_of(eo, argument);
  } else if (letter == 'p') {
    call->paths[index] = eo_c_string(eo, eo_span_of(eo, argument), "a path");
  } else if (letter == 'b') {
    call->bytes = eo_span_of(eo, argument);
  } else {
    call->address.sin_family =
        (sa_family_t)field_of(eo, argument, eo_tuple_at(eo, 0, call->fields), 2);
    call->address.sin_port = (in_port_t)field_of(eo, argument, eo_tuple_at(eo, 1, call->fields), 2);
    call->address.sin_addr.s_addr = field_of(eo, argument, eo_tuple_at(eo, 2, call->fields), 4);
  }
}

EoValue eo_posix_call(Eo *eo, EoSpan name, EoValue arguments, EoValue posix, EoValue fields) {
  const Function *function = function_named(eo, eo_c_string(eo, name, "the name of a call"));
  size_t count = strlen(function->arguments);
  if (eo_length(arguments) < count)
    eo_fail(eo, "too few arguments: the call `%s` takes %zu", function->name, count);
  Call call = {.posix = posix, .fields = fields};
  for (size_t i = 0; i < count; i++)
    read_argument(eo, &call, i, function->arguments[i], eo_element(eo, arguments, i));
  eo_console_flush(eo);
  Answer answer = function->make(eo, &call);
  if (!answer.output) answer.output = eo_bytes_copy(eo, "", 0);
  return eo_apply(eo, eo_take_named(eo, posix, "return"), &eo_nowhere, 2,
                  (EoValue[]){answer.code, answer.output}, NULL);
}
