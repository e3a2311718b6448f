/**
 * For each step of folding, the room below which the next is taken. The style sheet folds the verdict's later
 * sentences at step 1, cuts the warning to two lines at step 2, and leaves only the answer and a line of it at step 3.
 */
const LEAST_ROOM = [400, 300, 230];

/**
 * Keeps the open tab's first chart whole within the first screen. It tells the style sheet how far to fold the text above
 * (`data-fold`), and how much is then left below the chart's title (`--room`). `passing` is what the user opens for a moment
 * above it, which takes nothing away.
 */
export function measureRoom(page: HTMLElement, tab: () => HTMLElement, passing: () => HTMLElement[]): void {
  const roomAt = (fold: number): number => {
    page.dataset.fold = String(fold);
    const borrowed = passing().reduce((sum, { offsetHeight }) => sum + offsetHeight, 0);
    return window.innerHeight - (tab().getBoundingClientRect().top + window.scrollY - borrowed);
  };
  const measure = (): void => {
    if (!tab().offsetWidth) return;
    const fold = LEAST_ROOM.findIndex((least, step) => roomAt(step) >= least);
    const title = tab().querySelector<HTMLElement>('[data-drawn=true] figcaption')?.offsetHeight ?? 0;
    page.style.setProperty('--room', `${Math.floor(roomAt(fold < 0 ? LEAST_ROOM.length : fold) - title)}px`);
  };
  // A frame later, since the room changes the very size that is being observed.
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const part of [page, ...page.children]) observer.observe(part);
  window.addEventListener('resize', measure);
}
