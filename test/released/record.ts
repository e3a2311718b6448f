import fs from 'node:fs';
import path from 'node:path';
import { observe, STORED } from './observe';

// Usage: record.ts <the dist folder of release 1.0.0>. Never give it a later build: the test would then prove nothing.
fs.writeFileSync(path.join(STORED, 'recorded.json'), `${JSON.stringify(observe(process.argv[2]))}\n`);
