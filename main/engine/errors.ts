/**
 * The `code` of errors that are not misuse (misuse is a TypeError or a RangeError):
 * the system refused a resource, the manager was closed, or the native code is not built.
 */
export type ErrorCode = 'SLOTSCOPE_SYSTEM' | 'SLOTSCOPE_CLOSED' | 'SLOTSCOPE_NO_ADDON';

export function codedError(code: ErrorCode, message: string): Error {
  return Object.assign(new Error(message), { code });
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Object && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Object && 'message' in error ? String(error.message) : String(error);
}

/** True if memory, or another resource of the system, ran out. */
export function isRefusal(error: unknown): boolean {
  return codeOf(error) === 'SLOTSCOPE_SYSTEM' || /allocation failed|Failed to allocate/i.test(messageOf(error));
}
