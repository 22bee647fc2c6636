/* All that differs between Linux and Windows. Times are in microseconds. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Aligned alike everywhere, so that a 64-bit test can steer a 32-bit host through one state file. */
typedef int64_t Int64 __attribute__((aligned(8)));

Int64 monotonic_now(void);
Int64 utc_now(void);
void sleep_until(Int64 moment);

/* Waits while *word is `seen`, at most until `moment`; may return early. Works across processes. */
void await_change(uint32_t *word, uint32_t seen, Int64 moment);
void announce_change(uint32_t *word);

/* The one mutex between the threads of a process. */
void mutex_lock(void);
void mutex_unlock(void);

typedef void *Thread;
Thread thread_start(void (*run)(void));
void thread_join(Thread thread);

/* The system frees a file lock when its holder dies, which no lock in shared memory can promise. */
typedef intptr_t FileLock;
#define NO_LOCK_FILE ((FileLock)-1)
FileLock lock_file_open(const char *path);
bool lock_file_take(FileLock file, bool wait);
void lock_file_release(FileLock file);
void lock_file_close(FileLock file);

/* Zeroed at first. A NULL path gives private memory. */
void *map_memory(const char *path, size_t size);
void unmap_memory(void *memory, size_t size);

int process_id(void);
void crash_process(void);
