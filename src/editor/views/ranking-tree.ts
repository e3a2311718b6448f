import * as vscode from 'vscode';
import type { DatasetState } from '../../../webview/protocol';
import { formatQ2 } from '../../messages/format-number';
import { errorInterval, typicalError } from '../../verdict/error-figure';
import type { Result } from '../../verdict/result';
import type { RankedPredictor } from '../../selection/summaries';
import type { Datasets } from '../live/datasets';
import type { LiveDataset } from '../live/live-dataset';
import { statusText } from './status-text';

const GROUPS_SHOWN = 12;
const RUNNERS_UP_SHOWN = 5;
const SELECTED = new vscode.ThemeIcon('arrow-right', new vscode.ThemeColor('charts.blue'));

/** A group's best predictor, with the next best below it; or one of those. */
interface Node extends vscode.TreeItem {
  children: Node[];
}

function standingOf(row: RankedPredictor, result: Result): { icon: vscode.ThemeIcon; text: string } {
  if (row === result.ranking[0])
    return {
      icon: new vscode.ThemeIcon('star-full', new vscode.ThemeColor('charts.yellow')),
      text: 'The best predictor.',
    };
  if (row.tied) return { icon: new vscode.ThemeIcon('star-empty'), text: 'Your rows cannot tell it from the best.' };
  return { icon: new vscode.ThemeIcon('circle-small'), text: '' };
}

/** A variant under its group's best is told from it by its details. */
function nodeFor(
  dataset: LiveDataset,
  result: Result,
  row: RankedPredictor,
  children: Node[],
  isVariant = false,
): Node {
  const { icon, text } = standingOf(row, result);
  const { response } = result.data;
  const isBlind = result.trust === 'blind';
  const error = typicalError(row.estimate, response);
  const figures = isBlind
    ? `${error} as far as the rows show, but the true error may be far larger.`
    : `Typical error ${error} (${errorInterval(row.interval, response)}), Q² ${formatQ2(row.q2)}.`;
  const details = [row.label, row.details, figures, text].filter(Boolean).join('\n');
  return {
    // A group keeps its id when its best member changes, and so stays unfolded.
    id: JSON.stringify([dataset.state.uri, children.length > 0 ? { group: row.group } : row.id]),
    // The error comes first, since a narrow side bar cuts the end of a line.
    label: isBlind ? `${error}?` : error,
    description: isVariant ? (row.details ?? row.label) : [row.label, row.details].filter(Boolean).join(' · '),
    tooltip: details,
    accessibilityInformation: { label: details },
    iconPath: row.id === dataset.state.selectedId && row !== result.ranking[0] ? SELECTED : icon,
    collapsibleState: children.length > 0 ? vscode.TreeItemCollapsibleState.Collapsed : undefined,
    command: { command: 'iseLens.selectPredictor', title: 'Select', arguments: [dataset.uri, row.id] },
    children,
  };
}

function leadingPredictors(dataset: LiveDataset | undefined): Node[] {
  const result = dataset?.state.snapshot?.result;
  if (!dataset || !result) return [];
  const groups = [...new Set(result.ranking.map(({ group }) => group))].slice(0, GROUPS_SHOWN);
  return groups.map((group) => {
    const [best, ...others] = result.ranking.filter((row) => row.group === group);
    const children = others.slice(0, RUNNERS_UP_SHOWN).map((row) => nodeFor(dataset, result, row, [], true));
    return nodeFor(dataset, result, best, children);
  });
}

/** The verdict heads the list. A run that only refreshes it is noted in the title, so that the list stays put. */
function headings(state: DatasetState | undefined): { description?: string; message?: string } {
  if (!state) return {};
  const answer = state.snapshot?.result.verdict[0];
  if (state.status.kind === 'running' && answer) return { description: `updating ${state.name}…`, message: answer };
  return { description: state.name, message: statusText(state) ?? answer };
}

/** The side bar's list of the active dataset's leading predictors. Empty, it shows the welcome view. */
export function createRankingTree(datasets: Datasets): { view: vscode.TreeView<unknown> } & vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  const view = vscode.window.createTreeView<Node>('iseLens.ranking', {
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getChildren: (node) => node?.children ?? leadingPredictors(datasets.active),
      getTreeItem: (node) => node,
    },
  });
  let drawn: DatasetState | undefined;
  const refresh = (): void => {
    const state = datasets.active?.state;
    const { description, message } = headings(state);
    if (view.description !== description) view.description = description;
    if (view.message !== message) view.message = message;
    if (drawn?.snapshot !== state?.snapshot || drawn?.selectedId !== state?.selectedId) changed.fire();
    drawn = state;
  };
  const parts = vscode.Disposable.from(view, changed, datasets.onDidChange(refresh), datasets.onDidProgress(refresh));
  return { view, dispose: () => parts.dispose() };
}
