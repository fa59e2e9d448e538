import type { FunctionClass } from './function';

export type ChangeKind = 'added' | 'changed' | 'removed';

export type Risk = 'high' | 'medium' | 'low';

export type DiffLineType = 'context' | 'added' | 'removed';

export interface DiffLine {
  type: DiffLineType;
  /** The line's number in the base file; null on an added line. */
  baseLine: number | null;
  /** The line's number in the head file; null on a removed line. */
  headLine: number | null;
  /** Indented code of up to 82 characters, with no plus or minus sign in front; may be empty. */
  text: string;
}

export interface AffectedPath {
  /** The id of an ExecutionPath. */
  path: string;
  /** The id of the CodeFunction at which to open it: the function itself or, if it was removed, its former caller. */
  openAt: string;
}

/** One function that differs between the refs of the active comparison. */
export interface FunctionChange {
  /** A slug, e.g. "change-with-retry". */
  id: string;
  /** The id of the Comparison. */
  comparison: string;
  kind: ChangeKind;
  /** The id of the CodeFunction, which holds the verdict; an empty string if removed. */
  function: string;
  /** 8 to 18 characters, e.g. "withRetry". */
  functionName: string;
  /** The id of the SourceFile. */
  file: string;
  class: FunctionClass;
  /** 1 (riskiest) to 9. */
  riskRank: number;
  risk: Risk;
  /** What it could break: 55 to 100 characters, with no full stop. */
  riskReason: string;
  /** What is different: 40 to 80 characters, with no full stop. */
  summary: string;
  /** 0 to 10. */
  linesAdded: number;
  /** 0 to 5. */
  linesRemoved: number;
  /** The whole function, 5 to 26 lines in order. Context and added lines together are the function's source. */
  diff: DiffLine[];
  /** One to four. */
  affectedPaths: AffectedPath[];
}

/**
 * Nine changes, riskiest first: three high, three medium and three low; five changed, three added and one removed.
 * One function is approved, one rejected and six have no verdict. The removed one, fourth, has no function record and so no verdict.
 */
