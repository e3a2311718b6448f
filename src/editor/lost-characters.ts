/** What an editor shows for bytes that are not valid in the encoding that it has assumed. */
export const LOST = '\ufffd';

/** A line is matched whole where it can be, and cell by cell where it has been edited. */
const PIECES = [/[^\r\n]+/g, /[^\r\n\t,;"]+/g];

/**
 * Puts the lost characters back into `edited`. `misread` and `right` are the saved file, as the editor decoded it and
 * as it should have. A piece that could stand for two originals stays as it is.
 */
export function restoreCharacters(edited: string, misread: string, right: string): string {
  return PIECES.reduce((text, piece) => {
    const [broken, whole] = [misread, right].map((saved): string[] => saved.match(piece) ?? []);
    if (broken.length !== whole.length) return text;
    const originals = new Map<string, string>();
    broken.forEach((key, i) => {
      if (key.includes(LOST)) originals.set(key, (originals.get(key) ?? whole[i]) === whole[i] ? whole[i] : key);
    });
    return text.replace(piece, (found) => originals.get(found) ?? found);
  }, edited);
}
