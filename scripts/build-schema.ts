import fs from 'node:fs';
import path from 'node:path';
import { toJSONSchema } from 'zod/mini';
import { studySchema } from '../src/study/schema';

/** Writes the JSON Schema that gives completion and validation in study files. */
export function buildSchema(outdir: string): void {
  const schema = {
    title: 'ISE Lens study',
    ...toJSONSchema(studySchema(), { target: 'draft-07', io: 'input' }),
    allowComments: true,
    allowTrailingCommas: true,
  };
  fs.mkdirSync(outdir, { recursive: true });
  fs.writeFileSync(path.join(outdir, 'study.schema.json'), JSON.stringify(schema));
}
