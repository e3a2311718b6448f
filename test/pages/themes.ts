/** Stand-ins for the variables that VS Code sets, close to its default themes. A blank leaves one unset, as it does. */
const COLOURS: Record<string, [light: string, dark: string, contrast: string, contrastLight: string]> = {
  foreground: ['#3b3b3b', '#cccccc', '#ffffff', '#292929'],
  descriptionForeground: ['#616161', '#9d9d9d', '#ffffffb3', '#292929b3'],
  errorForeground: ['#f85149', '#f85149', '#f48771', '#b5200d'],
  focusBorder: ['#005fb8', '#0078d4', '#f38518', '#006bbd'],
  contrastBorder: ['', '', '#6fc3df', '#0f4a85'],
  contrastActiveBorder: ['', '', '#f38518', '#006bbd'],
  'editor-background': ['#ffffff', '#1f1f1f', '#000000', '#ffffff'],
  'sideBar-background': ['#f8f8f8', '#181818', '#000000', '#ffffff'],
  'editorWidget-background': ['#f8f8f8', '#202020', '#0c141f', '#ffffff'],
  'editorHoverWidget-background': ['#f8f8f8', '#202020', '#0c141f', '#ffffff'],
  'editorWarning-foreground': ['#bf8803', '#cca700', '#ffd370', '#895503'],
  'textLink-foreground': ['#005fb8', '#4daafc', '#21a6ff', '#0f4a85'],
  'progressBar-background': ['#005fb8', '#0078d4', '#6fc3df', '#0f4a85'],
  'list-hoverBackground': ['#f2f2f2', '#2a2d2e', '#ffffff1a', '#0f4a851a'],
  'list-inactiveSelectionBackground': ['#e4e6f1', '#37373d', '', '#0f4a851a'],
  'button-background': ['#005fb8', '#0078d4', '', '#0f4a85'],
  'button-foreground': ['#ffffff', '#ffffff', '#ffffff', '#ffffff'],
  'button-border': ['#0000001a', '#ffffff12', '#6fc3df', '#0f4a85'],
  'button-secondaryBackground': ['#e5e5e5', '#313131', '', '#ffffff'],
  'button-secondaryHoverBackground': ['#cccccc', '#3c3c3c', '', ''],
  'button-secondaryForeground': ['#3b3b3b', '#cccccc', '#ffffff', '#292929'],
  'checkbox-background': ['#f8f8f8', '#313131', '#000000', '#ffffff'],
  'checkbox-border': ['#cecece', '#3c3c3c', '#6fc3df', '#0f4a85'],
  'dropdown-background': ['#ffffff', '#313131', '#000000', '#ffffff'],
  'dropdown-border': ['#cecece', '#3c3c3c', '#6fc3df', '#0f4a85'],
  'input-background': ['#ffffff', '#313131', '#000000', '#ffffff'],
  'input-foreground': ['#3b3b3b', '#cccccc', '#ffffff', '#292929'],
  'menu-background': ['#ffffff', '#1f1f1f', '#000000', '#ffffff'],
  'menu-selectionBackground': ['#005fb8', '#0078d4', '', ''],
  'menu-selectionForeground': ['#ffffff', '#ffffff', '', ''],
  'panelTitle-activeBorder': ['#005fb8', '#0078d4', '#6fc3df', '#b5200d'],
  'panelTitle-activeForeground': ['#3b3b3b', '#cccccc', '#ffffff', '#292929'],
  'panelTitle-inactiveForeground': ['#616161', '#9d9d9d', '#ffffff', '#292929'],
};

export const THEMES = ['light', 'dark', 'high-contrast', 'high-contrast-light'] as const;
export type ThemeName = (typeof THEMES)[number];

/** The content of the root element's `style`. */
export function themeStyle(theme: ThemeName): string {
  return Object.entries(COLOURS)
    .map(([name, colours]) => [name, colours[THEMES.indexOf(theme)]])
    .filter(([, colour]) => colour)
    .map(([name, colour]) => `--vscode-${name}: ${colour}`)
    .concat('--vscode-font-size: 13px', '--vscode-font-family: system-ui, sans-serif')
    .join('; ');
}
