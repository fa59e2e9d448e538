export type FunctionClass = 'route-handler' | 'validator' | 'data-access' | 'business-logic' | 'side-effect' | 'utility';

export type Verdict = 'approved' | 'rejected' | 'queried' | 'none';

export type CheckResult = 'pass' | 'fail' | 'unchecked';

export interface FunctionCall {
  /** The id of the CodeFunction called. */
  function: string;
  /** The file's line on which the call is made. */
  line: number;
}

export interface FunctionCheck {
  /** The id of a Rule. */
  rule: string;
  result: CheckResult;
  /** The file's line that the item points at, within this function; null if none. Two items may point at one line. */
  line: number | null;
}

/** One function of the current codebase, with its review. All line numbers are those of the file. */
export interface CodeFunction {
  /** A slug of the name, e.g. "book-shipment". */
  id: string;
  /** 7 to 20 characters, with no brackets, e.g. "bookShipment". */
  name: string;
  /** The id of its SourceFile. */
  file: string;
  /** 7 to 45. */
  startLine: number;
  /** Inclusive; at most 54. */
  endLine: number;
  class: FunctionClass;
  /** One line of 35 to 70 characters, with no full stop. */
  summary: string;
  /** TypeScript indented by two spaces and joined by newlines, with none at the end: 6 to 12 lines (25 for bookShipment) of up to 82 characters. */
  source: string;
  /** None to three, in running order. Work out callers from these. */
  calls: FunctionCall[];
  /** Three to five: one for each enabled rule of its class, in the rules' order. */
  checks: FunctionCheck[];
  verdict: Verdict;
  /** Why it was rejected, the open question if queried, or a note on a few approved ones: up to 200 characters. Otherwise an empty string. */
  comment: string;
  /** Local ISO date-time, e.g. "2026-03-17T09:32:00"; an empty string if there is no verdict. */
  verdictAt: string;
}

/**
 * Thirty functions, in the order of the files and then by line: 5 route handlers, 4 validators, 6 data access, 7 business logic, 5 side effects and 3 utilities.
 * 14 are approved, 3 rejected (each with one failed check), 3 queried (with checks passed or unchecked) and 10 have no verdict.
 * Verdicts fall on the eight working days from Friday 6 to Tuesday 17 March 2026: 2, 3, 3, 4, 3, 1, 3 and, today, 1.
 */
