// Why a program that the user named cannot be started.
export const NOT_EXECUTABLE = 'it may not be run. Make it executable, or put its interpreter before it';

export function noSuchProgram(name: string): string {
  return /\s/.test(name)
    ? 'there is no such program. No shell is used, so give its arguments as separate words'
    : 'there is no such program. Check its name; one in this folder needs ./ before it';
}
