// What record.test.ts records. The first argument names a case, and a test finds a line by the comment at its end.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 4, SHARED_BLOCKS = 64 };

static char** arguments;
static _Atomic(void*) shared[SHARED_BLOCKS];
static atomic_bool stopping;

static void require(int holds) {
  if (!holds) _exit(99);
}

static void churn(int count, size_t size) {
  for (int at = 0; at < count; at++) free(malloc(size));  // churn
}

static void family(void) {
  volatile size_t huge = SIZE_MAX;
  void* volatile nothing = NULL;
  void* block = malloc(1);                    // malloc
  block = realloc(block, 2000);               // realloc
  require(!realloc(block, huge));             // failed realloc
  free(block);                                // free
  block = realloc(nothing, 3);                // realloc of null
  block = reallocarray(block, 2, 2);          // reallocarray
  require(!realloc(block, 0));                // realloc to 0
  block = calloc(5, 1);                       // calloc
  require(!posix_memalign(&block, 64, 6));    // posix_memalign
  block = memalign(64, 7);                    // memalign
  block = aligned_alloc(8, 8);                // aligned_alloc
  block = valloc(9);                          // valloc
  block = pvalloc(10);                        // pvalloc
  block = strdup("ten bytes.");               // strdup
  require(!malloc(huge) && errno == ENOMEM);  // failed malloc
  free(nothing);
}

// The same call, at the same depth, from two lines.
static void two_lines(void) {
  for (int round = 0; round < 2; round++) {
    require(strdup("a") != NULL);   // first line
    require(strdup("bb") != NULL);  // second line
  }
}

// Blocks pass between threads, so that one is often given the address that another has just freed.
static void* exchange(void* seed) {
  unsigned state = (uintptr_t)seed;
  for (int round = 0; round < 45000; round++) {
    void* block = atomic_exchange(&shared[rand_r(&state) % SHARED_BLOCKS], NULL);
    block = realloc(block, 16 + rand_r(&state) % 4096);
    free(atomic_exchange(&shared[rand_r(&state) % SHARED_BLOCKS], block));
  }
  return NULL;
}

static void threads(void) {
  pthread_t all[THREADS];
  for (uintptr_t at = 0; at < THREADS; at++) require(!pthread_create(&all[at], NULL, exchange, (void*)at));
  for (int at = 0; at < THREADS; at++) require(!pthread_join(all[at], NULL));
}

// Each depth of the stack is new to the recorder, which then asks the dynamic loader.
static void* churn_until_stopped(void* unused) {
  for (unsigned depth = 0; !stopping; depth++) {
    volatile char padding[1 + depth % 200000 * 16];
    padding[0] = 0;
    churn(1, 24);
  }
  return unused;
}

static void await(pid_t child) {
  int status = -1;
  require(waitpid(child, &status, 0) == child && status == 0);
}

static int visit_module(struct dl_phdr_info* module, size_t size, void* data) { return 0; }

static void forks(void) {
  pthread_t thread;
  require(!pthread_create(&thread, NULL, churn_until_stopped, NULL));
  for (int round = 0; round < 1000; round++) {
    pid_t child = fork();
    if (child == 0) {
      alarm(10);  // so that a hang is a failure
      churn(100, 0x777);
      _exit(dl_iterate_phdr(visit_module, NULL));
    }
    await(child);
  }
  stopping = 1;
  require(!pthread_join(thread, NULL));
}

static void children(void) {
  char* again[] = {arguments[0], "child", NULL};
  churn(1, 0x111);
  pid_t child;
  require(!posix_spawn(&child, again[0], NULL, NULL, again, environ));
  await(child);
  if ((child = vfork()) == 0) _exit(execv(again[0], again));
  await(child);
  require(execv("/no/such/program", again) == -1);
  churn(1, 0x111);
  // Last, or our own calls would overwrite any that it had recorded.
  child = syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0);
  if (child == 0) {
    churn(100, 0x777);
    _exit(0);
  }
  await(child);
}

static void child(void) { churn(100, 0x777); }

static void killed(void) {
  churn(1000, 0x111);
  raise(atoi(arguments[2]));
}

static void waits(void) {
  churn(1000, 0x111);
  require(write(1, "ready\n", 6) == 6);
  sleep(100);  // until a signal, but not for ever if the test fails
}

static volatile sig_atomic_t received[NSIG];

static void count_signal(int number) { received[number]++; }

// Once the recorder has passed a few other signals back, any second SIGINT would have come too.
static void counts_interrupts(void) {
  signal(SIGINT, count_signal);
  signal(SIGUSR2, count_signal);
  require(write(1, "ready", 5) == 5);
  while (!received[SIGINT]) sched_yield();
  for (int echoes = 0; echoes < 3; echoes++) {
    require(!kill(getppid(), SIGUSR2));
    while (received[SIGUSR2] == echoes) sched_yield();
  }
  exit(received[SIGINT]);
}

static void frees_twice(void) {
  void* volatile block = malloc(24);
  free(block);
  free(block);  // second free
}

static void closes_descriptors(void) {
  for (int descriptor = 0; descriptor < 1024; descriptor++) close(descriptor);
  require(chdir("/") == 0);
  errno = EDOM;
  churn(20000, 0x111);
  require(errno == EDOM && open("/dev/null", O_RDONLY) == 0);
}

static void long_run(void) {
  churn(50000, 0x111);
  puts("done");
}

static void plugins(void) {
  for (char** path = arguments + 2; *path != NULL; path++) {
    void* library = dlopen(*path, RTLD_NOW);
    require(library != NULL);
    ((void (*)(void))dlsym(library, "allocate"))();
    require(!dlclose(library));
  }
}

int main(int count, char** given) {
#define CASE(name) \
  if (strcmp(given[1], #name) == 0) name()
  require(count > 1);
  arguments = given;
  CASE(family);
  CASE(two_lines);
  CASE(threads);
  CASE(forks);
  CASE(children);
  CASE(child);
  CASE(killed);
  CASE(waits);
  CASE(counts_interrupts);
  CASE(frees_twice);
  CASE(closes_descriptors);
  CASE(long_run);
  CASE(plugins);
}
