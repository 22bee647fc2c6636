/* A controller's MSG instructions, and the record of how each was answered. */
#include "stand-in.h"

/* High bits that a handle loses when it passes through 32 bits, a signed number or a double. */
#define HANDLE_MARK ((uintptr_t)0xfedc0000a0000000ull)
#define ID_BITS ((uintptr_t)0x0fffffff)

static Message *find_message(uint32_t id) {
  Message *message = &state->messages[id % MESSAGES_KEPT];
  return id && message->id == id ? message : NULL;
}

static int answer(Message *message, int status, int extended_status, const uint8_t *data, int size) {
  if (message->answers++ > 0) {
    state->count.doubleAnswers++;
    return BAD_PARAM;
  }
  message->phase = MESSAGE_ANSWERED;
  message->status = status;
  message->extended_status = extended_status;
  message->reply_size = size < LARGEST_MESSAGE ? size : LARGEST_MESSAGE;
  if (size > 0) memcpy(message->reply, data, message->reply_size);
  state->count.messagesAnswered++;
  return SUCCESS;
}

bool deliver_message(void) {
  static uint8_t buffer[LARGEST_MESSAGE];
  if (state->messages_delivered == state->messages_queued) return false;
  Message *message = find_message(++state->messages_delivered);
  if (!state->registered || state->offline) {
    answer(message, CIP_BAD_INSTANCE, 0, NULL, 0);
    return true;
  }
  uint8_t *data = memcpy(buffer, message->data, message->size);
  uint16_t size = message->size, extended_status = 0;
  OCXCIPSERVSTRUC request = {
      .reg_param = assembly.parameter, .instance = message->instance, .serviceCode = message->service,
      .attribute = message->attribute, .msgBuf = &data, .offset = message->offset, .msgSize = &size,
      .extendederr = &extended_status, .fromSlot = message->slot, .msgHandle = (void *)(HANDLE_MARK | message->id)};
  AssemblyObject object = assembly;
  message->phase = MESSAGE_OPEN;
  unlock_state();
  int status = object.service(object.handle, &request);
  lock_state();
  if (status == CIP_DEFER_RESPONSE) message->deferred = true;
  else answer(message, status, extended_status, data, size);
  memset(buffer, 0xdd, sizeof buffer);
  return true;
}

/* The host is gone. What it never saw is refused; what it took and did not answer is lost. */
void forget_messages(void) {
  while (deliver_message()) continue;
  for (uint32_t id = state->messages_queued; find_message(id); id--) {
    if (find_message(id)->phase != MESSAGE_OPEN) continue;
    find_message(id)->phase = MESSAGE_LOST;
    state->count.messagesLost++;
  }
}

OCX_API OCXcip_MsgResponse(uint32_t handle, void *message_handle, uint8_t service, uint8_t *data, uint16_t size,
                           uint8_t status, uint16_t extended_status) {
  CALL(MsgResponse, handle);
  uintptr_t bits = (uintptr_t)message_handle;
  Message *message = (bits & ~ID_BITS) == HANDLE_MARK ? find_message(bits & ID_BITS) : NULL;
  if (!message || message->service != service || message->phase == MESSAGE_QUEUED || message->phase == MESSAGE_LOST) {
    state->count.strayAnswers++;
    return BAD_PARAM;
  }
  if (size > 0 && !data) return BAD_PARAM;
  if (size > LARGEST_MESSAGE) return MESSAGE_TOO_BIG;
  return answer(message, status, extended_status, data, size);
}

CONTROL(send_message) {
  uint32_t id = state->messages_queued + 1;
  Message *message = &state->messages[id % MESSAGES_KEPT];
  if (request->size > LARGEST_MESSAGE) return refuse("the message is too large");
  if (message->id && message->phase <= MESSAGE_OPEN) return refuse("too many messages are unanswered");
  *message = (Message){.id = id, .phase = MESSAGE_QUEUED, .service = ARG(0), .instance = ARG(1), .attribute = ARG(2),
                       .offset = ARG(3), .slot = ARG(4), .size = request->size};
  if (request->size > 0) memcpy(message->data, request->bytes, request->size);
  state->messages_queued = id;
  state->count.messagesSent++;
  if (state->host_pid) announce_change(&state->event_bell);
  else deliver_message();
  reply("%u", id);
}

CONTROL(message) {
  const Message *message = find_message(ARG(0));
  if (!message) return refuse("the message has been forgotten");
  reply("{");
  reply_number("id", message->id);
  reply_number("answers", message->answers);
  reply_flag("lost", message->phase == MESSAGE_LOST);
  reply_flag("deferred", message->deferred);
  reply_number("status", message->status);
  reply_number("extendedStatus", message->extended_status);
  reply_bytes("data", message->reply, message->reply_size);
  reply_close("}");
}
