#ifdef _WIN32
#include <stdlib.h>
#include <windows.h>
#include "platform.h"

#define MICROS_FROM_1601_TO_1970 11644473600000000LL

Int64 monotonic_now(void) {
  LARGE_INTEGER ticks, rate;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&rate);
  return ticks.QuadPart / rate.QuadPart * 1000000 + ticks.QuadPart % rate.QuadPart * 1000000 / rate.QuadPart;
}

Int64 utc_now(void) {
  FILETIME now;
  GetSystemTimeAsFileTime(&now);
  return ((Int64)now.dwHighDateTime << 32 | now.dwLowDateTime) / 10 - MICROS_FROM_1601_TO_1970;
}

void sleep_until(Int64 moment) {
  for (Int64 left; (left = moment - monotonic_now()) > 0;) Sleep((DWORD)((left + 999) / 1000));
}

/* WaitOnAddress does not cross processes, so this polls. */
void await_change(uint32_t *word, uint32_t seen, Int64 moment) {
  while (__atomic_load_n(word, __ATOMIC_SEQ_CST) == seen && monotonic_now() < moment) Sleep(1);
}

void announce_change(uint32_t *word) { __atomic_add_fetch(word, 1, __ATOMIC_SEQ_CST); }

static SRWLOCK mutex;
void mutex_lock(void) { AcquireSRWLockExclusive(&mutex); }
void mutex_unlock(void) { ReleaseSRWLockExclusive(&mutex); }

static DWORD WINAPI thread_main(void *run) {
  ((void (*)(void))run)();
  return 0;
}

Thread thread_start(void (*run)(void)) {
  HANDLE thread = CreateThread(NULL, 0, thread_main, (void *)run, 0, NULL);
  if (!thread) abort();
  return thread;
}

void thread_join(Thread thread) {
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
}

static HANDLE open_shared(const char *path) {
  DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  return CreateFileA(path, GENERIC_READ | GENERIC_WRITE, sharing, NULL, OPEN_ALWAYS, FILE_ATTRIBUTE_NORMAL, NULL);
}

FileLock lock_file_open(const char *path) { return (FileLock)open_shared(path); }

bool lock_file_take(FileLock file, bool wait) {
  OVERLAPPED start = {0};
  return LockFileEx((HANDLE)file, LOCKFILE_EXCLUSIVE_LOCK | (wait ? 0 : LOCKFILE_FAIL_IMMEDIATELY), 0, 1, 0, &start);
}

void lock_file_release(FileLock file) { UnlockFile((HANDLE)file, 0, 0, 1, 0); }
void lock_file_close(FileLock file) { CloseHandle((HANDLE)file); }

void *map_memory(const char *path, size_t size) {
  HANDLE file = path ? open_shared(path) : INVALID_HANDLE_VALUE;
  if (path && file == INVALID_HANDLE_VALUE) return NULL;
  HANDLE mapping = CreateFileMappingA(file, NULL, PAGE_READWRITE, 0, (DWORD)size, NULL);
  if (path) CloseHandle(file);
  if (!mapping) return NULL;
  void *memory = MapViewOfFile(mapping, FILE_MAP_ALL_ACCESS, 0, 0, size);
  CloseHandle(mapping);
  return memory;
}

void unmap_memory(void *memory, size_t size) { UnmapViewOfFile(memory); }
int process_id(void) { return (int)GetCurrentProcessId(); }

/* A real access violation can leave the process waiting for a debugger. */
void crash_process(void) { TerminateProcess(GetCurrentProcess(), EXCEPTION_ACCESS_VIOLATION); }
#endif
