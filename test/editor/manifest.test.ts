import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { TABLE_EXTENSIONS } from '../../src/formats/file-names';

const { commands, configuration, menus, views, walkthroughs } = manifest.contributes;

// Users bind keys to these names and keep them in their settings, so a release may add to them but never take one away.
describe('the public surface of the extension', () => {
  it('keeps its commands', () => {
    expect(commands.map(({ command }) => command)).toEqual(
      expect.arrayContaining([
        'iseLens.estimate',
        'iseLens.openSample',
        'iseLens.openWalkthrough',
        'iseLens.openPanel',
        'iseLens.rerun',
        'iseLens.cancel',
        'iseLens.close',
        'iseLens.openStudy',
        'iseLens.saveStudy',
        'iseLens.suggest',
        'iseLens.predict',
        'iseLens.exportModel',
        'iseLens.exportReport',
        'iseLens.exportRanking',
        'iseLens.exportMap',
        'iseLens.exportChart',
      ]),
    );
  });

  it('keeps its settings and views', () => {
    expect(configuration.properties).toMatchObject({
      'iseLens.threads': expect.objectContaining({ type: 'integer', default: 0 }),
    });
    expect(views.iseLens.map(({ id }) => id)).toEqual(expect.arrayContaining(['iseLens.ranking', 'iseLens.charts']));
  });

  it('documents every command and setting', () => {
    const manual = fs.readFileSync('docs/editor.md', 'utf8');
    for (const name of [...commands.map(({ command }) => command), ...Object.keys(configuration.properties)])
      expect(manual).toContain(`\`${name}\``);
  });

  it('offers every kind of table in the Explorer menu', () => {
    const endings = /\((.*?)\)/.exec(menus['explorer/context'][0].when)![1].split('|');
    expect(endings.sort()).toEqual([...TABLE_EXTENSIONS].sort());
  });

  it('has the pages that its walkthrough names', () => {
    expect(walkthroughs[0].steps.filter(({ media }) => !fs.existsSync(media.markdown))).toEqual([]);
  });
});
