/* The tests' own way to tags: past External Access, and out of the record. */
#include "stand-in.h"

/* The request's text is the name, and its first number the slot. */
static Controller *locate(const Request *request, Place *place) {
  Controller *controller = (unsigned)ARG(0) < CONTROLLER_COUNT ? &state->controllers[ARG(0)] : NULL;
  if (controller && resolve(&controller->program, request->text, place) == SUCCESS) return controller;
  refuse("there is no such tag");
  return NULL;
}

/* A name without its last index means the whole array. */
CONTROL(get_tag) {
  Place place;
  Controller *controller = locate(request, &place);
  if (!controller) return;
  bool is_array = place.dimensions[0] && request->text[strlen(request->text) - 1] != ']';
  uint32_t count = ARG(1) ? (uint32_t)ARG(1) : is_array ? place.elements_left : 1;
  if (count > place.elements_left) return refuse("this is past the end");
  uint8_t *bytes = malloc(count * place.type->size);
  read_place(controller, &place, bytes, count * place.type->size);
  reply("{");
  reply_flag("isArray", is_array);
  reply_text("type", place.type->io_type == IO_STRING ? "STRING" : place.type->name);
  reply_number("size", place.type->size);
  reply_bytes("bytes", bytes, count * place.type->size);
  reply_close("}");
  free(bytes);
}

CONTROL(set_tag) {
  Place place;
  Controller *controller = locate(request, &place);
  if (!controller) return;
  if (request->size == 0 || (uint32_t)request->size > place.elements_left * place.type->size) {
    return refuse("the bytes do not fit");
  }
  write_place(controller, &place, request->bytes, NULL, request->size);
}

CONTROL(add_bulk_tags) {
  Controller *controller = &state->controllers[0];
  apply_download(0, "");
  reply("%u", controller->bulk_count);
  for (int i = 0; i < ARG(0); i++) {
    char name[41];
    snprintf(name, sizeof name, "%.30s%u", request->text, controller->bulk_count);
    Tag *tag = add_tag(controller, name, "DINT", 0, 0, 0);
    if (!tag) return refuse("the controller holds no more tags");
    tag->flags = IS_BULK;
    *(uint32_t *)(controller->memory + tag->offset) = tag->link = controller->bulk_count++;
  }
}

CONTROL(change_bulk_tags) {
  Controller *controller = &state->controllers[0];
  for (uint32_t i = 0; i < controller->program.tag_count; i++) {
    const Tag *tag = &controller->program.tags[i];
    if (tag->flags & IS_BULK && tag->link < (uint32_t)ARG(0)) ++*(uint32_t *)(controller->memory + tag->offset);
  }
}

CONTROL(force_result) {
  int index = 0;
  while (index < state->forced_count && strcasecmp(state->forced[index].name, request->text) != 0) index++;
  if (ARG(0) == SUCCESS) {
    if (index < state->forced_count) state->forced[index] = state->forced[--state->forced_count];
    return;
  }
  if (index == MOST_FORCED) return refuse("too many results are forced");
  COPY_TEXT(state->forced[index].name, request->text);
  state->forced[index].result = ARG(0);
  if (index == state->forced_count) state->forced_count++;
}
