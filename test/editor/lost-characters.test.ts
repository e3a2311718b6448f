import { expect, it } from 'vitest';
import { restoreCharacters } from '../../src/editor/lost-characters';

const RIGHT = 'durée;état;y\r\n1;pré;2\r\n3;prè;4\r\n';
const MISREAD = Buffer.from(RIGHT, 'latin1').toString();
const restored = (edit: (text: string) => string) => restoreCharacters(edit(MISREAD), MISREAD, RIGHT);

it.each([
  (text: string) => `${text}5;neuf à moitié;6\r\n`,
  (text: string) => text.replace(';y', ';z'),
  (text: string) => text.split('\r\n').reverse().join('\n'),
])('gives what the same edit makes of the right text: %s', (edit) => expect(restored(edit)).toBe(edit(RIGHT)));

it('does not choose between two originals', () => {
  expect(restored((text) => text.replace(';4', ';5'))).toBe('durée;état;y\r\n1;pré;2\r\n3;pr\ufffd;5\r\n');
});
