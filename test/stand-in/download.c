/* Downloads: a new program version in which members move and tags change. Values follow their names.
 *
 * A download is a text of changes, one a line:
 *   swap TYPE MEMBER MEMBER     insert TYPE MEMBER MEMBER_TYPE     drop TYPE MEMBER
 *   retype TAG TYPE             add TAG TYPE [X [Y [Z]]]           remove TAG
 */
#include "stand-in.h"

static void carry_over(const Type *old_types, int old, const uint8_t *from, const Type *types, int new, uint8_t *to) {
  const Type *was = &old_types[old], *is = &types[new];
  if (!was->io_type && !is->io_type) {
    if (was->code == is->code) memcpy(to, from, is->size);
    else store_number(is, to, load_number(was, from));
    return;
  }
  for (int i = 0; i < is->member_count; i++) {
    const Member *member = &is->members[i];
    int index = find_member(was, member->name, strlen(member->name));
    if (index < 0 || strncmp(member->name, "ZZZZ", 4) == 0) continue;
    const Member *before = &was->members[index];
    if (member->bit != NO_BIT) {
      if (before->bit != NO_BIT) to[member->offset] |= (from[before->offset] >> before->bit & 1) << member->bit;
      continue;
    }
    for (int n = 0; n == 0 || (n < member->length && n < before->length); n++) {
      carry_over(old_types, before->type, from + before->offset + n * old_types[before->type].size,
                 types, member->type, to + member->offset + n * types[member->type].size);
    }
  }
}

static const char *rebuild_tag(Controller *controller, Tag *tag, const Type *old_types, int new_type) {
  const Type *types = controller->program.types;
  uint32_t count = element_count(tag->dimensions), old_size = old_types[tag->type].size;
  Tag rebuilt = *tag;
  rebuilt.type = new_type;
  uint8_t *before = malloc(count * old_size + 1);
  memcpy(before, controller->memory + tag->offset, count * old_size);
  bool fits = reserve_memory(controller, &rebuilt);
  for (uint32_t i = 0; fits && i < count; i++) {
    uint8_t *to = controller->memory + rebuilt.offset + i * types[new_type].size;
    carry_over(old_types, tag->type, before + i * old_size, types, new_type, to);
  }
  free(before);
  if (fits) *tag = rebuilt;
  return fits ? NULL : "the controller's memory is full";
}

static const char *edit_members(Program *program, const char *verb, int type_index, const char *a, const char *b) {
  Type *type = &program->types[type_index];
  Member *members = type->members;
  int first = find_member(type, a, strlen(a)), second = find_member(type, b, strlen(b));
  if (strcmp(verb, "insert") == 0) {
    int of = find_type(program, b);
    if (first >= 0 || of == NO_TYPE || of >= type_index) return "the member exists, or its type does not";
    if (type->member_count >= MOST_MEMBERS - 4) return "the type has too many members";
    Member added = *add_member(program, type, a, b, 0);
    memmove(members + 1, members, (type->member_count - 1) * sizeof(Member));
    members[0] = added;
  } else if (strcmp(verb, "drop") == 0 && first >= 0) {
    memmove(members + first, members + first + 1, (--type->member_count - first) * sizeof(Member));
  } else if (strcmp(verb, "swap") == 0 && first >= 0 && second >= 0) {
    Member held = members[first];
    members[first] = members[second];
    members[second] = held;
  } else {
    return "there is no such member or change";
  }
  return NULL;
}

static const char *change_type(Controller *controller, const char *verb, const char *name, const char *a,
                               const char *b) {
  static Type old_types[MOST_TYPES];
  Program *program = &controller->program;
  int type = find_type(program, name);
  if (type == NO_TYPE || program->types[type].io_type != IO_MEMORY || program->types[type].predefined) {
    return "only a user-defined type can change";
  }
  memcpy(old_types, program->types, sizeof old_types);
  const char *problem = edit_members(program, verb, type, a, b);
  lay_out_types(program);
  for (uint32_t i = 0; !problem && i < program->tag_count; i++) {
    Tag *tag = &program->tags[i];
    if (program->types[tag->type].io_type) problem = rebuild_tag(controller, tag, old_types, tag->type);
  }
  return problem;
}

static const char *apply_change(Controller *controller, const char *line) {
  Program *program = &controller->program;
  char verb[16] = "", name[98] = "", a[41] = "", b[41] = "";
  int y = 0, z = 0;
  if (sscanf(line, "%15s %97s %40s %40s %d %d", verb, name, a, b, &y, &z) < 2) return "a change is incomplete";
  if (strcmp(verb, "add") == 0) return add_tag(controller, name, a, atoi(b), y, z) ? NULL : "the tag cannot be added";
  if (strcmp(verb, "remove") != 0 && strcmp(verb, "retype") != 0) return change_type(controller, verb, name, a, b);
  Tag *tag = find_tag(program, name, strlen(name));
  if (!tag) return "there is no such tag";
  if (strcmp(verb, "remove") == 0) {
    tag->flags |= IS_REMOVED;
    return NULL;
  }
  int type = find_type(program, a);
  if (type == NO_TYPE) return "there is no such type";
  if (program->types[type].code == CIP_BOOL && tag->dimensions[0]) return "add a BOOL array anew instead";
  tag->flags &= ~(IS_BULK | IS_BOOL_ARRAY);
  return rebuild_tag(controller, tag, program->types, type);
}

/* Returns what is wrong with the changes, or NULL. */
const char *apply_download(int slot, const char *changes) {
  Controller *controller = &state->controllers[slot];
  const char *problem = NULL;
  char line[256];
  controller->program.version++;
  state->count.downloads++;
  for (int length; !problem && sscanf(changes, " %255[^\n]%n", line, &length) == 1; changes += length) {
    problem = apply_change(controller, line);
  }
  return problem;
}

/* Counts one read or write call against the downloads that wait, and takes out the first whose turn it is. */
bool download_is_due(int slot, int operation, PendingDownload *download) {
  int due = -1;
  for (int i = 0; i < state->download_count; i++) {
    PendingDownload *pending = &state->downloads[i];
    if (pending->slot == slot && pending->operation == operation && --pending->calls_left <= 0 && due < 0) due = i;
  }
  if (due < 0) return false;
  *download = state->downloads[due];
  memmove(&state->downloads[due], &state->downloads[due + 1], (--state->download_count - due) * sizeof *download);
  return true;
}

CONTROL(download) {
  PendingDownload download = {.slot = ARG(0), .operation = ARG(1), .calls_left = ARG(2)};
  if ((unsigned)download.slot >= CONTROLLER_COUNT) return refuse("no controller is in this slot");
  if (download.operation == OP_NONE) {
    const char *problem = apply_download(download.slot, request->text);
    if (problem) refuse(problem);
    return;
  }
  if (state->download_count == MOST_CHANGES || strlen(request->text) >= sizeof download.changes) {
    return refuse("too many changes are waiting");
  }
  COPY_TEXT(download.changes, request->text);
  state->downloads[state->download_count++] = download;
}
