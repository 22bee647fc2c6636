/* What the stand-in has seen: counts, and every write in order. */
#include "stand-in.h"

#define AS_NAME(name) #name,
static const char *const FUNCTION_NAMES[] = {EVERY_FUNCTION(AS_NAME)};

/* Followed by the name, the bytes and, if there is one, the mask. */
typedef struct { uint32_t size, version; uint16_t name_size; uint8_t function, device, masked; } LogEntry;

static void append(uint32_t *end, const void *bytes, uint32_t size) {
  memcpy(state->log + *end, bytes, size);
  *end += size;
}

void log_write(Function function, int device, const char *name, const void *bytes, const void *mask, uint32_t size) {
  uint32_t version = device < CONTROLLER_COUNT ? state->controllers[device].program.version : 0;
  LogEntry entry = {size, version, strlen(name) + 1, function, device, mask != NULL};
  uint32_t end = state->log_size;
  state->count.writes++;
  state->count.bytesWritten += size;
  if (sizeof entry + entry.name_size + 2 * size > WRITE_LOG_SIZE - end) {
    state->log_overflowed = true;
    return;
  }
  append(&end, &entry, sizeof entry);
  append(&end, name, entry.name_size);
  append(&end, bytes, size);
  if (mask) append(&end, mask, size);
  /* Last, so that a process killed above leaves no half entry. */
  __atomic_store_n(&state->log_size, end, __ATOMIC_RELEASE);
}

CONTROL(writes) {
  if (state->log_overflowed) return refuse("the write log overflowed; call takeWrites() more often");
  reply("[");
  for (uint32_t at = 0; at < state->log_size;) {
    LogEntry entry;
    memcpy(&entry, state->log + at, sizeof entry);
    const uint8_t *name = state->log + at + sizeof entry, *bytes = name + entry.name_size;
    reply("{");
    reply_text("function", FUNCTION_NAMES[entry.function]);
    reply_text("path", device_path(entry.device));
    reply_text("name", (const char *)name);
    reply_bytes("bytes", bytes, entry.size);
    if (entry.masked) reply_bytes("mask", bytes + entry.size, entry.size);
    reply_number("version", entry.version);
    reply_close("},");
    at += sizeof entry + entry.name_size + entry.size * (entry.masked ? 2 : 1);
  }
  reply_close("]");
  if (ARG(0)) state->log_size = 0;
}

CONTROL(record) {
  reply("{");
#define REPLY_COUNTER(name) reply_number(#name, state->count.name);
  EVERY_COUNTER(REPLY_COUNTER)
  reply_number("hostPid", state->host_pid);
  reply_number("liveTagDbs", state->live_tag_dbs);
  reply_number("connectionSize", state->connection_size);
  reply_number("tagDbOptions", state->tag_db_options);
  reply_number("hanging", state->hanging);
  reply_number("version", state->controllers[0].program.version);
  reply_number("pendingDownloads", state->download_count);
  reply_flag("assemblyRegistered", state->registered);
  reply_flag("hasFatalFaultHandler", state->has_fatal_handler);
  reply_flag("hasResetHandler", state->has_reset_handler);
  reply("\"calls\":{");
  for (int i = 0; i < FUNCTION_COUNT; i++) reply_number(FUNCTION_NAMES[i], state->count.calls[i]);
  reply_close("}}");
}

CONTROL(reset_record) {
  memset(&state->count, 0, sizeof state->count);
  state->log_size = state->log_overflowed = 0;
}
