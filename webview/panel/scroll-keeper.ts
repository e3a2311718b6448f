import type { Store } from './store';

/** Saves how far the page and the ranking are scrolled, and returns there when the page is built again. */
export class ScrollKeeper {
  /** Until the charts are in, the page may be too short to hold the place that it is heading for. */
  private heading?: () => void = () => {
    window.scrollTo(0, this.store.state.scroll);
    this.ranking.scrollTop = this.store.state.rankingScroll;
  };

  private heldAt?: number;

  constructor(
    private readonly store: Store,
    private readonly ranking: HTMLElement,
  ) {
    const record = (): void => {
      if (!this.heading && this.heldAt === undefined)
        store.record({ scroll: window.scrollY, rankingScroll: ranking.scrollTop });
    };
    document.addEventListener('scroll', record, true);
    for (const type of ['wheel', 'pointerdown', 'keydown'])
      document.addEventListener(type, () => (this.heading = undefined), { passive: true });
  }

  goTo(element: HTMLElement): void {
    this.heading = () => element.scrollIntoView({ block: 'nearest' });
  }

  /** To be called before an early ranking is drawn. It may be shorter than the last, which must not move anything. */
  hold(): void {
    if (this.heldAt !== undefined) return;
    this.heldAt = this.ranking.scrollTop;
    this.ranking.style.height = `${this.ranking.offsetHeight}px`;
  }

  /** To be called after the ranking is drawn in full. */
  release(): void {
    if (this.heldAt === undefined) return;
    this.ranking.style.height = '';
    this.ranking.scrollTop = this.heldAt;
    this.heldAt = undefined;
  }

  /** To be called after each drawing. The toolkit lays out its parts a frame late. */
  settle(complete: boolean): void {
    const { heading } = this;
    if (!heading) return;
    heading();
    if (!complete) return;
    requestAnimationFrame(() => {
      if (this.heading !== heading) return;
      heading();
      this.heading = undefined;
    });
  }
}
