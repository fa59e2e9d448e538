import { useId, useState } from "react";
import { feelings as sampleFeelings } from "@/data/feeling";
import type { Feeling, FeelingWord } from "@/data/feeling";
import { currentSwim } from "@/data/current-swim";

/** Sits bare on the paper. Draws its own opening rule and its own h2, "How did it feel?". */
export interface Props {
  /** The words on offer; shown by their `order`. */
  feelings: Feeling[];
  /** Four digits, such as "0077". */
  ticketNumber: string;
  /** The word printed in solid ink. None at first. */
  selected?: FeelingWord | null;
  /** Called on one press, with nothing to confirm. */
  onChoose: (word: FeelingWord) => void;
  /** Issues the ticket without a word. */
  onSkip: () => void;
  className?: string;
}

const GLYPHS: Record<FeelingWord, string> = {
  bracing:
    "M0 21C6 19 10 14 12 7C13 12 15 15 18 16C23 14 26 8 28 1C29 8 31 13 35 16C38 15 40 12 41 8C42 14 44 19 48 21C32 23 16 23 0 21ZM8 28Q24 23.500 41 28Q24 30.500 8 28Z",
  glassy:
    "M9 7Q24 2 39 7Q24 10 9 7ZM0 16Q24 9.500 48 16Q24 20 0 16ZM12 25Q27 20 42 25Q27 28 12 25Z",
  lumpy:
    "M0 21C2 10 11 8 15 16C17 2 31 2 33 16C37 9 46 11 48 21C32 23 16 23 0 21ZM7 28Q23 23.500 40 28Q23 30.500 7 28Z",
  blissful:
    "M11 16A13 13 0 0 1 37 16ZM0 21Q24 16 48 21Q24 24.500 0 21ZM12 28Q24 24 36 28Q24 30.500 12 28Z",
};

export default function FeelingChoice({ feelings, ticketNumber, selected = null, onChoose, onSkip, className = "" }: Props) {
  const headingId = useId();
  const ordered = [...feelings].sort((a, b) => a.order - b.order);

  return (
    <section
      aria-labelledby={headingId}
      className={`grid w-full grid-cols-[minmax(0,1fr)_auto] border-t-4 border-foreground text-foreground lg:grid-cols-[24rem_minmax(0,1fr)] lg:gap-x-8 lg:pt-5 ${className}`}
    >
      <h2 id={headingId} className="col-start-1 row-start-1 self-center font-display text-2xl font-bold uppercase tracking-wide">
        How did it feel?
      </h2>
      <p className="col-span-2 row-start-2 -mt-1 font-body text-lg text-muted-foreground lg:col-span-1 lg:col-start-1 lg:mt-1">
        Your word goes on ticket <span className="whitespace-nowrap font-semibold tabular-nums text-foreground">No. {ticketNumber}</span>.
      </p>

      {ordered.length > 0 ? (
        <ul className="col-span-2 row-start-3 mt-3 grid grid-cols-2 gap-2 lg:col-span-1 lg:col-start-2 lg:row-span-3 lg:row-start-1 lg:mt-0 lg:grid-cols-4 lg:gap-3">
          {ordered.map(({ word }) => {
            const chosen = word === selected;
            return (
              <li key={word} className="min-w-0">
                <button
                  type="button"
                  aria-pressed={chosen}
                  onClick={() => onChoose(word)}
                  className={`flex h-full min-h-15 w-full items-center gap-2.5 rounded-sm border-2 px-3 font-display text-lg uppercase tracking-wider ring-ring transition-colors duration-fast ease-standard focus-visible:ring-4 lg:min-h-26 lg:flex-col lg:items-start lg:justify-center lg:px-3 xl:px-5 xl:text-2xl ${
                    chosen
                      ? "border-primary bg-primary text-primary-foreground underline decoration-2 underline-offset-4"
                      : "border-foreground text-foreground hover:border-primary hover:bg-primary hover:text-primary-foreground active:border-primary active:bg-primary active:text-primary-foreground"
                  }`}
                >
                  <svg aria-hidden="true" viewBox="0 0 48 30" className="h-5 w-8 min-w-0 fill-current lg:h-9 lg:w-14">
                    <path d={GLYPHS[word]} />
                  </svg>
                  <span className="shrink-0">{word}</span>
                </button>
              </li>
            );
          })}
        </ul>
      ) : (
        <p className="col-span-2 row-start-3 mt-3 font-body text-lg lg:col-span-1 lg:col-start-2 lg:row-span-3 lg:row-start-1 lg:mt-0">
          There are no words to choose from. Skip to issue your ticket.
        </p>
      )}

      <button
        type="button"
        onClick={onSkip}
        className="col-start-2 row-start-1 min-h-14 min-w-14 rounded-sm pl-3 text-right font-display text-lg uppercase tracking-wider text-primary underline underline-offset-8 ring-ring hover:decoration-4 focus-visible:ring-4 lg:col-start-1 lg:row-start-3 lg:justify-self-start lg:pl-0 lg:pr-5 lg:text-left"
      >
        Skip
      </button>
    </section>
  );
}

export function Preview() {
  const [word, setWord] = useState<FeelingWord | null>(null);
  return (
    <div className="mx-auto w-full max-w-360 bg-background px-5 py-6 lg:px-12">
      <FeelingChoice
        feelings={sampleFeelings}
        ticketNumber={currentSwim.ticketNumber}
        selected={word}
        onChoose={setWord}
        onSkip={() => setWord(null)}
      />
    </div>
  );
}
