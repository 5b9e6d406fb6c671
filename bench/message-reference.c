// Times GMime on the job of messages.js, and prints the microseconds for one message. Usage: message-reference FILE...
#include <gmime/gmime.h>
#include <stdio.h>
#include <stdlib.h>

static volatile size_t sink;

static void decode(GMimeObject* parent, GMimeObject* part, gpointer unused) {
  if (GMIME_IS_MESSAGE_PART(part)) {
    GMimeMessage* inner = g_mime_message_part_get_message(GMIME_MESSAGE_PART(part));
    if (inner) g_mime_message_foreach(inner, decode, NULL);
  } else if (GMIME_IS_TEXT_PART(part)) {
    g_free(g_mime_text_part_get_text(GMIME_TEXT_PART(part)));
  } else if (GMIME_IS_PART(part) && g_mime_part_get_content(GMIME_PART(part))) {
    GMimeStream* data = g_mime_stream_mem_new();
    sink = g_mime_data_wrapper_write_to_stream(g_mime_part_get_content(GMIME_PART(part)), data);
    g_object_unref(data);
  }
}

static void read_message(GMimeStream* stream) {
  g_mime_stream_reset(stream);
  GMimeParser* parser = g_mime_parser_new_with_stream(stream);
  GMimeMessage* message = g_mime_parser_construct_message(parser, NULL);
  if (!message) exit(1);
  sink = (size_t)g_mime_message_get_subject(message) + (size_t)g_mime_message_get_from(message);
  g_mime_message_foreach(message, decode, NULL);
  g_object_unref(message);
  g_object_unref(parser);
}

static int compare(const void* a, const void* b) { return (*(double*)a > *(double*)b) - (*(double*)a < *(double*)b); }

int main(int argc, char** argv) {
  g_mime_init();
  const int count = argc - 1;
  GMimeStream** streams = malloc(count * sizeof *streams);
  for (int i = 0; i < count; i++) {
    char* data;
    gsize length;
    if (!g_file_get_contents(argv[i + 1], &data, &length, NULL)) return 2;
    streams[i] = g_mime_stream_mem_new_with_buffer(data, length);
  }

  enum { kRounds = 9 };
  double times[kRounds];
  for (int round = 0; round < kRounds; round++) {
    size_t calls = 0;
    const gint64 start = g_get_monotonic_time();
    while (calls % count != 0 || g_get_monotonic_time() - start < 70000) read_message(streams[calls++ % count]);
    times[round] = (double)(g_get_monotonic_time() - start) / (double)calls;
  }
  qsort(times, kRounds, sizeof *times, compare);
  printf("%f\n", times[kRounds / 2]);
  return 0;
}
