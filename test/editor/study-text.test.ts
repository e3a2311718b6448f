import fc from 'fast-check';
import { parse, type ParseError } from 'jsonc-parser';
import { describe, expect, it } from 'vitest';
import { withSettings } from '../../src/editor/actions/study-text';

describe('writing settings into a study', () => {
  it('changes, adds and removes keys, and leaves each comment where it was', () => {
    const before = `// Wing loads
{
  "version": 1,
  // Measured at the root
  "response": "lift", // N
  "rankBy": "loo",
  "domain": {
    "size": 512 // enough for now
  } // the flight envelope
}
`;
    const settings = { response: 'drag', rankBy: null, domain: { size: 512, hull: true }, inputs: ['mach', 'alpha'] };
    expect(withSettings(before, settings)).toBe(`// Wing loads
{
  "version": 1,
  // Measured at the root
  "response": "drag", // N
  "domain": {
    "size": 512, // enough for now
    "hull": true
  }, // the flight envelope
  "inputs": ["mach", "alpha"]
}
`);
  });

  it('starts a study in an empty file', () => {
    expect(withSettings('', { response: 'y' })).toBe('{\n  "version": 1,\n  "response": "y"\n}\n');
  });

  it('refuses a file that is not valid, and names the line', () => {
    expect(() => withSettings('{\n  "version": 1\n  "response": "y"\n}', {})).toThrow(/line 3/);
  });

  it('gives the merged study and keeps every comment, in any layout', () => {
    const key = fc.constantFrom('a', 'b', 'c', 'constructor', 'x "1"');
    const leaf = fc.oneof(fc.integer(), fc.string(), fc.array(fc.integer(), { maxLength: 2 }));
    const record = (value) => fc.dictionary(key, value, { noNullPrototype: true });
    const value = fc.oneof(leaf, record(leaf));
    const gaps = fc.infiniteStream(fc.constantFrom('', ' ', '\n  ', '\r\n\t', ' // note, }\n', ' /* note, } */ '));
    const property = fc.property(
      record(value),
      record(fc.option(value)),
      gaps,
      fc.boolean(),
      (study, settings, gaps, comma) => {
        const gap = () => gaps.next().value;
        const write = (item) => {
          if (typeof item !== 'object' || Array.isArray(item)) return JSON.stringify(item);
          const members = Object.entries(item).map(
            ([name, part]) => `${gap()}${JSON.stringify(name)}: ${write(part)}${gap()}`,
          );
          return `{${members.join(',')}${comma && members.length ? ',' : ''}${gap()}}`;
        };
        const before = write(study);
        const after = withSettings(before, settings);

        const errors: ParseError[] = [];
        const merged = Object.entries({ ...study, ...settings }).filter(([, item]) => item !== null);
        expect(JSON.parse(JSON.stringify(parse(after, errors, { allowTrailingComma: true })))).toEqual(
          Object.fromEntries(merged),
        );
        expect(errors).toEqual([]);
        // Comments inside an object go with it when it is removed or becomes something else.
        const isObject = (item) => item?.constructor !== Array && typeof item === 'object' && item !== null;
        const dropsObject = Object.keys(settings).some((name) => isObject(study[name]) && !isObject(settings[name]));
        if (!dropsObject) expect(after.split('note').length).toBe(before.split('note').length);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});
