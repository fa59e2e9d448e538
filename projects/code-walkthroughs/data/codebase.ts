export type CodebaseLanguage = 'TypeScript' | 'JavaScript';

export type CodebaseStage = 'prep' | 'in-review' | 'complete';

export type RefKind = 'branch' | 'tag';

export interface GitRef {
  /** Unique, 4 to 41 characters, e.g. "main", "v2.4.0" or "feat/carrier-resilience". */
  name: string;
  kind: RefKind;
  /** Seven hex digits, e.g. "9f3c1ab". */
  shortHash: string;
  /** Local ISO date-time of the tip commit, e.g. "2026-03-05T16:48:00". */
  date: string;
}

/** Where the reviewer left off. */
export interface ReviewPosition {
  /** The id of an ExecutionPath. */
  path: string;
  /** The id of an unreviewed CodeFunction on that path. */
  function: string;
  /** E.g. "POST /shipments". */
  pathName: string;
  /** E.g. "bookShipment". */
  functionName: string;
  /** Counted from 1: step 3 of 9. */
  stepNumber: number;
  stepCount: number;
}

/** One folder of code on the reviewer's machine. */
export interface Codebase {
  /** A slug, e.g. "parcel-service". */
  id: string;
  /** 11 to 33 characters, e.g. "parcel-service". */
  name: string;
  /** 26 to 62 characters, e.g. "~/code/harbour/parcel-service". */
  folderPath: string;
  language: CodebaseLanguage;
  /** The branch checked out, 4 to 30 characters. */
  branch: string;
  isCurrent: boolean;
  stage: CodebaseStage;
  /** Local ISO date-time with no zone, e.g. "2026-03-17T09:38:00". */
  lastOpenedAt: string;
  /** 9 to 214. */
  fileCount: number;
  /** 432 to 28,460. */
  lineCount: number;
  /** 26 to 1,138. */
  functionCount: number;
  /** 4 to 86. */
  pathCount: number;
  /** The three verdict counts together, over functionCount, are the share reviewed. */
  approvedCount: number;
  rejectedCount: number;
  queriedCount: number;
  /** Null except on the current codebase. */
  position: ReviewPosition | null;
  /** Seven on the current codebase (five branches, then two tags, which include one very long name); empty on the others. */
  refs: GitRef[];
}

/**
 * Five codebases, most recently opened first: two in review (67% and 12% reviewed), one in prep with no verdicts, and two complete.
 * The first is current. The one in prep is the awkward case: by far the largest, with the longest name and folder path.
 */
export const codebases: Codebase[] = [
  {
    id: 'parcel-service', name: 'parcel-service', folderPath: '~/code/harbour/parcel-service',
    language: 'TypeScript', branch: 'feat/carrier-resilience', isCurrent: true, stage: 'in-review', lastOpenedAt: '2026-03-17T09:38:00',
    fileCount: 12, lineCount: 432, functionCount: 30, pathCount: 7, approvedCount: 14, rejectedCount: 3, queriedCount: 3,
    position: { path: 'post-shipments', function: 'book-shipment', pathName: 'POST /shipments', functionName: 'bookShipment', stepNumber: 3, stepCount: 9 },
    refs: [
      { name: 'main', kind: 'branch', shortHash: '4be07d2', date: '2026-03-02T11:20:00' },
      { name: 'feat/carrier-resilience', kind: 'branch', shortHash: '9f3c1ab', date: '2026-03-05T16:48:00' },
      { name: 'fix/highlands-surcharge', kind: 'branch', shortHash: 'c72e590', date: '2026-03-16T14:05:00' },
      { name: 'dependabot/npm_and_yarn/types/express-5.0', kind: 'branch', shortHash: '1d8a6f4', date: '2026-03-09T04:12:00' },
      { name: 'release/2.4', kind: 'branch', shortHash: 'e05b3c8', date: '2026-02-19T10:02:00' },
      { name: 'v2.4.0', kind: 'tag', shortHash: 'e05b3c8', date: '2026-02-19T10:02:00' },
      { name: 'v2.3.1', kind: 'tag', shortHash: '78ac41e', date: '2026-01-27T15:37:00' },
    ],
  },
  {
    id: 'billing-api', name: 'billing-api', folderPath: '~/code/harbour/billing-api',
    language: 'TypeScript', branch: 'agent/migrate-invoices-to-zod4', isCurrent: false, stage: 'in-review', lastOpenedAt: '2026-03-13T16:22:00',
    fileCount: 58, lineCount: 6214, functionCount: 247, pathCount: 31, approvedCount: 24, rejectedCount: 1, queriedCount: 5,
    position: null, refs: [],
  },
  {
    id: 'warehouse-scanner-backend-classic', name: 'warehouse-scanner-backend-classic', folderPath: '~/code/harbour/legacy/depots/warehouse-scanner-backend-classic',
    language: 'JavaScript', branch: 'master', isCurrent: false, stage: 'prep', lastOpenedAt: '2026-03-11T17:04:00',
    fileCount: 214, lineCount: 28460, functionCount: 1138, pathCount: 86, approvedCount: 0, rejectedCount: 0, queriedCount: 0,
    position: null, refs: [],
  },
  {
    id: 'address-lookup', name: 'address-lookup', folderPath: '~/code/harbour/address-lookup',
    language: 'TypeScript', branch: 'main', isCurrent: false, stage: 'complete', lastOpenedAt: '2026-03-05T12:15:00',
    fileCount: 17, lineCount: 1096, functionCount: 52, pathCount: 6, approvedCount: 48, rejectedCount: 3, queriedCount: 1,
    position: null, refs: [],
  },
  {
    id: 'label-printer-cli', name: 'label-printer-cli', folderPath: '~/code/tools/label-printer-cli',
    language: 'JavaScript', branch: 'main', isCurrent: false, stage: 'complete', lastOpenedAt: '2026-03-03T15:47:00',
    fileCount: 9, lineCount: 611, functionCount: 26, pathCount: 4, approvedCount: 26, rejectedCount: 0, queriedCount: 0,
    position: null, refs: [],
  },
];

/**
 * parcel-service, which prices, books and tracks parcels: 12 files, 432 lines, 7 paths and 30 functions, of which 20 have a verdict.
 * Noor left off at bookShipment, step 3 of 9 on POST /shipments. It is now Tuesday 17 March 2026, 09:41.
 */
export const currentCodebase: Codebase = codebases[0];
