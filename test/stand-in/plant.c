/* The demo plant. It needs no thread: whoever looks at it first runs the scan that is due. */
#include "stand-in.h"

enum { SCAN_MS = 100, CYCLE_MS = 3000, MOTOR_COUNT = 50 };

static double get(const char *name) { return get_value(&state->controllers[0], name); }
static void set(const char *name, double value) { set_value(&state->controllers[0], name, value); }

/* A triangle from 0 to 1 and back, over `period` scans. */
static double wave(int64_t scan, int period) { return (double)llabs(2 * (scan % period) - period) / period; }

static void move_motors(int64_t scan, bool running, double speed) {
  static const char *const MEMBERS[] = {"Running", "State", "Speed", "Current"};
  for (int i = 0; i < MOTOR_COUNT; i++) {
    double values[] = {running, running, speed * (10 + i), running * (4 + wave(scan + i, 16))};
    for (int member = 0; member < COUNT_OF(MEMBERS); member++) {
      char name[41];
      snprintf(name, sizeof name, "Motors[%d].%s", i, MEMBERS[member]);
      set(name, values[member]);
    }
  }
}

static void move_line(int64_t scans) {
  int64_t scan = (int64_t)get("Heartbeat") + scans;
  bool running = get("LineEnable") != 0;
  double speed = running ? get("SpeedSetpoint") + wave(scan, 10) - 0.5 : 0;
  int64_t elapsed = (int64_t)get("CycleTimer.ACC") + (running ? scans * SCAN_MS : 0);
  set("Heartbeat", scan);
  set("LineRunning", running);
  set("LineSpeed", speed);
  set("TankLevel", 40 + 20 * wave(scan + 150, 600));
  set("Temperature", 21 + wave(scan + 75, 300));
  set("PartCount", get("PartCount") + elapsed / CYCLE_MS);
  set("CycleTimer.PRE", CYCLE_MS);
  set("CycleTimer.ACC", elapsed % CYCLE_MS);
  set("CycleTimer.EN", running);
  set("CycleTimer.TT", running);
  set("Local:2:I.Ch0.Data", get("TankLevel"));
  set("Local:2:I.Ch1.Data", get("Temperature"));
  move_motors(scan, running, speed);
}

static void offer_record(Int64 now) {
  int32_t sequence = get("RecordSequence");
  if (sequence != get("RecordAck") || now - state->last_record < get("RecordInterval") * 1000) return;
  char product[32];
  snprintf(product, sizeof product, "Product %d", ++sequence % 5);
  set("Record.Batch", 1000 + sequence);
  set_text(&state->controllers[0], "Record.Product", product);
  set("Record.Good", 100 + sequence % 50);
  set("Record.Rejects", sequence % 7);
  set("Record.Weight", 250 + sequence % 20 * 0.5);
  set("RecordSequence", sequence);
  state->last_record = now;
}

static void take_recipe(void) {
  Controller *controller = &state->controllers[0];
  Place from, to;
  if (!get("RecipeReady") || resolve(&controller->program, "Recipe", &from)) return;
  if (resolve(&controller->program, "ActiveRecipe", &to) || to.type != from.type) return;
  write_place(controller, &to, controller->memory + from.offset, NULL, to.type->size);
  set("RecipeReady", 0);
}

void run_plant(void) {
  if (!state->switches.plant) {
    state->last_scan = 0;
    return;
  }
  Int64 now = monotonic_now();
  if (!state->last_scan) state->last_scan = state->last_record = now;
  int64_t scans = (now - state->last_scan) / (SCAN_MS * 1000);
  state->last_scan += scans * SCAN_MS * 1000;
  if (scans > 0) move_data_files(scans);
  if ((state->status_words[0] & STATUS_MODE_MASK) != STATUS_RUN) return;
  if (scans > 0) move_line(scans);
  offer_record(now);
  take_recipe();
}
