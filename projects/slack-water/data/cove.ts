export type CompassPoint = 'N' | 'NE' | 'E' | 'SE' | 'S' | 'SW' | 'W' | 'NW';

/** The poster scene drawn for a cove. Each is used by exactly one cove. */
export type CoveScene = 'harbour-wall' | 'sea-arch' | 'tidal-pool' | 'long-sand' | 'lighthouse-point' | 'tin-mine-cliff';

export type Shelter = 'sheltered' | 'partly sheltered' | 'exposed';

export type CoveId = 'porthkellow' | 'tolven-cove' | 'polwenna-pool' | 'pedn-golow' | 'treveglos-sands' | 'wheal-verran';

/** One swimming place. All six share the day's tide, wind and water temperature. */
export interface Cove {
  id: CoveId;
  /** One or two words, 10 to 15 characters, e.g. "Tolven Cove". The longest is "Treveglos Sands". */
  name: string;
  scene: CoveScene;
  /** The direction in which the cove opens to the sea. */
  faces: CompassPoint;
  /** The winds it is fully sheltered from: two to four points, in clockwise order. */
  shelteredFrom: CompassPoint[];
  /** Its shelter in today's south-westerly. */
  shelterToday: Shelter;
  /** Up to 35 characters, no full stop, e.g. "Tucked out of a south-westerly". */
  shelterNote: string;
  /** 1 to 6, each used once; 1 suits today's wind best. */
  rankToday: number;
  /** Whole minutes on foot, 2 to 25. */
  walkMinutes: number;
  /** Up to 45 characters, no full stop, e.g. "Granite steps with a handrail". */
  wayIn: string;
  /** The one thing to watch for. Up to 45 characters, no full stop, e.g. "Surge under the arch". */
  hazard: string;
  /** Today's swell here in metres, one decimal, 0.2 to 1.6; lower where sheltered. */
  swellMetres: number;
  /** The one sentence that Today shows when this is the home cove. 60 to 100 characters, with a full stop. */
  advice: string;
  /** True for exactly one cove. */
  isHome: boolean;
}

/**
 * Six coves, one for each scene, ordered by rankToday (best first):
 * Porthkellow (harbour wall) and Polwenna Pool (tidal pool) are sheltered;
 * Tolven Cove (sea arch, home) and Pedn Golow (lighthouse point) are partly sheltered;
 * Treveglos Sands (long sand) and Wheal Verran (tin-mine cliff) are exposed.
 * Wheal Verran is the awkward case: the longest walk, the biggest swell, advice not to swim, and no swims yet.
 */
export const coves: Cove[] = [
  {
    id: 'porthkellow',
    name: 'Porthkellow',
    scene: 'harbour-wall',
    faces: 'NE',
    shelteredFrom: ['S', 'SW', 'W', 'NW'],
    shelterToday: 'sheltered',
    shelterNote: 'Tucked out of a south-westerly',
    rankToday: 1,
    walkMinutes: 9,
    wayIn: 'Granite steps with a handrail',
    hazard: 'Boats at the harbour mouth',
    swellMetres: 0.2,
    advice: 'It is calm behind the harbour wall, so go in from the steps at slack water.',
    isHome: false,
  },
  {
    id: 'polwenna-pool',
    name: 'Polwenna Pool',
    scene: 'tidal-pool',
    faces: 'E',
    shelteredFrom: ['SW', 'W', 'NW'],
    shelterToday: 'sheltered',
    shelterNote: 'In the lee of the headland',
    rankToday: 2,
    walkMinutes: 12,
    wayIn: 'Steel ladder at the deep end',
    hazard: 'Slippery weed on the pool wall',
    swellMetres: 0.3,
    advice: 'The pool is out of the wind, with only a little wash over the wall at high tide.',
    isHome: false,
  },
  {
    id: 'tolven-cove',
    name: 'Tolven Cove',
    scene: 'sea-arch',
    faces: 'SE',
    shelteredFrom: ['W', 'NW', 'N'],
    shelterToday: 'partly sheltered',
    shelterNote: 'Some chop comes through the arch',
    rankToday: 3,
    walkMinutes: 4,
    wayIn: 'Old slipway, then shingle',
    hazard: 'Surge under the arch',
    swellMetres: 0.6,
    advice: 'A little lumpy by the arch, so stay close in or try Porthkellow for calmer water.',
    isHome: true,
  },
  {
    id: 'pedn-golow',
    name: 'Pedn Golow',
    scene: 'lighthouse-point',
    faces: 'S',
    shelteredFrom: ['NW', 'N', 'NE'],
    shelterToday: 'partly sheltered',
    shelterNote: 'The reef takes some of the swell',
    rankToday: 4,
    walkMinutes: 18,
    wayIn: 'Rock ledge below the lighthouse',
    hazard: 'Strong current off the point',
    swellMetres: 0.9,
    advice: 'Swell is wrapping round the point, so keep inside the reef and be out before the ebb.',
    isHome: false,
  },
  {
    id: 'treveglos-sands',
    name: 'Treveglos Sands',
    scene: 'long-sand',
    faces: 'W',
    shelteredFrom: ['NE', 'E', 'SE'],
    shelterToday: 'exposed',
    shelterNote: 'Open to wind and surf',
    rankToday: 5,
    walkMinutes: 15,
    wayIn: 'Wade in over sand',
    hazard: 'Rip current by the stream',
    swellMetres: 1.3,
    advice: 'Surf is breaking all along the sand, so Porthkellow is the better swim today.',
    isHome: false,
  },
  {
    id: 'wheal-verran',
    name: 'Wheal Verran',
    scene: 'tin-mine-cliff',
    faces: 'SW',
    shelteredFrom: ['NE', 'E'],
    shelterToday: 'exposed',
    shelterNote: 'Straight into the wind',
    rankToday: 6,
    walkMinutes: 25,
    wayIn: 'Steep miners’ path, then over boulders',
    hazard: 'Hard to climb out in any swell',
    swellMetres: 1.6,
    advice: 'The swell is running straight onto the boulders, so stay out here and walk round to Porthkellow.',
    isHome: false,
  },
];

/** The home cove: Tolven Cove, the sea arch. Ranked 3 and only partly sheltered today; its advice names Porthkellow. */
export const homeCove: Cove = coves[2];

/** The cove in focus when choosing where to go: Porthkellow, the harbour wall, sheltered and ranked 1 today. */
export const currentCove: Cove = coves[0];
