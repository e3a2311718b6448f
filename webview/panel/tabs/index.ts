import type { TabName } from '../../logic/saved-state';
import { CompareTab } from './compare';
import { residualsTab, sensitivityTab, testTab, variogramTab } from './diagnostics';
import { MapTab } from './map';
import { mattersTab } from './matters';
import { NextRunsTab } from './next-runs';
import { OverviewTab } from './overview';
import { ProfilerTab } from './profiler';
import type { Tab, TabContext } from './tab';

/** `TABS` gives their order. */
export function createTabs(context: TabContext): Record<TabName, Tab> {
  const { gallery, store } = context;
  return {
    overview: new OverviewTab(context),
    error: new MapTab('error', gallery, store),
    prediction: new MapTab('prediction', gallery, store),
    matters: mattersTab(),
    profiler: new ProfilerTab(context),
    residuals: residualsTab(gallery),
    test: testTab(gallery),
    variogram: variogramTab(gallery),
    next: new NextRunsTab(gallery, store),
    compare: new CompareTab(gallery, store),
    sensitivity: sensitivityTab(gallery),
  };
}
