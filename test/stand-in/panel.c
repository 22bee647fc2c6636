/* The module itself: its front panel, its identity and the library's utilities. */
#include "stand-in.h"

enum { LED_OFF, LED_GREEN, LED_RED, LED_YELLOW };
enum { MODULE_OK, MODULE_FAULTED, MODULE_FLASHING };
enum { AWAITING_CONNECTION = 0x30, ERROR_TEXT_SIZE = 80 };

#define UNUSED_SWITCH_BITS 0xa5a5000bu

/* Open does this too, so that a restarted host has to set everything again. */
void reset_panel(const char *display) {
  state->panel = (Panel){
      .leds = {LED_GREEN},
      .status_word = AWAITING_CONNECTION,
      .identity = {1, 12, 250, 1, 1, 0xc0ffee00 + OWN_SLOT, "1756-CMS1C1", OWN_SLOT}};
  COPY_TEXT(state->panel.display, display);
}

OCX_API OCXcip_GetIdObject(uint32_t handle, OCXCIPIDOBJ *output) {
  CALL(GetIdObject, handle);
  give(output, &state->panel.identity, sizeof *output);
  return SUCCESS;
}

OCX_API OCXcip_SetIdObject(uint32_t handle, OCXCIPIDOBJ *identity) {
  CALL(SetIdObject, handle);
  if (!memchr(identity->Name, 0, sizeof identity->Name)) return BAD_PARAM;
  uint32_t serial = state->panel.identity.SerialNo;
  state->panel.identity = *identity;
  state->panel.identity.SerialNo = serial;
  state->panel.identity.Slot = OWN_SLOT;
  return SUCCESS;
}

OCX_API OCXcip_GetVersionInfo(uint32_t handle, OCXCIPVERSIONINFO *output) {
  CALL(GetVersionInfo, handle);
  give(output, &(OCXCIPVERSIONINFO){1, 2, 3, 4, 5, 6}, sizeof *output);
  return SUCCESS;
}

OCX_API OCXcip_SetLED(uint32_t handle, int32_t led, int32_t colour) {
  CALL(SetLED, handle);
  if (led < 0 || led >= COUNT_OF(state->panel.leds) || colour < LED_OFF || colour > LED_YELLOW) return BAD_PARAM;
  state->panel.leds[led] = colour;
  return SUCCESS;
}

OCX_API OCXcip_GetLED(uint32_t handle, int32_t led, int32_t *colour) {
  CALL(GetLED, handle);
  if (led < 0 || led >= COUNT_OF(state->panel.leds)) return BAD_PARAM;
  *colour = state->panel.leds[led];
  return SUCCESS;
}

OCX_API OCXcip_SetDisplay(uint32_t handle, const char *text) {
  CALL(SetDisplay, handle);
  if (strlen(text) != 4) return BAD_PARAM;
  for (int i = 0; i < 4; i++) {
    if (text[i] < ' ' || text[i] > '~') return BAD_PARAM;
  }
  memcpy(state->panel.display, text, sizeof state->panel.display);
  return SUCCESS;
}

OCX_API OCXcip_GetDisplay(uint32_t handle, char *text) {
  CALL(GetDisplay, handle);
  memcpy(text, state->panel.display, sizeof state->panel.display);
  return SUCCESS;
}

OCX_API OCXcip_GetSwitchPosition(uint32_t handle, int32_t *position) {
  CALL(GetSwitchPosition, handle);
  int value = state->switches.switches;
  *position = UNUSED_SWITCH_BITS | value / 100 % 10 << 12 | value / 10 % 10 << 8 | value % 10 << 4;
  return SUCCESS;
}

OCX_API OCXcip_SetModuleStatus(uint32_t handle, int32_t status) {
  CALL(SetModuleStatus, handle);
  if (status < MODULE_OK || status > MODULE_FLASHING) return BAD_PARAM;
  state->panel.status = status;
  state->panel.leds[0] = status == MODULE_FAULTED ? LED_RED : LED_GREEN;
  return SUCCESS;
}

OCX_API OCXcip_GetModuleStatus(uint32_t handle, int32_t *status) {
  CALL(GetModuleStatus, handle);
  *status = state->panel.status;
  return SUCCESS;
}

OCX_API OCXcip_SetModuleStatusWord(uint32_t handle, uint16_t word, uint16_t mask) {
  CALL(SetModuleStatusWord, handle);
  state->panel.status_word = (state->panel.status_word & ~mask) | (word & mask);
  return SUCCESS;
}

OCX_API OCXcip_GetModuleStatusWord(uint32_t handle, uint16_t *word) {
  CALL(GetModuleStatusWord, handle);
  *word = state->panel.status_word;
  return SUCCESS;
}

OCX_API OCXcip_ErrorString(int32_t code, char *text) {
  CALL(ErrorString, 0);
  if (code >= REMOTE_EXTENDED_STATUS && code <= REMOTE_EXTENDED_STATUS + 255) {
    snprintf(text, ERROR_TEXT_SIZE, "Stand-in PCCC extended status %d", code - REMOTE_EXTENDED_STATUS);
  } else if (code >= REMOTE_STATUS && code < REMOTE_EXTENDED_STATUS) {
    snprintf(text, ERROR_TEXT_SIZE, "Stand-in PCCC status %d", code - REMOTE_STATUS);
  } else if ((code >= SUCCESS && code <= LAST_GENERAL_CODE) || (code >= BAD_TAG_NAME && code <= UCMM_TIMEOUT)) {
    snprintf(text, ERROR_TEXT_SIZE, "Stand-in return code %d", code);
  } else {
    return BAD_PARAM;
  }
  return SUCCESS;
}

OCX_API OCXcip_Sleep(uint32_t handle, uint16_t milliseconds) {
  CALL(Sleep, handle);
  pause_until(monotonic_now() + milliseconds * (Int64)1000);
  return SUCCESS;
}

/* The manual names no polynomial; this is CRC-16/ARC. */
OCX_API OCXcip_CalculateCRC(const uint8_t *data, uint32_t size, uint16_t *crc) {
  CALL(CalculateCRC, 0);
  *crc = 0;
  for (uint64_t bit = 0; bit < size * 8ull; bit++) {
    *crc = *crc >> 1 ^ ((*crc ^ data[bit / 8] >> bit % 8) & 1 ? 0xa001 : 0);
  }
  return SUCCESS;
}

CONTROL(panel) {
  const Panel *panel = &state->panel;
  reply("{\"leds\":[%d,%d,%d,%d],", panel->leds[0], panel->leds[1], panel->leds[2], panel->leds[3]);
  reply_text("display", panel->display);
  reply_number("status", panel->status);
  reply_number("statusWord", panel->status_word);
  reply_text("name", (const char *)panel->identity.Name);
  reply_number("productCode", panel->identity.ProductCode);
  reply_close("}");
}
