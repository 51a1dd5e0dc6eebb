import { codeOf, messageOf } from '../engine/errors.ts';
import { Fault } from './input-error.ts';

export function isFileError(error: unknown): boolean {
  return /^E[A-Z]+$/.test(codeOf(error) ?? '');
}

export function isOutOfSpace(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '');
}

/** A file system error in plain words. */
export function fileFault(error: unknown, verb: 'read' | 'saved'): Fault {
  const elsewhere = verb === 'read' ? 'Check its permissions' : 'Save it somewhere else';
  const fault = (cause: string, remedy: string): Fault => new Fault(`it cannot be ${verb}, because ${cause}`, remedy);
  if (isOutOfSpace(error))
    return fault('the disk is full, or a size limit was reached', 'Free some space, or save it somewhere else');
  switch (codeOf(error)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return verb === 'read'
        ? fault('there is no such file', 'Check the name, and whether it was moved')
        : fault('its folder does not exist', elsewhere);
    case 'EISDIR':
      return fault('it is a folder', 'Name a file');
    case 'EACCES':
    case 'EPERM':
    case 'EROFS':
      return fault('permission is denied', elsewhere);
    default:
      return fault(`the system said "${messageOf(error)}"`, elsewhere);
  }
}
