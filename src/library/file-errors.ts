import { messageOf } from '../messages/problem';

/** By the system's codes, and by those of the editor's file system. */
const CAUSES: [codes: string[], cause: string][] = [
  [['ENOENT', 'FileNotFound'], 'There is no such file or folder.'],
  [['ENOTDIR', 'FileNotADirectory'], 'There is no such folder.'],
  [['EISDIR', 'FileIsADirectory'], 'This is a folder, not a file.'],
  [['EACCES', 'EPERM', 'NoPermissions'], 'Permission was denied.'],
  [['EBUSY'], 'Another program, such as Excel, has it open. Close it there and try again.'],
  [['ENOSPC'], 'The disk is full.'],
];

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function isNotFound(error: unknown): boolean {
  return ['ENOENT', 'FileNotFound'].includes(codeOf(error));
}

export function describeFileError(error: unknown): string {
  return CAUSES.find(([codes]) => codes.includes(codeOf(error)))?.[1] ?? messageOf(error);
}
