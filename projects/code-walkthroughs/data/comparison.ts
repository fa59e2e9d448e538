/** A pair of the current codebase's refs, and how much differs between them. */
export interface Comparison {
  id: string;
  /** The id of the Codebase. */
  codebase: string;
  /** The name of one of the codebase's refs, e.g. "main". */
  baseRef: string;
  /** The name of another, e.g. "feat/carrier-resilience". */
  headRef: string;
  /** 0 to 10. */
  commitCount: number;
  /** 0 to 9. */
  fileCount: number;
  /** addedCount + changedCount + removedCount, 0 to 13. */
  functionCount: number;
  addedCount: number;
  changedCount: number;
  removedCount: number;
  /** 0 to 7, of the codebase's seven paths. */
  affectedPathCount: number;
  isActive: boolean;
}

/**
 * Five comparisons, the active one first; only that one has change records. Other pairs of refs have no record.
 * One touches a single function. The last is the awkward case: both refs point at the same commit, so every count is 0.
 */
export const comparisons: Comparison[] = [
  {
    id: 'main-to-carrier-resilience', codebase: 'parcel-service', baseRef: 'main', headRef: 'feat/carrier-resilience',
    commitCount: 6, fileCount: 7, functionCount: 9, addedCount: 3, changedCount: 5, removedCount: 1, affectedPathCount: 5, isActive: true,
  },
  {
    id: 'main-to-highlands-surcharge', codebase: 'parcel-service', baseRef: 'main', headRef: 'fix/highlands-surcharge',
    commitCount: 1, fileCount: 1, functionCount: 1, addedCount: 0, changedCount: 1, removedCount: 0, affectedPathCount: 2, isActive: false,
  },
  {
    id: 'v2-4-0-to-main', codebase: 'parcel-service', baseRef: 'v2.4.0', headRef: 'main',
    commitCount: 4, fileCount: 3, functionCount: 4, addedCount: 1, changedCount: 3, removedCount: 0, affectedPathCount: 3, isActive: false,
  },
  {
    id: 'v2-4-0-to-carrier-resilience', codebase: 'parcel-service', baseRef: 'v2.4.0', headRef: 'feat/carrier-resilience',
    commitCount: 10, fileCount: 9, functionCount: 13, addedCount: 4, changedCount: 8, removedCount: 1, affectedPathCount: 7, isActive: false,
  },
  {
    id: 'v2-4-0-to-release-2-4', codebase: 'parcel-service', baseRef: 'v2.4.0', headRef: 'release/2.4',
    commitCount: 0, fileCount: 0, functionCount: 0, addedCount: 0, changedCount: 0, removedCount: 0, affectedPathCount: 0, isActive: false,
  },
];

/** The active comparison, main with feat/carrier-resilience: 6 commits, 7 files, 9 functions (3 added, 5 changed, 1 removed) and 5 paths. */
export const currentComparison: Comparison = comparisons[0];
