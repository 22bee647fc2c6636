/* Finding, first filling and locking the state, and knowing whether its host application is alive. */
#include "stand-in.h"

State *state;
static FileLock state_lock = NO_LOCK_FILE, host_lock = NO_LOCK_FILE;
static bool is_host;

static FileLock open_beside(const char *path, const char *suffix) {
  char name[4096];
  snprintf(name, sizeof name, "%s.%s", path, suffix);
  return lock_file_open(name);
}

static void attach(const char *path) {
  if (path && !*path) path = NULL;
  state = map_memory(path, sizeof(State));
  if (path) {
    state_lock = open_beside(path, "lock");
    host_lock = open_beside(path, "host");
  }
  if (!state || (path && (state_lock == NO_LOCK_FILE || host_lock == NO_LOCK_FILE))) {
    fprintf(stderr, "The stand-in cannot keep its state in %s\n", path ? path : "memory");
    abort();
  }
}

static void power_up(void) {
  load_demo_plant(&state->controllers[0]);
  load_old_controller(&state->controllers[1]);
  for (int device = 0; device < DEVICE_COUNT; device++) {
    state->status_words[device] = STATUS_RUN | (device < CONTROLLER_COUNT ? STATUS_KEY_REMOTE : 0);
  }
  load_data_files();
  reset_panel("INIT");
  state->ready = true;
}

void lock_state(void) {
  mutex_lock();
  if (!state) attach(getenv("CLX_STAND_IN_STATE"));
  if (state_lock != NO_LOCK_FILE) lock_file_take(state_lock, true);
  if (!state->ready) power_up();
}

void unlock_state(void) {
  if (state_lock != NO_LOCK_FILE) lock_file_release(state_lock);
  mutex_unlock();
}

void pause_until(Int64 moment) {
  unlock_state();
  sleep_until(moment);
  lock_state();
}

void pause_for_change(uint32_t *word, Int64 moment) {
  uint32_t seen = *word;
  unlock_state();
  await_change(word, seen, moment);
  lock_state();
}

void notice_dead_host(void) {
  if (!state->host_pid || is_host || !lock_file_take(host_lock, false)) return;
  lock_file_release(host_lock);
  state->count.notClosed++;
  state->hanging = 0;
  forget_host();
}

bool claim_module(void) {
  notice_dead_host();
  if (state->host_pid || (host_lock != NO_LOCK_FILE && !lock_file_take(host_lock, false))) return false;
  state->host_pid = process_id();
  return is_host = true;
}

void release_module(void) {
  forget_host();
  if (host_lock != NO_LOCK_FILE) lock_file_release(host_lock);
  is_host = false;
}

/* For a test's own process, whose environment is not the host's. */
EXPORT void standin_attach(const char *path) {
  mutex_lock();
  if (!state) attach(path);
  mutex_unlock();
}

EXPORT void standin_detach(void) {
  mutex_lock();
  if (state && !session_handle && state_lock != NO_LOCK_FILE) {
    unmap_memory(state, sizeof(State));
    lock_file_close(state_lock);
    lock_file_close(host_lock);
    state = NULL;
    state_lock = host_lock = NO_LOCK_FILE;
  }
  mutex_unlock();
}
