#ifndef _WIN32
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/futex.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>
#include "platform.h"

static Int64 read_clock(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (Int64)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static struct timespec as_timespec(Int64 micros) {
  return (struct timespec){.tv_sec = micros / 1000000, .tv_nsec = micros % 1000000 * 1000};
}

Int64 monotonic_now(void) { return read_clock(CLOCK_MONOTONIC); }
Int64 utc_now(void) { return read_clock(CLOCK_REALTIME); }

void sleep_until(Int64 moment) {
  /* The default slack of 50 us is a tenth of a call's cost. */
  prctl(PR_SET_TIMERSLACK, 1000UL);
  struct timespec until = as_timespec(moment);
  while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR) continue;
}

void await_change(uint32_t *word, uint32_t seen, Int64 moment) {
  Int64 left = moment - monotonic_now();
  if (left <= 0) return;
  struct timespec wait = as_timespec(left);
  syscall(SYS_futex, word, FUTEX_WAIT, seen, &wait, NULL, 0);
}

void announce_change(uint32_t *word) {
  __atomic_add_fetch(word, 1, __ATOMIC_SEQ_CST);
  syscall(SYS_futex, word, FUTEX_WAKE, INT_MAX, NULL, NULL, 0);
}

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
void mutex_lock(void) { pthread_mutex_lock(&mutex); }
void mutex_unlock(void) { pthread_mutex_unlock(&mutex); }

static void *thread_main(void *run) {
  ((void (*)(void))run)();
  return NULL;
}

Thread thread_start(void (*run)(void)) {
  pthread_t thread;
  if (pthread_create(&thread, NULL, thread_main, (void *)run) != 0) abort();
  return (Thread)thread;
}

void thread_join(Thread thread) { pthread_join((pthread_t)thread, NULL); }

FileLock lock_file_open(const char *path) { return open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600); }

bool lock_file_take(FileLock file, bool wait) {
  while (flock(file, wait ? LOCK_EX : LOCK_EX | LOCK_NB) != 0) {
    if (errno != EINTR) return false;
  }
  return true;
}

void lock_file_release(FileLock file) { flock(file, LOCK_UN); }
void lock_file_close(FileLock file) { close(file); }

void *map_memory(const char *path, size_t size) {
  void *memory = MAP_FAILED;
  if (path) {
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (file < 0) return NULL;
    if (ftruncate(file, size) == 0) memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
  } else {
    memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  }
  return memory == MAP_FAILED ? NULL : memory;
}

void unmap_memory(void *memory, size_t size) { munmap(memory, size); }
int process_id(void) { return getpid(); }

void crash_process(void) {
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  signal(SIGSEGV, SIG_DFL);
  raise(SIGSEGV);
  abort();
}
#endif
