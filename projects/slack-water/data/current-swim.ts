import type { CoveId } from './cove';
import type { FeelingWord } from './feeling';

export type SwimStage = 'within-limit' | 'nearing-limit' | 'past-limit' | 'ended';

/** The swim being timed. Its water temperature, limit and warning come from the day. */
export interface CurrentSwim {
  /** The id of the Cove; the home cove. */
  cove: CoveId;
  /** The id of the Day. */
  day: string;
  /** 24-hour HH:MM within today's slack water, "10:42". This is later than the day's `now`, which belongs to the Today picture. */
  startedAt: string;
  /** Whole seconds in the water: 402, which reads 6:42. The warning begins at 480 and the limit is 600. */
  elapsedSeconds: number;
  stage: SwimStage;
  /** Null until chosen after the swim. */
  feeling: FeelingWord | null;
  /** Four digits with leading zeros, one more than the latest swim's: "0077". */
  ticketNumber: string;
}

/** Exactly one record: today's swim at Tolven Cove, within the limit, with no feeling chosen yet. */
export const currentSwims: CurrentSwim[] = [
  {
    cove: 'tolven-cove',
    day: 'day-2026-01-13',
    startedAt: '10:42',
    elapsedSeconds: 402,
    stage: 'within-limit',
    feeling: null,
    ticketNumber: '0077',
  },
];

/** The swim being timed now, 78 seconds before the calm warning begins. It is not yet among `swims`. */
export const currentSwim: CurrentSwim = currentSwims[0];
