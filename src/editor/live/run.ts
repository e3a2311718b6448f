import * as vscode from 'vscode';
import { subtle } from 'node:crypto';
import { MissingFileError, readSource } from '../../library/read-source';
import { messageOf } from '../../messages/problem';
import type { SourceFile } from '../../formats/source';
import type { Snapshot } from '../../insight/views';
import type { EstimateRequest } from '../../session/queries';
import type { Engine } from '../../workers/engine';
import { baseName, inEditor, resolveFromStudy, studyUriFor } from '../files';
import type { Attempt, RunHooks } from './live-estimate';
import type { WatchedFiles } from './watched-files';

/** Equal for a text and for its UTF-8 bytes, so that saving a file is not a change. */
async function fingerprint(reading: Promise<SourceFile>): Promise<string> {
  try {
    const { content } = await reading;
    const digest = await subtle.digest('SHA-256', typeof content === 'string' ? Buffer.from(content) : content);
    return Buffer.from(digest).toString('hex');
  } catch (error) {
    return messageOf(error);
  }
}

function ignoreMissing(error: unknown): undefined {
  if (error instanceof MissingFileError) return undefined;
  throw error;
}

/** One estimate of a dataset, which remembers the files that it read and what they held. */
export class Run implements Attempt {
  private readonly controller = new AbortController();
  private readonly reads = new Map<string, { uri: vscode.Uri; name: string; fingerprint: Promise<string> }>();
  /** A study may name one file in several ways. */
  private readonly uris = new Map<string | undefined, vscode.Uri>();
  outdated = false;

  constructor(
    private readonly data: vscode.Uri,
    private readonly watched: WatchedFiles,
    private readonly engine: Engine,
  ) {}

  get aborted(): boolean {
    return this.controller.signal.aborted;
  }

  abort(): void {
    this.controller.abort(new vscode.CancellationError());
  }

  async estimate(key: string, overrides: EstimateRequest['overrides'], hooks: RunHooks): Promise<Snapshot> {
    const { signal } = this.controller;
    const studyUri = studyUriFor(this.data);
    try {
      const [data, study] = await Promise.all([
        this.read(this.data),
        studyUri && this.read(studyUri).catch(ignoreMissing),
      ]);
      signal.throwIfAborted();
      const readFile = (path: string): Promise<SourceFile> =>
        this.read(resolveFromStudy(studyUri ?? this.data, path), path);
      return await this.engine.estimate(key, { data, study, overrides }, { ...hooks, readFile, signal });
    } finally {
      if (!this.aborted) this.watched.keepOnly([...this.reads.values()].map(({ uri }) => uri));
    }
  }

  /** The file that a problem names. */
  uriOf(name: string | undefined): vscode.Uri {
    return this.uris.get(name) ?? this.data;
  }

  /** False for a file that this run has not read: if it does so later, it gets the new content. */
  async sawOtherContent(uri: vscode.Uri): Promise<boolean> {
    const read = this.reads.get(uri.toString());
    return read !== undefined && (await read.fingerprint) !== (await fingerprint(readSource(inEditor(uri, read.name))));
  }

  private read(uri: vscode.Uri, name: string = baseName(uri)): Promise<SourceFile> {
    const reading = readSource(inEditor(uri, name));
    this.uris.set(name, uri);
    if (!this.aborted && !this.reads.has(uri.toString())) {
      this.watched.add(uri);
      this.reads.set(uri.toString(), { uri, name, fingerprint: fingerprint(reading) });
    }
    return reading;
  }
}
