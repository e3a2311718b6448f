import { printTables } from '../support/built';
import { forecast } from './forecast';
import { designInfluence, momentsTable, noisyExample, selectionTable } from './paper';

void printTables({
  moments: momentsTable,
  selection: selectionTable,
  design: designInfluence,
  noise: noisyExample,
  forecast,
});
