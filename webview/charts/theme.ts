/** The style sheet's colours, which a canvas cannot read by itself. */
export interface Theme {
  font: string;
  text: string;
  muted: string;
  grid: string;
  background: string;
  /** Four colours that people with any common colour blindness can tell apart. */
  series: string[];
}

export function readTheme(): Theme {
  const style = getComputedStyle(document.body);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    font: style.fontFamily,
    text: colour('text'),
    muted: colour('muted'),
    grid: colour('grid'),
    background: colour('background'),
    series: [0, 1, 2, 3].map((index) => colour(`series-${index}`)),
  };
}

/** VS Code names its theme on the body, and sets the theme's variables on the root. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ['data-vscode-theme-kind', 'data-vscode-theme-id'] });
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
}

/** A colour of six hexadecimal digits or `rgb(r, g, b)`, with an opacity from 0 to 1. */
export function faded(colour: string, opacity: number): string {
  if (colour.startsWith('rgb(')) return `rgba(${colour.slice(4, -1)}, ${opacity})`;
  return `${colour}${Math.round(255 * opacity)
    .toString(16)
    .padStart(2, '0')}`;
}
