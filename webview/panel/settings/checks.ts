import { CENSORED_RULES, type CensoredRule } from '../../../src/study/table-types';
import { type Child, h } from '../../dom';
import { limitsOf, withLimits } from '../../logic/overrides';
import { parseLimits } from '../../logic/typed';
import { bareName } from '../../logic/units';
import { dropdown, textField } from '../toolkit';
import { field, fileControls, type Form } from './form';

const CENSORED_LABELS: Record<CensoredRule, string> = {
  skip: 'Skip the row',
  limit: 'Read it as 0.4',
  half: 'Read it as 0.2',
};

/** How the rows test a predictor, and what else is known about the response. */
export function checkControls(form: Form): Child[] {
  const { snapshot, study } = form;
  const { censored, test } = study.settings;
  return [
    field(
      'Test file',
      'Other runs with known responses. They measure the error, and never affect the ranking.',
      fileControls(form, 'test', 'Test file', test),
    ),
    field(
      'Groups of rows',
      'Rows along one borehole, line or series predict each other too well, so each group is left out whole.',
      groupChoice(form),
    ),
    field(
      `Limits of ${bareName(snapshot.result.data.response)}`,
      'No prediction will pass them.',
      ...limitControls(form),
    ),
    (censored !== undefined || snapshot.result.problems.some(({ code }) => code === 'censored')) &&
      field(
        'A cell such as <0.4',
        'The value was below what could be measured.',
        dropdown(
          { id: 'censored', 'aria-label': 'A cell such as <0.4' },
          CENSORED_RULES.map((rule) => [rule, CENSORED_LABELS[rule]]),
          censored ?? 'skip',
          (rule) => study.change(() => ({ censored: rule })),
        ),
      ),
  ];
}

function groupChoice({ snapshot, study }: Form): HTMLElement {
  // A study that lists its predictors has no groups unless it asks for them.
  const open = study.settings.predictors ? 'none' : 'auto';
  const { groups = open } = study.settings;
  const columns = snapshot.columns.filter(({ name }) => !study.roles.outputs.includes(name));
  const options: [string, string][] = [
    ['auto', 'Find them'],
    ['none', 'No groups'],
    ...columns.map(({ name }): [string, string] => [`=${name}`, `By ${name}`]),
  ];
  const current = groups === 'auto' || groups === 'none' ? groups : `=${groups}`;
  return dropdown({ id: 'groups', 'aria-label': 'Groups of rows' }, options, current, (choice) =>
    study.change(() => ({ groups: choice === open ? null : choice.replace(/^=/, '') })),
  );
}

function limitControls({ study, complain }: Form): Child[] {
  const { response } = study.roles;
  const stated = limitsOf(study.settings, response);
  const apply = (): void => {
    const pair = parseLimits(fields.map(({ value }) => value));
    if (typeof pair === 'string') complain(pair);
    else study.change((now) => withLimits(now, response, pair));
  };
  const fields = ['lowest', 'highest'].map((end, index) =>
    textField(
      { id: `limit-${end}`, placeholder: end, size: 8 },
      `The ${end} response`,
      String(stated?.[index] ?? ''),
      apply,
    ),
  );
  const guess = { class: 'link', onclick: () => study.change((now) => withLimits(now, response, undefined)) };
  return [...fields, stated && h('button', guess, 'Make automatic')];
}
