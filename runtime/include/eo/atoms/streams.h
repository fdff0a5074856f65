/* Open files and sockets. The program knows each by a handle, which fails once it is closed. */
#ifndef EO_ATOMS_STREAMS_H
#define EO_ATOMS_STREAMS_H

#include "eo/data.h"

/* Dataizes the lazy `body`, and closes the handle however that ends. */
EoValue eo_close_after(Eo *eo, double handle, EoValue body);

/* The mode is one of fopen's six. Reading and writing share one position, as with fopen; but if it
 * `appends`, reading starts at the beginning and writing adds to the end in every mode. */
double eo_stream_open(Eo *eo, EoSpan mode, EoSpan path, bool appends);

/* Fewer than `size` bytes come only at the end of the file. */
EoValue eo_stream_read(Eo *eo, double handle, double size);
bool eo_stream_write(Eo *eo, double handle, EoSpan bytes);

/* TCP over IPv4. These three give handles. */
double eo_socket_connect(Eo *eo, EoSpan address, double port);
double eo_socket_listen(Eo *eo, EoSpan address, double port);
double eo_socket_accept(Eo *eo, double listener);

/* Sends all of the bytes, and tells how many they are. */
double eo_socket_send(Eo *eo, double handle, EoSpan bytes);

/* Up to `size` bytes. It waits only for the first, and gives none once the peer has closed. */
EoValue eo_socket_receive(Eo *eo, double handle, double size);

double eo_socket_descriptor(Eo *eo, double handle);
double eo_socket_port(Eo *eo, double handle);

#endif
