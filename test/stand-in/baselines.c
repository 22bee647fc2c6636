/* Bare C loops for benchmarks to stand beside. Each opens the library itself, so no host may be running. */
#include "stand-in.h"

OCX_API OCXcip_Open(uint32_t *handle);
OCX_API OCXcip_Close(uint32_t handle);
OCX_API OCXcip_AccessTagData(uint32_t handle, const char *path, uint16_t timeout, OCXCIPTAGACCESS **, uint16_t count);
OCX_API OCXcip_RegisterAssemblyObj(uint32_t handle, uint32_t *object, void *parameter, ConnectProc, ServiceProc);
OCX_API OCXcip_WaitForRxData(uint32_t handle, uint32_t connection, int32_t timeout);
OCX_API OCXcip_ReadConnected(uint32_t handle, uint32_t connection, uint8_t *data, uint16_t offset, uint16_t size);
OCX_API OCXcip_WriteConnected(uint32_t handle, uint32_t connection, uint8_t *data, uint16_t offset, uint16_t size);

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

#ifndef WITHOUT_WAIT_FOR_RX_DATA
static uint32_t echoed_connection;
static uint16_t echoed_size;

static int accept_connection(uint32_t object, OCXCIPCONNSTRUC *request) {
  if (request->reason != REASON_OPEN_COMPLETE) return SUCCESS;
  echoed_size = request->rxDataSize - 4 < request->txDataSize ? request->rxDataSize - 4 : request->txDataSize;
  __atomic_store_n(&echoed_connection, request->connHandle, __ATOMIC_RELEASE);
  return SUCCESS;
}

static int refuse_message(uint32_t object, OCXCIPSERVSTRUC *request) { return CIP_BAD_INSTANCE; }

/* Waits `patience` milliseconds for a connection, and echoes it until it closes. */
EXPORT int standin_echo_loop(int patience) {
  uint32_t handle, object, connection = echoed_connection = 0;
  uint8_t image[LARGEST_IMAGE];
  int result = OCXcip_Open(&handle);
  if (result) return result;
  result = OCXcip_RegisterAssemblyObj(handle, &object, NULL, accept_connection, refuse_message);
  Int64 give_up = monotonic_now() + patience * (Int64)1000;
  while (!result && !(connection = __atomic_load_n(&echoed_connection, __ATOMIC_ACQUIRE))) {
    if (monotonic_now() > give_up) result = TIMED_OUT;
    sleep_until(monotonic_now() + 500);
  }
  while (!result && OCXcip_WaitForRxData(handle, connection, patience) == SUCCESS &&
         OCXcip_ReadConnected(handle, connection, image, 0, 4 + echoed_size) == SUCCESS) {
    OCXcip_WriteConnected(handle, connection, image + 4, 0, echoed_size);
  }
  OCXcip_Close(handle);
  return result;
}
#endif
