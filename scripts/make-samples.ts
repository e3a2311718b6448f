import fs from 'node:fs';
import { sampleCsv, SAMPLES } from '../test/support/samples';

for (const [name, sample] of Object.entries(SAMPLES)) fs.writeFileSync(`media/samples/${name}`, sampleCsv(sample));
