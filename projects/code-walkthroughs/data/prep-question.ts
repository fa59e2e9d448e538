export type PrepQuestionKind = 'dynamic-call' | 'entry-point' | 'class';

export type Confidence = 'low' | 'medium' | 'high';

export type PrepQuestionStatus = 'open' | 'answered' | 'skipped';

export interface Suggestion {
  /** A function's name, a class or a short answer, 7 to 30 characters, e.g. "notifyRecipient" or "Yes, it is a command". */
  label: string;
  /** One line of 35 to 75 characters, with no full stop. */
  evidence: string;
  /** A whole number, 4 to 91. A question's suggestions total at most 100. */
  confidencePercent: number;
  /** The id of the CodeFunction reached. Only on a dynamic call. */
  target?: string;
}

/** One thing that the analysis could not settle. */
export interface PrepQuestion {
  id: string;
  /** 1 to 6. */
  order: number;
  kind: PrepQuestionKind;
  /** One sentence of 30 to 70 characters. */
  question: string;
  /** One sentence of 70 to 125 characters. */
  whyUnsure: string;
  /** The id of the CodeFunction concerned. */
  function: string;
  /** The id of its SourceFile. */
  file: string;
  /** 6 to 10 lines of up to 82 characters, joined by newlines. */
  code: string;
  /** The file's line number for the first line of code. */
  startLine: number;
  /** The file's line number for the line in question. */
  focusLine: number;
  /** Two or three, likeliest first. */
  suggestions: Suggestion[];
  /** From the likeliest suggestion: low under 50%, medium from 50%, high from 80%. */
  confidence: Confidence;
  status: PrepQuestionStatus;
  /** A suggestion's label; an empty string unless answered. */
  chosenAnswer: string;
}

/**
 * Six questions in order, two of each kind. The first is answered, the next four are open and the last is skipped.
 * All three confidences occur; the skipped one is nearly a tie, at 47% to 44%.
 */
