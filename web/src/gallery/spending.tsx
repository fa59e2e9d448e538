// Steering that would spend money shows its estimate, and waits for a second click.

import { useState, type ReactNode } from "react";
import { post, type Steering } from "./store";

interface Sum {
  requests: number;
  cost: number | null;
}

interface Total {
  certain: Sum;
  possible: Sum;
}

function words({ requests, cost }: Sum): string {
  const counted = `${requests} ${requests === 1 ? "request" : "requests"}`;
  return cost === null ? counted : `${counted}, about $${Math.max(cost, 0.01).toFixed(2)}`;
}

/** Returns the function that steers, and what to show beside its control. */
export function useSteering(onDone?: () => void): [(request: Steering) => Promise<void>, ReactNode] {
  const [fault, setFault] = useState<string>();
  const [offer, setOffer] = useState<{ request: Steering; total: Total }>();
  const attempt = async (work: () => Promise<void>): Promise<void> => {
    setFault(undefined);
    setOffer(undefined);
    await work().catch((error: Error) => setFault(error.message));
  };
  const go = async (request: Steering): Promise<void> => {
    await post("/steer", request);
    onDone?.();
  };
  const steer = (request: Steering): Promise<void> =>
    attempt(async () => {
      const total = await post<Total>("/estimate", request);
      if (total.certain.requests === 0) await go(request);
      else setOffer({ request, total });
    });
  const shown = offer ? (
    <div role="alertdialog" aria-label="What this will cost" className="offer" onKeyDown={({ key }) => key === "Escape" && setOffer(undefined)}>
      <p>
        <strong>This makes {words(offer.total.certain)}.</strong>{" "}
        {offer.total.possible.requests > 0 && `What follows from it may make up to ${words(offer.total.possible)}. `}
        {offer.total.certain.cost === null ? "No price is known for the model." : "Thinking and repairs come on top."}
      </p>
      <button type="button" className="button primary" autoFocus onClick={() => attempt(() => go(offer.request))}>Go ahead</button>
      <button type="button" className="button" onClick={() => setOffer(undefined)}>Cancel</button>
    </div>
  ) : (
    fault && <p role="alert" className="fault">{fault}</p>
  );
  return [steer, shown];
}
