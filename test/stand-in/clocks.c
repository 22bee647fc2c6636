/* The controllers' wall clocks, each an offset from the real clock. The real clock is never set. */
#include <time.h>
#include "stand-in.h"

#define DAY SECONDS(86400)
#define FROM_1970_TO_1972 (730 * DAY)
enum { SLOT_WITH_UTC = 0 };

static int days_in_month(int year, int month) {
  bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  return month == 2 ? 28 + leap : 30 + (month + month / 8) % 2;
}

/* By hand, because time_t ends in 2038 on 32-bit Linux. */
static OCXSYSTEMTIME to_calendar(Int64 micros) {
  int days = micros / DAY, ms = micros % DAY / 1000;
  OCXSYSTEMTIME t = {1970, 1, (days + 4) % 7, 1, ms / 3600000, ms / 60000 % 60, ms / 1000 % 60, ms % 1000};
  while (days >= days_in_month(t.wYear, t.wMonth)) {
    days -= days_in_month(t.wYear, t.wMonth);
    t.wYear += t.wMonth == 12;
    t.wMonth = t.wMonth % 12 + 1;
  }
  t.wDay += days;
  return t;
}

/* Below zero for a date that does not exist, or that a controller cannot hold. */
static Int64 from_calendar(OCXSYSTEMTIME t) {
  if (t.wYear < 1972 || t.wYear > 9999 || t.wMonth < 1 || t.wMonth > 12) return -1;
  if (t.wDay < 1 || t.wDay > days_in_month(t.wYear, t.wMonth)) return -1;
  if (t.wHour > 23 || t.wMinute > 59 || t.wSecond > 59 || t.wMilliseconds > 999) return -1;
  Int64 days = t.wDay - 1;
  for (int m = 1970 * 12; m < t.wYear * 12 + t.wMonth - 1; m++) days += days_in_month(m / 12, m % 12 + 1);
  return days * DAY + SECONDS(t.wHour * 3600 + t.wMinute * 60 + t.wSecond) + t.wMilliseconds * 1000;
}

static Int64 module_local_now(void) {
  Int64 now = utc_now();
  time_t seconds = now / SECONDS(1);
  const struct tm *t = localtime(&seconds);
  OCXSYSTEMTIME local = {t->tm_year + 1900, t->tm_mon + 1, 0, t->tm_mday, t->tm_hour, t->tm_min, t->tm_sec, 0};
  return from_calendar(local) + now % SECONDS(1);
}

static Int64 utc_of(const Clock *clock) {
  Int64 now = utc_now();
  return now + clock->offset + (now - clock->since) * clock->drift_ppm / 1000000;
}

static Int64 local_lead(const Clock *clock) {
  return SECONDS(60) * (clock->zone_minutes + (clock->dst_on ? clock->dst_minutes : 0));
}

static void set_utc(Clock *clock, Int64 utc) {
  clock->since = utc_now();
  clock->offset = utc - clock->since;
}

static int reach_clock(const char *path, int timeout, bool needs_utc, Clock **clock) {
  int device, result = reach(path, timeout, &device);
  if (result) return result;
  if (device >= CONTROLLER_COUNT || (needs_utc && device != SLOT_WITH_UTC)) return BAD_REQUEST;
  *clock = &state->clocks[device];
  return SUCCESS;
}

#define REACH_CLOCK(needs_utc) \
  Clock *clock = NULL; \
  int result = reach_clock(path, timeout, needs_utc, &clock); \
  if (result) return result

OCX_API OCXcip_GetWCTime(uint32_t handle, const char *path, OCXCIPWCT *output, uint16_t timeout) {
  CALL(GetWCTime, handle);
  REACH_CLOCK(false);
  Int64 local = utc_of(clock) + local_lead(clock);
  OCXCIPWCT time = {local - FROM_1970_TO_1972, 0xdead, 0x100000002, 0xdead, to_calendar(local)};
  if (output) give(output, &time, sizeof time);
  else state->count.moduleClockSets++;
  return SUCCESS;
}

OCX_API OCXcip_GetWCTimeUTC(uint32_t handle, const char *path, OCXCIPWCTUTC *output, uint16_t timeout) {
  CALL(GetWCTimeUTC, handle);
  REACH_CLOCK(true);
  Int64 utc = utc_of(clock);
  OCXCIPWCTUTC time = {utc, "", clock->dst_minutes, clock->dst_on, to_calendar(utc)};
  int minutes = abs(clock->zone_minutes);
  snprintf(time.TimeZone, sizeof time.TimeZone, "GMT%c%02d:%02d %s", clock->zone_minutes < 0 ? '-' : '+',
           minutes / 60 % 100, minutes % 60, *clock->place ? clock->place : "Test bench");
  if (output) give(output, &time, sizeof time);
  else state->count.moduleClockSets++;
  return SUCCESS;
}

static int set_clock(Clock *clock, Int64 time, Int64 lead) {
  if (time < 0) return BAD_PARAM;
  set_utc(clock, time - lead);
  state->count.controllerClockSets++;
  return SUCCESS;
}

OCX_API OCXcip_SetWCTime(uint32_t handle, const char *path, OCXCIPWCT *time, uint16_t timeout) {
  CALL_TO(OP_WRITE, SetWCTime, handle);
  REACH_CLOCK(false);
  return set_clock(clock, time ? from_calendar(time->SystemTime) : module_local_now(), local_lead(clock));
}

OCX_API OCXcip_SetWCTimeUTC(uint32_t handle, const char *path, OCXCIPWCTUTC *time, uint16_t timeout) {
  CALL_TO(OP_WRITE, SetWCTimeUTC, handle);
  REACH_CLOCK(true);
  return set_clock(clock, time ? from_calendar(time->SystemTime) : utc_now(), 0);
}

CONTROL(set_clock) {
  if ((unsigned)ARG(0) >= CONTROLLER_COUNT) return refuse("no controller is in this slot");
  Clock *clock = &state->clocks[ARG(0)];
  *clock = (Clock){.zone_minutes = ARG(2), .dst_on = ARG(3), .dst_minutes = ARG(4), .drift_ppm = ARG(5)};
  COPY_TEXT(clock->place, request->text);
  set_utc(clock, utc_now() + (Int64)(request->numbers[1] * 1000));
}

CONTROL(clock_offset) {
  if ((unsigned)ARG(0) >= CONTROLLER_COUNT) return refuse("no controller is in this slot");
  reply("%.3f", (utc_of(&state->clocks[ARG(0)]) - utc_now()) / 1000.0);
}
