export type PathKind = 'route' | 'command' | 'job';

export interface PathStep {
  /** The id of a CodeFunction. No function occurs twice on one path. */
  function: string;
  /** 0 for the entry point, up to 3. */
  depth: number;
  /** The id of the calling CodeFunction, an earlier step; an empty string for the entry point. */
  calledBy: string;
  /** When the call is made, in lower case, up to 40 characters, e.g. "if the status has moved on". Most steps have none. */
  condition?: string;
}

/** The calls from one entry point, in running order. Work out progress from the verdicts of its functions. */
export interface ExecutionPath {
  /** A slug, e.g. "post-shipments". */
  id: string;
  /** 12 to 26 characters: "POST /shipments/:id/cancel" for a route, "rates:import" for a command, "poll-stale-shipments" for a job. */
  name: string;
  kind: PathKind;
  /** One line of 45 to 70 characters, with no full stop. */
  summary: string;
  /** The id of the CodeFunction at the first step. */
  entryFunction: string;
  /** Four to nine, in running order (depth first), the entry point first. */
  steps: PathStep[];
  /** True for exactly one. */
  recommended: boolean;
  /** One sentence of about 120 characters; an empty string unless recommended. */
  recommendationReason: string;
}

/**
 * Seven paths: five routes, the recommended one first, then a command and a job. Steps with a verdict, in that order:
 * 5 of 9, 5 of 5, 4 of 5, 6 of 7, 7 of 7, 1 of 4 (barely begun) and 5 of 9 (all through shared functions, its entry point unread).
 * Tracks meet at eleven shared functions; withRetry and findShipment each lie on four paths. The command shares none.
 */