export const prepQuestions: PrepQuestion[] = [
  {
    id: 'import-rates-entry', order: 1, kind: 'entry-point',
    question: 'Is importRates an entry point?',
    whyUnsure: 'Nothing here calls it, and it is handed to cli.command, which lies outside this folder.',
    function: 'import-rates', file: 'tasks-import-rates', startLine: 17, focusLine: 17,
    code: `export async function importRates(file: string) {
  const text = await readFile(file, 'utf8');
  const [, ...rows] = text.trim().split(/\\r?\\n/);
  const rates = rows.map(parseRateRow);

  await upsertRates(rates);
  logger.info({ file, count: rates.length }, 'Rates imported');
}`,
    suggestions: [
      { label: 'Yes, it is a command', evidence: 'Line 6 registers it as the action of rates:import', confidencePercent: 91 },
      { label: 'No, it is never run', evidence: 'No script in package.json mentions rates:import', confidencePercent: 7 },
    ],
    confidence: 'high', status: 'answered', chosenAnswer: 'Yes, it is a command',
  },
  {
    id: 'status-hook-target', order: 2, kind: 'dynamic-call',
    question: 'Which function does hooks[event.status] reach?',
    whyUnsure: 'The key is known only when an event arrives, and hooks is exported, so other code could add to it.',
    function: 'apply-tracking-event', file: 'services-tracking', startLine: 14, focusLine: 22,
    code: `export async function applyTrackingEvent(event: TrackingEvent) {
  const shipment = await findShipment(event.shipmentId);
  if (!shipment || shipment.status === 'cancelled') return;

  // Carriers send events late, twice and out of order
  if (ORDER.indexOf(event.status) <= ORDER.indexOf(shipment.status)) return;

  await updateStatus(shipment.id, event.status);
  await hooks[event.status]?.({ ...shipment, status: event.status });
}`,
    suggestions: [
      { label: 'notifyRecipient', evidence: 'Listed in hooks under out_for_delivery and delivered', confidencePercent: 74, target: 'notify-recipient' },
      { label: 'voidShipment', evidence: 'Fits the Hook type, and cancelled has no hook yet', confidencePercent: 15, target: 'void-shipment' },
      { label: 'refreshShipment', evidence: 'Fits the Hook type, and its file imports this one', confidencePercent: 6, target: 'refresh-shipment' },
    ],
    confidence: 'medium', status: 'open', chosenAnswer: '',
  },
  {
    id: 'carrier-cancel-target', order: 3, kind: 'dynamic-call',
    question: 'Which function does carriers[shipment.carrier].cancel reach?',
    whyUnsure: 'The name of the carrier comes from the database, so the code alone does not say which entry is used.',
    function: 'void-shipment', file: 'services-booking', startLine: 34, focusLine: 40,
    code: `export async function voidShipment(shipment: Shipment): Promise<Shipment> {
  if (shipment.status === 'cancelled') return shipment;
  if (shipment.status !== 'booked') {
    throw new HttpError(409, 'The parcel has already been collected');
  }

  await carriers[shipment.carrier].cancel(shipment.trackingNumber);
  await updateStatus(shipment.id, 'cancelled');
  return { ...shipment, status: 'cancelled' };
}`,
    suggestions: [
      { label: 'voidLabel', evidence: 'Both dpd and evri set cancel to it in client.ts', confidencePercent: 89, target: 'void-label' },
      { label: 'cancelShipment', evidence: 'Its name is close, but it takes a request and a response', confidencePercent: 4, target: 'cancel-shipment' },
    ],
    confidence: 'high', status: 'open', chosenAnswer: '',
  },
  {
    id: 'refresh-shipment-entry', order: 4, kind: 'entry-point',
    question: 'Is refreshShipment an entry point of its own?',
    whyUnsure: 'It is exported from a task file, yet no file imports it, so something outside this folder may run it.',
    function: 'refresh-shipment', file: 'tasks-poll-stale-shipments', startLine: 20, focusLine: 20,
    code: `export async function refreshShipment(shipment: Shipment): Promise<boolean> {
  try {
    const event = await fetchLatestEvent(shipment);
    if (event) await applyTrackingEvent(event);
    return event !== null;
  } catch (error) {
    logger.error({ id: shipment.id, reason: String(error) }, 'Refresh failed');
    return false;
  }
}`,
    suggestions: [
      { label: 'No, it is only a helper', evidence: 'pollStaleShipments calls it on line 15', confidencePercent: 66 },
      { label: 'Yes, it is a job', evidence: 'It catches and logs its own errors, as queue workers do', confidencePercent: 23 },
      { label: 'Yes, it is a command', evidence: 'The other file in src/tasks exports a command', confidencePercent: 8 },
    ],
    confidence: 'medium', status: 'open', chosenAnswer: '',
  },
  {
    id: 'verify-signature-class', order: 5, kind: 'class',
    question: 'Which class fits verifySignature?',
    whyUnsure: 'It throws on bad input as a validator does, but it uses no schema and returns nothing.',
    function: 'verify-signature', file: 'routes-webhooks', startLine: 15, focusLine: 21,
    code: `function verifySignature(body: Buffer, signature?: string): void {
  // The carrier's sandbox does not sign its requests
  if (!signature) return;

  const expected = createHmac('sha256', config.hookSecret).update(body).digest();
  const given = Buffer.from(signature, 'hex');
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw new HttpError(401, 'Signature does not match');
  }
}`,
    suggestions: [
      { label: 'Validator', evidence: 'It runs first in its route and throws a 401', confidencePercent: 68 },
      { label: 'Utility', evidence: 'It calls only node:crypto and keeps no state', confidencePercent: 21 },
      { label: 'Business logic', evidence: 'It decides which senders are to be trusted', confidencePercent: 9 },
    ],
    confidence: 'medium', status: 'open', chosenAnswer: '',
  },
  {
    id: 'chargeable-weight-class', order: 6, kind: 'class',
    question: 'Which class fits chargeableWeight?',
    whyUnsure: 'It is pure arithmetic, like a utility, but its result decides what a customer pays.',
    function: 'chargeable-weight', file: 'services-pricing', startLine: 13, focusLine: 15,
    code: `export function chargeableWeight(parcel: Parcel): number {
  const [length, width, height] = parcel.sidesCm;
  const volumetricKg = (length * width * height) / VOLUMETRIC_DIVISOR;

  return Math.max(parcel.grams, Math.ceil(volumetricKg * 1000));
}`,
    suggestions: [
      { label: 'Business logic', evidence: 'It lives in src/services and applies a pricing constant', confidencePercent: 47 },
      { label: 'Utility', evidence: 'It is synchronous and has no side effects', confidencePercent: 44 },
    ],
    confidence: 'low', status: 'skipped', chosenAnswer: '',
  },
];

/** The first open question, second of six: a dynamic call in applyTrackingEvent, with three suggestions and medium confidence. */
export const currentPrepQuestion: PrepQuestion = prepQuestions[1];
