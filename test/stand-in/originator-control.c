/* How tests open, steer and inspect connections. The first number of a request is the connection's id. */
#include "stand-in.h"

static Connection *find_connection(const Request *request) {
  for (Connection *c = state->connections; c < state->connections + MOST_CONNECTIONS; c++) {
    if (c->id == (uint32_t)ARG(0)) return c;
  }
  refuse("the connection has ended and been forgotten");
  return NULL;
}

#define FIND_CONNECTION(c) Connection *c = find_connection(request); if (!c) return

static void ask(Connection *c, int what) {
  c->asked = what;
  if (state->host_pid) announce_change(&state->event_bell);
  else forget_connections();
}

static void set_config(Connection *c, const Request *request) {
  c->config_size = request->size;
  if (request->size > 0) memcpy(c->config, request->bytes, request->size);
}

CONTROL(open_connection) {
  Connection *oldest = NULL;
  for (Connection *c = state->connections; c < state->connections + MOST_CONNECTIONS; c++) {
    if (!c->open && !c->asked && !c->keep_up && (!oldest || c->id < oldest->id)) oldest = c;
  }
  if (!oldest) return refuse("too many connections are open");
  if ((uint32_t)ARG(3) > LARGEST_IMAGE || (uint32_t)ARG(4) > LARGEST_IMAGE - 4 || request->size > LARGEST_IMAGE) {
    return refuse("an image or the configuration is too large");
  }
  if (ARG(5) <= 0) return refuse("the RPI must be above zero");
  *oldest = (Connection){
      .id = ++state->last_connection_id, .instance = ARG(0), .producer = ARG(1), .consumer = ARG(2), .tx_size = ARG(3),
      .rx_size = ARG(4) + 4, .rpi = ARG(5), .serial = ARG(6), .vendor = ARG(7), .keep_up = ARG(8), .run = ARG(9)};
  set_config(oldest, request);
  ask(oldest, ASK_OPEN);
  reply("%u", oldest->id);
}

CONTROL(null_open) {
  FIND_CONNECTION(c);
  if (request->size > LARGEST_IMAGE) return refuse("the configuration is too large");
  set_config(c, request);
  ask(c, ASK_NULL_OPEN);
}

CONTROL(close_connection) {
  FIND_CONNECTION(c);
  c->keep_up = false;
  ask(c, ASK_CLOSE);
}

CONTROL(set_run) {
  FIND_CONNECTION(c);
  c->run = ARG(1);
}

CONTROL(set_output) {
  FIND_CONNECTION(c);
  if (ARG(1) < 0 || ARG(1) + request->size > c->rx_size - 4) return refuse("the data does not fit the output image");
  memcpy(c->output + ARG(1), request->bytes, request->size);
}

CONTROL(set_counter) {
  FIND_CONNECTION(c);
  if (!(c->counting = ARG(1))) return;
  if (ARG(2) < 0 || ARG(2) + 8 > c->rx_size || ARG(3) < 0 || ARG(3) + 4 > c->tx_size) {
    c->counting = false;
    return refuse("the counter does not fit the images");
  }
  c->stamp_offset = ARG(2);
  c->echo_offset = ARG(3);
}

CONTROL(connection) {
  FIND_CONNECTION(c);
  reply("{");
  reply_flag("pending", c->asked);
  reply_flag("open", c->open);
  reply_number("status", c->status);
  reply_number("extendedStatus", c->extended_status);
  reply_number("opens", c->opens);
  reply_number("drops", c->drops);
  reply_number("packets", c->packets);
  reply_number("counter", c->stamp);
  reply_number("writeConnected", c->scheduled_writes);
  reply_number("writeConnectedImmediate", c->direct_writes);
  reply_number("immediateOutput", c->immediate_outputs);
  reply_bytes("input", c->input, c->tx_size);
  reply_close("}");
}

CONTROL(take_latencies) {
  FIND_CONNECTION(c);
  reply("{\"missed\":%d,\"micros\":[", c->missed);
  for (uint32_t i = 0; i < state->latency_count; i++) reply("%d,", state->latencies[i]);
  reply_close("]}");
  c->missed = state->latency_count = 0;
}
