/*
 * What the Native AOT runtime expects from MSVC's static C runtime, for a link made without MSVC.
 * The rest of the C library is the Universal CRT that ships with Windows.
 *
 * Compared with MSVC's there is no Control Flow Guard, and stack cookies are checked on return but not while unwinding.
 */
#include <stddef.h>
#include <stdint.h>

typedef void (*initializer)(void);

/* From the Universal CRT. */
void *malloc(size_t size);
void free(void *block);
_Noreturn void exit(int code);
int _crt_atexit(initializer function);
void _initterm(const initializer *first, const initializer *last);
void _set_app_type(int type);
int _configure_wide_argv(int mode);
int _initialize_wide_environment(void);
int *__p___argc(void);
wchar_t ***__p___wargv(void);

/* RtlGenRandom, by the name that advapi32 exports. */
unsigned char SystemFunction036(void *buffer, unsigned length);

/* The runtime's entry point. */
int wmain(int argc, wchar_t **argv);

#define SECTION(name) __attribute__((section(name), used))
#define ASSEMBLY __attribute__((naked))

/* ---- Small pieces ---- */

/* The compiler refers to this from any code that uses floating point. */
int _fltused = 1;

int atexit(initializer function) { return _crt_atexit(function); }

/* Commits a large stack frame by touching its pages from the top. The size is in rax; only r10 and r11 are free. */
ASSEMBLY void __chkstk(void) {
  __asm__("  lea 8(%rsp), %r10\n"
          "  mov %r10, %r11\n"
          "  sub %rax, %r11\n"
          "1:sub $4096, %r10\n"
          "  cmp %r11, %r10\n"
          "  jb 2f\n"
          "  testb $0, (%r10)\n"
          "  jmp 1b\n"
          "2:testb $0, (%r11)\n"
          "  ret");
}

/* ---- Security checks. "int $0x29" ends the process at once, with the reason in ecx. ---- */

/* Randomised at start-up. */
uint64_t __security_cookie = 0x2B992DDFA232;

ASSEMBLY void __security_check_cookie(void) {
  __asm__("  cmp __security_cookie(%rip), %rcx\n"
          "  jne 1f\n"
          "  ret\n"
          "1:mov $2, %ecx\n" /* FAST_FAIL_STACK_COOKIE_CHECK_FAILURE */
          "  int $0x29");
}

ASSEMBLY void __report_rangecheckfailure(void) {
  __asm__("mov $8, %ecx\n" /* FAST_FAIL_RANGE_CHECK_FAILURE */
          "int $0x29");
}

int __GSHandlerCheck(void) {
  enum { EXCEPTION_CONTINUE_SEARCH = 1 };
  return EXCEPTION_CONTINUE_SEARCH;
}

/* Guarded indirect calls go through this pointer, with their target in rax. */
ASSEMBLY static void call_unguarded(void) { __asm__("jmp *%rax"); }
const initializer __guard_dispatch_icall_fptr = call_unguarded;

/* ---- C++ new (std::nothrow) and sized or array delete, by their MSVC names ---- */

const char std_nothrow __asm__("?nothrow@std@@3Unothrow_t@1@B") = 0;
void *new_object(size_t size) __asm__("??2@YAPEAX_KAEBUnothrow_t@std@@@Z");
void *new_array(size_t size) __asm__("??_U@YAPEAX_KAEBUnothrow_t@std@@@Z");
void delete_object(void *block) __asm__("??3@YAXPEAX_K@Z");
void delete_array(void *block) __asm__("??_V@YAXPEAX@Z");

void *new_object(size_t size) { return malloc(size == 0 ? 1 : size); }
void *new_array(size_t size) { return new_object(size); }
void delete_object(void *block) { free(block); }
void delete_array(void *block) { free(block); }

/* ---- Constructors. The linker sorts sections by name, so each A and Z pair brackets a table. ---- */

SECTION(".CRT$XCA") static const initializer first_global_constructor = NULL;
SECTION(".CRT$XCZ") static const initializer last_global_constructor = NULL;
SECTION(".CRT$XDA") static const initializer first_thread_constructor = NULL;
SECTION(".CRT$XDZ") static const initializer last_thread_constructor = NULL;

/* ---- Thread-local storage ---- */

SECTION(".tls") char _tls_start = 0;
SECTION(".tls$ZZZ") char _tls_end = 0;
unsigned _tls_index;

/* Whether this thread's constructors have run. Compiled code reads it too. */
_Thread_local char __tls_guard;

void __dyn_tls_on_demand_init(void) {
  if (__tls_guard)
    return;
  __tls_guard = 1;
  _initterm(&first_thread_constructor, &last_thread_constructor);
}

void __dyn_tls_init(void *module, unsigned reason, void *reserved) {
  enum { DLL_THREAD_ATTACH = 2 };
  if (reason == DLL_THREAD_ATTACH)
    __dyn_tls_on_demand_init();
}

static void (*const thread_callbacks[])(void *, unsigned, void *) = {__dyn_tls_init, NULL};

/* IMAGE_TLS_DIRECTORY64, which the linker finds by this name. */
const struct {
  const void *start, *end, *index, *callbacks;
  uint32_t zero_fill, characteristics;
} _tls_used = {&_tls_start, &_tls_end, &_tls_index, thread_callbacks, 0, 0};

/* ---- The process's entry point ---- */

void wmainCRTStartup(void) {
  enum { CONSOLE_APP = 1, UNEXPANDED_ARGUMENTS = 1 };

  /* Six bytes: as in MSVC's runtime, the top two stay zero so that a string overrun cannot reproduce the cookie. */
  SystemFunction036(&__security_cookie, 6);

  _set_app_type(CONSOLE_APP);
  _configure_wide_argv(UNEXPANDED_ARGUMENTS);
  _initialize_wide_environment();
  _initterm(&first_global_constructor, &last_global_constructor);
  __dyn_tls_on_demand_init();
  exit(wmain(*__p___argc(), *__p___wargv()));
}