export const changes: FunctionChange[] = [
  {
    id: 'change-with-retry', comparison: 'main-to-carrier-resilience', kind: 'changed',
    function: 'with-retry', functionName: 'withRetry', file: 'lib-helpers', class: 'utility', riskRank: 1, risk: 'high',
    riskReason: 'The last error is swallowed, so a shipment can be cancelled while its label is still live',
    summary: 'Tries five times with a growing delay, and no longer throws when it gives up',
    linesAdded: 5, linesRemoved: 4,
    diff: [
      { type: 'removed', baseLine: 6, headLine: null, text: 'export async function withRetry<T>(task: () => Promise<T>, attempts = 3) {' },
      { type: 'removed', baseLine: 7, headLine: null, text: '  for (let attempt = 1; ; attempt++) {' },
      { type: 'added', baseLine: null, headLine: 7, text: 'export async function withRetry<T>(task: () => Promise<T>, attempts = 5) {' },
      { type: 'added', baseLine: null, headLine: 8, text: '  for (let attempt = 1; attempt <= attempts; attempt++) {' },
      { type: 'context', baseLine: 8, headLine: 9, text: '    try {' },
      { type: 'context', baseLine: 9, headLine: 10, text: '      return await task();' },
      { type: 'context', baseLine: 10, headLine: 11, text: '    } catch (error) {' },
      { type: 'removed', baseLine: 11, headLine: null, text: '      if (attempt === attempts) throw error;' },
      { type: 'removed', baseLine: 12, headLine: null, text: '      await sleep(BASE_DELAY_MS);' },
      { type: 'added', baseLine: null, headLine: 12, text: "      logger.warn({ attempt, reason: String(error) }, 'Call failed');" },
      { type: 'added', baseLine: null, headLine: 13, text: '      await sleep(BASE_DELAY_MS * 2 ** attempt);' },
      { type: 'context', baseLine: 13, headLine: 14, text: '    }' },
      { type: 'context', baseLine: 14, headLine: 15, text: '  }' },
      { type: 'added', baseLine: null, headLine: 16, text: '  return undefined as T;' },
      { type: 'context', baseLine: 15, headLine: 17, text: '}' },
    ],
    affectedPaths: [
      { path: 'post-shipment-cancel', openAt: 'with-retry' },
      { path: 'post-shipments', openAt: 'with-retry' },
      { path: 'get-shipment-by-id', openAt: 'with-retry' },
      { path: 'poll-stale-shipments-job', openAt: 'with-retry' },
    ],
  },
  {
    id: 'change-verify-signature', comparison: 'main-to-carrier-resilience', kind: 'changed',
    function: 'verify-signature', functionName: 'verifySignature', file: 'routes-webhooks', class: 'validator', riskRank: 2, risk: 'high',
    riskReason: 'An unsigned request can now change the status of a shipment',
    summary: 'Returns early, instead of throwing, when the signature is missing',
    linesAdded: 2, linesRemoved: 1,
    diff: [
      { type: 'context', baseLine: 15, headLine: 15, text: 'function verifySignature(body: Buffer, signature?: string): void {' },
      { type: 'removed', baseLine: 16, headLine: null, text: "  if (!signature) throw new HttpError(401, 'Signature is missing');" },
      { type: 'added', baseLine: null, headLine: 16, text: "  // The carrier's sandbox does not sign its requests" },
      { type: 'added', baseLine: null, headLine: 17, text: '  if (!signature) return;' },
      { type: 'context', baseLine: 17, headLine: 18, text: '' },
      { type: 'context', baseLine: 18, headLine: 19, text: "  const expected = createHmac('sha256', config.hookSecret).update(body).digest();" },
      { type: 'context', baseLine: 19, headLine: 20, text: "  const given = Buffer.from(signature, 'hex');" },
      { type: 'context', baseLine: 20, headLine: 21, text: '  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {' },
      { type: 'context', baseLine: 21, headLine: 22, text: "    throw new HttpError(401, 'Signature does not match');" },
      { type: 'context', baseLine: 22, headLine: 23, text: '  }' },
      { type: 'context', baseLine: 23, headLine: 24, text: '}' },
    ],
    affectedPaths: [{ path: 'post-tracking-webhook', openAt: 'verify-signature' }],
  },
  {
    id: 'change-book-shipment', comparison: 'main-to-carrier-resilience', kind: 'changed',
    function: 'book-shipment', functionName: 'bookShipment', file: 'services-booking', class: 'business-logic', riskRank: 3, risk: 'high',
    riskReason: 'A label could be paid for on a booking that is then refused',
    summary: 'Checks the credit limit inline, and later than before',
    linesAdded: 4, linesRemoved: 1,
    diff: [
      { type: 'context', baseLine: 8, headLine: 8, text: 'export async function bookShipment(' },
      { type: 'context', baseLine: 9, headLine: 9, text: '  account: Account,' },
      { type: 'context', baseLine: 10, headLine: 10, text: '  parcel: Parcel,' },
      { type: 'context', baseLine: 11, headLine: 11, text: '  recipient: Recipient,' },
      { type: 'context', baseLine: 12, headLine: 12, text: '): Promise<Shipment> {' },
      { type: 'context', baseLine: 13, headLine: 13, text: "  if (account.suspended) throw new HttpError(403, 'Account is suspended');" },
      { type: 'context', baseLine: 14, headLine: 14, text: '' },
      { type: 'context', baseLine: 15, headLine: 15, text: '  const id = randomUUID();' },
      { type: 'context', baseLine: 16, headLine: 16, text: '  const { carrier, pricePence } = await priceParcel(parcel);' },
      { type: 'removed', baseLine: 17, headLine: null, text: '  assertWithinCredit(account, pricePence);' },
      { type: 'context', baseLine: 18, headLine: 17, text: '  const label = await buyLabel(id, carrier, parcel, recipient);' },
      { type: 'context', baseLine: 19, headLine: 18, text: '' },
      { type: 'added', baseLine: null, headLine: 19, text: '  if (account.owedPence + pricePence > account.creditLimitPence) {' },
      { type: 'added', baseLine: null, headLine: 20, text: "    throw new HttpError(402, 'Credit limit reached');" },
      { type: 'added', baseLine: null, headLine: 21, text: '  }' },
      { type: 'added', baseLine: null, headLine: 22, text: '' },
      { type: 'context', baseLine: 20, headLine: 23, text: '  return await insertShipment({' },
      { type: 'context', baseLine: 21, headLine: 24, text: '    id,' },
      { type: 'context', baseLine: 22, headLine: 25, text: '    accountId: account.id,' },
      { type: 'context', baseLine: 23, headLine: 26, text: '    carrier,' },
      { type: 'context', baseLine: 24, headLine: 27, text: '    recipient,' },
      { type: 'context', baseLine: 25, headLine: 28, text: '    pricePence,' },
      { type: 'context', baseLine: 26, headLine: 29, text: '    trackingNumber: label.trackingNumber,' },
      { type: 'context', baseLine: 27, headLine: 30, text: '    labelUrl: label.url,' },
      { type: 'context', baseLine: 28, headLine: 31, text: '  });' },
      { type: 'context', baseLine: 29, headLine: 32, text: '}' },
    ],
    affectedPaths: [{ path: 'post-shipments', openAt: 'book-shipment' }],
  },
  {
    id: 'change-assert-within-credit', comparison: 'main-to-carrier-resilience', kind: 'removed',
    function: '', functionName: 'assertWithinCredit', file: 'services-booking', class: 'validator', riskRank: 4, risk: 'medium',
    riskReason: 'It was the only check on credit before a label was bought',
    summary: 'Removed, with its test moved into bookShipment',
    linesAdded: 0, linesRemoved: 5,
    diff: [
      { type: 'removed', baseLine: 31, headLine: null, text: 'function assertWithinCredit(account: Account, pricePence: number): void {' },
      { type: 'removed', baseLine: 32, headLine: null, text: '  if (account.owedPence + pricePence > account.creditLimitPence) {' },
      { type: 'removed', baseLine: 33, headLine: null, text: "    throw new HttpError(402, 'Credit limit reached');" },
      { type: 'removed', baseLine: 34, headLine: null, text: '  }' },
      { type: 'removed', baseLine: 35, headLine: null, text: '}' },
    ],
    affectedPaths: [{ path: 'post-shipments', openAt: 'book-shipment' }],
  },
  {
    id: 'change-apply-tracking-event', comparison: 'main-to-carrier-resilience', kind: 'changed',
    function: 'apply-tracking-event', functionName: 'applyTrackingEvent', file: 'services-tracking', class: 'business-logic', riskRank: 5, risk: 'medium',
    riskReason: 'A parcel that goes back to the depot will still show as out for delivery',
    summary: 'Ignores events that arrive out of order, as well as repeats',
    linesAdded: 3, linesRemoved: 1,
    diff: [
      { type: 'context', baseLine: 13, headLine: 14, text: 'export async function applyTrackingEvent(event: TrackingEvent) {' },
      { type: 'context', baseLine: 14, headLine: 15, text: '  const shipment = await findShipment(event.shipmentId);' },
      { type: 'context', baseLine: 15, headLine: 16, text: "  if (!shipment || shipment.status === 'cancelled') return;" },
      { type: 'removed', baseLine: 16, headLine: null, text: '  if (event.status === shipment.status) return;' },
      { type: 'context', baseLine: 17, headLine: 17, text: '' },
      { type: 'added', baseLine: null, headLine: 18, text: '  // Carriers send events late, twice and out of order' },
      { type: 'added', baseLine: null, headLine: 19, text: '  if (ORDER.indexOf(event.status) <= ORDER.indexOf(shipment.status)) return;' },
      { type: 'added', baseLine: null, headLine: 20, text: '' },
      { type: 'context', baseLine: 18, headLine: 21, text: '  await updateStatus(shipment.id, event.status);' },
      { type: 'context', baseLine: 19, headLine: 22, text: '  await hooks[event.status]?.({ ...shipment, status: event.status });' },
      { type: 'context', baseLine: 20, headLine: 23, text: '}' },
    ],
    affectedPaths: [
      { path: 'post-tracking-webhook', openAt: 'apply-tracking-event' },
      { path: 'poll-stale-shipments-job', openAt: 'apply-tracking-event' },
    ],
  },
  {
    id: 'change-poll-stale-shipments', comparison: 'main-to-carrier-resilience', kind: 'added',
    function: 'poll-stale-shipments', functionName: 'pollStaleShipments', file: 'tasks-poll-stale-shipments', class: 'business-logic', riskRank: 6, risk: 'medium',
    riskReason: 'If the gateway is down, 200 shipments in turn could outlast the hour and overlap the next run',
    summary: 'A new hourly job that chases shipments with no recent scan',
    linesAdded: 8, linesRemoved: 0,
    diff: [
      { type: 'added', baseLine: null, headLine: 11, text: 'export async function pollStaleShipments() {' },
      { type: 'added', baseLine: null, headLine: 12, text: '  const stale = await listStaleShipments(STALE_AFTER_HOURS, BATCH_SIZE);' },
      { type: 'added', baseLine: null, headLine: 13, text: '  let refreshed = 0;' },
      { type: 'added', baseLine: null, headLine: 14, text: '  for (const shipment of stale) {' },
      { type: 'added', baseLine: null, headLine: 15, text: '    if (await refreshShipment(shipment)) refreshed++;' },
      { type: 'added', baseLine: null, headLine: 16, text: '  }' },
      { type: 'added', baseLine: null, headLine: 17, text: "  logger.info({ stale: stale.length, refreshed }, 'Poll finished');" },
      { type: 'added', baseLine: null, headLine: 18, text: '}' },
    ],
    affectedPaths: [{ path: 'poll-stale-shipments-job', openAt: 'poll-stale-shipments' }],
  },
  {
    id: 'change-refresh-shipment', comparison: 'main-to-carrier-resilience', kind: 'added',
    function: 'refresh-shipment', functionName: 'refreshShipment', file: 'tasks-poll-stale-shipments', class: 'business-logic', riskRank: 7, risk: 'low',
    riskReason: 'Failures are only logged, so the job succeeds even when nothing was refreshed',
    summary: 'A new helper that fetches and applies the latest scan',
    linesAdded: 10, linesRemoved: 0,
    diff: [
      { type: 'added', baseLine: null, headLine: 20, text: 'export async function refreshShipment(shipment: Shipment): Promise<boolean> {' },
      { type: 'added', baseLine: null, headLine: 21, text: '  try {' },
      { type: 'added', baseLine: null, headLine: 22, text: '    const event = await fetchLatestEvent(shipment);' },
      { type: 'added', baseLine: null, headLine: 23, text: '    if (event) await applyTrackingEvent(event);' },
      { type: 'added', baseLine: null, headLine: 24, text: '    return event !== null;' },
      { type: 'added', baseLine: null, headLine: 25, text: '  } catch (error) {' },
      { type: 'added', baseLine: null, headLine: 26, text: "    logger.error({ id: shipment.id, reason: String(error) }, 'Refresh failed');" },
      { type: 'added', baseLine: null, headLine: 27, text: '    return false;' },
      { type: 'added', baseLine: null, headLine: 28, text: '  }' },
      { type: 'added', baseLine: null, headLine: 29, text: '}' },
    ],
    affectedPaths: [{ path: 'poll-stale-shipments-job', openAt: 'refresh-shipment' }],
  },
  {
    id: 'change-list-stale-shipments', comparison: 'main-to-carrier-resilience', kind: 'added',
    function: 'list-stale-shipments', functionName: 'listStaleShipments', file: 'db-shipments', class: 'data-access', riskRank: 8, risk: 'low',
    riskReason: 'It only reads, but will scan the table if updated_at has no index',
    summary: 'A new query for open shipments that have gone quiet',
    linesAdded: 10, linesRemoved: 0,
    diff: [
      { type: 'added', baseLine: null, headLine: 45, text: 'export async function listStaleShipments(hours: number, limit: number) {' },
      { type: 'added', baseLine: null, headLine: 46, text: '  const { rows } = await db.query<Shipment>(' },
      { type: 'added', baseLine: null, headLine: 47, text: '    `SELECT * FROM shipments' },
      { type: 'added', baseLine: null, headLine: 48, text: "     WHERE status NOT IN ('delivered', 'cancelled')" },
      { type: 'added', baseLine: null, headLine: 49, text: '       AND updated_at < now() - make_interval(hours => $1)' },
      { type: 'added', baseLine: null, headLine: 50, text: '     ORDER BY updated_at LIMIT $2`,' },
      { type: 'added', baseLine: null, headLine: 51, text: '    [hours, limit],' },
      { type: 'added', baseLine: null, headLine: 52, text: '  );' },
      { type: 'added', baseLine: null, headLine: 53, text: '  return rows;' },
      { type: 'added', baseLine: null, headLine: 54, text: '}' },
    ],
    affectedPaths: [{ path: 'poll-stale-shipments-job', openAt: 'list-stale-shipments' }],
  },
  {
    id: 'change-buy-label', comparison: 'main-to-carrier-resilience', kind: 'changed',
    function: 'buy-label', functionName: 'buyLabel', file: 'carriers-client', class: 'side-effect', riskRank: 9, risk: 'low',
    riskReason: 'A retry still buys a second label if the gateway ignores the new header',
    summary: 'Sends the shipment id as an idempotency key',
    linesAdded: 2, linesRemoved: 1,
    diff: [
      { type: 'context', baseLine: 15, headLine: 15, text: 'export async function buyLabel(' },
      { type: 'context', baseLine: 16, headLine: 16, text: '  id: string,' },
      { type: 'context', baseLine: 17, headLine: 17, text: '  carrier: string,' },
      { type: 'context', baseLine: 18, headLine: 18, text: '  parcel: Parcel,' },
      { type: 'context', baseLine: 19, headLine: 19, text: '  recipient: Recipient,' },
      { type: 'context', baseLine: 20, headLine: 20, text: '): Promise<{ trackingNumber: string; url: string }> {' },
      { type: 'context', baseLine: 21, headLine: 21, text: '  const body = { reference: id, carrier, parcel, recipient };' },
      { type: 'removed', baseLine: 22, headLine: null, text: "  const res = await withRetry(() => gateway.post('/labels', body));" },
      { type: 'added', baseLine: null, headLine: 22, text: "  const headers = { 'Idempotency-Key': id };" },
      { type: 'added', baseLine: null, headLine: 23, text: "  const res = await withRetry(() => gateway.post('/labels', body, { headers }));" },
      { type: 'context', baseLine: 23, headLine: 24, text: '  return res.data;' },
      { type: 'context', baseLine: 24, headLine: 25, text: '}' },
    ],
    affectedPaths: [{ path: 'post-shipments', openAt: 'buy-label' }],
  },
];

/** The riskiest change: withRetry, a utility with no verdict, on four paths, with a 15-line diff. Its new code fails "Do errors reach the caller?" */
export const currentChange: FunctionChange = changes[0];
