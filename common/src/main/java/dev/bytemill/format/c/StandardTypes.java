package dev.bytemill.format.c;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The typedefs that a header may use without an include. Its own definitions replace them. */
final class StandardTypes {
  /** The macros by which a program chooses the width of a standard type. */
  static final List<String> SWITCHES =
      List.of("_FILE_OFFSET_BITS", "_TIME_BITS", "_USE_32BIT_TIME_T");

  private static final String EACH_WIDTH =
      """
      typedef __INT@_TYPE__ int@_t, int_least@_t, __s@, s@;
      typedef __UINT@_TYPE__ uint@_t, uint_least@_t, u_int@_t, __u@, u@, __le@, __be@;
      typedef __INT_FAST@_TYPE__ int_fast@_t;
      typedef __UINT_FAST@_TYPE__ uint_fast@_t;
      #ifdef _WIN32
      typedef int@_t INT@;
      typedef uint@_t UINT@;
      #endif
      """;

  private static final String OTHERS =
      """
      typedef __INTPTR_TYPE__ intptr_t, ptrdiff_t, ssize_t;
      typedef __UINTPTR_TYPE__ uintptr_t, size_t;
      typedef __WCHAR_TYPE__ wchar_t;
      typedef __WINT_TYPE__ wint_t;
      typedef int64_t intmax_t;
      typedef uint64_t uintmax_t;
      typedef _Bool bool;
      typedef uint8_t BYTE, u_char;
      typedef uint16_t char16_t, WORD, u_short;
      typedef uint32_t char32_t, DWORD, u_int;
      typedef unsigned long u_long;
      typedef int32_t LONG;
      typedef long clock_t;
      typedef __builtin_va_list va_list, __gnuc_va_list;
      typedef _Atomic _Bool atomic_bool;
      typedef _Atomic int atomic_int;
      typedef _Atomic unsigned atomic_uint;
      typedef _Atomic long atomic_long;
      typedef _Atomic unsigned long atomic_ulong;
      typedef _Atomic size_t atomic_size_t, atomic_uintptr_t;
      #if defined _WIN32 && !defined _USE_32BIT_TIME_T || _TIME_BITS == 64
      typedef int64_t time_t;
      #else
      typedef long time_t;
      #endif
      #if !defined _WIN32 && _FILE_OFFSET_BITS == 64
      typedef int64_t off_t;
      #else
      typedef long off_t;
      #endif
      #ifdef _WIN32
      typedef char CHAR;
      typedef uint8_t UCHAR, BOOLEAN;
      typedef int16_t SHORT;
      typedef uint16_t USHORT, WCHAR;
      typedef int32_t INT, BOOL, LONG32, HRESULT, __time32_t;
      typedef uint32_t UINT, ULONG, ULONG32, DWORD32, COLORREF;
      typedef int64_t LONGLONG, LONG64, __time64_t;
      typedef uint64_t ULONGLONG, ULONG64, DWORD64, DWORDLONG;
      typedef intptr_t INT_PTR, LONG_PTR, SSIZE_T;
      typedef uintptr_t UINT_PTR, ULONG_PTR, DWORD_PTR, SIZE_T;
      typedef float FLOAT;
      typedef void *HANDLE, *PVOID, *LPVOID, *LPSTR, *LPCSTR, *LPWSTR, *LPCWSTR;
      typedef struct { DWORD dwLowDateTime, dwHighDateTime; } FILETIME;
      typedef struct { DWORD Data1; WORD Data2, Data3; BYTE Data4[8]; } GUID;
      #else
      typedef struct {
        long long __max_align_ll __attribute__((aligned(8)));
        long double __max_align_ld;
      #ifdef __i386__
        __float128 __max_align_f128;
      #endif
      } max_align_t;
      typedef int32_t pid_t;
      typedef uint32_t uid_t, gid_t, mode_t;
      typedef __int128 __int128_t;
      typedef unsigned __int128 __uint128_t;
      #endif
      """;

  private StandardTypes() {}

  static String source() {
    return Stream.of("8", "16", "32", "64")
            .map(bits -> EACH_WIDTH.replace("@", bits))
            .collect(Collectors.joining())
        + OTHERS;
  }
}
