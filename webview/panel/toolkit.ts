import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeProgressRing,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { type Attributes, type Child, h } from '../dom';

// The only file that knows the toolkit, which is no longer maintained.

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  vsCodeProgressRing(),
  vsCodeTextField(),
);

export type Control = HTMLElement & { value: string; checked: boolean; activeid: string };

function control(name: string, attributes: Attributes, ...children: Child[]): Control {
  return h(`vscode-${name}` as 'div', attributes, ...children) as HTMLElement as Control;
}

export function button(attributes: Attributes, ...children: Child[]): HTMLElement {
  return control('button', { appearance: 'secondary', ...attributes }, ...children);
}

export function progressRing(): HTMLElement {
  return control('progress-ring', { 'aria-hidden': true });
}

export function checkbox(
  attributes: Attributes,
  label: string,
  checked: boolean,
  change: (checked: boolean) => void,
): Control {
  const box = control('checkbox', attributes, label);
  box.checked = checked;
  box.addEventListener('change', () => box.checked !== checked && change((checked = box.checked)));
  return box;
}

export function dropdown<Value extends string>(
  attributes: Attributes,
  options: [value: Value, label: string][],
  value: Value,
  change: (value: Value) => void,
): Control {
  const list: Control = control(
    'dropdown',
    { ...attributes, onchange: () => change(list.value as Value) },
    ...options.map(([option, label]) => control('option', { value: option, selected: option === value }, label)),
  );
  return list;
}

/** `change` is called on Enter and on leaving the field. The label is for screen readers. */
export function textField(
  attributes: Attributes,
  label: string,
  value: string,
  change: (value: string) => void,
): Control {
  const field: Control = control(
    'text-field',
    { ...attributes, value, onchange: () => change(field.value) },
    h('span', { class: 'unseen' }, label),
  );
  return field;
}

/** A control with its name before it. */
export function labelled(label: string, element: HTMLElement): HTMLElement {
  if (!element.hasAttribute('aria-label')) element.setAttribute('aria-label', label);
  return h('div', { class: 'labelled' }, h('span', { 'aria-hidden': true }, label), element);
}

export function tabStrip<Name extends string>(
  tabs: [name: Name, label: string, content: HTMLElement][],
  change: (name: Name) => void,
): { element: HTMLElement; open(name: Name, offered: Name[]): void } {
  const strip: Control = control(
    'panels',
    {
      'aria-label': 'Views of the selected predictor',
      // The change events of controls inside a tab bubble up to here too.
      onchange: (event) => event.target === strip && change(strip.activeid.replace('tab-', '') as Name),
    },
    ...tabs.map(([name, label]) => control('panel-tab', { id: `tab-${name}` }, label)),
    ...tabs.map(([name, , content]) => control('panel-view', { id: `view-${name}` }, content)),
  );
  const open = (name: Name, offered: Name[]): void => {
    tabs.forEach(([tab], index) => strip.children[index].toggleAttribute('hidden', !offered.includes(tab)));
    strip.activeid = `tab-${name}`;
  };
  return { element: strip, open };
}
