import * as vscode from 'vscode';
import { isTableName, TABLE_EXTENSIONS } from '../../formats/file-names';
import { baseName, folderOf, sameUri } from '../files';
import { withoutIcons } from '../messages';
import { allTabs, uriOfTab } from '../tabs';

const MOST_LISTED = 300;
const NEVER_DATA = '**/{node_modules,.git,.vscode,.venv,site-packages}/**';

export interface TableItem extends vscode.QuickPickItem {
  /** Absent for a separator. */
  choose?: () => Thenable<vscode.Uri | undefined>;
}

interface PickOptions extends vscode.QuickPickOptions {
  except?: vscode.Uri;
  /** Listed after the workspace's tables. */
  more?: TableItem[];
}

export function separator(label: string): TableItem {
  return { label, kind: vscode.QuickPickItemKind.Separator };
}

/** Open tables first. Each ending is searched apart, so that a heap of `.json` files cannot crowd out the CSVs. */
async function findTables(): Promise<vscode.Uri[]> {
  const found = await Promise.all(
    [/^[ct]sv$/, /^(?!csv$|tsv$|json$|txt$)/, /^(json|txt)$/].map(async (kind) => {
      const endings = TABLE_EXTENSIONS.filter((ending) => kind.test(ending)).flatMap((e) => [e, e.toUpperCase()]);
      const uris = await vscode.workspace.findFiles(`**/*.{${endings.join()}}`, NEVER_DATA, MOST_LISTED);
      return uris.sort((a, b) => a.path.localeCompare(b.path));
    }),
  );
  const open = allTabs().flatMap((tab) => uriOfTab(tab) ?? []);
  const tables = [...open, ...found.flat()].filter((uri) => isTableName(baseName(uri)));
  return [...new Map(tables.map((uri) => [uri.toString(), uri])).values()];
}

async function listItems({ except, more = [], title }: PickOptions): Promise<TableItem[]> {
  const tables = (await findTables()).filter((uri) => !except || !sameUri(uri, except));
  const isRoot = (folder: vscode.Uri): boolean =>
    vscode.workspace.workspaceFolders?.length === 1 && sameUri(vscode.workspace.workspaceFolders[0].uri, folder);
  return [
    separator('tables'),
    ...tables.map((uri) => ({
      label: withoutIcons(baseName(uri)),
      description: isRoot(folderOf(uri)) ? '' : withoutIcons(vscode.workspace.asRelativePath(folderOf(uri))),
      iconPath: new vscode.ThemeIcon('table'),
      choose: async () => uri,
    })),
    {
      label: 'Browse…',
      iconPath: new vscode.ThemeIcon('folder-opened'),
      alwaysShow: true,
      choose: async () => (await vscode.window.showOpenDialog({ title }))?.[0],
    },
    ...more,
  ];
}

/** Offers the workspace's tables, and any other file through a dialog. */
export async function pickTable(options: PickOptions): Promise<vscode.Uri | undefined> {
  const { title, placeHolder } = options;
  const item = await vscode.window.showQuickPick(listItems(options), { title, placeHolder, matchOnDescription: true });
  return item?.choose?.();
}
