import { clamp } from '../../src/numerics/vectors';
import { type Attributes, h } from '../dom';

const GAP = 8;
const tooltip = h('div', { id: 'tooltip', role: 'tooltip', hidden: true });

/** Attributes for an element that explains itself on hover and on focus. */
export function explained(text: string): Attributes {
  return { 'data-tip': text, 'aria-description': text };
}

/** Shows lines of text below a box of the viewport, or above it when there is no room. */
export function showTooltip(lines: string[], anchor: DOMRect): void {
  tooltip.replaceChildren(...lines.map((line) => h('div', {}, line)));
  tooltip.hidden = false;
  tooltip.style.left = '0';
  const { width, height } = tooltip.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBelow = anchor.bottom + height + 2 * GAP < clientHeight;
  tooltip.style.left = `${clamp(anchor.left, GAP, Math.max(GAP, clientWidth - width - GAP))}px`;
  tooltip.style.top = `${fitsBelow ? anchor.bottom + GAP : Math.max(0, anchor.top - height - GAP)}px`;
}

export function hideTooltip(): void {
  tooltip.hidden = true;
}

export function installTooltip(): void {
  let owner: HTMLElement | null = null;
  let delay: number | undefined;
  const show = (): void => {
    if (owner?.isConnected) showTooltip(owner.dataset.tip!.split('\n'), owner.getBoundingClientRect());
  };
  const follow = (target: EventTarget | null, wait: number): void => {
    const next = target instanceof Element ? target.closest<HTMLElement>('[data-tip]') : null;
    if (next && next === owner) return;
    owner = next;
    clearTimeout(delay);
    hideTooltip();
    delay = window.setTimeout(show, wait);
  };
  document.body.append(tooltip);
  document.addEventListener('pointerover', (event) => follow(event.target, 400));
  document.addEventListener('focusin', ({ target }) => {
    if (target instanceof Element && target.matches(':focus-visible')) follow(target, 0);
  });
  document.addEventListener('keydown', (event) => ['Escape', 'Enter', ' '].includes(event.key) && follow(null, 0));
  // Focus may scroll its element into view; the explanation then moves with it.
  document.addEventListener('scroll', () => (owner && owner === document.activeElement ? show() : hideTooltip()), true);
  for (const type of ['focusout', 'pointerdown', 'pointerleave'])
    document.documentElement.addEventListener(type, () => follow(null, 0));
}
