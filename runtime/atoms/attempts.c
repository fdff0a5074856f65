/* An attempt runs an atom whose operands are already data, so the only failure that it can catch is
 * that atom's own. The output is flushed beforehand: losing it must never pass for a refusal. */
#include "eo/atoms/attempts.h"

#include "eo/atoms/console.h"
#include "eo/atoms/files.h"
#include "eo/atoms/streams.h"
#include "instance/instance.h"

typedef struct Attempt Attempt;
struct Attempt {
  EoValue (*action)(Eo *eo, const Attempt *attempt);
  EoSpan name, bytes; /* a path or an address, and any other data */
  double handle, number;
  EoValue result;
};

static void act(Eo *eo, void *context) {
  Attempt *attempt = context;
  attempt->result = attempt->action(eo, attempt);
}

static EoValue outcome_of(Eo *eo, Attempt attempt) {
  eo_console_flush(eo);
  EoOutcome outcome = eo_protect(eo, act, &attempt);
  bool is_done = outcome == EO_OUTCOME_DONE;
  if (!is_done && outcome != EO_OUTCOME_RAISED) eo_rethrow(eo, &eo_instance(eo)->failure);
  EoValue result = is_done ? attempt.result : eo_instance(eo)->failure.payload;
  EoValue verdict = eo_tuple_append(eo, EO_VALUE(&eo_empty_tuple), eo_boolean(is_done));
  return eo_tuple_append(eo, verdict, result);
}

/* Files */

/* The atoms would take an empty path for the working directory, and find nothing to do. */
static EoSpan new_path(Eo *eo, const Attempt *attempt) {
  if (!attempt->name.size) eo_fail(eo, "cannot create anything at an empty path");
  return attempt->name;
}

static EoValue touch_file(Eo *eo, const Attempt *attempt) {
  return eo_boolean(eo_file_touch(eo, new_path(eo, attempt)));
}

EoValue eo_attempt_touch(Eo *eo, EoSpan path) {
  return outcome_of(eo, (Attempt){.action = touch_file, .name = path});
}

static EoValue delete_file(Eo *eo, const Attempt *attempt) {
  return eo_boolean(eo_file_delete(eo, attempt->name));
}

EoValue eo_attempt_delete(Eo *eo, EoSpan path) {
  return outcome_of(eo, (Attempt){.action = delete_file, .name = path});
}

static EoValue move_file(Eo *eo, const Attempt *attempt) {
  return eo_file_move_over(eo, attempt->bytes, attempt->name);
}

EoValue eo_attempt_move(Eo *eo, EoSpan path, EoSpan target) {
  return outcome_of(eo, (Attempt){.action = move_file, .name = path, .bytes = target});
}

static EoValue make_directory(Eo *eo, const Attempt *attempt) {
  return eo_boolean(eo_directory_make(eo, new_path(eo, attempt)));
}

EoValue eo_attempt_make_directory(Eo *eo, EoSpan path) {
  return outcome_of(eo, (Attempt){.action = make_directory, .name = path});
}

static EoValue delete_directory(Eo *eo, const Attempt *attempt) {
  return eo_boolean(eo_directory_delete(eo, attempt->name));
}

EoValue eo_attempt_delete_directory(Eo *eo, EoSpan path) {
  return outcome_of(eo, (Attempt){.action = delete_directory, .name = path});
}

static EoValue open_file(Eo *eo, const Attempt *attempt) {
  return eo_box(eo_stream_open_in_place(eo, attempt->bytes, attempt->name));
}

EoValue eo_attempt_open(Eo *eo, EoSpan mode, EoSpan path) {
  return outcome_of(eo, (Attempt){.action = open_file, .name = path, .bytes = mode});
}

/* Sockets */

static EoValue connect_socket(Eo *eo, const Attempt *attempt) {
  return eo_box(eo_socket_connect(eo, attempt->name, attempt->number));
}

EoValue eo_attempt_connect(Eo *eo, EoSpan address, double port) {
  return outcome_of(eo, (Attempt){.action = connect_socket, .name = address, .number = port});
}

static EoValue start_listening(Eo *eo, const Attempt *attempt) {
  return eo_box(eo_socket_listen(eo, attempt->name, attempt->number));
}

EoValue eo_attempt_listen(Eo *eo, EoSpan address, double port) {
  return outcome_of(eo, (Attempt){.action = start_listening, .name = address, .number = port});
}

static EoValue accept_client(Eo *eo, const Attempt *attempt) {
  return eo_box(eo_socket_accept(eo, attempt->handle));
}

EoValue eo_attempt_accept(Eo *eo, double listener) {
  return outcome_of(eo, (Attempt){.action = accept_client, .handle = listener});
}

static EoValue send_bytes(Eo *eo, const Attempt *attempt) {
  return eo_box(eo_socket_send(eo, attempt->handle, attempt->bytes));
}

EoValue eo_attempt_send(Eo *eo, double handle, EoSpan bytes) {
  return outcome_of(eo, (Attempt){.action = send_bytes, .handle = handle, .bytes = bytes});
}

static EoValue receive_bytes(Eo *eo, const Attempt *attempt) {
  return eo_socket_receive(eo, attempt->handle, attempt->number);
}

EoValue eo_attempt_receive(Eo *eo, double handle, double size) {
  return outcome_of(eo, (Attempt){.action = receive_bytes, .handle = handle, .number = size});
}
