import { bundle } from './bundle';
import { runScript } from './script';

// Usage: build.ts [output folder] [bundle names…]
const [outdir = 'dist', ...only] = process.argv.slice(2);
runScript(() => bundle(outdir, only));
