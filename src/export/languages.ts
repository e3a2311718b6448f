/** What a model can be exported to. */
export const LANGUAGES = {
  python: { label: 'Python', extension: 'py' },
  r: { label: 'R', extension: 'R' },
  matlab: { label: 'MATLAB/Octave', extension: 'm' },
  typescript: { label: 'TypeScript', extension: 'ts' },
} as const;

export type Language = keyof typeof LANGUAGES;
