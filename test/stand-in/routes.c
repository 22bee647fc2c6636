/* From a path to a device of the demo chassis, and the time that reaching it takes. Nothing is ever sent anywhere. */
#include <ctype.h>
#include "stand-in.h"

enum { NOBODY = -1, LONGEST_PATH = 255 };

static const char *const PATHS[DEVICE_COUNT] = {
    "p:1,s:0", "p:1,s:1", "p:1,s:2", "p:1,s:3", "p:1,s:4", "p:1,s:5", "p:1,s:6", "p:1,s:7", "p:1,s:8", "p:1,s:9",
    "p:1,s:5,p:2,t:192.0.2.10", "p:1,s:5,p:2,t:192.0.2.11", "p:1,s:5,p:2,t:192.0.2.12"};

const char *device_path(int device) { return PATHS[device]; }

static bool skip_number(const char **at) {
  size_t digits = strspn(*at, "0123456789");
  *at += digits;
  return digits >= 1 && digits <= 3;
}

static bool is_well_formed(const char *at) {
  do {
    if (strncmp(at, "p:", 2) != 0) return false;
    at += 2;
    if (!skip_number(&at) || *at++ != ',') return false;
    char kind = *at;
    if (!kind || !strchr("sct", kind) || at[1] != ':') return false;
    at += 2;
    if (!skip_number(&at)) return false;
    for (int part = 1; kind == 't' && part < 4; part++) {
      if (*at++ != '.' || !skip_number(&at)) return false;
    }
  } while (*at++ == ',');
  return at[-1] == 0;
}

/* A well-formed path to a network address that nobody has gives NOBODY. */
int find_device(const char *path, int *device) {
  char lower[LONGEST_PATH + 1] = {0};
  if (!path || strlen(path) > LONGEST_PATH) return BAD_PARAM;
  for (int i = 0; path[i]; i++) lower[i] = tolower((uint8_t)path[i]);
  if (!is_well_formed(lower)) return BAD_PARAM;
  for (*device = 0; *device < DEVICE_COUNT; ++*device) {
    if (strcmp(lower, PATHS[*device]) == 0) return SUCCESS;
  }
  *device = NOBODY;
  return strncmp(lower, "p:1,s:5,p:2,", 12) == 0 ? SUCCESS : NO_DEVICE;
}

int reach_device(int device, int timeout) {
  if (state->offline || (device > BRIDGE_SLOT && device < RACK_SIZE)) return NO_DEVICE;
  if (device == NOBODY || state->outage[device] || (device >= PLC5 && state->outage[BRIDGE_SLOT])) {
    pause_until(monotonic_now() + timeout * (Int64)1000);
    return TIMED_OUT;
  }
  run_plant();
  return SUCCESS;
}

int reach(const char *path, int timeout, int *device) {
  int result = find_device(path, device);
  return result ? result : reach_device(*device, timeout);
}

/* A device serves one call at a time, so calls made in parallel gain nothing. */
static Int64 busy_until[DEVICE_COUNT];

/* Returns when the call's turn begins. */
Int64 book_time(int device, Int64 cost) {
  Int64 now = monotonic_now();
  Int64 start = busy_until[device] > now ? busy_until[device] : now;
  busy_until[device] = start + cost;
  return start;
}

void cancel_booking(int device, Int64 end) {
  if (busy_until[device] == end) busy_until[device] = 0;
}

void spend(int device, Int64 cost) {
  if (state->switches.costs) pause_until(book_time(device, cost) + cost);
}

CONTROL(outage) {
  int device;
  if (find_device(request->text, &device) || device == NOBODY) return refuse("no device has this route");
  state->outage[device] = ARG(0);
}

CONTROL(status_word) {
  int device;
  if (find_device(request->text, &device) || device == NOBODY) return refuse("no device has this route");
  state->status_words[device] = ARG(0);
}
