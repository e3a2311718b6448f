import { setAttributes } from './dom';
import type { DatasetState, FromPage, PageAction, Stamped, ToPage } from './protocol';

declare function acquireVsCodeApi(): {
  postMessage(message: Stamped): void;
  getState(): unknown;
  setState(state: unknown): void;
};

/** The editor, as a page sees it. */
export const host = acquireVsCodeApi();

let revision = 0;

export function send(message: FromPage): void {
  host.postMessage({ ...message, revision });
}

export function act(action: PageAction): void {
  send({ type: 'action', action });
}

export function reveal(line: number, file?: string): void {
  send({ type: 'reveal', line, file });
}

/** Messages come as UTF-8 JSON, since VS Code's own serialiser would stall the editor on a large dataset. */
export function connect(receive: (message: ToPage) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<Uint8Array>) => {
    const message = JSON.parse(new TextDecoder().decode(data)) as ToPage;
    if (message.type === 'state' && message.state?.snapshot?.final) revision = message.state.revision;
    receive(message);
  });
  send({ type: 'ready' });
}

/** Style sheets follow these attributes, to dim a stale result for one. */
export function markBody(state: DatasetState | undefined): void {
  setAttributes(document.body, {
    'data-uri': state?.uri,
    'data-name': state?.name,
    'data-status': state?.status.kind,
    'data-stale': state?.stale,
    'data-revision': state?.revision,
    'data-final': state?.snapshot?.final,
    'data-rows': state?.snapshot?.result.data.rows,
  });
}
