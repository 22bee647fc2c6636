/* The library's own threads, which run from Open to Close: one makes every callback, one sends cyclic data. */
#include "stand-in.h"

static Thread event_thread, cyclic_thread;
static bool running, drop_wanted;
static EventProc fatal_fault_proc, reset_request_proc;

enum { NO_HANDLER = -1 };

static int call_back(EventProc proc) {
  unlock_state();
  int answer = proc();
  lock_state();
  return answer;
}

static void play_fatal_fault(void) {
  state->offline = true;
  state->count.fatalFaults++;
  drop_connections();
  if (state->has_fatal_handler && call_back(fatal_fault_proc) == SUCCESS) state->count.fatalFaultsHandled++;
  state->fatal_faults_due--;
}

/* A reboot is only recorded: the process lives on. */
static void play_reset_request(void) {
  int answer = state->has_reset_handler ? call_back(reset_request_proc) : NO_HANDLER;
  if (answer == NO_HANDLER || answer == SUCCESS) {
    state->count.reboots++;
    drop_connections();
  }
  state->reset_answers[state->resets_answered++ % RESETS_KEPT] = answer;
}

static void run_events(void) {
  lock_state();
  while (running) {
    Int64 wake_at = monotonic_now() + SECONDS(1);
    if (drop_wanted) {
      drop_connections();
      drop_wanted = false;
      announce_change(&state->event_bell);
    } else if (state->fatal_faults_due > 0) {
      play_fatal_fault();
    } else if (state->resets_answered < state->resets_asked) {
      play_reset_request();
    } else if (!serve_connections(&wake_at) && !deliver_message()) {
      pause_for_change(&state->event_bell, wake_at);
    }
  }
  unlock_state();
}

static void run_cyclic_data(void) {
  lock_state();
  while (running) pause_for_change(&state->cyclic_bell, send_packets());
  unlock_state();
}

void start_threads(void) {
  running = true;
  event_thread = thread_start(run_events);
  cyclic_thread = thread_start(run_cyclic_data);
}

void stop_threads(void) {
  running = false;
  announce_change(&state->event_bell);
  announce_change(&state->cyclic_bell);
  unlock_state();
  thread_join(event_thread);
  thread_join(cyclic_thread);
  lock_state();
}

/* Waits for callbacks from the other thread, so a caller that blocks the JavaScript thread deadlocks. */
void drop_connections_from_thread(void) {
  drop_wanted = true;
  announce_change(&state->event_bell);
  while (drop_wanted) pause_for_change(&state->event_bell, monotonic_now() + SECONDS(1));
}

OCX_API OCXcip_RegisterFatalFaultRtn(uint32_t handle, EventProc proc) {
  CALL(RegisterFatalFaultRtn, handle);
  state->has_fatal_handler = (fatal_fault_proc = proc) != NULL;
  return SUCCESS;
}

OCX_API OCXcip_RegisterResetReqRtn(uint32_t handle, EventProc proc) {
  CALL(RegisterResetReqRtn, handle);
  state->has_reset_handler = (reset_request_proc = proc) != NULL;
  return SUCCESS;
}

/* With no host there is no thread, and the test's own call plays the event. */
CONTROL(events) {
  state->fatal_faults_due += ARG(0);
  state->resets_asked += ARG(1);
  while (!state->host_pid && state->fatal_faults_due > 0) play_fatal_fault();
  while (!state->host_pid && state->resets_answered < state->resets_asked) play_reset_request();
  if (ARG(0) || ARG(1)) announce_change(&state->event_bell);
  reply("{");
  reply_number("fatalFaultsDue", state->fatal_faults_due);
  reply_number("resetsAsked", state->resets_asked);
  reply_number("resetsAnswered", state->resets_answered);
  reply_number("answer", state->reset_answers[ARG(2) % RESETS_KEPT]);
  reply_close("}");
}
