import { clamp } from '../src/numerics/vectors';

export type Child = Node | string | false | undefined;

type Listeners = { [Name in keyof HTMLElementEventMap as `on${Name}`]?: (event: HTMLElementEventMap[Name]) => void };
type Value = string | number | boolean | undefined;
export type Attributes = Listeners & { [name: string]: Value | Listeners[keyof Listeners] };

/** Builds an element. Strings become text nodes, so nothing that a user wrote is ever parsed as markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: keyof SVGElementTagNameMap, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** `aria-` and `data-` attributes spell out true and false; the others are present or absent. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value as EventListener);
    else if (value === undefined) element.removeAttribute(name);
    else if (typeof value === 'boolean' && !/^(aria|data)-/.test(name)) element.toggleAttribute(name, value);
    else element.setAttribute(name, String(value));
  }
}

function fill<Built extends Element>(element: Built, attributes: Attributes, children: Child[]): Built {
  setAttributes(element, attributes);
  element.append(...present(children));
  return element;
}

function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

/** Tells whether what something was drawn from has changed since. */
export class Memo {
  private last?: unknown[];

  changed(sources: unknown[]): boolean {
    const { last } = this;
    this.last = sources;
    return last?.length !== sources.length || sources.some((source, index) => source !== last[index]);
  }
}

/** A part of a page that is rebuilt only when its sources change. Focus returns to the same `data-key` or id. */
export class Region {
  private readonly memo = new Memo();

  constructor(readonly element: HTMLElement) {}

  show(sources: unknown[], build: () => Child[]): void {
    if (!this.memo.changed(sources)) return;
    const focused = document.hasFocus() && this.element.contains(document.activeElement) && document.activeElement;
    const key = focused && keyOf(focused);
    this.element.replaceChildren(...present(build()));
    if (!key) return;
    const candidates = [...this.element.querySelectorAll<HTMLElement>('[id], [data-key]')];
    candidates.find((candidate) => keyOf(candidate) === key)?.focus({ preventScroll: true });
  }
}

function keyOf(element: Element): string {
  return element.getAttribute('data-key') ?? element.id;
}

/** The item that an arrow, Home or End leads to in a list; undefined for any other key. */
export function stepByKey(key: string, index: number, length: number): number | undefined {
  const targets: Record<string, number> = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: length - 1 };
  return key in targets ? clamp(targets[key], 0, length - 1) : undefined;
}
