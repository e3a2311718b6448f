/** A file that someone else has read: bytes from a disk, or the text of an open editor. */
export interface SourceFile {
  /** Shown in messages and given back in `Problem.file`. Its ending hints at the format. */
  name: string;
  content: Uint8Array | string;
}

/** Reads a file that a study names, by the path as written there. Rejects with an `InputError` if it cannot. */
export type ReadFile = (path: string) => Promise<SourceFile>;

/** `runs.csv` → `runs.ise.json`, for a bare name or a whole path. */
export function studyNameFor(dataName: string): string {
  return `${dataName.replace(/(?<=[^/\\])\.[^./\\]*$/, '')}.ise.json`;
}
