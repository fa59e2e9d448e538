export type AnalysisStatus = 'running' | 'finished' | 'cancelled';

export type AnalysisStepName = 'Parsing files' | 'Resolving imports' | 'Building the call graph' | 'Tracing paths' | 'Classifying functions';

export type AnalysisStepStatus = 'done' | 'running' | 'waiting';

export type FoundLabel = 'Files' | 'Functions' | 'Calls' | 'Entry points' | 'Paths' | 'Questions for the prep pass';

export type LogLevel = 'info' | 'warning';

export interface AnalysisStep {
  name: AnalysisStepName;
  status: AnalysisStepStatus;
  /** 0 while waiting; itemsTotal once done. */
  itemsDone: number;
  /** 7 to 47. */
  itemsTotal: number;
  /** A lower-case plural, e.g. "files" or "entry points". */
  unit: string;
  /** Whole seconds taken so far; 0 while waiting. */
  seconds: number;
  /** Whole seconds that the step takes in all, 3 to 7. The five total 22. */
  finalSeconds: number;
  /** The final result, up to 50 characters, e.g. "30 functions in 432 lines". Present on every step, but true only once it is done. */
  summary: string;
}

export interface FoundCount {
  label: FoundLabel;
  /** The count at elapsedSeconds; may be 0. */
  soFar: number;
  /** The count at the end of the run, 6 to 33. */
  final: number;
}

export interface LogLine {
  /** Whole seconds, 0 to 22; two lines may share one. Lines later than elapsedSeconds are still to come. */
  secondsFromStart: number;
  /** 1 to 5. */
  step: number;
  level: LogLevel;
  /** 20 to 85 characters, e.g. "Parsed src/routes: 3 files, 8 functions". */
  message: string;
}

/** The reading of a codebase, caught partway through. */
export interface Analysis {
  id: string;
  /** The id of the Codebase. */
  codebase: string;
  status: AnalysisStatus;
  /** Local ISO date-time, "2026-03-06T09:12:00": the morning on which the review began. Use elapsedSeconds, not the clock, for progress. */
  startedAt: string;
  /** 11, of the 22 that the run takes. */
  elapsedSeconds: number;
  /** Exactly five, in order: two done, one running and two waiting. */
  steps: AnalysisStep[];
  /** What is being read, e.g. "notifyRecipient in src/services/tracking.ts". */
  currentItem: string;
  /** Six, one for each label, in the order of FoundLabel. */
  found: FoundCount[];
  /** 24 lines in order, covering the whole run; 12 have happened. Six are warnings, and two of those have happened. */
  log: LogLine[];
}

/** One record: the first reading of parcel-service, whose final totals agree with that codebase's counts. */
export const analyses: Analysis[] = [
  {
    id: 'parcel-service-first-reading',
    codebase: 'parcel-service',
    status: 'running',
    startedAt: '2026-03-06T09:12:00',
    elapsedSeconds: 11,
    steps: [
      { name: 'Parsing files', status: 'done', itemsDone: 12, itemsTotal: 12, unit: 'files', seconds: 4, finalSeconds: 4, summary: '30 functions in 432 lines' },
      { name: 'Resolving imports', status: 'done', itemsDone: 47, itemsTotal: 47, unit: 'imports', seconds: 3, finalSeconds: 3, summary: '24 within the codebase, 23 from packages' },
      { name: 'Building the call graph', status: 'running', itemsDone: 13, itemsTotal: 30, unit: 'functions', seconds: 4, finalSeconds: 7, summary: '33 calls, of which 2 are dynamic' },
      { name: 'Tracing paths', status: 'waiting', itemsDone: 0, itemsTotal: 7, unit: 'entry points', seconds: 0, finalSeconds: 4, summary: '5 routes, 1 command and 1 job' },
      { name: 'Classifying functions', status: 'waiting', itemsDone: 0, itemsTotal: 30, unit: 'functions', seconds: 0, finalSeconds: 4, summary: '28 settled, 2 left for you to decide' },
    ],
    currentItem: 'notifyRecipient in src/services/tracking.ts',
    found: [
      { label: 'Files', soFar: 12, final: 12 },
      { label: 'Functions', soFar: 30, final: 30 },
      { label: 'Calls', soFar: 23, final: 33 },
      { label: 'Entry points', soFar: 5, final: 7 },
      { label: 'Paths', soFar: 0, final: 7 },
      { label: 'Questions for the prep pass', soFar: 2, final: 6 },
    ],
    log: [
      { secondsFromStart: 0, step: 1, level: 'info', message: 'Reading ~/code/harbour/parcel-service at 9f3c1ab' },
      { secondsFromStart: 1, step: 1, level: 'info', message: 'Found 12 source files, skipping node_modules, dist and coverage' },
      { secondsFromStart: 2, step: 1, level: 'info', message: 'Parsed src/routes: 3 files, 8 functions' },
      { secondsFromStart: 3, step: 1, level: 'info', message: 'Parsed src/services: 4 files, 9 functions' },
      { secondsFromStart: 4, step: 1, level: 'info', message: 'Parsed src/db, src/lib and src/tasks: 5 files, 13 functions' },
      { secondsFromStart: 5, step: 2, level: 'info', message: 'Resolving imports with tsconfig.json' },
      { secondsFromStart: 6, step: 2, level: 'info', message: '@harbour/platform lies outside this folder, so calls into it are not followed' },
      { secondsFromStart: 7, step: 2, level: 'info', message: 'Resolved 47 imports, 24 of them within the codebase' },
      { secondsFromStart: 8, step: 3, level: 'info', message: 'Found 5 routes registered on the router' },
      { secondsFromStart: 9, step: 3, level: 'info', message: 'Linked 13 calls from src/routes' },
      { secondsFromStart: 10, step: 3, level: 'warning', message: 'Dynamic call at src/services/booking.ts:40 has 2 possible targets' },
      { secondsFromStart: 11, step: 3, level: 'warning', message: 'Dynamic call at src/services/tracking.ts:22 has 3 possible targets' },
      { secondsFromStart: 12, step: 3, level: 'info', message: 'Linked 13 calls from src/services' },
      { secondsFromStart: 13, step: 3, level: 'warning', message: 'importRates is handed to cli.command and may be an entry point' },
      { secondsFromStart: 13, step: 3, level: 'warning', message: 'refreshShipment is exported, but no file imports it' },
      { secondsFromStart: 14, step: 3, level: 'info', message: 'Call graph built: 33 calls among 30 functions' },
      { secondsFromStart: 15, step: 4, level: 'info', message: 'Traced POST /shipments: 9 steps, 3 calls deep' },
      { secondsFromStart: 16, step: 4, level: 'info', message: 'Traced 4 more routes: 24 steps' },
      { secondsFromStart: 17, step: 4, level: 'info', message: 'Traced rates:import and poll-stale-shipments: 13 steps' },
      { secondsFromStart: 18, step: 4, level: 'info', message: 'Every function lies on at least one of 7 paths' },
      { secondsFromStart: 19, step: 5, level: 'info', message: 'Classified 5 route handlers and 6 data access functions' },
      { secondsFromStart: 20, step: 5, level: 'warning', message: 'verifySignature could be a validator or a utility' },
      { secondsFromStart: 21, step: 5, level: 'warning', message: 'chargeableWeight could be business logic or a utility' },
      { secondsFromStart: 22, step: 5, level: 'info', message: 'Finished: 30 functions, 7 paths and 6 questions for the prep pass' },
    ],
  },
];

/** The reading of parcel-service, 11 seconds into 22, while it builds the call graph. */
export const currentAnalysis: Analysis = analyses[0];