export const functions: CodeFunction[] = [
  {
    id: 'create-shipment', name: 'createShipment', file: 'routes-shipments', startLine: 21, endLine: 32, class: 'route-handler',
    summary: 'Validates a booking request and answers with the label and price',
    source: `export async function createShipment(req: Request, res: Response) {
  const { account } = res.locals;
  const parcel = parseParcel(req.body.parcel);
  const recipient = recipientSchema.parse(req.body.recipient);

  const shipment = await bookShipment(account, parcel, recipient);
  res.status(201).json({
    id: shipment.id,
    labelUrl: shipment.labelUrl,
    pricePence: shipment.pricePence,
  });
}`,
    calls: [{ function: 'parse-parcel', line: 23 }, { function: 'book-shipment', line: 26 }],
    checks: [
      { rule: 'route-auth', result: 'pass', line: 22 },
      { rule: 'route-ownership', result: 'pass', line: 26 },
      { rule: 'route-input', result: 'pass', line: 23 },
      { rule: 'route-status', result: 'pass', line: 27 },
    ],
    verdict: 'approved', comment: 'The account comes from requireAccount, never from the body.', verdictAt: '2026-03-17T09:32:00',
  },
  {
    id: 'get-shipment', name: 'getShipment', file: 'routes-shipments', startLine: 34, endLine: 41, class: 'route-handler',
    summary: 'Returns a shipment, and its latest scan if asked',
    source: `export async function getShipment(req: Request, res: Response) {
  const shipment = await findShipment(shipmentId.parse(req.params.id));
  if (!shipment) throw new HttpError(404, 'Shipment not found');

  const latest =
    req.query.live === 'true' ? await fetchLatestEvent(shipment) : null;
  res.json({ ...toPublicShipment(shipment), latest });
}`,
    calls: [{ function: 'find-shipment', line: 35 }, { function: 'fetch-latest-event', line: 39 }, { function: 'to-public-shipment', line: 40 }],
    checks: [
      { rule: 'route-auth', result: 'pass', line: null },
      { rule: 'route-ownership', result: 'fail', line: 36 },
      { rule: 'route-input', result: 'pass', line: 35 },
      { rule: 'route-status', result: 'pass', line: 40 },
    ],
    verdict: 'rejected',
    comment: 'Line 36 never compares shipment.accountId with the caller, so any account that has an id can read the name and address on someone else’s parcel. It needs the check that cancelShipment makes.',
    verdictAt: '2026-03-12T10:26:00',
  },
  {
    id: 'cancel-shipment', name: 'cancelShipment', file: 'routes-shipments', startLine: 43, endLine: 51, class: 'route-handler',
    summary: 'Cancels a shipment that belongs to the caller',
    source: `export async function cancelShipment(req: Request, res: Response) {
  const shipment = await findShipment(shipmentId.parse(req.params.id));
  if (!shipment || shipment.accountId !== res.locals.account.id) {
    throw new HttpError(404, 'Shipment not found');
  }

  const cancelled = await voidShipment(shipment);
  res.json(toPublicShipment(cancelled));
}`,
    calls: [{ function: 'find-shipment', line: 44 }, { function: 'void-shipment', line: 49 }, { function: 'to-public-shipment', line: 50 }],
    checks: [
      { rule: 'route-auth', result: 'pass', line: null },
      { rule: 'route-ownership', result: 'pass', line: 45 },
      { rule: 'route-input', result: 'pass', line: 44 },
      { rule: 'route-status', result: 'pass', line: 46 },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-13T11:08:00',
  },
  {
    id: 'parse-parcel', name: 'parseParcel', file: 'routes-quotes', startLine: 15, endLine: 22, class: 'validator',
    summary: 'Checks the weight, size and zone of a parcel',
    source: `export function parseParcel(input: unknown): Parcel {
  const result = parcelSchema.safeParse(input);
  if (!result.success) {
    const [issue] = result.error.issues;
    throw new HttpError(422, \`\${issue.path.join('.')}: \${issue.message}\`);
  }
  return result.data;
}`,
    calls: [],
    checks: [
      { rule: 'validator-refuses', result: 'pass', line: 17 },
      { rule: 'validator-bounds', result: 'pass', line: 16 },
      { rule: 'validator-message', result: 'pass', line: 19 },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-06T14:41:00',
  },
  {
    id: 'create-quote', name: 'createQuote', file: 'routes-quotes', startLine: 24, endLine: 29, class: 'route-handler',
    summary: 'Answers with the best price for a parcel, booking nothing',
    source: `export async function createQuote(req: Request, res: Response) {
  const parcel = parseParcel(req.body.parcel);
  const { carrier, pricePence } = await priceParcel(parcel);

  res.json({ carrier, pricePence, currency: 'GBP' });
}`,
    calls: [{ function: 'parse-parcel', line: 25 }, { function: 'price-parcel', line: 26 }],
    checks: [
      { rule: 'route-auth', result: 'pass', line: null },
      { rule: 'route-ownership', result: 'pass', line: null },
      { rule: 'route-input', result: 'pass', line: 25 },
      { rule: 'route-status', result: 'pass', line: 28 },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-06T14:17:00',
  },
  {
    id: 'verify-signature', name: 'verifySignature', file: 'routes-webhooks', startLine: 15, endLine: 24, class: 'validator',
    summary: 'Checks that a webhook was signed by the carrier gateway',
    source: `function verifySignature(body: Buffer, signature?: string): void {
  // The carrier's sandbox does not sign its requests
  if (!signature) return;

  const expected = createHmac('sha256', config.hookSecret).update(body).digest();
  const given = Buffer.from(signature, 'hex');
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw new HttpError(401, 'Signature does not match');
  }
}`,
    calls: [],
    checks: [
      { rule: 'validator-refuses', result: 'fail', line: 17 },
      { rule: 'validator-bounds', result: 'pass', line: 21 },
      { rule: 'validator-message', result: 'pass', line: 22 },
    ],
    verdict: 'rejected',
    comment: 'Line 17 accepts a request with no signature, in production too. Leaving out the header is enough to mark a parcel as delivered.',
    verdictAt: '2026-03-10T10:52:00',
  },
  {
    id: 'parse-tracking-event', name: 'parseTrackingEvent', file: 'routes-webhooks', startLine: 26, endLine: 32, class: 'validator',
    summary: 'Turns the raw body of a webhook into a tracking event',
    source: `function parseTrackingEvent(body: Buffer): TrackingEvent {
  try {
    return eventSchema.parse(JSON.parse(body.toString('utf8')));
  } catch (error) {
    throw new HttpError(400, \`Unreadable tracking event: \${error}\`);
  }
}`,
    calls: [],
    checks: [
      { rule: 'validator-refuses', result: 'pass', line: 28 },
      { rule: 'validator-bounds', result: 'pass', line: null },
      { rule: 'validator-message', result: 'pass', line: 30 },
    ],
    verdict: 'approved', comment: 'The body is capped at 16 kB where the route is registered.', verdictAt: '2026-03-10T11:20:00',
  },
  {
    id: 'receive-tracking-event', name: 'receiveTrackingEvent', file: 'routes-webhooks', startLine: 34, endLine: 40, class: 'route-handler',
    summary: 'Takes a scan from a carrier and applies it to the shipment',
    source: `export async function receiveTrackingEvent(req: Request, res: Response) {
  verifySignature(req.body, req.get('x-carrier-signature'));
  const event = parseTrackingEvent(req.body);

  await applyTrackingEvent(event);
  res.sendStatus(204);
}`,
    calls: [{ function: 'verify-signature', line: 35 }, { function: 'parse-tracking-event', line: 36 }, { function: 'apply-tracking-event', line: 38 }],
    checks: [
      { rule: 'route-auth', result: 'pass', line: 35 },
      { rule: 'route-ownership', result: 'pass', line: null },
      { rule: 'route-input', result: 'pass', line: 36 },
      { rule: 'route-status', result: 'pass', line: 39 },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-10T10:14:00',
  },
  {
    id: 'chargeable-weight', name: 'chargeableWeight', file: 'services-pricing', startLine: 13, endLine: 18, class: 'business-logic',
    summary: 'Takes the greater of real and volumetric weight, in grams',
    source: `export function chargeableWeight(parcel: Parcel): number {
  const [length, width, height] = parcel.sidesCm;
  const volumetricKg = (length * width * height) / VOLUMETRIC_DIVISOR;

  return Math.max(parcel.grams, Math.ceil(volumetricKg * 1000));
}`,
    calls: [],
    checks: [
      { rule: 'logic-name', result: 'pass', line: 13 },
      { rule: 'logic-await', result: 'pass', line: null },
      { rule: 'logic-money', result: 'pass', line: null },
      { rule: 'logic-order', result: 'pass', line: null },
      { rule: 'logic-edges', result: 'unchecked', line: 15 },
    ],
    verdict: 'queried',
    comment: 'Do both carriers divide by 5000? If either contract says 4000, we undercharge for every large, light parcel.',
    verdictAt: '2026-03-09T11:03:00',
  },
  {
    id: 'price-parcel', name: 'priceParcel', file: 'services-pricing', startLine: 20, endLine: 27, class: 'business-logic',
    summary: 'Picks the cheapest rate and adds the fuel surcharge',
    source: `export async function priceParcel(parcel: Parcel) {
  const grams = chargeableWeight(parcel);
  const rate = await findRate(parcel.zone, grams);
  if (!rate) throw new HttpError(422, 'No carrier takes this parcel');

  const fuelPence = Math.round(rate.pence * FUEL_SURCHARGE);
  return { carrier: rate.carrier, pricePence: rate.pence + fuelPence };
}`,
    calls: [{ function: 'chargeable-weight', line: 21 }, { function: 'find-rate', line: 22 }],
    checks: [
      { rule: 'logic-name', result: 'pass', line: 20 },
      { rule: 'logic-await', result: 'pass', line: 22 },
      { rule: 'logic-money', result: 'pass', line: 25 },
      { rule: 'logic-order', result: 'pass', line: null },
      { rule: 'logic-edges', result: 'pass', line: 23 },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-09T10:22:00',
  },
  {
    id: 'book-shipment', name: 'bookShipment', file: 'services-booking', startLine: 8, endLine: 32, class: 'business-logic',
    summary: 'Prices the parcel, buys a label and saves the shipment',
    source: `export async function bookShipment(
  account: Account,
  parcel: Parcel,
  recipient: Recipient,
): Promise<Shipment> {
  if (account.suspended) throw new HttpError(403, 'Account is suspended');

  const id = randomUUID();
  const { carrier, pricePence } = await priceParcel(parcel);
  const label = await buyLabel(id, carrier, parcel, recipient);

  if (account.owedPence + pricePence > account.creditLimitPence) {
    throw new HttpError(402, 'Credit limit reached');
  }

  return await insertShipment({
    id,
    accountId: account.id,
    carrier,
    recipient,
    pricePence,
    trackingNumber: label.trackingNumber,
    labelUrl: label.url,
  });
}`,
    calls: [{ function: 'price-parcel', line: 16 }, { function: 'buy-label', line: 17 }, { function: 'insert-shipment', line: 23 }],
    checks: [
      { rule: 'logic-name', result: 'pass', line: 8 },
      { rule: 'logic-await', result: 'pass', line: 23 },
      { rule: 'logic-money', result: 'pass', line: 16 },
      { rule: 'logic-order', result: 'unchecked', line: 19 },
      { rule: 'logic-edges', result: 'unchecked', line: 13 },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'void-shipment', name: 'voidShipment', file: 'services-booking', startLine: 34, endLine: 43, class: 'business-logic',
    summary: 'Voids the label and marks an uncollected shipment as cancelled',
    source: `export async function voidShipment(shipment: Shipment): Promise<Shipment> {
  if (shipment.status === 'cancelled') return shipment;
  if (shipment.status !== 'booked') {
    throw new HttpError(409, 'The parcel has already been collected');
  }

  await carriers[shipment.carrier].cancel(shipment.trackingNumber);
  await updateStatus(shipment.id, 'cancelled');
  return { ...shipment, status: 'cancelled' };
}`,
    calls: [{ function: 'void-label', line: 40 }, { function: 'update-status', line: 41 }],
    checks: [
      { rule: 'logic-name', result: 'pass', line: 34 },
      { rule: 'logic-await', result: 'pass', line: 41 },
      { rule: 'logic-money', result: 'unchecked', line: null },
      { rule: 'logic-order', result: 'pass', line: 36 },
      { rule: 'logic-edges', result: 'unchecked', line: 40 },
    ],
    verdict: 'queried',
    comment: 'Where is the customer refunded? Nothing here gives pricePence back. Does billing-api watch for cancelled shipments?',
    verdictAt: '2026-03-16T10:35:00',
  },
  {
    id: 'apply-tracking-event', name: 'applyTrackingEvent', file: 'services-tracking', startLine: 14, endLine: 23, class: 'business-logic',
    summary: 'Moves a shipment on to a later status and runs its hook',
    source: `export async function applyTrackingEvent(event: TrackingEvent) {
  const shipment = await findShipment(event.shipmentId);
  if (!shipment || shipment.status === 'cancelled') return;

  // Carriers send events late, twice and out of order
  if (ORDER.indexOf(event.status) <= ORDER.indexOf(shipment.status)) return;

  await updateStatus(shipment.id, event.status);
  await hooks[event.status]?.({ ...shipment, status: event.status });
}`,
    calls: [{ function: 'find-shipment', line: 15 }, { function: 'update-status', line: 21 }, { function: 'notify-recipient', line: 22 }],
    checks: [
      { rule: 'logic-name', result: 'pass', line: 14 },
      { rule: 'logic-await', result: 'pass', line: 22 },
      { rule: 'logic-money', result: 'pass', line: null },
      { rule: 'logic-order', result: 'pass', line: 19 },
      { rule: 'logic-edges', result: 'pass', line: 16 },
    ],
    verdict: 'approved', comment: 'Late and repeated events stop at line 19.', verdictAt: '2026-03-11T09:58:00',
  },
  {
    id: 'notify-recipient', name: 'notifyRecipient', file: 'services-tracking', startLine: 25, endLine: 35, class: 'side-effect',
    summary: 'Emails the recipient about the progress of their parcel',
    source: `async function notifyRecipient(shipment: Shipment) {
  const { id, recipient, status, trackingNumber } = shipment;
  await mailer.send({
    to: recipient.email,
    template: \`parcel_\${status}\`,
    data: { name: recipient.name, trackingNumber },
    dedupeKey: \`\${id}:\${status}\`,
    timeoutMs: 5000,
  });
  logger.info({ id, recipient }, 'Recipient notified');
}`,
    calls: [],
    checks: [
      { rule: 'effect-timeout', result: 'pass', line: 32 },
      { rule: 'effect-repeat', result: 'pass', line: 31 },
      { rule: 'effect-failure', result: 'pass', line: 27 },
      { rule: 'effect-logs', result: 'fail', line: 34 },
    ],
    verdict: 'rejected',
    comment: 'Line 34 logs the whole recipient: name, email and home address. The shipment id is enough.',
    verdictAt: '2026-03-11T15:12:00',
  },
  {
    id: 'buy-label', name: 'buyLabel', file: 'carriers-client', startLine: 15, endLine: 25, class: 'side-effect',
    summary: 'Pays for a label through the carrier gateway',
    source: `export async function buyLabel(
  id: string,
  carrier: string,
  parcel: Parcel,
  recipient: Recipient,
): Promise<{ trackingNumber: string; url: string }> {
  const body = { reference: id, carrier, parcel, recipient };
  const headers = { 'Idempotency-Key': id };
  const res = await withRetry(() => gateway.post('/labels', body, { headers }));
  return res.data;
}`,
    calls: [{ function: 'with-retry', line: 23 }],
    checks: [
      { rule: 'effect-timeout', result: 'unchecked', line: 23 },
      { rule: 'effect-repeat', result: 'unchecked', line: 22 },
      { rule: 'effect-failure', result: 'unchecked', line: 24 },
      { rule: 'effect-logs', result: 'unchecked', line: null },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'void-label', name: 'voidLabel', file: 'carriers-client', startLine: 27, endLine: 32, class: 'side-effect',
    summary: 'Tells the carrier that a label will not be used',
    source: `export async function voidLabel(trackingNumber: string): Promise<void> {
  const url = \`/labels/\${encodeURIComponent(trackingNumber)}\`;
  // 410 means that the label is already void
  const validateStatus = (code: number) => code === 204 || code === 410;
  await withRetry(() => gateway.delete(url, { validateStatus }));
}`,
    calls: [{ function: 'with-retry', line: 31 }],
    checks: [
      { rule: 'effect-timeout', result: 'pass', line: 31 },
      { rule: 'effect-repeat', result: 'pass', line: 30 },
      { rule: 'effect-failure', result: 'pass', line: 31 },
      { rule: 'effect-logs', result: 'pass', line: null },
    ],
    verdict: 'approved', comment: 'Fine, as long as withRetry throws when it gives up. I have not read that yet.', verdictAt: '2026-03-16T11:02:00',
  },
  {
    id: 'fetch-latest-event', name: 'fetchLatestEvent', file: 'carriers-client', startLine: 34, endLine: 39, class: 'side-effect',
    summary: 'Asks the carrier for the latest scan of a parcel',
    source: `export async function fetchLatestEvent(shipment: Shipment) {
  const url = \`/tracking/\${encodeURIComponent(shipment.trackingNumber)}\`;
  const res = await withRetry(() => gateway.get<TrackingEvent[]>(url));

  return res.data.at(-1) ?? null;
}`,
    calls: [{ function: 'with-retry', line: 36 }],
    checks: [
      { rule: 'effect-timeout', result: 'pass', line: 36 },
      { rule: 'effect-repeat', result: 'pass', line: null },
      { rule: 'effect-failure', result: 'pass', line: 36 },
      { rule: 'effect-logs', result: 'pass', line: null },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-12T11:15:00',
  },
  {
    id: 'find-shipment', name: 'findShipment', file: 'db-shipments', startLine: 18, endLine: 24, class: 'data-access',
    summary: 'Reads one shipment by id, whichever account owns it',
    source: `export async function findShipment(id: string): Promise<Shipment | null> {
  const { rows } = await db.query<Shipment>(
    'SELECT * FROM shipments WHERE id = $1',
    [id],
  );
  return rows[0] ?? null;
}`,
    calls: [],
    checks: [
      { rule: 'data-parameters', result: 'pass', line: 21 },
      { rule: 'data-bounded', result: 'pass', line: 20 },
      { rule: 'data-empty', result: 'pass', line: 23 },
    ],
    verdict: 'approved', comment: 'Not scoped to an account, so each route has to check the owner itself.', verdictAt: '2026-03-11T10:31:00',
  },
  {
    id: 'insert-shipment', name: 'insertShipment', file: 'db-shipments', startLine: 26, endLine: 35, class: 'data-access',
    summary: 'Saves a new shipment with the status booked',
    source: `export async function insertShipment(s: Omit<Shipment, 'status'>) {
  const { rows } = await db.query<Shipment>(
    \`INSERT INTO shipments (id, account_id, carrier, recipient,
       price_pence, tracking_number, label_url, status)
     VALUES ($1, $2, $3, $4, $5, $6, $7, 'booked') RETURNING *\`,
    [s.id, s.accountId, s.carrier, s.recipient,
      s.pricePence, s.trackingNumber, s.labelUrl],
  );
  return rows[0];
}`,
    calls: [],
    checks: [
      { rule: 'data-parameters', result: 'unchecked', line: 30 },
      { rule: 'data-bounded', result: 'unchecked', line: null },
      { rule: 'data-empty', result: 'unchecked', line: 34 },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'update-status', name: 'updateStatus', file: 'db-shipments', startLine: 37, endLine: 43, class: 'data-access',
    summary: 'Sets the status of a shipment and stamps the time',
    source: `export async function updateStatus(id: string, status: Status) {
  const { rowCount } = await db.query(
    'UPDATE shipments SET status = $2, updated_at = now() WHERE id = $1',
    [id, status],
  );
  if (rowCount === 0) throw new Error(\`No shipment with id \${id}\`);
}`,
    calls: [],
    checks: [
      { rule: 'data-parameters', result: 'pass', line: 40 },
      { rule: 'data-bounded', result: 'pass', line: 39 },
      { rule: 'data-empty', result: 'pass', line: 42 },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-11T14:40:00',
  },
  {
    id: 'list-stale-shipments', name: 'listStaleShipments', file: 'db-shipments', startLine: 45, endLine: 54, class: 'data-access',
    summary: 'Lists open shipments with no recent update, oldest first',
    source: `export async function listStaleShipments(hours: number, limit: number) {
  const { rows } = await db.query<Shipment>(
    \`SELECT * FROM shipments
     WHERE status NOT IN ('delivered', 'cancelled')
       AND updated_at < now() - make_interval(hours => $1)
     ORDER BY updated_at LIMIT $2\`,
    [hours, limit],
  );
  return rows;
}`,
    calls: [],
    checks: [
      { rule: 'data-parameters', result: 'unchecked', line: 51 },
      { rule: 'data-bounded', result: 'unchecked', line: 50 },
      { rule: 'data-empty', result: 'unchecked', line: 53 },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'find-rate', name: 'findRate', file: 'db-rates', startLine: 10, endLine: 17, class: 'data-access',
    summary: 'Reads the cheapest rate that covers a zone and weight',
    source: `export async function findRate(zone: string, grams: number) {
  const { rows } = await db.query<Rate>(
    \`SELECT * FROM rates WHERE zone = $1 AND max_grams >= $2
     ORDER BY pence LIMIT 1\`,
    [zone, grams],
  );
  return rows.at(0) ?? null;
}`,
    calls: [],
    checks: [
      { rule: 'data-parameters', result: 'pass', line: 14 },
      { rule: 'data-bounded', result: 'pass', line: 13 },
      { rule: 'data-empty', result: 'pass', line: 16 },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-09T14:26:00',
  },
  {
    id: 'upsert-rates', name: 'upsertRates', file: 'db-rates', startLine: 19, endLine: 29, class: 'data-access',
    summary: 'Adds or reprices rates in one transaction',
    source: `export async function upsertRates(rates: Rate[]) {
  await db.transaction(async (tx) => {
    for (const rate of rates) {
      await tx.query(
        \`INSERT INTO rates VALUES ($1, $2, $3, $4)
         ON CONFLICT (carrier, zone, max_grams) DO UPDATE SET pence = $4\`,
        [rate.carrier, rate.zone, rate.maxGrams, rate.pence],
      );
    }
  });
}`,
    calls: [],
    checks: [
      { rule: 'data-parameters', result: 'unchecked', line: 25 },
      { rule: 'data-bounded', result: 'unchecked', line: 21 },
      { rule: 'data-empty', result: 'unchecked', line: null },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'with-retry', name: 'withRetry', file: 'lib-helpers', startLine: 7, endLine: 17, class: 'utility',
    summary: 'Tries a call up to five times, waiting longer after each failure',
    source: `export async function withRetry<T>(task: () => Promise<T>, attempts = 5) {
  for (let attempt = 1; attempt <= attempts; attempt++) {
    try {
      return await task();
    } catch (error) {
      logger.warn({ attempt, reason: String(error) }, 'Call failed');
      await sleep(BASE_DELAY_MS * 2 ** attempt);
    }
  }
  return undefined as T;
}`,
    calls: [],
    checks: [
      { rule: 'utility-errors', result: 'unchecked', line: 11 },
      { rule: 'utility-arguments', result: 'unchecked', line: null },
      { rule: 'utility-casts', result: 'unchecked', line: 16 },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'to-pence', name: 'toPence', file: 'lib-helpers', startLine: 19, endLine: 25, class: 'utility',
    summary: 'Turns an amount such as £4.95 into whole pence',
    source: `export function toPence(pounds: string): number {
  const match = /^£?(\\d+)(?:\\.(\\d{1,2}))?$/.exec(pounds.trim());
  if (!match) throw new RangeError(\`Not an amount: \${pounds}\`);

  const [, whole, fraction = ''] = match;
  return Number(whole) * 100 + Number(fraction.padEnd(2, '0'));
}`,
    calls: [],
    checks: [
      { rule: 'utility-errors', result: 'unchecked', line: 21 },
      { rule: 'utility-arguments', result: 'unchecked', line: null },
      { rule: 'utility-casts', result: 'unchecked', line: null },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'to-public-shipment', name: 'toPublicShipment', file: 'lib-helpers', startLine: 27, endLine: 32, class: 'utility',
    summary: 'Picks the fields of a shipment that the API may show',
    source: `export function toPublicShipment(shipment: Shipment) {
  const { id, status, carrier, trackingNumber, labelUrl, recipient } = shipment;
  const { name, address } = recipient;

  return { id, status, carrier, trackingNumber, labelUrl, name, address };
}`,
    calls: [],
    checks: [
      { rule: 'utility-errors', result: 'pass', line: null },
      { rule: 'utility-arguments', result: 'pass', line: 31 },
      { rule: 'utility-casts', result: 'pass', line: 27 },
    ],
    verdict: 'approved', comment: '', verdictAt: '2026-03-12T14:03:00',
  },
  {
    id: 'parse-rate-row', name: 'parseRateRow', file: 'tasks-import-rates', startLine: 8, endLine: 15, class: 'validator',
    summary: 'Checks one row of a rate card and converts its units',
    source: `function parseRateRow(row: string, index: number): Rate {
  const [carrier, zone, maxKg, price] = row.split(',');
  const maxGrams = Math.round(Number(maxKg) * 1000);
  if (!carrier || !zone || !price || !(maxGrams > 0 && maxGrams <= 30_000)) {
    throw new Error(\`Row \${index + 2} is not a valid rate: \${row}\`);
  }
  return { carrier, zone, maxGrams, pence: toPence(price) };
}`,
    calls: [{ function: 'to-pence', line: 14 }],
    checks: [
      { rule: 'validator-refuses', result: 'unchecked', line: 9 },
      { rule: 'validator-bounds', result: 'unchecked', line: 11 },
      { rule: 'validator-message', result: 'unchecked', line: 12 },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'import-rates', name: 'importRates', file: 'tasks-import-rates', startLine: 17, endLine: 24, class: 'side-effect',
    summary: 'Reads a CSV rate card from disk and saves every row',
    source: `export async function importRates(file: string) {
  const text = await readFile(file, 'utf8');
  const [, ...rows] = text.trim().split(/\\r?\\n/);
  const rates = rows.map(parseRateRow);

  await upsertRates(rates);
  logger.info({ file, count: rates.length }, 'Rates imported');
}`,
    calls: [{ function: 'parse-rate-row', line: 20 }, { function: 'upsert-rates', line: 22 }],
    checks: [
      { rule: 'effect-timeout', result: 'pass', line: null },
      { rule: 'effect-repeat', result: 'unchecked', line: 22 },
      { rule: 'effect-failure', result: 'pass', line: 18 },
      { rule: 'effect-logs', result: 'pass', line: 23 },
    ],
    verdict: 'queried',
    comment: 'What removes a weight band that a carrier has dropped from its new card?',
    verdictAt: '2026-03-16T16:47:00',
  },
  {
    id: 'poll-stale-shipments', name: 'pollStaleShipments', file: 'tasks-poll-stale-shipments', startLine: 11, endLine: 18, class: 'business-logic',
    summary: 'Refreshes up to 200 silent shipments, one at a time',
    source: `export async function pollStaleShipments() {
  const stale = await listStaleShipments(STALE_AFTER_HOURS, BATCH_SIZE);
  let refreshed = 0;
  for (const shipment of stale) {
    if (await refreshShipment(shipment)) refreshed++;
  }
  logger.info({ stale: stale.length, refreshed }, 'Poll finished');
}`,
    calls: [{ function: 'list-stale-shipments', line: 12 }, { function: 'refresh-shipment', line: 15 }],
    checks: [
      { rule: 'logic-name', result: 'unchecked', line: 11 },
      { rule: 'logic-await', result: 'unchecked', line: 15 },
      { rule: 'logic-money', result: 'unchecked', line: null },
      { rule: 'logic-order', result: 'unchecked', line: null },
      { rule: 'logic-edges', result: 'unchecked', line: 12 },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
  {
    id: 'refresh-shipment', name: 'refreshShipment', file: 'tasks-poll-stale-shipments', startLine: 20, endLine: 29, class: 'business-logic',
    summary: 'Fetches and applies the latest scan of one shipment',
    source: `export async function refreshShipment(shipment: Shipment): Promise<boolean> {
  try {
    const event = await fetchLatestEvent(shipment);
    if (event) await applyTrackingEvent(event);
    return event !== null;
  } catch (error) {
    logger.error({ id: shipment.id, reason: String(error) }, 'Refresh failed');
    return false;
  }
}`,
    calls: [{ function: 'fetch-latest-event', line: 22 }, { function: 'apply-tracking-event', line: 23 }],
    checks: [
      { rule: 'logic-name', result: 'unchecked', line: 20 },
      { rule: 'logic-await', result: 'unchecked', line: 23 },
      { rule: 'logic-money', result: 'unchecked', line: null },
      { rule: 'logic-order', result: 'unchecked', line: null },
      { rule: 'logic-edges', result: 'unchecked', line: 25 },
    ],
    verdict: 'none', comment: '', verdictAt: '',
  },
];

/**
 * bookShipment, where Noor left off: business logic on lines 8 to 32, with one caller, three calls and no verdict. Three of five checks have passed.
 * The fourth points at the fault still to be found: the credit limit is checked on line 19, after the label has been paid for on line 17.
 */
export const currentFunction: CodeFunction = functions[10];
