import { type Attributes, h, setAttributes, stepByKey } from '../dom';

export interface MenuItem {
  text: string;
  attributes?: Attributes;
  /** For one of several choices. */
  checked?: boolean;
  choose(): void;
}

/** A button with the menu that it opens. */
export function menuButton(opener: HTMLElement, label: string, entries: MenuItem[]): HTMLElement {
  const items = entries.map(({ text, attributes, checked, choose }) => {
    const onclick = (): void => {
      close();
      choose();
    };
    const role = checked === undefined ? 'menuitem' : 'menuitemradio';
    return h('button', { role, 'aria-checked': checked, tabindex: -1, ...attributes, onclick }, text);
  });
  const menu = h('div', { role: 'menu', 'aria-label': label }, ...items);
  const setOpen = (open: boolean): void => {
    menu.hidden = !open;
    setAttributes(opener, { 'aria-haspopup': 'menu', 'aria-expanded': open });
    if (open) (items.find((_, index) => entries[index].checked) ?? items[0]).focus();
  };
  const close = (): void => {
    opener.focus();
    setOpen(false);
  };
  setOpen(false);
  opener.addEventListener('click', () => setOpen(Boolean(menu.hidden)));
  menu.addEventListener('keydown', (event) => {
    const next = stepByKey(event.key, items.indexOf(event.target as HTMLButtonElement), items.length);
    if (next !== undefined) items[next].focus();
    else if (event.key === 'Escape') close();
    else return;
    event.preventDefault();
  });
  const holder = h('span', { class: 'menu-holder' }, opener, menu);
  holder.addEventListener('focusout', ({ relatedTarget }) => holder.contains(relatedTarget as Node) || setOpen(false));
  return holder;
}
