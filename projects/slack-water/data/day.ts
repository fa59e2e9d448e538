import type { CompassPoint } from './cove';

export type Sky = 'clear' | 'hazy' | 'overcast' | 'showers';

/** One turn of the tide. */
export interface TideTurn {
  kind: 'high' | 'low';
  /** 24-hour HH:MM, e.g. "11:05". */
  time: string;
  /** Metres above chart datum, one decimal, 1.9 to 4.5. */
  heightMetres: number;
}

/** The tide, light and conditions for the whole stretch of coast. Swell and advice are on each cove. */
export interface Day {
  /** E.g. "day-2026-01-13". */
  id: string;
  /** ISO date, "2026-01-13". Count "today" and "yesterday" from this. */
  date: string;
  /** The moment the picture opens on, 24-hour HH:MM: "08:50". */
  now: string;
  /** HH:MM, "08:15". */
  sunrise: string;
  /** HH:MM, "16:45". */
  sunset: string;
  sky: Sky;
  /** Start of the slack water around high tide, HH:MM: "10:20". */
  bestStart: string;
  /** End of that slack water, HH:MM: "11:50". */
  bestEnd: string;
  /** Four turns in time order: low 04:50, high 11:05, low 17:25, high 23:35. */
  tides: TideTurn[];
  /** Degrees Celsius, one decimal: 9.5. */
  waterTempC: number;
  /** Where the wind blows from; SW today. */
  windFrom: CompassPoint;
  /** A whole number: 16. */
  windMph: number;
  /** E.g. "Moderate south-westerly". */
  windWords: string;
  /** The sensible limit for this water temperature, in minutes: 10. */
  limitMinutes: number;
  /** Minutes into a swim at which the calm warning begins: 8. */
  warnAtMinutes: number;
  /** One calm sentence of about 45 characters, for when the limit is near. */
  nearingMessage: string;
  /** One calm sentence of about 50 characters, for when the limit has passed. */
  reachedMessage: string;
}

/** Exactly one record: Tuesday 13 January 2026, a clear morning with a neap tide and a moderate south-westerly. */
export const days: Day[] = [
  {
    id: 'day-2026-01-13',
    date: '2026-01-13',
    now: '08:50',
    sunrise: '08:15',
    sunset: '16:45',
    sky: 'clear',
    bestStart: '10:20',
    bestEnd: '11:50',
    tides: [
      { kind: 'low', time: '04:50', heightMetres: 1.9 },
      { kind: 'high', time: '11:05', heightMetres: 4.5 },
      { kind: 'low', time: '17:25', heightMetres: 1.9 },
      { kind: 'high', time: '23:35', heightMetres: 4.4 },
    ],
    waterTempC: 9.5,
    windFrom: 'SW',
    windMph: 16,
    windWords: 'Moderate south-westerly',
    limitMinutes: 10,
    warnAtMinutes: 8,
    nearingMessage: 'Nearly time, so start heading for the shore.',
    reachedMessage: 'That’s enough for today, so come in and get warm.',
  },
];

/** Today, opening at 08:50: the tide is rising and slack water is an hour and a half away. */
export const currentDay: Day = days[0];
