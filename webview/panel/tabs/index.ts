import type { TabName } from '../../logic/saved-state';
import { CompareTab } from './compare';
import { residualsTab, sensitivityTab, testTab, variogramTab } from './diagnostics';
import { MapTab } from './map';
import { NextRunsTab } from './next-runs';
import type { Tab, TabContext } from './tab';

/** `TABS` gives their order. */
export function createTabs({ gallery, store }: TabContext): Record<TabName, Tab> {
  return {
    error: new MapTab('error', gallery, store),
    prediction: new MapTab('prediction', gallery, store),
    residuals: residualsTab(gallery),
    test: testTab(gallery),
    variogram: variogramTab(gallery),
    next: new NextRunsTab(gallery, store),
    compare: new CompareTab(gallery, store),
    sensitivity: sensitivityTab(gallery),
  };
}
