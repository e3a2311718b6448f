import { svg } from '../dom';

const CIRCLE = 'M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13z';

const PATHS = {
  chevron: 'M6 3.5L10.5 8L6 12.5',
  pin: 'M5 2h6M6 2v4.5L4 9.5h8L10 6.5V2M8 9.5V14.5',
  save: 'M8 2v8M4.5 7L8 10.5L11.5 7M2.5 13.5h11',
  error: `${CIRCLE}M5.5 5.5l5 5M10.5 5.5l-5 5`,
  warning: 'M8 2L14.5 13.5h-13zM8 6v4M8 11v1.2',
  info: `${CIRCLE}M8 7v4.5M8 4.5v1.2`,
  sound: `${CIRCLE}M5 8.2l2.2 2.2L11 6`,
  blind: `${CIRCLE}M6 6.3a2 2 0 1 1 3 1.7c-.7.4-1 .8-1 1.6M8 11v1.2`,
  settings:
    'M2 4.5h7M12 4.5h2M2 11.5h2M7 11.5h7M10.5 3a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3zM5.5 10a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3z',
  close: 'M4 4l8 8M12 4l-8 8',
  plus: 'M3 8h10M8 3v10',
  minus: 'M3 8h10',
  whole: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  down: 'M8 2.5v11M3.5 9L8 13.5L12.5 9',
  up: 'M8 13.5v-11M3.5 7L8 2.5L12.5 7',
  same: 'M3 6h10M3 10h10',
};

export function icon(name: keyof typeof PATHS): SVGElement {
  return svg(
    'svg',
    { class: `icon icon-${name}`, viewBox: '0 0 16 16', 'aria-hidden': true },
    svg('path', { d: PATHS[name] }),
  );
}