export const paths: ExecutionPath[] = [
  {
    id: 'post-shipments', name: 'POST /shipments', kind: 'route',
    summary: 'Prices a parcel, buys its label and records the shipment',
    entryFunction: 'create-shipment',
    steps: [
      { function: 'create-shipment', depth: 0, calledBy: '' },
      { function: 'parse-parcel', depth: 1, calledBy: 'create-shipment' },
      { function: 'book-shipment', depth: 1, calledBy: 'create-shipment' },
      { function: 'price-parcel', depth: 2, calledBy: 'book-shipment', condition: 'unless the account is suspended' },
      { function: 'chargeable-weight', depth: 3, calledBy: 'price-parcel' },
      { function: 'find-rate', depth: 3, calledBy: 'price-parcel' },
      { function: 'buy-label', depth: 2, calledBy: 'book-shipment' },
      { function: 'with-retry', depth: 3, calledBy: 'buy-label' },
      { function: 'insert-shipment', depth: 2, calledBy: 'book-shipment', condition: 'if within the credit limit' },
    ],
    recommended: true,
    recommendationReason: 'It is the only path that spends money, it passes through all six classes, and finishing it completes two other routes.',
  },
  {
    id: 'post-quotes', name: 'POST /quotes', kind: 'route',
    summary: 'Finds the cheapest carrier and price for a parcel',
    entryFunction: 'create-quote',
    steps: [
      { function: 'create-quote', depth: 0, calledBy: '' },
      { function: 'parse-parcel', depth: 1, calledBy: 'create-quote' },
      { function: 'price-parcel', depth: 1, calledBy: 'create-quote' },
      { function: 'chargeable-weight', depth: 2, calledBy: 'price-parcel' },
      { function: 'find-rate', depth: 2, calledBy: 'price-parcel' },
    ],
    recommended: false, recommendationReason: '',
  },
  {
    id: 'get-shipment-by-id', name: 'GET /shipments/:id', kind: 'route',
    summary: 'Returns one shipment, with live tracking if it is asked for',
    entryFunction: 'get-shipment',
    steps: [
      { function: 'get-shipment', depth: 0, calledBy: '' },
      { function: 'find-shipment', depth: 1, calledBy: 'get-shipment' },
      { function: 'fetch-latest-event', depth: 1, calledBy: 'get-shipment', condition: 'if the query has live=true' },
      { function: 'with-retry', depth: 2, calledBy: 'fetch-latest-event' },
      { function: 'to-public-shipment', depth: 1, calledBy: 'get-shipment' },
    ],
    recommended: false, recommendationReason: '',
  },
  {
    id: 'post-shipment-cancel', name: 'POST /shipments/:id/cancel', kind: 'route',
    summary: 'Voids the label of a parcel that has not yet been collected',
    entryFunction: 'cancel-shipment',
    steps: [
      { function: 'cancel-shipment', depth: 0, calledBy: '' },
      { function: 'find-shipment', depth: 1, calledBy: 'cancel-shipment' },
      { function: 'void-shipment', depth: 1, calledBy: 'cancel-shipment', condition: 'if the caller owns the shipment' },
      { function: 'void-label', depth: 2, calledBy: 'void-shipment', condition: 'if not yet collected' },
      { function: 'with-retry', depth: 3, calledBy: 'void-label' },
      { function: 'update-status', depth: 2, calledBy: 'void-shipment' },
      { function: 'to-public-shipment', depth: 1, calledBy: 'cancel-shipment' },
    ],
    recommended: false, recommendationReason: '',
  },
  {
    id: 'post-tracking-webhook', name: 'POST /webhooks/tracking', kind: 'route',
    summary: 'Takes a scan from a carrier, saves it and emails the recipient',
    entryFunction: 'receive-tracking-event',
    steps: [
      { function: 'receive-tracking-event', depth: 0, calledBy: '' },
      { function: 'verify-signature', depth: 1, calledBy: 'receive-tracking-event' },
      { function: 'parse-tracking-event', depth: 1, calledBy: 'receive-tracking-event' },
      { function: 'apply-tracking-event', depth: 1, calledBy: 'receive-tracking-event' },
      { function: 'find-shipment', depth: 2, calledBy: 'apply-tracking-event' },
      { function: 'update-status', depth: 2, calledBy: 'apply-tracking-event', condition: 'if the status has moved on' },
      { function: 'notify-recipient', depth: 2, calledBy: 'apply-tracking-event', condition: 'if out for delivery or delivered' },
    ],
    recommended: false, recommendationReason: '',
  },
  {
    id: 'rates-import-command', name: 'rates:import', kind: 'command',
    summary: 'Loads the rate card of a carrier from a CSV file',
    entryFunction: 'import-rates',
    steps: [
      { function: 'import-rates', depth: 0, calledBy: '' },
      { function: 'parse-rate-row', depth: 1, calledBy: 'import-rates', condition: 'for each row' },
      { function: 'to-pence', depth: 2, calledBy: 'parse-rate-row' },
      { function: 'upsert-rates', depth: 1, calledBy: 'import-rates', condition: 'if every row is valid' },
    ],
    recommended: false, recommendationReason: '',
  },
  {
    id: 'poll-stale-shipments-job', name: 'poll-stale-shipments', kind: 'job',
    summary: 'Every hour, asks carriers about parcels silent for six hours',
    entryFunction: 'poll-stale-shipments',
    steps: [
      { function: 'poll-stale-shipments', depth: 0, calledBy: '' },
      { function: 'list-stale-shipments', depth: 1, calledBy: 'poll-stale-shipments' },
      { function: 'refresh-shipment', depth: 1, calledBy: 'poll-stale-shipments', condition: 'for each stale shipment' },
      { function: 'fetch-latest-event', depth: 2, calledBy: 'refresh-shipment' },
      { function: 'with-retry', depth: 3, calledBy: 'fetch-latest-event' },
      { function: 'apply-tracking-event', depth: 2, calledBy: 'refresh-shipment', condition: 'if the carrier has an event' },
      { function: 'find-shipment', depth: 3, calledBy: 'apply-tracking-event' },
      { function: 'update-status', depth: 3, calledBy: 'apply-tracking-event', condition: 'if the status has moved on' },
      { function: 'notify-recipient', depth: 3, calledBy: 'apply-tracking-event', condition: 'if out for delivery or delivered' },
    ],
    recommended: false, recommendationReason: '',
  },
];

/** POST /shipments, the recommended path: nine steps, three calls deep. Noor is at step 3; steps 3, 7, 8 and 9 have no verdict. */
export const currentPath: ExecutionPath = paths[0];
