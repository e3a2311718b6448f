import type { Queries } from '../../src/session/queries';
import type { FromPage, PageQuery, ToPage } from '../protocol';

/** Gives the answer if it has come, and otherwise sends for it. */
export type Ask = <Name extends PageQuery>(
  name: Name,
  request: Queries[Name]['request'],
) => Queries[Name]['reply'] | undefined;

type Reply = Extract<ToPage, { type: 'reply' | 'replyError' }>;

const KEPT_REPLIES = 24;

/** The editor's answers about one revision. A drawing asks for all that it needs each time; only news is sent for. */
export class Answers {
  private readonly replies = new Map<string, Reply>();
  private readonly waiting = new Map<string, number>();
  private lastId = 0;

  constructor(private readonly send: (message: FromPage) => void) {}

  get busy(): boolean {
    return this.waiting.size > 0;
  }

  /** Runs a drawing, then drops the queries that it no longer asks. Returns the first failure that it met. */
  supply(draw: (ask: Ask) => void): string | undefined {
    const wanted = new Map<string, FromPage>();
    let failure: string | undefined;
    draw(<Name extends PageQuery>(name: Name, request: Queries[Name]['request']) => {
      const key = JSON.stringify([name, request]);
      const reply = this.replies.get(key);
      if (!reply) {
        wanted.set(key, { type: 'query', name, request } as FromPage);
        return undefined;
      }
      // A Map keeps the order of insertion, so this makes it the last to be forgotten.
      this.replies.delete(key);
      this.replies.set(key, reply);
      if (reply.type === 'reply') return reply.value as Queries[Name]['reply'];
      failure ??= reply.message;
      return undefined;
    });
    for (const key of this.waiting.keys()) if (!wanted.has(key)) this.drop(key);
    for (const [key, query] of wanted) {
      if (this.waiting.has(key)) continue;
      this.waiting.set(key, ++this.lastId);
      this.send({ ...query, id: this.lastId } as FromPage);
    }
    return failure;
  }

  /** A reply to a query that was dropped is ignored. */
  receive(reply: Reply): void {
    const [key] = [...this.waiting].find(([, id]) => id === reply.id) ?? [];
    if (key === undefined) return;
    this.waiting.delete(key);
    this.replies.set(key, reply);
    if (this.replies.size > KEPT_REPLIES) this.replies.delete([...this.replies.keys()][0]);
  }

  /** Stops the work on all that is awaited. Each such query then counts as failed, until `clear`. */
  cancel(): void {
    for (const [key, id] of this.waiting) {
      this.drop(key);
      this.replies.set(key, { type: 'replyError', id, message: 'Cancelled.' });
    }
  }

  clear(): void {
    for (const key of this.waiting.keys()) this.drop(key);
    this.replies.clear();
  }

  private drop(key: string): void {
    this.send({ type: 'dropQuery', id: this.waiting.get(key)! });
    this.waiting.delete(key);
  }
}
