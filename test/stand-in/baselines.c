/* Bare C loops for benchmarks to stand beside. Each opens the library itself, so no host may be running. */
#include "stand-in.h"

OCX_API OCXcip_Open(uint32_t *handle);
OCX_API OCXcip_Close(uint32_t handle);
OCX_API OCXcip_AccessTagData(uint32_t handle, const char *path, uint16_t timeout, OCXCIPTAGACCESS **, uint16_t count);

typedef struct { OCXCIPTAGACCESS access; int32_t value; char name[41]; } BulkRead;

/* Reads the first `count` bulk tags in one call, `rounds` times, and says how long that took. */
EXPORT int standin_read_loop(const char *prefix, uint16_t count, int rounds, double *micros) {
  uint32_t handle;
  int result = OCXcip_Open(&handle);
  if (result) return result;
  BulkRead *reads = calloc(count, sizeof *reads);
  OCXCIPTAGACCESS **accesses = calloc(count, sizeof *accesses);
  for (int i = 0; i < count; i++) {
    snprintf(reads[i].name, sizeof reads[i].name, "%.30s%d", prefix, i);
    reads[i].access = (OCXCIPTAGACCESS){reads[i].name, CIP_DINT, 4, OP_READ, .numEle = 1, .data = &reads[i].value};
    accesses[i] = &reads[i].access;
  }
  Int64 start = monotonic_now();
  for (int round = 0; round < rounds && !result; round++) {
    result = OCXcip_AccessTagData(handle, "p:1,s:0", 2500, accesses, count);
  }
  *micros = monotonic_now() - start;
  for (int i = 0; i < count && !result; i++) result = reads[i].access.result;
  free(accesses);
  free(reads);
  OCXcip_Close(handle);
  return result;
}
