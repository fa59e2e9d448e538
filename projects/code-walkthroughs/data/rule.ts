import type { FunctionClass } from './function';

export type Severity = 'critical' | 'major' | 'minor';

export type RuleOrigin = 'built-in' | 'added';

/** One item of the checklist put to every function of a class. */
export interface Rule {
  /** A slug, e.g. "logic-order". */
  id: string;
  class: FunctionClass;
  /** Within the class, from 1. */
  order: number;
  /** Worded so that yes is a pass, 24 to 60 characters, e.g. "Is every promise awaited?" */
  question: string;
  severity: Severity;
  /** Code that would fail: one to three lines of up to 70 characters, joined by newlines. */
  example: string;
  /** Why it fails: one sentence of 35 to 80 characters. */
  exampleNote: string;
  enabled: boolean;
  origin: RuleOrigin;
  /** How many functions have a pass or a fail for it, 0 to 5. */
  timesChecked: number;
  /** How many of those failed, 0 or 1. */
  timesFailed: number;
}

/**
 * 24 rules, by class and then by order: route-handler 4, validator 4, data-access 3, business-logic 5, side-effect 4 and utility 4.
 * Two are switched off and were never checked (the last for validators and for utilities). Three were added by the reviewer. Three have failed once each.
 */
export const rules: Rule[] = [
  {
    id: 'route-auth', class: 'route-handler', order: 1, question: 'Is the caller authenticated?', severity: 'critical',
    example: `router.delete('/accounts/:id', deleteAccount);`,
    exampleNote: 'Nothing checks who is calling before the handler runs.',
    enabled: true, origin: 'built-in', timesChecked: 5, timesFailed: 0,
  },
  {
    id: 'route-ownership', class: 'route-handler', order: 2, question: 'Can callers reach only their own records?', severity: 'critical',
    example: `const invoice = await findInvoice(req.params.id);\nres.json(invoice);`,
    exampleNote: 'Anyone who has the id gets the invoice, whoever owns it.',
    enabled: true, origin: 'built-in', timesChecked: 5, timesFailed: 1,
  },
  {
    id: 'route-input', class: 'route-handler', order: 3, question: 'Is input validated before it is used?', severity: 'major',
    example: `await updateUser(user.id, req.body);`,
    exampleNote: 'The caller can set any field, including their own role.',
    enabled: true, origin: 'built-in', timesChecked: 5, timesFailed: 0,
  },
  {
    id: 'route-status', class: 'route-handler', order: 4, question: 'Does every outcome send the right status code?', severity: 'minor',
    example: `if (!order) return res.json({ error: 'Not found' });`,
    exampleNote: 'The failure goes out as a 200, so clients take it for a success.',
    enabled: true, origin: 'built-in', timesChecked: 5, timesFailed: 0,
  },
  {
    id: 'validator-refuses', class: 'validator', order: 1, question: 'Does it refuse input that is missing or malformed?', severity: 'critical',
    example: `if (!token) return true;\nreturn isValidToken(token);`,
    exampleNote: 'Sending nothing at all gets past the check.',
    enabled: true, origin: 'built-in', timesChecked: 3, timesFailed: 1,
  },
  {
    id: 'validator-bounds', class: 'validator', order: 2, question: 'Are sizes and ranges limited?', severity: 'major',
    example: `const schema = z.object({ quantity: z.number() });`,
    exampleNote: 'A quantity of minus one, or of a billion, is accepted.',
    enabled: true, origin: 'built-in', timesChecked: 3, timesFailed: 0,
  },
  {
    id: 'validator-message', class: 'validator', order: 3, question: 'Does the error say what was wrong?', severity: 'minor',
    example: `if (!result.success) throw new Error('Invalid');`,
    exampleNote: 'The caller cannot tell which field to correct.',
    enabled: true, origin: 'built-in', timesChecked: 3, timesFailed: 0,
  },
  {
    id: 'validator-unknown', class: 'validator', order: 4, question: 'Are unknown fields refused?', severity: 'minor',
    example: `const schema = z.object({ email: z.string() }).passthrough();`,
    exampleNote: 'Misspelt and unexpected fields travel on unnoticed.',
    enabled: false, origin: 'built-in', timesChecked: 0, timesFailed: 0,
  },
  {
    id: 'data-parameters', class: 'data-access', order: 1, question: 'Are all values passed as query parameters?', severity: 'critical',
    example: `db.query('SELECT * FROM users WHERE id = ' + id);`,
    exampleNote: 'The value becomes part of the SQL and can rewrite the query.',
    enabled: true, origin: 'built-in', timesChecked: 3, timesFailed: 0,
  },
  {
    id: 'data-bounded', class: 'data-access', order: 2, question: 'Is there a limit on the rows that it can touch?', severity: 'major',
    example: `const { rows } = await db.query('SELECT * FROM events');`,
    exampleNote: 'The whole table is read into memory, however large it grows.',
    enabled: true, origin: 'built-in', timesChecked: 3, timesFailed: 0,
  },
  {
    id: 'data-empty', class: 'data-access', order: 3, question: 'Is it safe when no row matches?', severity: 'major',
    example: `const { rows } = await db.query(sql, [id]);\nreturn rows[0].email;`,
    exampleNote: 'An unknown id ends in a TypeError.',
    enabled: true, origin: 'built-in', timesChecked: 3, timesFailed: 0,
  },
  {
    id: 'logic-name', class: 'business-logic', order: 1, question: 'Does it do what its name says, and no more?', severity: 'minor',
    example: `function getTotal(cart: Cart) {\n  return (cart.total = sum(cart.items));\n}`,
    exampleNote: 'The name promises a read, but the cart is changed.',
    enabled: true, origin: 'built-in', timesChecked: 5, timesFailed: 0,
  },
  {
    id: 'logic-await', class: 'business-logic', order: 2, question: 'Is every promise awaited?', severity: 'major',
    example: `orders.forEach(async (order) => await save(order));`,
    exampleNote: 'forEach does not wait, so failures surface after the caller has moved on.',
    enabled: true, origin: 'built-in', timesChecked: 5, timesFailed: 0,
  },
  {
    id: 'logic-money', class: 'business-logic', order: 3, question: 'Is money kept in whole pence?', severity: 'major',
    example: `const total = 4.95 * 1.2;`,
    exampleNote: 'Fractions drift, and invoices end up a penny out.',
    enabled: true, origin: 'added', timesChecked: 4, timesFailed: 0,
  },
  {
    id: 'logic-order', class: 'business-logic', order: 4, question: 'Do all checks come before any step that cannot be undone?', severity: 'critical',
    example: `await chargeCard(order);\nif (!inStock(order)) throw new OutOfStock();`,
    exampleNote: 'The money has gone by the time the order is refused.',
    enabled: true, origin: 'built-in', timesChecked: 4, timesFailed: 0,
  },
  {
    id: 'logic-edges', class: 'business-logic', order: 5, question: 'Are the edge cases handled?', severity: 'major',
    example: `const average = total / items.length;`,
    exampleNote: 'An empty list gives NaN, which spreads to every later sum.',
    enabled: true, origin: 'built-in', timesChecked: 2, timesFailed: 0,
  },
  {
    id: 'effect-timeout', class: 'side-effect', order: 1, question: 'Does every network call have a timeout?', severity: 'major',
    example: `const res = await axios.get(url);`,
    exampleNote: 'A server that never answers holds the request open for ever.',
    enabled: true, origin: 'built-in', timesChecked: 4, timesFailed: 0,
  },
  {
    id: 'effect-repeat', class: 'side-effect', order: 2, question: 'Is it safe to run twice?', severity: 'critical',
    example: `await retry(() => payments.charge({ amount }));`,
    exampleNote: 'With no idempotency key, a retry charges the customer again.',
    enabled: true, origin: 'built-in', timesChecked: 3, timesFailed: 0,
  },
  {
    id: 'effect-failure', class: 'side-effect', order: 3, question: 'Is a failure reported to the caller?', severity: 'major',
    example: `await mailer.send(message).catch(() => {});`,
    exampleNote: 'The caller carries on as though the email had gone.',
    enabled: true, origin: 'built-in', timesChecked: 4, timesFailed: 0,
  },
  {
    id: 'effect-logs', class: 'side-effect', order: 4, question: 'Are personal details and secrets kept out of the logs?', severity: 'critical',
    example: `logger.info({ customer }, 'Receipt sent');`,
    exampleNote: 'Everyone who can read the logs sees the name and address.',
    enabled: true, origin: 'added', timesChecked: 4, timesFailed: 1,
  },
  {
    id: 'utility-errors', class: 'utility', order: 1, question: 'Do errors reach the caller?', severity: 'critical',
    example: `try { return JSON.parse(text); }\ncatch { return undefined; }`,
    exampleNote: 'The failure is hidden here and turns up somewhere far away.',
    enabled: true, origin: 'built-in', timesChecked: 1, timesFailed: 0,
  },
  {
    id: 'utility-arguments', class: 'utility', order: 2, question: 'Does it leave its arguments unchanged?', severity: 'major',
    example: `const lowest = (prices: number[]) => prices.sort(ascending)[0];`,
    exampleNote: 'sort reorders the array that the caller passed in.',
    enabled: true, origin: 'built-in', timesChecked: 1, timesFailed: 0,
  },
  {
    id: 'utility-casts', class: 'utility', order: 3, question: 'Is it free of casts that hide the real type?', severity: 'minor',
    example: `return value as unknown as User;`,
    exampleNote: 'The compiler can no longer warn anyone who uses the result.',
    enabled: true, origin: 'added', timesChecked: 1, timesFailed: 0,
  },
  {
    id: 'utility-comment', class: 'utility', order: 4, question: 'Does it have a doc comment?', severity: 'minor',
    example: `export const pad = (n: number, w = 2) => String(n).padStart(w, '0');`,
    exampleNote: 'Callers must read the body to learn what it does.',
    enabled: false, origin: 'built-in', timesChecked: 0, timesFailed: 0,
  },
];

/** The next item on Noor's checklist for bookShipment: the fourth business-logic rule, critical, with a two-line example. */
export const currentRule: Rule = rules[14];
