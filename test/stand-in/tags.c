/* Tags and their bytes. */
#include "stand-in.h"

/* The slot that holds this name, or the free one where it belongs. */
static uint32_t hash_slot(const Program *program, const char *name, size_t length) {
  uint32_t hash = 2166136261u;
  for (size_t i = 0; i < length; i++) hash = (hash ^ (name[i] | 0x20)) * 16777619u;
  uint32_t slot = (hash ^ hash >> 15) % HASH_SLOTS;
  while (program->by_hash[slot] && !same_name(program->tags[program->by_hash[slot] - 1].name, name, length)) {
    slot = (slot + 1) % HASH_SLOTS;
  }
  return slot;
}

Tag *find_tag(const Program *program, const char *name, size_t length) {
  int index = program->by_hash[hash_slot(program, name, length)] - 1;
  return index < 0 || program->tags[index].flags & IS_REMOVED ? NULL : (Tag *)&program->tags[index];
}

uint32_t element_count(const uint32_t dimensions[3]) {
  uint32_t count = 1;
  for (int i = 0; i < 3 && dimensions[i]; i++) count *= dimensions[i];
  return count;
}

/* Gives the tag zeroed memory for its present type and dimensions. */
bool reserve_memory(Controller *controller, Tag *tag) {
  uint64_t size = ((uint64_t)controller->program.types[tag->type].size * element_count(tag->dimensions) + 7) & ~7ull;
  if (size > tag->capacity) {
    if (size > TAG_MEMORY - controller->memory_used) return false;
    tag->offset = controller->memory_used;
    controller->memory_used += tag->capacity = size;
  }
  memset(controller->memory + tag->offset, 0, size);
  return true;
}

/* Replaces a tag of the same name. BOOL[n] becomes n/32 DWORDs. */
Tag *add_tag(Controller *controller, const char *name, const char *type_name, int x, int y, int z) {
  Program *program = &controller->program;
  uint16_t *entry = &program->by_hash[hash_slot(program, name, strlen(name))];
  int type = find_type(program, type_name);
  if (type == NO_TYPE || (!*entry && program->tag_count == MOST_TAGS)) return NULL;
  Tag tag = {.type = type, .dimensions = {x, y, z}};
  COPY_TEXT(tag.name, name);
  if (program->types[type].code == CIP_BOOL && x > 0) {
    tag.type = find_type(program, "DWORD");
    tag.dimensions[0] = (x + 31) / 32;
    tag.flags = IS_BOOL_ARRAY;
  }
  if (*entry) {
    tag.offset = program->tags[*entry - 1].offset;
    tag.capacity = program->tags[*entry - 1].capacity;
  }
  if (!reserve_memory(controller, &tag)) return NULL;
  if (!*entry) *entry = ++program->tag_count;
  program->tags[*entry - 1] = tag;
  return &program->tags[*entry - 1];
}

typedef union { float real; double lreal; int64_t integer; } Number;

double load_number(const Type *type, const uint8_t *bytes) {
  Number number = {.integer = 0};
  memcpy(&number, bytes, type->size);
  if (type->code == CIP_REAL) return number.real;
  if (type->code == CIP_LREAL) return number.lreal;
  if (type->code < CIP_SINT || type->code > CIP_LINT) return (uint64_t)number.integer;
  int spare_bits = 64 - 8 * type->size;
  return (int64_t)((uint64_t)number.integer << spare_bits) >> spare_bits;
}

void store_number(const Type *type, uint8_t *bytes, double value) {
  Number number;
  if (type->code == CIP_REAL) number.real = value;
  else if (type->code == CIP_LREAL) number.lreal = value;
  else if (type->code == CIP_BOOL) number.integer = value != 0;
  else number.integer = value > -9e18 && value < 9e18 ? (int64_t)value : 0;
  memcpy(bytes, &number, type->size);
}

void read_place(Controller *controller, const Place *place, void *bytes, uint32_t size) {
  const uint8_t *memory = controller->memory + place->offset;
  if (place->bit == NO_BIT) memcpy(bytes, memory, size);
  else *(uint8_t *)bytes = *memory >> place->bit & 1 ? 0xff : 0;
}

void write_place(Controller *controller, const Place *place, const uint8_t *bytes, const uint8_t *mask, uint32_t size) {
  uint8_t *memory = controller->memory + place->offset;
  if (place->bit != NO_BIT) *memory = (*memory & ~(1 << place->bit)) | (*bytes != 0) << place->bit;
  else if (!mask) memmove(memory, bytes, size);
  else for (uint32_t i = 0; i < size; i++) memory[i] = (memory[i] & ~mask[i]) | (bytes[i] & mask[i]);
}

/* The next three go by name, so they follow a download; a name that it took away is passed over. */
double get_value(Controller *controller, const char *name) {
  Place place;
  uint8_t bytes[8];
  if (resolve(&controller->program, name, &place) || place.type->io_type) return 0;
  read_place(controller, &place, bytes, place.type->size);
  return load_number(place.type, bytes);
}

void set_value(Controller *controller, const char *name, double value) {
  Place place;
  uint8_t bytes[8];
  if (resolve(&controller->program, name, &place) || place.type->io_type) return;
  store_number(place.type, bytes, value);
  write_place(controller, &place, bytes, NULL, place.type->size);
}

void set_text(Controller *controller, const char *name, const char *text) {
  Place place;
  if (resolve(&controller->program, name, &place) || place.type->io_type != IO_STRING) return;
  uint32_t length = strlen(text), capacity = place.type->members[1].length;
  if (length > capacity) length = capacity;
  memcpy(controller->memory + place.offset, &length, 4);
  memcpy(controller->memory + place.offset + 4, text, length);
}
