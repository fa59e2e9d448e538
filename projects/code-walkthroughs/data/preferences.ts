export type Editor = 'Visual Studio Code' | 'WebStorm' | 'Zed' | 'Sublime Text' | 'Neovim';

export type ShortcutGroup = 'verdicts' | 'checklist' | 'moving-along-the-path' | 'going-to-a-screen';

export type ShortcutId =
  | 'approve' | 'reject' | 'query' | 'clear-verdict'
  | 'pass-item' | 'fail-item' | 'next-item' | 'previous-item'
  | 'next-function' | 'previous-function' | 'next-unreviewed' | 'open-in-editor'
  | 'search-files' | 'go-to-paths' | 'go-to-changes' | 'go-to-preferences';

export interface Shortcut {
  id: ShortcutId;
  /** 5 to 24 characters, e.g. "Approve" or "Next unreviewed function". */
  action: string;
  group: ShortcutGroup;
  /** One or two key caps pressed together, each a single character, e.g. ["A"], ["↓"] or ["⌘", "P"]. No two shortcuts share keys. */
  keys: string[];
  /** In the same form. Differs from keys where the reviewer has changed the shortcut. */
  defaultKeys: string[];
}

/** The one reviewer's settings on this machine. */
export interface Preferences {
  id: string;
  /** Five folder names or patterns of 4 to 13 characters, e.g. "node_modules" or "__generated__". */
  ignoredFolders: string[];
  /** How many calls deep a path is followed, 1 to 20; here 8. */
  callDepth: number;
  editor: Editor;
  /** All five editors. */
  editorOptions: Editor[];
  /** Pixels, 12 to 20; here 14. */
  codeSize: number;
  /** Five lines of TypeScript of up to 72 characters, joined by newlines. */
  codeSample: string;
  /**
   * Sixteen, four to a group, in the order of ShortcutId. Approve is A, reject R, query Q, pass P, fail F, next and previous item J and K,
   * next and previous function ] and [, next unreviewed U and search files ⌘ P. Only open in the editor has been changed, from O to E.
   */
  shortcuts: Shortcut[];
}

/** Exactly one record. */
export const preferences: Preferences[] = [
  {
    id: 'this-machine',
    ignoredFolders: ['node_modules', 'dist', 'coverage', '__generated__', '.cache*'],
    callDepth: 8,
    editor: 'Visual Studio Code',
    editorOptions: ['Visual Studio Code', 'WebStorm', 'Zed', 'Sublime Text', 'Neovim'],
    codeSize: 14,
    codeSample: `export async function priceParcel(parcel: Parcel) {
  const rate = await findRate(parcel.zone, parcel.grams);
  if (!rate) throw new HttpError(422, 'No carrier takes this parcel');
  return Math.round(rate.pence * 1.085); // with fuel surcharge
}`,
    shortcuts: [
      { id: 'approve', action: 'Approve', group: 'verdicts', keys: ['A'], defaultKeys: ['A'] },
      { id: 'reject', action: 'Reject', group: 'verdicts', keys: ['R'], defaultKeys: ['R'] },
      { id: 'query', action: 'Query', group: 'verdicts', keys: ['Q'], defaultKeys: ['Q'] },
      { id: 'clear-verdict', action: 'Clear the verdict', group: 'verdicts', keys: ['⌫'], defaultKeys: ['⌫'] },
      { id: 'pass-item', action: 'Pass an item', group: 'checklist', keys: ['P'], defaultKeys: ['P'] },
      { id: 'fail-item', action: 'Fail an item', group: 'checklist', keys: ['F'], defaultKeys: ['F'] },
      { id: 'next-item', action: 'Next item', group: 'checklist', keys: ['J'], defaultKeys: ['J'] },
      { id: 'previous-item', action: 'Previous item', group: 'checklist', keys: ['K'], defaultKeys: ['K'] },
      { id: 'next-function', action: 'Next function', group: 'moving-along-the-path', keys: [']'], defaultKeys: [']'] },
      { id: 'previous-function', action: 'Previous function', group: 'moving-along-the-path', keys: ['['], defaultKeys: ['['] },
      { id: 'next-unreviewed', action: 'Next unreviewed function', group: 'moving-along-the-path', keys: ['U'], defaultKeys: ['U'] },
      { id: 'open-in-editor', action: 'Open in the editor', group: 'moving-along-the-path', keys: ['E'], defaultKeys: ['O'] },
      { id: 'search-files', action: 'Search files', group: 'going-to-a-screen', keys: ['⌘', 'P'], defaultKeys: ['⌘', 'P'] },
      { id: 'go-to-paths', action: 'Go to paths', group: 'going-to-a-screen', keys: ['⌘', '1'], defaultKeys: ['⌘', '1'] },
      { id: 'go-to-changes', action: 'Go to changes', group: 'going-to-a-screen', keys: ['⌘', '2'], defaultKeys: ['⌘', '2'] },
      { id: 'go-to-preferences', action: 'Go to preferences', group: 'going-to-a-screen', keys: ['⌘', ','], defaultKeys: ['⌘', ','] },
    ],
  },
];

/** The reviewer's settings: Visual Studio Code, 14-pixel code, and paths followed eight calls deep. */
export const currentPreferences: Preferences = preferences[0];
