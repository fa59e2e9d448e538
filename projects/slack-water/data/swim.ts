import type { CoveId } from './cove';
import type { FeelingWord } from './feeling';

/** One finished swim: a ticket, and a point on the winter's wave of temperatures. */
export interface Swim {
  /** Four digits with leading zeros, "0032" to "0076", rising by one with each swim. Unique, so it serves as the id. */
  ticketNumber: string;
  /** The id of the Cove. */
  cove: CoveId;
  /** ISO date, "2025-10-03" to "2026-01-12"; never two swims on one day. */
  date: string;
  /** 24-hour HH:MM, in daylight, e.g. "10:05". */
  startedAt: string;
  /** Whole minutes, 6 to 23: about 20 in October, 6 to 10 in January. */
  minutes: number;
  /** Degrees Celsius, 8.4 to 15.6. Show with one decimal, e.g. "12.0". */
  waterTempC: number;
  /** The word of the Feeling. */
  feeling: FeelingWord;
  /** True for exactly one swim. */
  isColdest: boolean;
}

/**
 * 45 swims by one swimmer, latest first, from yesterday (12 January 2026) back to 3 October 2025; earlier tickets were summer swims.
 * By month: 7 in January, 12 in December, 13 in November, 13 in October.
 * By cove: 26 at Tolven Cove (home), 8 at Polwenna Pool (the tidal pool, with all four feelings), 7 at Porthkellow,
 * 3 at Treveglos Sands, just 1 at Pedn Golow, and none at Wheal Verran (the tin-mine cliff).
 * The water cools unevenly from about 15.5 °C, dips to 8.4 °C on 6 January and recovers to 9.5 °C.
 * Swims are one to five days apart, and include Christmas Day and New Year's Day.
 */
