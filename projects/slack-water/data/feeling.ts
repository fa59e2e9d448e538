export type FeelingWord = 'bracing' | 'glassy' | 'lumpy' | 'blissful';

/** A word chosen after a swim and printed on its ticket. */
export interface Feeling {
  /** Lower case. Also the id by which swims refer to a feeling. */
  word: FeelingWord;
  /** Its place among the choices, 1 to 4. */
  order: number;
}

/** Exactly four, in order: bracing, glassy, lumpy, blissful. */
export const feelings: Feeling[] = [
  { word: 'bracing', order: 1 },
  { word: 'glassy', order: 2 },
  { word: 'lumpy', order: 3 },
  { word: 'blissful', order: 4 },
];
