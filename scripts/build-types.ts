import { generateDtsBundle } from 'dts-bundle-generator';
import fs from 'node:fs';
import path from 'node:path';
import { runScript } from './script';

const OUTPUT = path.resolve('dist', 'types');

/** Writes the library's declarations as one file: what src/index.ts exports, and only the types that those mention. */
runScript(async () => {
  const [declarations] = generateDtsBundle(
    [{ filePath: path.join('src', 'index.ts'), output: { exportReferencedTypes: false, noBanner: true } }],
    { preferredConfigPath: 'tsconfig.json' },
  );
  fs.rmSync(OUTPUT, { recursive: true, force: true });
  fs.mkdirSync(OUTPUT, { recursive: true });
  fs.writeFileSync(path.join(OUTPUT, 'index.d.ts'), declarations);
});
