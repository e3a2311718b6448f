import * as vscode from 'vscode';

/** A file system in memory, as a virtual workspace has. Every write to it fails half way. */
export function registerFullDisk(scheme: string, files: Record<string, string>): void {
  const refuse = () => {
    throw vscode.FileSystemError.NoPermissions();
  };
  vscode.workspace.registerFileSystemProvider(scheme, {
    onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat({ path }) {
      if (path === '/') return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
      if (!(path in files)) throw vscode.FileSystemError.FileNotFound(path);
      return { type: vscode.FileType.File, ctime: 0, mtime: 0, size: files[path].length };
    },
    readDirectory: () => [],
    readFile: ({ path }) => Buffer.from(files[path]),
    writeFile({ path }, content) {
      files[path] = Buffer.from(content.subarray(0, content.length / 2)).toString();
      throw new Error('The disk is full.');
    },
    delete: ({ path }) => void delete files[path],
    createDirectory: refuse,
    rename: refuse,
  });
}
