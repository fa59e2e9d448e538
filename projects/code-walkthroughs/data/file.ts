/** One source file. Its whole text is the header and then each function's source, with one blank line before each function. */
export interface SourceFile {
  /** A slug, e.g. "services-booking". */
  id: string;
  /** 8 to 23 characters, e.g. "booking.ts". Not unique: two files are called "shipments.ts". */
  name: string;
  /** From the codebase's root, 15 to 33 characters, e.g. "src/services/booking.ts". */
  path: string;
  /** With no slash at the end, e.g. "src/services/carriers". */
  folder: string;
  /** 24 to 54: the endLine of its last function. */
  lineCount: number;
  /** Imports, types, constants and registrations from line 1: 5 to 19 lines joined by newlines, with none at the end. The first function starts two lines after its last. */
  header: string;
  /** The ids of two to four CodeFunctions, in order of line. */
  functions: string[];
}

/**
 * Twelve files of 432 lines in all, grouped by folder: src/routes (3), src/services (3), src/services/carriers (1), src/db (2), src/lib (1) and src/tasks (2).
 * No file lies directly in src. Five are fully reviewed (among them all of src/routes), six partly, and one, the last, not at all.
 */
export const files: SourceFile[] = [
  {
    id: 'routes-shipments', name: 'shipments.ts', path: 'src/routes/shipments.ts', folder: 'src/routes', lineCount: 51,
    header: `import { HttpError, requireAccount, router } from '@harbour/platform';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { findShipment } from '../db/shipments';
import { toPublicShipment } from '../lib/helpers';
import { bookShipment, voidShipment } from '../services/booking';
import { fetchLatestEvent } from '../services/carriers/client';
import { parseParcel } from './quotes';

const shipmentId = z.string().uuid();
const recipientSchema = z.object({
  name: z.string().min(1).max(70),
  email: z.string().email(),
  address: z.string().min(1).max(200),
});

router.post('/shipments', requireAccount, createShipment);
router.get('/shipments/:id', requireAccount, getShipment);
router.post('/shipments/:id/cancel', requireAccount, cancelShipment);`,
    functions: ['create-shipment', 'get-shipment', 'cancel-shipment'],
  },
  {
    id: 'routes-quotes', name: 'quotes.ts', path: 'src/routes/quotes.ts', folder: 'src/routes', lineCount: 29,
    header: `import { HttpError, requireAccount, router } from '@harbour/platform';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { priceParcel, type Parcel } from '../services/pricing';

const side = z.number().int().min(1).max(175);
const parcelSchema = z.object({
  grams: z.number().int().min(1).max(30_000),
  sidesCm: z.tuple([side, side, side]),
  zone: z.enum(['mainland', 'highlands', 'islands']),
});

router.post('/quotes', requireAccount, createQuote);`,
    functions: ['parse-parcel', 'create-quote'],
  },
  {
    id: 'routes-webhooks', name: 'webhooks.ts', path: 'src/routes/webhooks.ts', folder: 'src/routes', lineCount: 40,
    header: `import { createHmac, timingSafeEqual } from 'node:crypto';
import { config, HttpError, router } from '@harbour/platform';
import { raw, type Request, type Response } from 'express';
import { z } from 'zod';
import { applyTrackingEvent, type TrackingEvent } from '../services/tracking';

const eventSchema = z.object({
  shipmentId: z.string().uuid(),
  status: z.enum(['in_transit', 'out_for_delivery', 'delivered']),
});

const rawJson = raw({ type: 'application/json', limit: '16kb' });
router.post('/webhooks/tracking', rawJson, receiveTrackingEvent);`,
    functions: ['verify-signature', 'parse-tracking-event', 'receive-tracking-event'],
  },
  {
    id: 'services-pricing', name: 'pricing.ts', path: 'src/services/pricing.ts', folder: 'src/services', lineCount: 27,
    header: `import { HttpError } from '@harbour/platform';
import { findRate } from '../db/rates';

export interface Parcel {
  grams: number;
  sidesCm: [number, number, number];
  zone: 'mainland' | 'highlands' | 'islands';
}

const VOLUMETRIC_DIVISOR = 5000;
const FUEL_SURCHARGE = 0.085;`,
    functions: ['chargeable-weight', 'price-parcel'],
  },
  {
    id: 'services-booking', name: 'booking.ts', path: 'src/services/booking.ts', folder: 'src/services', lineCount: 43,
    header: `import { randomUUID } from 'node:crypto';
import { HttpError, type Account } from '@harbour/platform';
import { insertShipment, updateStatus } from '../db/shipments';
import type { Recipient, Shipment } from '../db/shipments';
import { buyLabel, carriers } from './carriers/client';
import { priceParcel, type Parcel } from './pricing';`,
    functions: ['book-shipment', 'void-shipment'],
  },
  {
    id: 'services-tracking', name: 'tracking.ts', path: 'src/services/tracking.ts', folder: 'src/services', lineCount: 35,
    header: `import { logger, mailer } from '@harbour/platform';
import { findShipment, updateStatus } from '../db/shipments';
import type { Shipment, Status } from '../db/shipments';

export type TrackingEvent = { shipmentId: string; status: Status };
type Hook = (shipment: Shipment) => Promise<unknown>;

const ORDER = ['booked', 'in_transit', 'out_for_delivery', 'delivered'];
export const hooks: Partial<Record<Status, Hook>> = {
  out_for_delivery: notifyRecipient,
  delivered: notifyRecipient,
};`,
    functions: ['apply-tracking-event', 'notify-recipient'],
  },
  {
    id: 'carriers-client', name: 'client.ts', path: 'src/services/carriers/client.ts', folder: 'src/services/carriers', lineCount: 39,
    header: `import { config } from '@harbour/platform';
import axios from 'axios';
import type { Recipient, Shipment } from '../../db/shipments';
import { withRetry } from '../../lib/helpers';
import type { Parcel } from '../pricing';
import type { TrackingEvent } from '../tracking';

const gateway = axios.create({ baseURL: config.gatewayUrl, timeout: 8000 });

export const carriers: Record<string, { cancel: typeof voidLabel }> = {
  dpd: { cancel: voidLabel },
  evri: { cancel: voidLabel },
};`,
    functions: ['buy-label', 'void-label', 'fetch-latest-event'],
  },
  {
    id: 'db-shipments', name: 'shipments.ts', path: 'src/db/shipments.ts', folder: 'src/db', lineCount: 54,
    header: `import { db } from '@harbour/platform';

export type Status =
  'booked' | 'in_transit' | 'out_for_delivery' | 'delivered' | 'cancelled';
export type Recipient = { name: string; email: string; address: string };

export interface Shipment {
  id: string;
  accountId: string;
  carrier: string;
  recipient: Recipient;
  pricePence: number;
  trackingNumber: string;
  labelUrl: string;
  status: Status;
}`,
    functions: ['find-shipment', 'insert-shipment', 'update-status', 'list-stale-shipments'],
  },
  {
    id: 'db-rates', name: 'rates.ts', path: 'src/db/rates.ts', folder: 'src/db', lineCount: 29,
    header: `import { db } from '@harbour/platform';

export interface Rate {
  carrier: string;
  zone: string;
  maxGrams: number;
  pence: number;
}`,
    functions: ['find-rate', 'upsert-rates'],
  },
  {
    id: 'lib-helpers', name: 'helpers.ts', path: 'src/lib/helpers.ts', folder: 'src/lib', lineCount: 32,
    header: `import { setTimeout as sleep } from 'node:timers/promises';
import { logger } from '@harbour/platform';
import type { Shipment } from '../db/shipments';

const BASE_DELAY_MS = 250;`,
    functions: ['with-retry', 'to-pence', 'to-public-shipment'],
  },
  {
    id: 'tasks-import-rates', name: 'import-rates.ts', path: 'src/tasks/import-rates.ts', folder: 'src/tasks', lineCount: 24,
    header: `import { readFile } from 'node:fs/promises';
import { cli, logger } from '@harbour/platform';
import { upsertRates, type Rate } from '../db/rates';
import { toPence } from '../lib/helpers';

cli.command('rates:import <file>').action(importRates);`,
    functions: ['parse-rate-row', 'import-rates'],
  },
  {
    id: 'tasks-poll-stale-shipments', name: 'poll-stale-shipments.ts', path: 'src/tasks/poll-stale-shipments.ts', folder: 'src/tasks', lineCount: 29,
    header: `import { logger, scheduler } from '@harbour/platform';
import { listStaleShipments, type Shipment } from '../db/shipments';
import { fetchLatestEvent } from '../services/carriers/client';
import { applyTrackingEvent } from '../services/tracking';

const STALE_AFTER_HOURS = 6;
const BATCH_SIZE = 200;

scheduler.register('poll-stale-shipments', '0 * * * *', pollStaleShipments);`,
    functions: ['poll-stale-shipments', 'refresh-shipment'],
  },
];

/** src/services/booking.ts, where Noor left off: 43 lines, holding bookShipment (no verdict) and voidShipment (queried). */
export const currentFile: SourceFile = files[4];
