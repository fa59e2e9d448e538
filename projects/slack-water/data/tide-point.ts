export type TideState = 'rising' | 'high slack' | 'falling' | 'low slack';

export type Light = 'night' | 'dawn' | 'day' | 'dusk';

/** One hourly point on today's tide curve. */
export interface TidePoint {
  /** The id of the Day. */
  day: string;
  /** HH:MM on the hour, "00:00" to "24:00". Unique, so it serves as a key. */
  time: string;
  /** Metres above chart datum, two decimals, 1.90 to 4.50. */
  heightMetres: number;
  /** Slack within 45 minutes of a turn; otherwise rising or falling. */
  state: TideState;
  /** Degrees above the horizon, one decimal: -60.7 at midnight to 18.4 at 12:00 and 13:00. Positive from 09:00 to 16:00. */
  sunElevationDegrees: number;
  /** Dawn at 07:00 and 08:00, day from 09:00 to 16:00, dusk at 17:00 and 18:00, otherwise night. */
  light: Light;
}

/**
 * 25 points in time order, hourly from 00:00 to 24:00, so the index is the hour.
 * They form a smooth curve through the day's four turns; interpolate for times in between, such as the day's `now`.
 * Low slack at 05:00, 17:00 and 18:00; high slack at 11:00, 23:00 and 24:00.
 */
export const tidePoints: TidePoint[] = [
  { day: 'day-2026-01-13', time: '00:00', heightMetres: 4.18, state: 'falling', sunElevationDegrees: -60.7, light: 'night' },
  { day: 'day-2026-01-13', time: '01:00', heightMetres: 3.65, state: 'falling', sunElevationDegrees: -60.7, light: 'night' },
  { day: 'day-2026-01-13', time: '02:00', heightMetres: 3.01, state: 'falling', sunElevationDegrees: -56.3, light: 'night' },
  { day: 'day-2026-01-13', time: '03:00', heightMetres: 2.41, state: 'falling', sunElevationDegrees: -48.9, light: 'night' },
  { day: 'day-2026-01-13', time: '04:00', heightMetres: 2.01, state: 'falling', sunElevationDegrees: -40.0, light: 'night' },
  { day: 'day-2026-01-13', time: '05:00', heightMetres: 1.90, state: 'low slack', sunElevationDegrees: -30.5, light: 'night' },
  { day: 'day-2026-01-13', time: '06:00', heightMetres: 2.12, state: 'rising', sunElevationDegrees: -20.9, light: 'night' },
  { day: 'day-2026-01-13', time: '07:00', heightMetres: 2.60, state: 'rising', sunElevationDegrees: -11.5, light: 'dawn' },
  { day: 'day-2026-01-13', time: '08:00', heightMetres: 3.23, state: 'rising', sunElevationDegrees: -2.0, light: 'dawn' },
  { day: 'day-2026-01-13', time: '09:00', heightMetres: 3.85, state: 'rising', sunElevationDegrees: 5.4, light: 'day' },
  { day: 'day-2026-01-13', time: '10:00', heightMetres: 4.31, state: 'rising', sunElevationDegrees: 11.4, light: 'day' },
  { day: 'day-2026-01-13', time: '11:00', heightMetres: 4.50, state: 'high slack', sunElevationDegrees: 16.0, light: 'day' },
  { day: 'day-2026-01-13', time: '12:00', heightMetres: 4.37, state: 'falling', sunElevationDegrees: 18.4, light: 'day' },
  { day: 'day-2026-01-13', time: '13:00', heightMetres: 3.96, state: 'falling', sunElevationDegrees: 18.4, light: 'day' },
  { day: 'day-2026-01-13', time: '14:00', heightMetres: 3.36, state: 'falling', sunElevationDegrees: 16.0, light: 'day' },
  { day: 'day-2026-01-13', time: '15:00', heightMetres: 2.73, state: 'falling', sunElevationDegrees: 11.4, light: 'day' },
  { day: 'day-2026-01-13', time: '16:00', heightMetres: 2.21, state: 'falling', sunElevationDegrees: 5.4, light: 'day' },
  { day: 'day-2026-01-13', time: '17:00', heightMetres: 1.93, state: 'low slack', sunElevationDegrees: -2.0, light: 'dusk' },
  { day: 'day-2026-01-13', time: '18:00', heightMetres: 1.95, state: 'low slack', sunElevationDegrees: -11.5, light: 'dusk' },
  { day: 'day-2026-01-13', time: '19:00', heightMetres: 2.29, state: 'rising', sunElevationDegrees: -20.9, light: 'night' },
  { day: 'day-2026-01-13', time: '20:00', heightMetres: 2.84, state: 'rising', sunElevationDegrees: -30.5, light: 'night' },
  { day: 'day-2026-01-13', time: '21:00', heightMetres: 3.46, state: 'rising', sunElevationDegrees: -40.0, light: 'night' },
  { day: 'day-2026-01-13', time: '22:00', heightMetres: 4.01, state: 'rising', sunElevationDegrees: -48.9, light: 'night' },
  { day: 'day-2026-01-13', time: '23:00', heightMetres: 4.35, state: 'high slack', sunElevationDegrees: -56.3, light: 'night' },
  { day: 'day-2026-01-13', time: '24:00', heightMetres: 4.37, state: 'high slack', sunElevationDegrees: -60.7, light: 'night' },
];

/** The hourly point nearest the day's `now` of 08:50: 09:00, rising through 3.85 m under a low sun. */
export const currentTidePoint: TidePoint = tidePoints[9];
