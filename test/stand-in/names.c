/* Following a name such as Program:Main.Tag[1,2].Member through a program. */
#include "stand-in.h"

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_'; }
static char upper(char c) { return c >= 'a' && c <= 'z' ? c - 0x20 : c; }

bool same_name(const char *known, const char *name, size_t length) {
  for (size_t i = 0; i < length; i++) {
    if (!known[i] || upper(known[i]) != upper(name[i])) return false;
  }
  return known[length] == 0;
}

/* The end of the identifier that starts here, or NULL if none does. */
static const char *identifier_end(const char *at, bool with_colons) {
  if (!is_letter(*at)) return NULL;
  while (is_letter(*at) || is_digit(*at) || (with_colons && *at == ':')) at++;
  return at;
}

static const char *symbol_end(const char *name) {
  const char *end = identifier_end(name, true);
  if (end && *end == '.' && same_name("Program:", name, 8)) return identifier_end(end + 1, false);
  return end;
}

/* Reads "[1,2]". Returns how many indices it holds, or 0 if it is malformed. */
static int read_indices(const char **at, uint32_t indices[3]) {
  int count = 0;
  do {
    const char *digits = ++*at;
    uint64_t value = 0;
    while (is_digit(**at) && *at - digits < 10) value = value * 10 + (*(*at)++ - '0');
    if (*at == digits || count == 3 || value > UINT32_MAX) return 0;
    indices[count++] = value;
  } while (**at == ',');
  return *(*at)++ == ']' ? count : 0;
}

static bool is_well_formed_tail(const char *at) {
  uint32_t indices[3];
  for (;;) {
    if (*at == '[' && !read_indices(&at, indices)) return false;
    if (*at != '.') return *at == 0;
    if (!(at = identifier_end(at + 1, false))) return false;
  }
}

static int step_to_element(const char **at, Place *place) {
  int count = read_indices(at, place->indices);
  if (!place->dimensions[count - 1] || (count < 3 && place->dimensions[count])) return BAD_TAG_NAME;
  if (place->flags & IS_BOOL_ARRAY && state->switches.boolIndexCountsBits) place->indices[0] /= 32;
  uint32_t flat = 0;
  for (int i = 0; i < count; i++) {
    if (place->indices[i] >= place->dimensions[i]) return PAST_END;
    flat = flat * place->dimensions[i] + place->indices[i];
  }
  place->offset += flat * place->type->size;
  place->elements_left -= flat;
  return SUCCESS;
}

static int step_to_member(const Program *program, const char **at, Place *place) {
  const char *name = *at + 1;
  *at = identifier_end(name, false);
  int index = find_member(place->type, name, *at - name);
  if (index < 0) return UNDEFINED;
  const Member *member = &place->type->members[index];
  *place = (Place){
      .tag = place->tag,
      .type = &program->types[member->type],
      .offset = place->offset + member->offset,
      .elements_left = member->length ? member->length : 1,
      .dimensions = {member->length},
      .bit = member->bit,
      .flags = (place->flags & ~IS_BOOL_ARRAY) | member->flags,
  };
  return SUCCESS;
}

int resolve(const Program *program, const char *name, Place *place) {
  const char *at = name ? symbol_end(name) : NULL;
  if (!at || !is_well_formed_tail(at)) return BAD_TAG_NAME;
  const Tag *tag = find_tag(program, name, at - name);
  if (tag && tag->flags & IS_ALIAS) tag = &program->tags[tag->link];
  if (!tag || tag->flags & IS_REMOVED || program->types[tag->type].size == 0) return UNDEFINED;
  const Type *type = &program->types[tag->type];
  *place = (Place){
      .tag = tag,
      .type = type,
      .offset = tag->offset,
      .elements_left = element_count(tag->dimensions),
      .dimensions = {tag->dimensions[0], tag->dimensions[1], tag->dimensions[2]},
      .bit = type->code == CIP_BOOL ? 0 : NO_BIT,
      .flags = tag->flags,
  };
  int result = SUCCESS;
  while (*at && !result) {
    if (*at == '[') result = step_to_element(&at, place);
    /* Only the last array of a name may go without its indices. */
    else if (place->dimensions[0] && at[-1] != ']') result = BAD_TAG_NAME;
    else result = step_to_member(program, &at, place);
  }
  return result;
}