export const swims: Swim[] = [
  { ticketNumber: '0076', cove: 'tolven-cove', date: '2026-01-12', startedAt: '10:05', minutes: 9, waterTempC: 9.5, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0075', cove: 'polwenna-pool', date: '2026-01-10', startedAt: '08:55', minutes: 8, waterTempC: 9.2, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0074', cove: 'porthkellow', date: '2026-01-08', startedAt: '08:35', minutes: 7, waterTempC: 8.9, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0073', cove: 'tolven-cove', date: '2026-01-06', startedAt: '08:40', minutes: 6, waterTempC: 8.4, feeling: 'bracing', isColdest: true },
  { ticketNumber: '0072', cove: 'tolven-cove', date: '2026-01-05', startedAt: '15:50', minutes: 7, waterTempC: 8.8, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0071', cove: 'polwenna-pool', date: '2026-01-03', startedAt: '15:10', minutes: 8, waterTempC: 9.3, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0070', cove: 'tolven-cove', date: '2026-01-01', startedAt: '13:30', minutes: 10, waterTempC: 9.9, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0069', cove: 'tolven-cove', date: '2025-12-30', startedAt: '11:45', minutes: 10, waterTempC: 10.1, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0068', cove: 'treveglos-sands', date: '2025-12-28', startedAt: '10:20', minutes: 9, waterTempC: 10.0, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0067', cove: 'porthkellow', date: '2025-12-25', startedAt: '09:00', minutes: 10, waterTempC: 10.4, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0066', cove: 'tolven-cove', date: '2025-12-23', startedAt: '08:40', minutes: 11, waterTempC: 10.7, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0065', cove: 'tolven-cove', date: '2025-12-21', startedAt: '08:25', minutes: 11, waterTempC: 10.6, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0064', cove: 'polwenna-pool', date: '2025-12-19', startedAt: '14:45', minutes: 10, waterTempC: 10.3, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0063', cove: 'tolven-cove', date: '2025-12-16', startedAt: '12:25', minutes: 12, waterTempC: 11.0, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0062', cove: 'tolven-cove', date: '2025-12-14', startedAt: '10:40', minutes: 12, waterTempC: 11.3, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0061', cove: 'porthkellow', date: '2025-12-12', startedAt: '09:15', minutes: 11, waterTempC: 11.2, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0060', cove: 'polwenna-pool', date: '2025-12-07', startedAt: '09:10', minutes: 12, waterTempC: 11.5, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0059', cove: 'tolven-cove', date: '2025-12-05', startedAt: '15:20', minutes: 13, waterTempC: 11.9, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0058', cove: 'tolven-cove', date: '2025-12-02', startedAt: '12:50', minutes: 14, waterTempC: 12.1, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0057', cove: 'tolven-cove', date: '2025-11-30', startedAt: '11:00', minutes: 13, waterTempC: 12.0, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0056', cove: 'porthkellow', date: '2025-11-28', startedAt: '09:25', minutes: 14, waterTempC: 12.4, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0055', cove: 'tolven-cove', date: '2025-11-25', startedAt: '08:15', minutes: 14, waterTempC: 12.3, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0054', cove: 'polwenna-pool', date: '2025-11-23', startedAt: '08:30', minutes: 13, waterTempC: 11.8, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0053', cove: 'tolven-cove', date: '2025-11-21', startedAt: '15:35', minutes: 12, waterTempC: 12.1, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0052', cove: 'tolven-cove', date: '2025-11-18', startedAt: '13:40', minutes: 15, waterTempC: 12.8, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0051', cove: 'treveglos-sands', date: '2025-11-16', startedAt: '11:55', minutes: 15, waterTempC: 13.1, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0050', cove: 'tolven-cove', date: '2025-11-15', startedAt: '10:50', minutes: 16, waterTempC: 13.2, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0049', cove: 'porthkellow', date: '2025-11-11', startedAt: '08:05', minutes: 16, waterTempC: 13.5, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0048', cove: 'polwenna-pool', date: '2025-11-09', startedAt: '08:20', minutes: 17, waterTempC: 13.3, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0047', cove: 'tolven-cove', date: '2025-11-07', startedAt: '15:55', minutes: 18, waterTempC: 13.8, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0046', cove: 'tolven-cove', date: '2025-11-04', startedAt: '14:15', minutes: 15, waterTempC: 14.0, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0045', cove: 'tolven-cove', date: '2025-11-02', startedAt: '12:35', minutes: 17, waterTempC: 13.9, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0044', cove: 'porthkellow', date: '2025-10-31', startedAt: '10:55', minutes: 18, waterTempC: 14.2, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0043', cove: 'tolven-cove', date: '2025-10-28', startedAt: '08:30', minutes: 19, waterTempC: 14.4, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0042', cove: 'polwenna-pool', date: '2025-10-26', startedAt: '08:10', minutes: 18, waterTempC: 14.1, feeling: 'bracing', isColdest: false },
  { ticketNumber: '0041', cove: 'tolven-cove', date: '2025-10-24', startedAt: '08:20', minutes: 17, waterTempC: 14.5, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0040', cove: 'tolven-cove', date: '2025-10-21', startedAt: '16:10', minutes: 20, waterTempC: 14.9, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0039', cove: 'porthkellow', date: '2025-10-19', startedAt: '14:20', minutes: 19, waterTempC: 14.8, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0038', cove: 'tolven-cove', date: '2025-10-17', startedAt: '12:40', minutes: 21, waterTempC: 15.1, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0037', cove: 'tolven-cove', date: '2025-10-14', startedAt: '09:50', minutes: 20, waterTempC: 15.3, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0036', cove: 'pedn-golow', date: '2025-10-12', startedAt: '08:45', minutes: 22, waterTempC: 15.0, feeling: 'glassy', isColdest: false },
  { ticketNumber: '0035', cove: 'tolven-cove', date: '2025-10-10', startedAt: '08:00', minutes: 20, waterTempC: 15.2, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0034', cove: 'polwenna-pool', date: '2025-10-07', startedAt: '16:30', minutes: 23, waterTempC: 15.6, feeling: 'blissful', isColdest: false },
  { ticketNumber: '0033', cove: 'treveglos-sands', date: '2025-10-05', startedAt: '14:45', minutes: 19, waterTempC: 15.4, feeling: 'lumpy', isColdest: false },
  { ticketNumber: '0032', cove: 'tolven-cove', date: '2025-10-03', startedAt: '13:05', minutes: 21, waterTempC: 15.5, feeling: 'blissful', isColdest: false },
];

/** The swim in focus, the latest: ticket 0076, yesterday at Tolven Cove, 9 minutes at 9.5 °C, bracing. */
export const latestSwim: Swim = swims[0];

/** The coldest swim since October: ticket 0073, 6 January at Tolven Cove, 6 minutes at 8.4 °C, bracing. */
export const coldestSwim: Swim = swims[3];
