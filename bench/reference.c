// Times one routine of ISA-L or GMime on a file, in pieces of a given size and into reused memory, and prints GB/s.
// Usage: reference ROUTINE FILE SIZE
#include <gmime/gmime.h>
#include <isa-l/crc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static volatile size_t sink;

static size_t convert(GMimeContentEncoding encoding, gboolean encodes, const char* in, size_t length, char* out) {
  GMimeEncoding state;
  (encodes ? g_mime_encoding_init_encode : g_mime_encoding_init_decode)(&state, encoding);
  // The uuencode decoder would otherwise wait for a begin line.
  if (!encodes && encoding == GMIME_CONTENT_ENCODING_UUENCODE) state.state |= GMIME_UUDECODE_STATE_BEGIN;
  return g_mime_encoding_flush(&state, in, length, out);
}

static int compare(const void* a, const void* b) { return (*(double*)a > *(double*)b) - (*(double*)a < *(double*)b); }

int main(int argc, char** argv) {
  char* data;
  gsize length;
  if (argc != 4 || !g_file_get_contents(argv[2], &data, &length, NULL)) return 2;
  const char* routine = argv[1];
  const size_t size = strtoul(argv[3], NULL, 10), count = length / size;
  const gboolean isCrc32 = !strcmp(routine, "isal-crc32"), isCrc32c = !strcmp(routine, "isal-crc32c");
  const gboolean decodes = strstr(routine, "decode") != NULL;
  const GMimeContentEncoding encoding =
      strstr(routine, "-qp-") ? GMIME_CONTENT_ENCODING_QUOTEDPRINTABLE : GMIME_CONTENT_ENCODING_UUENCODE;

  char *out = malloc(4 * size + 256), **inputs = malloc(count * sizeof *inputs);
  size_t* lengths = malloc(count * sizeof *lengths);
  for (size_t i = 0; i < count; i++) {
    inputs[i] = decodes ? malloc(4 * size + 256) : data + i * size;
    lengths[i] = decodes ? convert(encoding, TRUE, data + i * size, size, inputs[i]) : size;
  }

  enum { kRounds = 15 };
  double speeds[kRounds];
  for (int round = 0; round < kRounds; round++) {
    size_t calls = 0;
    const gint64 start = g_get_monotonic_time();
    for (; g_get_monotonic_time() - start < 15000; calls++) {
      unsigned char* in = (unsigned char*)inputs[calls % count];
      sink = isCrc32    ? crc32_gzip_refl(0, in, size)
             : isCrc32c ? crc32_iscsi(in, (int)size, ~0u)
                        : convert(encoding, !decodes, (char*)in, lengths[calls % count], out);
    }
    speeds[round] = (double)(calls * size) / (double)(g_get_monotonic_time() - start) / 1e3;
  }
  qsort(speeds, kRounds, sizeof *speeds, compare);
  printf("%f\n", speeds[kRounds / 2]);
  return 0;
}
