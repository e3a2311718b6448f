import * as vscode from 'vscode';
import type { ToPage } from '../../webview/protocol';
import type { Result } from '../verdict/result';
import { pickDataset, tableFor, tableInEditor } from './actions/choose-dataset';
import { exportModel, exportRanking, exportReport, predict } from './actions/exports';
import { pickSample } from './actions/samples';
import { copyAsStudy, openStudy, saveStudy } from './actions/study-file';
import { askRunCount } from './actions/suggest';
import { isWorkbook } from './files';
import type { Datasets } from './live/datasets';
import type { LiveDataset } from './live/live-dataset';
import { finishedSnapshot } from './live/finished';
import { reportingErrors } from './messages';
import { showFile, tabOf } from './tabs';
import type { Panels } from './views/panels';

/** Menus pass the file that was clicked; the palette passes nothing, and a view passes its own item. */
type Command = (file: unknown, ...rest: unknown[]) => unknown;

export function registerCommands(
  context: vscode.ExtensionContext,
  datasets: Datasets,
  panels: Panels,
): vscode.Disposable {
  /** Shows the table with its panel beside it. */
  async function show(uri: vscode.Uri | undefined): Promise<LiveDataset | undefined> {
    if (!uri) return undefined;
    // A file that the editor cannot open as text still gets a panel, where the reader says what is wrong with it.
    const tab = tabOf(uri);
    if (!isWorkbook(uri) && (!tab?.isActive || tab.isPreview)) await showFile(uri).then(undefined, () => undefined);
    const dataset = datasets.open(uri);
    dataset.resume();
    panels.show(dataset);
    datasets.active = dataset;
    return dataset;
  }

  async function estimate(file: unknown): Promise<Result | undefined> {
    const named = file instanceof vscode.Uri ? await tableFor(file, datasets) : await tableInEditor(datasets);
    const dataset = await show(named ?? (panels.focused?.uri || (await pickDataset(context))));
    return dataset && (await finishedSnapshot(dataset))?.result;
  }

  /** A command about the given dataset, or else the active one. If there is none, one is estimated first. */
  const about =
    (action: (dataset: LiveDataset, ...rest: unknown[]) => unknown): Command =>
    async (file, ...rest) => {
      const dataset =
        file instanceof vscode.Uri
          ? (datasets.get(file) ?? (await show(file)))
          : (datasets.active ?? (await show((await tableInEditor(datasets)) ?? (await pickDataset(context)))));
      return dataset && action(dataset, ...rest);
    };

  /** Like `about`, for a command that means nothing unless the dataset is being followed. */
  const aboutKnown =
    (action: (dataset: LiveDataset) => void): Command =>
    (file) => {
      const dataset = file instanceof vscode.Uri ? datasets.get(file) : datasets.active;
      if (dataset) action(dataset);
    };

  function askPanel(dataset: LiveDataset, message: ToPage): void {
    dataset.resume();
    panels.show(dataset).request(message);
  }

  const commands: Record<string, Command> = {
    estimate,
    openSample: async () => void (await show(await pickSample(context))),
    openWalkthrough: () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#iseLens.start`),
    openPanel: about((dataset) => void panels.show(dataset)),
    rerun: about((dataset) => dataset.restart()),
    cancel: aboutKnown((dataset) => dataset.cancel()),
    close: aboutKnown((dataset) => datasets.close(dataset)),
    selectPredictor: about((dataset, id) => dataset.select(typeof id === 'string' ? id : undefined)),
    openStudy: about(openStudy),
    saveStudy: about(saveStudy),
    copyAsStudy: about(copyAsStudy),
    suggest: about(async (dataset) => {
      const count = await askRunCount();
      if (count) askPanel(dataset, { type: 'showSuggestions', count });
    }),
    predict: about(predict),
    exportModel: about(exportModel),
    exportReport: about((dataset) => exportReport(dataset, context.extensionUri)),
    exportRanking: about(exportRanking),
    exportMap: about((dataset) => askPanel(dataset, { type: 'requestExport', what: 'map' })),
    exportChart: about((dataset) => askPanel(dataset, { type: 'requestExport', what: 'png' })),
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`iseLens.${name}`, (file: unknown, ...rest: unknown[]) =>
        reportingErrors(() => command(file, ...rest)),
      ),
    ),
  );
}
