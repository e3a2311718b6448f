/**
 * Tells the style sheet, as `--room`, how much of the first screen is left below the start of the open tab, so that its
 * first chart can be in view whole. `passing` is what the user opens for a moment above it, which takes nothing away.
 */
export function measureRoom(page: HTMLElement, tab: () => HTMLElement, passing: () => HTMLElement[]): void {
  const measure = (): void => {
    if (!tab().offsetWidth) return;
    const borrowed = passing().reduce((sum, { offsetHeight }) => sum + offsetHeight, 0);
    const top = tab().getBoundingClientRect().top + window.scrollY - borrowed;
    page.style.setProperty('--room', `${Math.floor(window.innerHeight - top)}px`);
  };
  // A frame later, since the room changes the very size that is being observed.
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const part of [page, ...page.children]) observer.observe(part);
  window.addEventListener('resize', measure);
}
